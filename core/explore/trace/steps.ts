// The steps of a trace's schedule, and their bytes. The numbers here are part of the format.
import type { Intervention } from '../../machine/intervention';
import { ByteReader, ByteWriter, malformed, toInteger, toNatural } from './bytes';

export type TraceStep = RunStep | Communication | Clock | Mark | FromOutside;

/** A goroutine goes on without a channel operation. Goroutines are given by name: see `GoroutineNames`. */
export interface RunStep {
  type: 'run';
  goroutine: number;
  /** The last statement that it begins, as an index into the trace's, or -1 if it begins none. */
  statement: number;
  /** How many more times it has begun that statement than when a step last said. */
  visits: number;
  /** How many locks, unlocks, prints, spawns and the like it has then done since its last landmark. */
  operations: number;
  /** How many actions it took after that. Only a hint, as another compiler may split them differently. */
  extra: number;
  rest: Rest;
}

/** Where a goroutine comes to rest. */
export enum Rest {
  /** Before a statement or a channel operation of the user's, or at its end. */
  Landmark = 0,
  /** Before anything else that can block. */
  Wait = 1,
  /** Between reading and writing shared memory, or between two atomic operations. */
  Access = 2,
  Elsewhere = 3,
}

/** A goroutine's next send, receive or select. */
export interface Communication {
  type: 'communication';
  party: Party;
  /** On an unbuffered channel, who takes what `party` sends. */
  receiver: Party | undefined;
}

export interface Party {
  goroutine: number;
  /** Among the select's cases but for `default`, which is -1. */
  choice: number;
  /** It is inside the library, which may since have changed. */
  library: boolean;
  rest: Rest;
}

export interface Clock {
  type: 'clock';
  nanoseconds: number;
}

/** The goroutine's last action is part of the failure. */
export interface Mark {
  type: 'mark';
  goroutine: number;
}

/** The debugger's user intervenes. */
export interface FromOutside {
  type: 'intervention';
  goroutine: number;
  /** Not yet checked. */
  intervention: unknown;
}

// A step starts with one number: its tag, plus eight times an operand. The first four tags are a run's `Rest`.
const TAGS = 8;
const COMMUNICATION = 4;
const HANDOVER = 5;
const CLOCK = 6;
const MARK = 7;
/** With the clock's tag, this operand starts an intervention. */
const INTERVENTION = 2;

/** Up to here, the difference of two clock readings is exact. */
const LATEST_RELATIVE_CLOCK = 2 ** 51;

export class StepWriter {
  readonly output = new ByteWriter();
  private goroutine = 0;
  private clock = 0;

  run({ goroutine, statement, visits, operations, extra, rest }: Omit<RunStep, 'type'>): void {
    const { output } = this;
    this.start(rest, goroutine);
    output.natural(statement + 1);
    if (statement >= 0) output.natural(visits);
    output.natural(operations);
    output.natural(extra);
  }

  communication(party: Party, receiver: Party | undefined): void {
    this.start(receiver ? HANDOVER : COMMUNICATION, party.goroutine);
    this.output.natural(partyCode(party));
    if (!receiver) return;
    this.output.integer(receiver.goroutine - party.goroutine);
    this.output.natural(partyCode(receiver));
  }

  setClock(nanoseconds: number): void {
    const isRelative = Math.max(nanoseconds, this.clock) < LATEST_RELATIVE_CLOCK;
    this.output.natural(CLOCK + (isRelative ? 0 : TAGS));
    if (isRelative) this.output.integer(nanoseconds - this.clock);
    else this.output.section(new TextEncoder().encode(String(nanoseconds)));
    this.clock = nanoseconds;
  }

  mark(goroutine: number): void {
    this.start(MARK, goroutine);
  }

  intervention(goroutine: number, intervention: Intervention): void {
    this.output.natural(CLOCK + TAGS * INTERVENTION);
    this.output.natural(goroutine);
    this.output.section(new TextEncoder().encode(JSON.stringify(intervention)));
  }

  private start(tag: number, goroutine: number): void {
    this.output.natural(tag + TAGS * toNatural(goroutine - this.goroutine));
    this.goroutine = goroutine;
  }
}

export class StepReader {
  private readonly input: ByteReader;
  private goroutine = 0;
  private clock = 0;

  constructor(bytes: Uint8Array) {
    this.input = new ByteReader(bytes);
  }

  next(): TraceStep | undefined {
    const { input } = this;
    if (input.isAtEnd) return undefined;
    const start = input.natural();
    const tag = start % TAGS;
    const operand = (start - tag) / TAGS;
    if (tag === CLOCK && operand === INTERVENTION)
      return { type: 'intervention', goroutine: input.natural(), intervention: this.json() };
    if (tag === CLOCK) {
      this.clock =
        operand === 0 ? this.clock + input.integer() : Number(new TextDecoder().decode(input.section()));
      if (!Number.isInteger(this.clock) || this.clock < 0) throw malformed();
      return { type: 'clock', nanoseconds: this.clock };
    }
    const goroutine = (this.goroutine += toInteger(operand));
    if (tag === MARK) return { type: 'mark', goroutine };
    if (tag === COMMUNICATION || tag === HANDOVER) {
      const party = this.party(goroutine);
      const receiver = tag === HANDOVER ? this.party(goroutine + input.integer()) : undefined;
      return { type: 'communication', party, receiver };
    }
    const statement = input.natural() - 1;
    const visits = statement >= 0 ? input.natural() : 0;
    return {
      type: 'run',
      goroutine,
      statement,
      visits,
      operations: input.natural(),
      extra: input.natural(),
      rest: tag,
    };
  }

  private json(): unknown {
    try {
      return JSON.parse(new TextDecoder().decode(this.input.section()));
    } catch {
      throw malformed();
    }
  }

  private party(goroutine: number): Party {
    const code = this.input.natural();
    return { goroutine, choice: Math.floor(code / 8) - 1, library: code % 8 >= 4, rest: code % 4 };
  }
}

function partyCode({ choice, library, rest }: Party): number {
  return 8 * (choice + 1) + (library ? 4 : 0) + rest;
}
