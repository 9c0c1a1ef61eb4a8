import type { Frame, Goroutine } from '../../machine/goroutine';
import { BEFORE_ANY_ACTION, type Machine } from '../../machine/machine';
import type { Site } from '../../machine/program';
import { Pointer } from '../../machine/values';

/**
 * Knows which goroutines are meant to live as long as the process: those that initialisation, `TestMain` or a
 * package-level `sync.Once` starts, and those that they start. It must hear of every spawn, as it happens.
 */
export class Lifetimes {
  /** Whether the program runs tests, rather than a `main` of the user's. */
  runsTests = false;
  private lifelong: Set<number> | undefined = undefined;

  private readonly roots = new Map<number, Site>();

  constructor(private readonly machine: Machine) {}

  noteSpawn(child: Goroutine): void {
    const { goroutine: parent, main } = this.machine;
    if (child.routine.package?.path !== 'testing')
      this.roots.set(child.id, this.roots.get(parent.id) ?? child.spawnSite);
    if (parent === main && child.routine.package?.path === 'testing' && !child.system) this.runsTests = true;
    else if (this.isLifelong(parent) || this.isInitialising(parent))
      (this.lifelong ??= new Set()).add(child.id);
  }

  /** Where `main` or a test started it, or the goroutine that it descends from. */
  rootOf({ id, spawnSite }: Goroutine): Site {
    return this.roots.get(id) ?? spawnSite;
  }

  isLifelong({ id }: Goroutine): boolean {
    return this.lifelong?.has(id) === true;
  }

  private isInitialising(goroutine: Goroutine): boolean {
    let isInMain = false;
    for (let frame = goroutine.frame; frame; frame = frame.caller) {
      const { name, library, package: owner } = frame.routine;
      if (library && isGlobalOnce(frame)) return true;
      // An example runs on the first goroutine, below `testing`.
      isInMain ||=
        owner?.path === 'testing' || owner?.notation === 'core' || (name === 'main.main' && !library);
      if (!library && name.endsWith('.TestMain') && !isInMain) return true;
    }
    return goroutine === this.machine.main && !isInMain;
  }
}

function isGlobalOnce({ routine, registers }: Frame): boolean {
  if (routine.name !== 'sync.(*Once).Do') return false;
  const once = registers[routine.parameterCount];
  return once instanceof Pointer && once.block.born === BEFORE_ANY_ACTION;
}
