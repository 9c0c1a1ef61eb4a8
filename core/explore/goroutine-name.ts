import type { History } from '../history/history';
import type { Package } from '../language/entities';
import { walk } from '../language/walk';
import type { Goroutine } from '../machine/goroutine';
import type { Routine } from '../machine/program';
import { shortName } from './blame';

const MOST_ACTIONS_BEFORE_USER_CODE = 20;

/** The function that it was started with or, if that is not the user's, the user's one that it called. */
export function goroutineName(history: History, { id, routine, system }: Goroutine): string {
  if (system) return 'timer';
  if (id === 1) return 'main';
  const invoked = invokedProcesses(history.machine.program.package).get(routine.site.start);
  const named = (routine.library && firstUserRoutine(history, id)) || routine;
  return invoked ?? (named.library ? shortName(named) : shortName(named).replace(/^[^.]*\./, ''));
}

const knownProcesses = new WeakMap<Package, Map<number, string>>();

/** The processes of core notation that are just `Name<…>` go by that name. By where they start. */
function invokedProcesses(user: Package): ReadonlyMap<number, string> {
  const known = knownProcesses.get(user);
  if (known) return known;
  const names = new Map<number, string>();
  knownProcesses.set(user, names);
  if (user.notation !== 'core') return names;
  walk(user.files[0].tree, (node) => {
    for (const { start, body } of node.kind === 'NewChanStatement' ? node.processes : []) {
      let [first] = body.statements;
      while (first?.kind === 'Block') [first] = first.statements;
      if (first?.kind === 'Invocation' && first.call.callee.kind === 'Identifier')
        names.set(start, first.call.callee.name);
    }
  });
  return names;
}

function firstUserRoutine(history: History, id: number): Routine | undefined {
  const { journal, machine } = history;
  for (let index = 0; index < Math.min(history.recordedBy(id), MOST_ACTIONS_BEFORE_USER_CODE); index++) {
    const reached = journal.finish(history.actionAt(id, index) as number);
    if (!reached.library)
      return machine.program.userRoutinesIn(reached.site.file).find(({ entry }) => entry === reached);
  }
  return undefined;
}
