import type { ChannelLog } from './channel-log';
import type { Cut } from './cut';
import { queuedOn, Tail, type Impasse } from './tail';

/** Absent if the cut has a witness. */
export function findImpasse(cut: Cut): Impasse | undefined {
  const channels = cut.overtakenChannels();
  if (channels.length === 0) return undefined;
  const found = new Tail(cut, channels, false).schedule();
  return Array.isArray(found) ? undefined : found;
}

/**
 * A schedule in which a plain machine performs exactly the done actions: most of them in recorded order, and
 * then a tail of those that must wait for a later message to go first. It depends on nothing but the cut.
 */
export class Witness {
  readonly version: number;
  readonly tail: readonly number[];
  private readonly queues = new Map<ChannelLog, number[]>();

  constructor(private readonly cut: Cut) {
    const { recording } = cut;
    const channels = cut.overtakenChannels();
    const found = channels.length === 0 ? [] : new Tail(cut, channels, true).schedule();
    this.version = cut.version;
    // A cut has no witness only in the middle of a move, where recorded order will do for a passing view.
    this.tail = Array.isArray(found) ? found : [];
    for (const action of this.tail) {
      const log = queuedOn(cut, action);
      if (log === undefined) continue;
      if (!this.queues.has(log)) this.queues.set(log, []);
      this.queues.get(log)?.push(recording.ordinalOf(action));
    }
  }

  /** The ordinals of a channel's queued messages. Absent if they are in recorded order. */
  queueOf(log: ChannelLog): readonly number[] | undefined {
    return this.queues.get(log);
  }

  actions(): Int32Array {
    const { recording } = this.cut;
    const late = new Set(this.tail);
    const done = recording.actionsOf([...this.cut.save()].map(([id, to]) => ({ id, from: 0, to })));
    if (late.size === 0) return done;
    done.set(done.filter((action) => !late.has(action)));
    done.set(this.tail, done.length - late.size);
    return done;
  }
}
