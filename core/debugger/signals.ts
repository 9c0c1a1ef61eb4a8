import { runtimeTypeText } from '../language/type-text';
import type { Goroutine } from '../machine/goroutine';
import { pendingWait } from '../machine/waits';
import { refusals } from './refusals';
import type { Run } from './run';
import type { Session } from './session';
import type { Stop } from './stops';

/** Those that programs commonly handle, with their numbers on Linux. */
export const SIGNALS = {
  SIGINT: 2,
  SIGTERM: 15,
  SIGHUP: 1,
  SIGQUIT: 3,
  SIGUSR1: 10,
  SIGUSR2: 12,
  SIGALRM: 14,
  SIGWINCH: 28,
  SIGKILL: 9,
};

export type SignalName = keyof typeof SIGNALS;

/** Records the sending. The signal arrives as soon as the program goes on. */
export function sendSignal(session: Session, signal: SignalName): { action: number; stop: Stop } {
  if (session.program.library !== 'go') throw refusals.noSignals();
  const goroutine = likelyReceiver(session.run);
  const action = session.intervene(goroutine, { kind: 'signal', number: SIGNALS[signal] });
  return { action, stop: { reason: 'step', goroutine: goroutine.id, description: `Sent ${signal}` } };
}

/**
 * The action must belong to some goroutine, whose later actions then depend on it. One that is waiting for a signal
 * would depend on it anyway.
 */
function likelyReceiver(run: Run): Goroutine {
  const live = [...run.liveGoroutines()];
  const awaitsSignal = (goroutine: Goroutine): boolean =>
    pendingWait(run.machine, goroutine)?.cases.some(
      ({ channel }) => channel && runtimeTypeText(channel.element) === 'os.Signal',
    ) === true;
  return live.find(awaitsSignal) ?? live[0] ?? run.machine.main;
}
