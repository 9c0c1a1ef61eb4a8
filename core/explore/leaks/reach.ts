import { Channel } from '../../machine/channel';
import { stackOf, type Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Routine, type Site } from '../../machine/program';
import type { Block } from '../../machine/values';
import { ReachableSet } from './heap';
import { LiveCode } from './live-code';

/** All the memory and code that some goroutines could ever get to. It errs towards more. */
export class Reach {
  /**
   * Absent on Go's own library. That, and any dependency, may do anything with what it is given, by reflection if
   * need be, so whatever can be reached may be used.
   */
  readonly code: LiveCode | undefined;
  private readonly memory = new ReachableSet((object) => {
    if (object instanceof Channel) this.code?.addChannel(object);
    else if (object instanceof Routine) this.code?.addRoutine(object);
  });
  /** Deep stacks and crowds of goroutines stand at few places. */
  private readonly sitesSeen = new Map<Routine, Set<Site>>();

  constructor(private readonly machine: Machine) {
    const { program } = machine;
    const named = new Set<Block | undefined>();
    if (program.library === 'builtin') {
      for (const entity of program.package.scope.entities.values())
        if (entity.kind === 'variable') named.add(program.global(machine, entity));
      this.code = new LiveCode(program.package, (variable) =>
        this.memory.add(program.global(machine, variable)),
      );
    }
    // The variables of code that is followed are reached through the code that names them, and the rest in any case.
    for (const block of machine.globals) if (!named.has(block)) this.memory.add(block);
  }

  has(object: Block | Channel): boolean {
    return this.memory.has(object);
  }

  addGoroutine(goroutine: Goroutine): void {
    const { code, memory, sitesSeen } = this;
    if (goroutine === this.machine.main && !isInMain(goroutine)) code?.addEverything();
    if (goroutine.routine.library) code?.addLibraryCall(goroutine.routine);
    for (const { frame, site } of stackOf(goroutine)) {
      const sites = sitesSeen.get(frame.routine) ?? new Set();
      if (!sites.has(site)) code?.addRoutine(frame.routine, site);
      sitesSeen.set(frame.routine, sites.add(site));
      memory.add(frame.registers);
    }
    memory.close();
  }
}

/** Until then it has initialisers, `main` or tests ahead of it, of which its stack shows nothing. */
function isInMain({ frame }: Goroutine): boolean {
  while (frame && frame.routine.name !== 'main.main') frame = frame.caller;
  return frame !== undefined;
}
