import { refusals } from './refusals';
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
  // The action must belong to some goroutine, whose later actions then depend on it. One that is waiting for a signal
  // would depend on it anyway.
  const { run } = session;
  const [first = run.machine.main] = run.liveGoroutines();
  const goroutine = run.signalWaiter ?? first;
  const action = session.intervene(goroutine, { kind: 'signal', number: SIGNALS[signal] });
  return { action, stop: { reason: 'step', goroutine: goroutine.id, description: `Sent ${signal}` } };
}
