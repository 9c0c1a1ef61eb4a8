import { readSync } from 'node:fs';

const CHUNK_BYTES = 1 << 16;

let read = '';
let hasEnded = false;

/** Called before the process waits for input, so that a prompt is seen first. */
let beforeWaiting: (() => void) | undefined;

export function onWaitingForInput(listener: () => void): void {
  beforeWaiting = listener;
}

/** Reads this process's input only as far as a program asks, and keeps it, since a run may be repeated. */
export function standardInput(): (offset: number) => string {
  const chunkEnds: number[] = [];
  return (offset) => {
    while (offset >= read.length && !hasEnded) readChunk();
    if (read.length > (chunkEnds.at(-1) ?? 0)) chunkEnds.push(read.length);
    // An offset must give the same bytes however much has arrived since.
    return read.slice(offset, chunkEnds.find((end) => end > offset));
  };
}

function readChunk(): void {
  beforeWaiting?.();
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    const length = readSync(0, buffer);
    read += buffer.toString('latin1', 0, length);
    hasEnded = length === 0;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') hasEnded = true;
    // The pipe is empty and does not block.
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  }
}
