// A real program spends most of a short run initialising packages, on one goroutine, where there is no schedule to
// choose. That stretch is the prelude. It is the same for every seed, so a search runs it once and returns to its end.
import { Termination } from '../machine/endings';
import { stackOf } from '../machine/goroutine';
import { DEFAULT_SEED, Machine, type MachineOptions } from '../machine/machine';
import type { Program } from '../machine/program';
import { mix } from '../machine/random';
import { Scheduler } from '../machine/scheduler';
import { Snapshot } from '../machine/snapshot';
import { stepsPerSlice, type Sliced } from './sliced';

const LONGEST_PRELUDE = 500_000;

/** What a seed's machine is made with, wherever its run is repeated. */
export function machineOptionsOfSeed(seed: number): MachineOptions {
  return { seed, outliveMain: true, variesReads: mix(seed, 2) % 4 === 0 };
}

/** Brings a fresh machine to the end of its prelude, with no scheduler. */
export function* runPrelude(machine: Machine, length: number): Sliced<void> {
  if (length === 0) return;
  const { seed } = machine;
  machine.seed = DEFAULT_SEED;
  const scheduler = new Scheduler(machine);
  while (machine.actionCount < length && scheduler.step())
    if (machine.actionCount % stepsPerSlice(machine.program) === 0) yield;
  machine.main.runIndex = -1;
  machine.seed = seed;
}

/** Putting a variable back costs about this much less than setting it up, so one that fewer runs use is not kept. */
const RUNS_PER_USE_WORTH_KEEPING = 16;

type SetUp = (machine: Machine) => void;

/** Gives machines that stand at the end of the prelude. Each is good only until the next is asked for. */
export class MachineSupply {
  private saved: { machine: Machine; snapshot: Snapshot } | undefined = undefined;
  private runs = 0;
  /** Of the variables that the last run used first, each after those that it needs. */
  private readonly lastSetUps: SetUp[] = [];
  /** In how many runs each was needed, or -Infinity if it cannot be kept. */
  private readonly uses = new Map<SetUp, number>();

  /** `prelude` is its length, if that is known. */
  constructor(
    readonly program: Program,
    private readonly isMemoryExhausted?: () => boolean,
    private prelude?: number,
  ) {}

  *next(seed: number): Sliced<Machine> {
    const { program, isMemoryExhausted } = this;
    const options = { ...machineOptionsOfSeed(seed), isMemoryExhausted };
    if (this.saved) {
      const { machine, snapshot } = this.saved;
      snapshot.restore();
      this.keepUsualVariables(machine, snapshot);
      Object.assign(machine.options, options);
      machine.seed = seed;
      return machine;
    }
    this.prelude ??=
      program.library === 'go'
        ? yield* measurePrelude(new Machine(program, { ...options, seed: DEFAULT_SEED }))
        : 0;
    const machine = new Machine(program, options);
    yield* runPrelude(machine, this.prelude);
    if (this.prelude > 0) {
      this.saved = { machine, snapshot: new Snapshot(machine) };
      machine.options.onSetUp = (setUp) => this.lastSetUps.push(setUp);
    }
    return machine;
  }

  /** The library's variables are set up on first use. Those that runs keep using join the snapshot. */
  private keepUsualVariables(machine: Machine, snapshot: Snapshot): void {
    const { lastSetUps, uses } = this;
    this.runs++;
    // Repeating a set-up adds to the list.
    for (const setUp of lastSetUps.splice(0)) {
      const count = (uses.get(setUp) ?? 0) + 1;
      uses.set(setUp, count);
      if (count < 2 || count * RUNS_PER_USE_WORTH_KEEPING < this.runs) continue;
      if (succeeds(setUp, machine) && snapshot.addVariables()) continue;
      uses.set(setUp, -Infinity);
      snapshot.restore();
    }
    lastSetUps.length = 0;
  }
}

function succeeds(setUp: SetUp, machine: Machine): boolean {
  try {
    setUp(machine);
    return true;
  } catch (thrown) {
    if (thrown instanceof Termination) return false;
    throw thrown;
  }
}

/** It ends before the first spawn, the user's `main` or `TestMain`, or a random choice in the user's own code. */
function* measurePrelude(machine: Machine): Sliced<number> {
  const { main, program } = machine;
  const scheduler = new Scheduler(machine);
  for (let length = 0; ; length++) {
    const stack = [...stackOf(main)].map(({ frame }) => frame.routine);
    const isInUserCode = stack.some(
      ({ library, site }) => !library && !site.file.name.endsWith('_testmain.go'),
    );
    if (length >= LONGEST_PRELUDE || (isInUserCode && stack.some(({ name }) => name === 'main.main')))
      return length;
    const { drawCount } = main;
    if (!scheduler.step() || machine.ending || machine.mainStatus !== undefined || machine.alive.size !== 1)
      return length;
    if (isInUserCode && main.drawCount !== drawCount) return length;
    if (length % stepsPerSlice(program) === 0) yield;
  }
}
