import { readSync } from 'node:fs';
import { keptInput } from '../core/explore/trace/process-record';
import { limitReached } from '../core/machine/endings';
import { hostLimits, megabytes } from './limits';

const CHUNK_BYTES = 1 << 16;

let beforeWaiting: (() => void) | undefined;
let bytesLeft = Infinity;

/** The listener is called before the process waits for input, so that a prompt can be shown first. */
export function onWaitingForInput(listener: () => void): void {
  beforeWaiting = listener;
}

/** From now on, a run ends when it reads more input than a trace can hold. */
export function limitInputToTrace(): void {
  bytesLeft = hostLimits.recordedInputBytes;
}

/** This process's input, read only as far as a program asks. */
export const standardInput = keptInput([], () => {
  beforeWaiting?.();
  const piece = readPiece();
  if ((bytesLeft -= piece.length) >= 0) return piece;
  throw limitReached(`a recorded run can read ${megabytes(hostLimits.recordedInputBytes)} of standard input`);
});

function readPiece(): string {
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
}
