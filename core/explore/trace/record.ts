import type { Statement } from '../../language/syntax-tree';
import { walk } from '../../language/walk';
import { Draw } from '../../machine/action';
import { FINISHED, HALT } from '../../machine/calls';
import type { Ending } from '../../machine/endings';
import type { Journal } from '../../machine/journal';
import type { Machine } from '../../machine/machine';
import type { Failure } from '../finding';
import { ACTIONS_PER_SLICE, type Sliced } from '../sliced';
import { Cast, Landmarks, Progress } from './cast';
import { DrawWriter } from './draws';
import { Rest, StepWriter, type Party } from './steps';
import type { Trace } from './trace';

export interface RunEnd {
  /** If the run has ended at its tip. */
  ending?: Ending;
  failure?: Failure;
}

/** The trace of all that a reversible machine has recorded, wherever its cut is. */
export function* traceOfRun(
  machine: Machine,
  { test, ending, failure }: RunEnd & { test?: string },
): Sliced<Trace> {
  const recorder = new Recorder(machine, machine.journal as Journal);
  const { seed, actionCount: actions, outputHash } = machine;
  const draws = yield* recorder.recordDraws();
  const schedule = yield* recorder.recordSchedule(failure);
  const { name, text } = machine.program.package.file;
  return {
    source: { name, text },
    test,
    seed,
    outliveMain: machine.options.outliveMain === true && machine.mainStatus !== undefined,
    actions,
    statements: recorder.statements,
    schedule,
    draws,
    outputHash,
    ending,
    failure: failure && {
      kind: failure.kind,
      message: failure.message,
      line: failure.line,
      slow: failure.slow,
    },
  };
}

class Recorder {
  readonly statements: [number, number][] = [];
  private readonly landmarks: Landmarks;
  /** By goroutine id. */
  private readonly names = new Map<number, number>();
  private readonly progress = new Map<number, Progress>();
  private readonly steps = new StepWriter();

  // The run of one goroutine's actions that has yet to be written.
  private running: Progress | undefined = undefined;
  private lastStatement = -1;
  private extra = 0;

  constructor(
    private readonly machine: Machine,
    private readonly journal: Journal,
  ) {
    const offsets = landmarkOffsets(machine);
    const indexes = new Map<number, number>();
    this.landmarks = new Landmarks(({ start, line, column }) => {
      if (!offsets.has(start)) return -1;
      if (!indexes.has(start)) indexes.set(start, this.statements.push([line, column]) - 1);
      return indexes.get(start) as number;
    });
  }

  /** Also names the goroutines. */
  *recordDraws(): Sliced<Uint8Array> {
    const { machine, journal, names } = this;
    const cast = new Cast();
    const writer = new DrawWriter(machine.seed);
    names.set(machine.main.id, cast.nameOf(machine.main));
    let count = 0;
    for (const { action, purpose, value } of journal.allDraws()) {
      const id = journal.goroutine(action);
      if (purpose !== Draw.TimerId) writer.add(purpose, this.nameOf(id), id, value);
      const isSpawn = purpose === Draw.GoroutineId || purpose === Draw.TimerId;
      const child = isSpawn ? journal.goroutineById(value) : undefined;
      if (child && child.routine.entry !== HALT) names.set(value, cast.nameOf(child));
      if (++count % ACTIONS_PER_SLICE === 0) yield;
    }
    return writer.bytes;
  }

  *recordSchedule(failure: Failure | undefined): Sliced<Uint8Array> {
    const { journal, steps } = this;
    const isStuck = failure?.kind === 'deadlock' || failure?.kind === 'leak';
    const marked = new Set(isStuck ? [] : failure?.actions);
    let clock = 0;
    for (let action = 0, pause = ACTIONS_PER_SLICE; action < journal.length;) {
      if (journal.clockAt(action) !== clock) {
        this.endRun(action);
        steps.setClock((clock = journal.clockAt(action)));
      }
      const after = this.recordAction(action);
      for (; action < after; action++) {
        if (!marked.has(action)) continue;
        this.endRun(after);
        steps.mark(this.nameOf(journal.goroutine(action)));
      }
      if (action >= pause) {
        pause += ACTIONS_PER_SLICE;
        yield;
      }
    }
    this.endRun(journal.length);
    if (isStuck) for (const id of failure.goroutines) steps.mark(this.nameOf(id));
    return steps.output.bytes;
  }

  /** Returns the next action to record. */
  private recordAction(action: number): number {
    const { journal } = this;
    const start = journal.start(action);
    if (start.wait?.kind === 'channel') {
      this.endRun(action);
      const handsOver = journal.isHandover(action);
      this.steps.communication(this.party(action), handsOver ? this.party(action + 1) : undefined);
      return action + (handsOver ? 2 : 1);
    }
    if (this.running?.name !== this.nameOf(journal.goroutine(action))) {
      this.endRun(action);
      this.running = this.progressOf(action);
    }
    const statement = this.landmarks.statementAt(start);
    if (statement >= 0) this.lastStatement = statement;
    this.extra = this.running.note(statement, start, journal.kind(action)) ? 0 : this.extra + 1;
    return action + 1;
  }

  private party(action: number): Party {
    const { journal } = this;
    const start = journal.start(action);
    const progress = this.progressOf(action);
    progress.note(this.landmarks.statementAt(start), start, journal.kind(action));
    const choice = start.wait?.kind === 'channel' && start.wait.isSelect ? journal.choice(action) : 0;
    return { goroutine: progress.name, choice, library: start.library, rest: this.restAfter(action) };
  }

  /** Writes the run that ends before this action, if there is one. */
  private endRun(next: number): void {
    const { running, lastStatement: statement, extra } = this;
    if (running === undefined) return;
    let visits = 0;
    if (statement >= 0) {
      const counts = running.visitsOf(statement);
      visits = counts.made - counts.told;
      counts.told = counts.made;
    }
    const { name: goroutine, operations } = running;
    this.steps.run({ goroutine, statement, visits, operations, extra, rest: this.restAfter(next - 1) });
    this.running = undefined;
    this.lastStatement = -1;
    this.extra = 0;
  }

  private restAfter(action: number): Rest {
    const { journal } = this;
    const finish = journal.finish(action);
    if (finish === FINISHED) this.progress.delete(journal.goroutine(action));
    return this.machine.ending && action === journal.length - 1
      ? Rest.Landmark
      : this.landmarks.restAt(finish);
  }

  private nameOf(id: number): number {
    return this.names.get(id) as number;
  }

  private progressOf(action: number): Progress {
    const id = this.journal.goroutine(action);
    let progress = this.progress.get(id);
    if (!progress) this.progress.set(id, (progress = new Progress(this.nameOf(id))));
    return progress;
  }
}

/** Where the statements start that any compiler begins exactly once each time they run. */
function landmarkOffsets({ program }: Machine): Set<number> {
  const offsets = new Set<number>();
  walk(program.package.tree, (node) => {
    const isClause = node.kind === 'CaseClause' || node.kind === 'SelectClause';
    for (const statement of node.kind === 'Block' ? node.statements : isClause ? node.body : []) {
      if (!UNCOUNTED.has(statement.kind)) offsets.add(statement.start);
    }
  });
  return offsets;
}

const UNCOUNTED = new Set<Statement['kind']>([
  'Block',
  'BranchStatement',
  'DeclarationStatement',
  'EmptyStatement',
  'ForStatement',
  'LabeledStatement',
  'RangeStatement',
]);
