import { readSync } from 'node:fs';
import { keptInput } from '../core/explore/trace/process-record';

const CHUNK_BYTES = 1 << 16;

let beforeWaiting: (() => void) | undefined;

/** The listener is called before the process waits for input, so that a prompt can be shown first. */
export function onWaitingForInput(listener: () => void): void {
  beforeWaiting = listener;
}

/** This process's input, read only as far as a program asks. */
export const standardInput = keptInput([], () => {
  beforeWaiting?.();
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (;;) {
    try {
      return buffer.toString('latin1', 0, readSync(0, buffer));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return '';
      // The pipe is empty and does not block.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
});
