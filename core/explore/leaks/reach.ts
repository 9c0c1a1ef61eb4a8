import { Channel } from '../../machine/channel';
import { Frame, Goroutine, stackOf } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { Instruction, Routine, type Site } from '../../machine/program';
import { RuntimeType } from '../../machine/runtime-type';
import { Block, type Value } from '../../machine/values';
import { LiveCode } from './live-code';

/** All the memory and code that some goroutines could ever get to. It errs towards more. */
export class Reach {
  readonly code: LiveCode;
  private readonly reached = new Set<object>();
  /** Deep stacks and crowds of goroutines stand at few places. */
  private readonly sitesSeen = new Map<Routine, Set<Site>>();
  private readonly unvisited: object[] = [];

  constructor(private readonly machine: Machine) {
    const { program } = machine;
    const own = new Set<Block | undefined>();
    for (const entity of program.package.scope.entities.values()) {
      if (entity.kind === 'variable') own.add(program.global(machine, entity));
    }
    // The user's variables are reached through the code that names them, and the library's in any case.
    for (const block of machine.globals) if (!own.has(block)) this.add(block);
    this.code = new LiveCode(program.package, (variable) => this.add(program.global(machine, variable)));
  }

  has(object: Block | Channel): boolean {
    return this.reached.has(object);
  }

  addGoroutine(goroutine: Goroutine): void {
    if (goroutine === this.machine.main && !isInMain(goroutine)) this.code.addEverything();
    if (goroutine.routine.library) this.code.addLibraryCall(goroutine.routine);
    for (const { frame, site } of stackOf(goroutine)) {
      const sites = this.sitesSeen.get(frame.routine) ?? new Set();
      if (!sites.has(site)) this.code.addRoutine(frame.routine, site);
      this.sitesSeen.set(frame.routine, sites.add(site));
      this.add(frame.registers);
    }
    for (let next = this.unvisited.pop(); next !== undefined; next = this.unvisited.pop()) this.visit(next);
  }

  private add(value: Value): void {
    if (typeof value !== 'object' || value === null || this.reached.has(value)) return;
    this.reached.add(value);
    this.unvisited.push(value);
  }

  private visit(object: object): void {
    if (Array.isArray(object)) for (const item of object) this.add(item);
    else if (object instanceof Block) this.add(object.cells);
    else if (object instanceof Channel) {
      this.code.addChannel(object);
      this.add(object.queued);
    } else if (object instanceof Routine) this.code.addRoutine(object);
    else if (object instanceof Map) this.add([...object.values()]);
    else if (!(
      object instanceof RuntimeType ||
      object instanceof Instruction ||
      object instanceof Frame ||
      object instanceof Goroutine
    )) {
      this.add(Object.values(object));
    }
  }
}

/** Until then it has initialisers, `main` or tests ahead of it, of which its stack shows nothing. */
function isInMain({ frame }: Goroutine): boolean {
  while (frame && frame.routine.name !== 'main.main') frame = frame.caller;
  return frame !== undefined;
}
