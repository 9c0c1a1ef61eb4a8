import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

const WARM_UP_MILLISECONDS = 1500;

/** In bytes of bytecode run: how often V8 asks whether to optimise a function. */
const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 1_500_000;

/**
 * A test run starts with checking and compiling, which is over before optimised code for it is ready. Making that code
 * is a third of a short run's processor time, on other threads. So where there is no core to spare, V8 at first
 * optimises only what is very hot. That costs the main thread about a tenth.
 */
export function optimizeLessAtFirst(): void {
  if (availableParallelism() > 2) return;
  // The V8 of Node 20. Later ones have no such flag, and say so on standard error.
  if (!process.versions.v8.startsWith('11.3.')) return;
  setFlagsFromString(`--interrupt-budget=${PATIENT_BUDGET}`);
  setTimeout(() => setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`), WARM_UP_MILLISECONDS).unref();
}
