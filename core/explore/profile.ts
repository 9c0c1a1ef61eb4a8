// How long a program runs, which tells the strategies where to preempt and each run when to give up.
import { DEFAULT_SEED, type Machine } from '../machine/machine';
import { Scheduler } from '../machine/scheduler';
import { Continuation } from './endless/continuation';
import type { MachineSupply } from './prelude';
import { stepsPerSlice, type Sliced } from './sliced';

const BRIEF_PROBE_ACTIONS = 20_000;
const QUICK_PROBE_ACTIONS = 500_000;
const DEEP_PROBE_ACTIONS = 16_000_000;
const PROBE_ACTIONS_AFTER_MAIN = 20_000;

/** A program that does not end on the default schedule is given this many others, briefly. */
const OTHER_PROBES = 4;

/** How much of a program that goes on for ever is taken to matter most, once it has settled into its round. */
const ENDLESS_LENGTH = 300;
const ENDLESS_LENGTH_AFTER_MAIN = 100;
const LONGEST_SETTLING = 20_000;

/** Measured on the default schedule, so it depends on the program alone. */
export interface Profile {
  /** In actions. */
  length: number;
  /** How many of them are the same for every seed (see prelude.ts). */
  prelude: number;
  goroutines: number;
  /** `repeats`: it comes back to a state that it has been in. */
  ending: 'ends' | 'outlives main' | 'repeats' | 'unknown';
  /** What it exits with, if it does. */
  status?: number;
}

export interface Profiles {
  quick?: Profile;
  deep?: Profile;
}

/**
 * Fills in `known` as needed. Telling a long program from an endless one takes a while, so a few seeds in
 * every 64 make do without, and a search has something to show before that.
 */
export function* profileFor(machines: MachineSupply, seed: number, known: Profiles): Sliced<Profile> {
  known.quick ??= yield* quickProfile(machines);
  if (known.quick.ending !== 'unknown' || remainder(seed, 64) < 16) return known.quick;
  return (known.deep ??= yield* probe(machines, DEEP_PROBE_ACTIONS));
}

/** How many actions a seed's run may take. A few seeds go much further, and together cost little. */
export function actionBudget(seed: number, { length, prelude, ending }: Profile): number {
  const usual = prelude + (ending === 'ends' ? 16 * (length - prelude) + 2000 : 3 * (length - prelude) + 100);
  if (remainder(seed, 8192) === 12) return usual + 500_000;
  return remainder(seed, 128) === 8 ? usual + 20_000 : usual;
}

/** Once `main` has returned, timers alone are not worth waiting for. */
export function isOver(machine: Machine): boolean {
  return machine.mainStatus !== undefined && machine.userGoroutines === 0;
}

function* quickProfile(machines: MachineSupply): Sliced<Profile> {
  const hasEnded = ({ ending }: Profile): boolean => ending === 'ends' || ending === 'outlives main';
  let profile = yield* probe(machines, BRIEF_PROBE_ACTIONS);
  if (profile.ending === 'unknown') profile = yield* probe(machines, QUICK_PROBE_ACTIONS);
  for (let count = 1; count <= OTHER_PROBES && !hasEnded(profile); count++) {
    const other = yield* probe(machines, BRIEF_PROBE_ACTIONS, -count);
    if (hasEnded(other)) return other;
  }
  return profile;
}

function* probe(machines: MachineSupply, actions: number, seed = DEFAULT_SEED): Sliced<Profile> {
  const machine = yield* machines.next(seed);
  const { program, actionCount: prelude } = machine;
  const mayRepeat = seed === DEFAULT_SEED && actions < DEEP_PROBE_ACTIONS;
  let mostActions = prelude + actions;
  const scheduler = new Scheduler(machine);
  let goroutines = 1;
  let mainLength: number | undefined;
  let alive = 1;
  let settledAt = 0;
  for (let steps = 1; machine.actionCount < mostActions; steps++) {
    if (isOver(machine) || !scheduler.step()) {
      const status =
        machine.mainStatus ?? (machine.ending?.kind === 'exit' ? machine.ending.status : undefined);
      return { length: machine.actionCount, prelude, goroutines, ending: 'ends', status };
    }
    if (machine.goroutine.id > goroutines) goroutines = machine.goroutine.id;
    if (machine.userGoroutines !== alive) {
      alive = machine.userGoroutines;
      settledAt = machine.actionCount;
    }
    if (mainLength === undefined && machine.mainStatus !== undefined) {
      mainLength = machine.actionCount;
      mostActions = 2 * mainLength + PROBE_ACTIONS_AFTER_MAIN;
    }
    if (steps % stepsPerSlice(program) === 0) yield;
  }
  const hasSettled = settledAt <= (mainLength ?? prelude) + LONGEST_SETTLING;
  const start = Math.max(mainLength ?? prelude, hasSettled ? settledAt : 0);
  const length = start + (mainLength === undefined ? ENDLESS_LENGTH : ENDLESS_LENGTH_AFTER_MAIN);
  const profile = {
    length,
    prelude,
    goroutines: Math.min(goroutines, length >> 4),
    status: machine.mainStatus,
  };
  if (mainLength !== undefined) return { ...profile, ending: 'outlives main' };
  const repeats = mayRepeat && (yield* new Continuation(scheduler).watch())?.repeats;
  return { ...profile, ending: repeats ? 'repeats' : 'unknown' };
}

function remainder(seed: number, divisor: number): number {
  return ((seed % divisor) + divisor) % divisor;
}
