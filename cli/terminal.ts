import { writeSync } from 'node:fs';
import type { Stream } from '../core/machine/observer';
import { encodeText } from '../core/language/byte-strings';

const MOST_BUFFERED_BYTES = 1 << 16;
const DESCRIPTORS = { stdout: 1, stderr: 2 };

/** What a shell shows for a process that wrote to a closed pipe. */
export const BROKEN_PIPE_STATUS = 141;

/**
 * Buffers both streams as one, which keeps them in order. It writes synchronously, so a slow reader holds the
 * program up instead of filling memory.
 */
class Terminal {
  /** Set once a write has failed, as when nobody reads any more. Later output is dropped. */
  failure: NodeJS.ErrnoException | undefined = undefined;
  private stream: Stream = 'stdout';
  private buffered = '';

  /** One byte to a character, as a program prints. */
  readonly write = (stream: Stream, bytes: string): void => {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    this.buffered += bytes;
    if (this.buffered.length >= MOST_BUFFERED_BYTES) this.flush();
  };

  print(line: string): void {
    this.write('stdout', encodeText(`${line}\n`));
  }

  printError(line: string): void {
    this.write('stderr', encodeText(`${line}\n`));
  }

  flush(): void {
    const bytes = Buffer.from(this.buffered, 'latin1');
    this.buffered = '';
    if (this.failure && this.stream === 'stdout') return;
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(DESCRIPTORS[this.stream], bytes, written);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') {
          this.failure ??= error as NodeJS.ErrnoException;
          return;
        }
        // The pipe is full and does not block.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }
}

export const terminal = new Terminal();
