import type { Channel } from '../machine/channel';
import type { Goroutine } from '../machine/goroutine';
import { pendingWait } from '../machine/waits';
import type { Run } from './run';

/** Who waits on which channel at one cut. The scheduler's queues describe only the tip. */
export class Waiters {
  private readonly senders = new Map<Channel, number[]>();
  private readonly receivers = new Map<Channel, number[]>();

  constructor(private readonly run: Run) {
    for (const goroutine of run.liveGoroutines()) {
      const wait = goroutine.next.wait?.kind === 'channel' ? pendingWait(run.machine, goroutine) : undefined;
      if (!wait || wait.ready) continue;
      for (const { channel, sends } of wait.cases) {
        if (!channel) continue;
        const side = sends ? this.senders : this.receivers;
        const ids = side.get(channel);
        if (!ids) side.set(channel, [goroutine.id]);
        else if (ids.at(-1) !== goroutine.id) ids.push(goroutine.id);
      }
    }
  }

  on(channel: Channel, sends: boolean): readonly number[] {
    return (sends ? this.senders : this.receivers).get(channel) ?? [];
  }

  /** Whether a goroutine could use the channel now, if need be with one that waits on the other side. */
  canUse(goroutine: Goroutine, channel: Channel | null, sends: boolean): boolean {
    if (channel === null) return false;
    const meets = channel.capacity === 0 && this.on(channel, !sends).some((id) => id !== goroutine.id);
    return meets || channel.isReady(sends);
  }

  isBlocked(goroutine: Goroutine): boolean {
    const wait = pendingWait(this.run.machine, goroutine);
    if (!wait || wait.ready) return false;
    return !wait.cases.some(({ channel, sends }) => this.canUse(goroutine, channel, sends));
  }
}
