// A trace's draws: one stream of ids for goroutines, one for channels, one for timers, and one for each other
// purpose for which a goroutine draws.
// A number is kept as its difference from a guess, which is nearly always right and so costs nothing.
import { Draw } from '../../machine/action';
import { mix } from '../../machine/random';
import { ByteReader, ByteWriter, malformed } from './bytes';
import { TRACE_VERSION, type Trace } from './trace';

/** How many purposes a stream's key has room for, by the trace's version. */
const PURPOSES = { 1: 4, 2: 32 };

/** Above what any run that fits in memory hands out. */
const HIGHEST_ID = 2 ** 25;

class Guesser {
  private count = 0;
  previous = 0;

  constructor(
    private readonly purpose: Draw,
    private readonly seed: number,
    /** The id that its goroutine had in the recorded run. */
    readonly id: number,
  ) {}

  next(): number {
    if (this.purpose === Draw.Random) return mix(mix(this.seed, this.id), this.count++);
    return this.previous + (isId(this.purpose) ? 1 : 0);
  }
}

export class DrawWriter {
  private readonly streams = new Map<number, { guesser: Guesser; output: ByteWriter }>();

  constructor(private readonly seed: number) {}

  add(purpose: Draw, name: number, id: number, value: number): void {
    const key = streamKey(purpose, name, PURPOSES[TRACE_VERSION]);
    let stream = this.streams.get(key);
    if (!stream) {
      stream = { guesser: new Guesser(purpose, this.seed, isId(purpose) ? 0 : id), output: new ByteWriter() };
      this.streams.set(key, stream);
    }
    stream.output.integer(signOf(purpose) * value - stream.guesser.next());
    stream.guesser.previous = signOf(purpose) * value;
  }

  get bytes(): Uint8Array {
    const all = new ByteWriter();
    for (const [key, { guesser, output }] of this.streams) {
      all.natural(key);
      all.natural(guesser.id);
      all.section(output.bytes);
    }
    return all.bytes;
  }
}

export class DrawReader {
  private readonly streams = new Map<number, { guesser: Guesser; input: ByteReader }>();
  private readonly purposes: number;

  /** Checks all of them now, as a draw is made in the middle of an action and cannot fail there. */
  constructor({ draws, seed, version }: Trace) {
    this.purposes = PURPOSES[version];
    for (const all = new ByteReader(draws); !all.isAtEnd;) {
      const [key, id, section] = [all.natural(), all.natural(), all.section()];
      const purpose: Draw = key % this.purposes;
      if (this.streams.has(key) || this.streams.size > HIGHEST_ID / 8) throw malformed();
      const open = (): void =>
        void this.streams.set(key, {
          guesser: new Guesser(purpose, seed, id),
          input: new ByteReader(section),
        });
      open();
      this.check(purpose, Math.floor(key / this.purposes));
      open();
    }
  }

  /** Absent once the stream has run out. */
  next(purpose: Draw, name: number): number | undefined {
    const stored = this.nextStored(purpose, name);
    return stored && signOf(purpose) * stored;
  }

  private nextStored(purpose: Draw, name: number): number | undefined {
    if (purpose >= this.purposes) return undefined;
    const stream = this.streams.get(streamKey(purpose, name, this.purposes));
    if (!stream || stream.input.isAtEnd) return undefined;
    return (stream.guesser.previous = stream.guesser.next() + stream.input.integer());
  }

  private check(purpose: Draw, name: number): void {
    if (isId(purpose) && name !== 0) throw malformed();
    const taken = isId(purpose) ? new Uint8Array(HIGHEST_ID) : undefined;
    const lowest = purpose === Draw.GoroutineId ? 2 : taken ? 1 : 0;
    const limit = taken ? HIGHEST_ID : purpose === Draw.Random ? 2 ** 32 : Number.MAX_SAFE_INTEGER;
    for (
      let value = this.nextStored(purpose, name);
      value !== undefined;
      value = this.nextStored(purpose, name)
    ) {
      if (value < lowest || value >= limit || taken?.[value]) throw malformed();
      if (taken) taken[value] = 1;
    }
  }
}

function isId(purpose: Draw): boolean {
  return purpose === Draw.GoroutineId || purpose === Draw.ChannelId || purpose === Draw.TimerId;
}

/** Timers count down from -1, and are stored without their sign. */
function signOf(purpose: Draw): number {
  return purpose === Draw.TimerId ? -1 : 1;
}

function streamKey(purpose: Draw, name: number, purposes: number): number {
  return isId(purpose) ? purpose : purpose + purposes * name;
}
