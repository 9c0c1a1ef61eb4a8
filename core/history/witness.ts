import { STAGES, type ChannelLog } from './channel-log';
import type { Cut } from './cut';
import { NONE } from './node-table';
import { finish, type Sliced } from './sliced';
import { Sweep } from './sweep';
import { overtakenOn, Tail, type Impasse } from './tail';

/** One action, or several of one stretch. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** How many of a sender's next actions are looked at before a search. */
const GLANCE = 64;

/** Absent if the cut has a witness. */
export function* findImpasse(cut: Cut): Sliced<Impasse | undefined> {
  const channels = cut.overtakenChannels();
  if (channels.length === 0) return undefined;
  for (const log of channels) {
    const impasse = impasseOfOneSender(cut, log);
    if (impasse !== undefined) return impasse;
  }
  const found = yield* new Tail(cut, channels, false).schedule();
  return found instanceof Int32Array ? undefined : found;
}

/** The usual impasse needs no search: the same goroutine goes on to send a message that is received. */
function impasseOfOneSender(cut: Cut, log: ChannelLog): Impasse | undefined {
  const { recording } = cut;
  const [overtaken] = overtakenOn(cut, log, 1);
  const send = log.sends.get(overtaken);
  const { actions, done } = recording.laneOf(send);
  const start = recording.indexOf(send) + 1;
  for (let index = start; index < Math.min(done, start + GLANCE); index++) {
    const action = actions.get(index);
    if (recording.channelOf(action) !== log || recording.isReceive(action)) continue;
    const overtaker = recording.ordinalOf(action);
    if (overtaker !== NONE && log.stage(cut, overtaker) === STAGES.received)
      return { log, overtaken, overtaker };
  }
  return undefined;
}

/**
 * A schedule in which a plain machine performs exactly the done actions: most of them in recorded order, and
 * then a tail of those that must wait for a later message to go first. It depends on nothing but the cut.
 */
export class Witness {
  readonly version: number;
  /** The places in the output of what the tail prints, in the tail's order. */
  readonly latePrints = new Set<number>();
  private readonly tail: Int32Array;
  private readonly queues = new Map<ChannelLog, number[]>();

  constructor(private readonly cut: Cut) {
    const { recording } = cut;
    const channels = cut.overtakenChannels();
    let found = channels.length === 0 ? undefined : finish(new Tail(cut, channels, true).schedule());
    // With whole queues the search may try the messages in another order, which the clock may not allow.
    if (found && !(found instanceof Int32Array)) found = finish(new Tail(cut, channels, false).schedule());
    this.version = cut.version;
    // A cut has no witness only in the middle of a move, where recorded order will do for a passing view.
    this.tail = found instanceof Int32Array ? found : new Int32Array();
    for (const action of this.tail) {
      for (const place of recording.output.placesOf(action)) this.latePrints.add(place);
      const ordinal = recording.ordinalOf(action);
      const log = recording.channelOf(action);
      if (ordinal === NONE || log?.stage(cut, ordinal) !== STAGES.queued) continue;
      if (!this.queues.has(log)) this.queues.set(log, []);
      this.queues.get(log)?.push(ordinal);
    }
    for (const [log, late] of this.queues) {
      if (late.length === log.total('queued')) continue;
      const isLate = new Set(late);
      this.queues.set(log, [
        ...log.list(cut, STAGES.queued).filter((ordinal) => !isLate.has(ordinal)),
        ...late,
      ]);
    }
  }

  /** The ordinals of a channel's queued messages. Absent if they are in recorded order. */
  queueOf(log: ChannelLog): readonly number[] | undefined {
    return this.queues.get(log);
  }

  /** The actions, in spans of consecutive numbers. */
  *spans(): Generator<Span, void> {
    const { cut, tail } = this;
    const { recording } = cut;
    // The tail has the last few actions of some goroutines.
    const early = new Map(cut.save());
    for (let at = tail.length - 1; at >= 0; at--)
      early.set(recording.journal.goroutine(tail[at]), recording.indexOf(tail[at]));
    const moves = [...early].map(([id, to]) => ({ id, from: 0, to }));
    const sweep = new Sweep(recording, moves, false);
    for (let lane = sweep.next(1); lane !== undefined; lane = sweep.next(1)) {
      const last = lane.actions.get(sweep.reached - 1);
      yield { first: recording.journal.stretchAt(last)?.first ?? last, last };
    }
    for (const first of tail) {
      const end = Math.min(first + recording.leap(first, true), recording.laneOf(first).firstUndone);
      yield { first, last: end - 1 };
    }
  }
}
