import { loadProgram } from '../../../core/compiler/load';
import { History, type Order, type Plan } from '../../../core/history/history';
import { SourceFile } from '../../../core/language/source-file';
import { Machine } from '../../../core/machine/machine';
import type { Program } from '../../../core/machine/program';
import { Random } from '../../../core/machine/random';
import { Scheduler } from '../../../core/machine/scheduler';
import type { StretchSizes } from '../../../core/machine/stretch';

export const ORDERS: Order[] = ['fifo', 'keys', 'causal'];

export function compile(text: string, name = 'program.rgo'): Program {
  const { program, diagnostics } = loadProgram(new SourceFile(name, text));
  if (program === undefined)
    throw new Error(`${diagnostics.map(({ message }) => message).join('\n')}\n${text}`);
  return program;
}

export function open(program: Program | string, seed = 1, sizes?: StretchSizes): History {
  const compiled = typeof program === 'string' ? compile(program) : program;
  return new History(new Machine(compiled, { reversible: true, seed }), sizes);
}

/** Records with the default strategy, until the run ends or has this many actions. */
export function record(history: History, actions = Infinity): History {
  const scheduler = new Scheduler(history.machine);
  while (history.recorded < actions && scheduler.step());
  return history;
}

/** The same, choosing anew at every action, which interleaves small programs far more. */
export function recordShuffled(history: History, random: Random, actions = Infinity): History {
  const scheduler = new Scheduler(history.machine, {
    pick: ({ runnable }) => runnable[random.below(runnable.length)],
    chooseCase: (count) => random.below(count),
  });
  while (history.recorded < actions && scheduler.step());
  return history;
}

/** Performs one action of each of these goroutines in turn. */
export function recordSteps(history: History, goroutines: number[]): History {
  const scheduler = new Scheduler(history.machine);
  for (const id of goroutines) {
    const goroutine = history.journal.goroutineById(id)!;
    scheduler.move(goroutine, scheduler.moves(goroutine)[0]);
  }
  return history;
}

/** A rollback if the action is done, and a replay if not. */
export function planMove(history: History, action: number, order: Order): Plan {
  return history.isDone(action) ? history.planRollback([action], order) : history.planReplay([action], order);
}

/** As ids, by goroutine and index. */
export function movedBy({ goroutines }: Plan): string[] {
  return goroutines.flatMap(({ id, from, to }) =>
    Array.from({ length: Math.abs(to - from) }, (_, place) => `${id}:${Math.min(from, to) + place}`),
  );
}

export function allActions(history: History): number[] {
  return Array.from({ length: history.recorded }, (_, action) => action);
}

export function witnessOf(history: History): number[] {
  return [...history.witness()].flatMap(({ first, last }) =>
    Array.from({ length: last - first + 1 }, (_, place) => first + place),
  );
}

export function seeds(count: number): Random[] {
  return Array.from({ length: count }, (_, seed) => new Random(seed));
}
