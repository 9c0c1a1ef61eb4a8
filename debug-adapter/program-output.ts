import type { Stream } from '../core/machine/observer';

export type Category = Stream | 'console';

// A flood must not swamp the client: what passes draws on an allowance that time refills.
const BURST_CHARACTERS = 4 << 20;
const CHARACTERS_PER_SECOND = 64 << 10;
/** What an event costs beyond its text, as alternating streams cannot be joined into one. */
const EVENT_COST = 400;
const TAIL_CHARACTERS = 4096;

interface Piece {
  category: Category;
  text: string;
}

/** Gathers what the program and its logpoints print into few events. Under a flood it leaves out the middle. */
export class ProgramOutput {
  private pieces: Piece[] = [];
  /** The latest of what the allowance did not cover. */
  private tail: Piece[] = [];
  private tailLength = 0;
  private leftOut = 0;
  private allowance = BURST_CHARACTERS;
  private refilled = performance.now();
  // A character's bytes may be printed in separate calls.
  private readonly decoders = { stdout: newDecoder(), stderr: newDecoder() };

  constructor(private readonly send: (category: Category, text: string) => void) {}

  /** A stream's text is Go's bytes; the console's is ordinary text. */
  write(category: Category, text: string): void {
    if (this.tail.length === 0 && text.length <= this.allowance) {
      this.allowance -= text.length + (append(this.pieces, category, text) ? EVENT_COST : 0);
      return;
    }
    this.tail.push({ category, text });
    this.tailLength += text.length + 1;
    if (this.tailLength > 16 * TAIL_CHARACTERS) this.trimTail();
  }

  /** While the program runs, the tail waits until the allowance has grown back. */
  flush(running: boolean): void {
    const now = performance.now();
    const refill = ((now - this.refilled) / 1000) * CHARACTERS_PER_SECOND;
    this.allowance = Math.min(BURST_CHARACTERS, this.allowance + refill);
    this.refilled = now;
    if (this.tail.length > 0 && (!running || this.allowance >= CHARACTERS_PER_SECOND)) this.releaseTail();
    for (const { category, text } of this.pieces.splice(0)) {
      const decoded =
        category === 'console'
          ? text
          : this.decoders[category].decode(Buffer.from(text, 'latin1'), { stream: true });
      if (decoded !== '') this.send(category, decoded);
    }
  }

  private trimTail(): void {
    const kept: Piece[] = [];
    let room = TAIL_CHARACTERS;
    for (const { category, text } of this.tail.reverse()) {
      const keep = Math.max(0, Math.min(room, text.length));
      if (keep > 0) kept.push({ category, text: text.slice(-keep) });
      this.leftOut += text.length - keep;
      room -= keep;
    }
    this.tail = kept.reverse();
    this.tailLength = TAIL_CHARACTERS - room;
  }

  private releaseTail(): void {
    this.trimTail();
    if (this.leftOut > 0) {
      const count = this.leftOut.toLocaleString('en');
      append(this.pieces, 'console', `\n[${count} characters of output are left out here]\n`);
    }
    for (const { category, text } of this.tail.splice(0)) {
      this.allowance -= text.length + (append(this.pieces, category, text) ? EVENT_COST : 0);
    }
    this.tailLength = this.leftOut = 0;
  }
}

/** Returns whether that took a new piece. */
function append(pieces: Piece[], category: Category, text: string): boolean {
  const last = pieces.at(-1);
  if (last?.category === category) last.text += text;
  else pieces.push({ category, text });
  return last?.category !== category;
}

function newDecoder(): TextDecoder {
  return new TextDecoder('utf-8', { ignoreBOM: true });
}
