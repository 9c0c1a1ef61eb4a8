// Holds the engine and the reference side by side.
import { expect } from 'vitest';
import type { History, Part } from '../../../core/history/history';
import { kindName } from '../../../core/machine/action';
import { Channel } from '../../../core/machine/channel';
import type { Random } from '../../../core/machine/random';
import type { Value } from '../../../core/machine/values';
import { pendingWait } from '../../../core/machine/waits';
import { randomCoreProgram } from '../reference/random-programs';
import { initialSystem, pids, redo, step, undo, type Independence, type System } from '../reference/rules';
import { evaluate, numberOf, showProgram, type CoreProgram } from '../reference/terms';
import { allActions, open, recordShuffled, seeds } from './sessions';

export interface CoreRun {
  text: string;
  random: Random;
  history: History;
  /** The reference after the same actions. */
  tip: System;
}

const PARTS: Part[] = ['replay', 'queued', 'received'];

export function* coreRuns(count: number): Generator<CoreRun> {
  for (const random of seeds(count)) {
    const program = randomCoreProgram((bound) => random.below(bound));
    const text = showProgram(program);
    const history = recordShuffled(open(text), random, 22);
    yield { text, random, history, tip: followInReference(program, history) };
  }
}

/** Fails unless the paper's plain semantics allows each recorded action, with the same message. */
export function followInReference(program: CoreProgram, history: History): System {
  return allActions(history).reduce((system, action) => {
    const { goroutine, choice, draws } = history.journal.decision(action);
    const next = step(system, goroutine, choice, draws);
    if (next === undefined) throw new Error(`the paper does not allow ${history.idOf(action)}`);
    const { kind, key } = next.processes[goroutine].history.at(-1)!;
    expect([kindName(history.journal.kind(action)), history.messageOf(action)?.key]).toEqual([
      kind === 'newchan' ? 'spawn' : kind,
      key,
    ]);
    return next;
  }, initialSystem(program));
}

/** Takes the reference to the engine's cut, by default swapping any messages on the way. */
export function catchUp(start: System, history: History, independent: Independence = () => true): System {
  let system = start;
  for (let before; before !== system;) {
    before = system;
    for (const pid of pids(system)) {
      const ahead = system.processes[pid].history.length - history.doneBy(pid);
      if (ahead !== 0) system = (ahead > 0 ? undo : redo)(system, pid, independent) ?? system;
    }
  }
  return system;
}

/** What each process has done and offers to do, and the messages in each part of each queue. */
export function viewOfReference(system: System): unknown {
  const processes = pids(system).map((pid) => {
    const { term, history } = system.processes[pid];
    const offers = (term?.is === 'choice' ? term.branches : []).flatMap(({ prefix }) =>
      prefix.is === 'tau'
        ? []
        : [[numberOf(prefix.channel), prefix.is === 'send' ? numberOf(evaluate(prefix.value)) : 'receive']],
    );
    return { pid, done: history.length, exists: term !== undefined, finished: term?.is === 'nil', offers };
  });
  const queues = Object.entries(system.queues).map(([id, queue]) => ({
    id: Number(id),
    exists: queue.active,
    parts: PARTS.map((part) => queue[part].map(({ key, value }) => `${key}=${numberOf(value)}`).sort()),
  }));
  return { processes, queues };
}

export function viewOfEngine(history: History): unknown {
  const { machine } = history;
  const numberOfValue = (value: Value) => (value instanceof Channel ? value.id : value);
  const processes = history.journal.goroutines.filter(Boolean).map((goroutine) => {
    const { id: pid, frame } = goroutine;
    const exists = history.goroutineExists(pid);
    const cases = (exists && pendingWait(machine, goroutine)?.cases) || [];
    const offers = cases
      .filter(({ channel }) => channel?.name !== 'tau')
      .map(({ channel, source }) => [
        channel?.id,
        source.value ? numberOfValue(source.value(frame!.registers, machine)) : 'receive',
      ]);
    return { pid, done: history.doneBy(pid), exists, finished: exists && frame === undefined, offers };
  });
  const queues = [...history.channels]
    .sort((first, second) => first.id - second.id)
    .map((channel) => ({
      id: channel.id,
      exists: history.channelExists(channel),
      parts: PARTS.map((part) =>
        history
          .messages(channel, part)
          .map(({ key, value }) => `${key}=${numberOfValue(value)}`)
          .sort(),
      ),
    }));
  return { processes, queues };
}
