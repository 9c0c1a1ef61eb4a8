// How long a program runs, which tells the strategies where to preempt and each run when to give up.
import { Machine, type MachineOptions } from '../machine/machine';
import type { Program } from '../machine/program';
import { Scheduler } from '../machine/scheduler';
import { ACTIONS_PER_SLICE, type Sliced } from './sliced';

const QUICK_PROBE_ACTIONS = 500_000;
const DEEP_PROBE_ACTIONS = 16_000_000;
const PROBE_ACTIONS_AFTER_MAIN = 100_000;

/** How much of a program that goes on for ever is taken to matter most, once it has settled into its round. */
const ENDLESS_LENGTH = 300;
const ENDLESS_LENGTH_AFTER_MAIN = 100;
const LONGEST_SETTLING = 20_000;

/** Measured on the default schedule, so it depends on the program alone. */
export interface Profile {
  /** In actions. */
  length: number;
  goroutines: number;
  ending: 'ends' | 'outlives main' | 'unknown';
}

export interface Profiles {
  quick?: Profile;
  deep?: Profile;
}

/**
 * Fills in `known` as needed. Telling a long program from an endless one takes a while, so a few seeds in
 * every 64 make do without, and a search has something to show before that.
 */
export function* profileFor(
  program: Program,
  seed: number,
  known: Profiles,
  options: MachineOptions,
): Sliced<Profile> {
  known.quick ??= yield* probe(program, QUICK_PROBE_ACTIONS, options);
  if (known.quick.ending !== 'unknown' || remainder(seed, 64) < 16) return known.quick;
  return (known.deep ??= yield* probe(program, DEEP_PROBE_ACTIONS, options));
}

/** How many actions a seed's run may take. A few seeds go much further, and together cost little. */
export function actionBudget(seed: number, { length, ending }: Profile): number {
  const usual = ending === 'ends' ? 16 * length + 2000 : 3 * length + 100;
  if (remainder(seed, 8192) === 12) return usual + 500_000;
  return remainder(seed, 128) === 8 ? usual + 20_000 : usual;
}

/** Once `main` has returned, timers alone are not worth waiting for. */
export function isOver(machine: Machine): boolean {
  return machine.mainStatus !== undefined && machine.userGoroutines === 0;
}

function* probe(program: Program, mostActions: number, options: MachineOptions): Sliced<Profile> {
  const machine = new Machine(program, { ...options, outliveMain: true });
  const scheduler = new Scheduler(machine);
  let goroutines = 1;
  let mainLength: number | undefined;
  let alive = 1;
  let settledAt = 0;
  for (let steps = 1; machine.actionCount < mostActions; steps++) {
    if (isOver(machine) || !scheduler.step())
      return { length: machine.actionCount, goroutines, ending: 'ends' };
    if (machine.goroutine.id > goroutines) goroutines = machine.goroutine.id;
    if (machine.userGoroutines !== alive) {
      alive = machine.userGoroutines;
      settledAt = machine.actionCount;
    }
    if (mainLength === undefined && machine.mainStatus !== undefined) {
      mainLength = machine.actionCount;
      mostActions = 2 * mainLength + PROBE_ACTIONS_AFTER_MAIN;
    }
    if (steps % ACTIONS_PER_SLICE === 0) yield;
  }
  const start = Math.max(mainLength ?? 0, settledAt <= (mainLength ?? 0) + LONGEST_SETTLING ? settledAt : 0);
  const length = start + (mainLength === undefined ? ENDLESS_LENGTH : ENDLESS_LENGTH_AFTER_MAIN);
  const ending = mainLength === undefined ? 'unknown' : 'outlives main';
  return { length, goroutines: Math.min(goroutines, length >> 4), ending };
}

function remainder(seed: number, divisor: number): number {
  return ((seed % divisor) + divisor) % divisor;
}
