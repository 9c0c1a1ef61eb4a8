// Integers in as few bytes as they need: seven bits to a byte, lowest first, the top bit saying that more follow.
import { TraceError } from './trace';

const MOST_BYTES = 8;

export class ByteWriter {
  private buffer = new Uint8Array(16);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  natural(value: number): void {
    this.reserve(MOST_BYTES);
    for (; value >= 128; value = Math.floor(value / 128)) this.buffer[this.length++] = 128 + (value % 128);
    this.buffer[this.length++] = value;
  }

  integer(value: number): void {
    this.natural(toNatural(value));
  }

  /** Its length, then its bytes. */
  section(bytes: Uint8Array): void {
    this.natural(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  natural(): number {
    let value = 0;
    for (let count = 0, weight = 1; count < MOST_BYTES && !this.isAtEnd; count++, weight *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * weight;
      if (byte < 128 && Number.isSafeInteger(value)) return value;
    }
    throw malformed();
  }

  integer(): number {
    return toInteger(this.natural());
  }

  section(): Uint8Array {
    const length = this.natural();
    if (length > this.bytes.length - this.at) throw malformed();
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

/** 0, -1, 1, -2 and so on become 0, 1, 2, 3. */
export function toNatural(integer: number): number {
  return integer < 0 ? -2 * integer - 1 : 2 * integer;
}

export function toInteger(natural: number): number {
  return natural % 2 === 0 ? natural / 2 : -(natural + 1) / 2;
}

export function malformed(): TraceError {
  return new TraceError('the trace is damaged: its decisions are malformed');
}
