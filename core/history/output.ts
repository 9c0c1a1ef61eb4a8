import { Column, IntColumn } from '../machine/column';
import type { Stream } from '../machine/observer';
import type { Cut } from './cut';
import { SparseInts } from './node-table';

interface Print {
  readonly stream: Stream;
  /** One byte in each character, as in the machine's strings. */
  readonly bytes: string;
}

/** Its `bytes` have no line break, and are cut off at `LONGEST_LINE`. */
export interface OutputLine extends Print {
  /** The action that printed its first character, whose stream it has. */
  readonly action: number;
}

export interface OutputPage {
  readonly total: number;
  readonly lines: OutputLine[];
}

export const LONGEST_LINE = 10_000;
const BLOCK_SHIFT = 9;
const BLOCK = 1 << BLOCK_SHIFT;

/** Everything printed, in recorded order, with the done prints and line breaks counted by block. */
export class Output {
  readonly actions = new IntColumn();
  readonly printsByBlock: number[] = [];
  readonly breaksByBlock: number[] = [];
  private readonly texts = new Column<string>();
  /** Twice the line breaks, plus one for standard error. */
  private readonly details = new IntColumn();
  /** By action, one more than the place of its first print. */
  private readonly firsts = new SparseInts();
  private textBytes = 0;

  get bytes(): number {
    return this.firsts.bytes + this.actions.length * 32 + this.textBytes;
  }

  add(action: number, stream: Stream, bytes: string): void {
    if (bytes === '') return;
    let breaks = 0;
    for (let at = bytes.indexOf('\n'); at >= 0; at = bytes.indexOf('\n', at + 1)) breaks++;
    const place = this.actions.length;
    if (this.firsts.get(action) === 0) this.firsts.set(action, place + 1);
    this.actions.push(action);
    this.texts.push(bytes);
    this.details.push(2 * breaks + (stream === 'stderr' ? 1 : 0));
    this.textBytes += bytes.length;
    if (place % BLOCK === 0) {
      this.printsByBlock.push(0);
      this.breaksByBlock.push(0);
    }
    this.count(place, 1);
  }

  at(place: number): Print {
    return { stream: this.details.get(place) & 1 ? 'stderr' : 'stdout', bytes: this.texts.get(place) };
  }

  breaksAt(place: number): number {
    return this.details.get(place) >>> 1;
  }

  placesOf(action: number): number[] {
    const places: number[] = [];
    const { actions } = this;
    for (let at = this.firsts.get(action) - 1; at >= 0 && at < actions.length; at++) {
      if (actions.get(at) !== action) break;
      places.push(at);
    }
    return places;
  }

  /** Notes that an action was undone (1) or redone (-1). */
  tally(action: number, change: number): void {
    if (this.firsts.get(action) !== 0) for (const place of this.placesOf(action)) this.count(place, -change);
  }

  private count(place: number, change: number): void {
    this.printsByBlock[place >>> BLOCK_SHIFT] += change;
    this.breaksByBlock[place >>> BLOCK_SHIFT] += change * this.breaksAt(place);
  }
}

/** The done actions print in recorded order, except for the `late` places, which come last. */
export function pageOfOutput(cut: Cut, late: ReadonlySet<number>, start: number, count: number): OutputPage {
  const { output } = cut.recording;
  const blocksWithLate = new Set([...late].map((place) => place >>> BLOCK_SHIFT));
  const pager = new Pager(output, start, start + count);
  const lastBlock = output.printsByBlock.findLastIndex(
    (prints, block) => prints && !blocksWithLate.has(block),
  );
  for (let block = 0; block < output.printsByBlock.length; block++) {
    if (output.printsByBlock[block] === 0) continue;
    // The last block is always read, to learn whether the output ends in the middle of a line.
    if (block < lastBlock && !blocksWithLate.has(block) && pager.skip(output.breaksByBlock[block])) continue;
    const end = Math.min(output.actions.length, (block + 1) * BLOCK);
    for (let place = block * BLOCK; place < end; place++) {
      if (cut.isDone(output.actions.get(place)) && !late.has(place)) pager.take(place);
    }
  }
  for (const place of late) pager.take(place);
  return { total: pager.line + (pager.isMidLine ? 1 : 0), lines: pager.lines };
}

/** Splits prints into lines, keeping those from `start` up to `end`. */
class Pager {
  readonly lines: { stream: Stream; bytes: string; action: number }[] = [];
  line = 0;
  isMidLine = false;

  constructor(
    private readonly output: Output,
    private readonly start: number,
    private readonly end: number,
  ) {}

  /** Passes over text with this many line breaks, if the page needs none of it. */
  skip(breaks: number): boolean {
    const isFull = breaks === 0 && this.lines[this.line - this.start]?.bytes.length === LONGEST_LINE;
    if (this.line + breaks >= this.start && this.line < this.end && !isFull) return false;
    this.line += breaks;
    return true;
  }

  take(place: number): void {
    const { stream, bytes } = this.output.at(place);
    this.isMidLine = !bytes.endsWith('\n');
    if (this.skip(this.output.breaksAt(place))) return;
    for (let from = 0; from < bytes.length; this.line++) {
      const found = bytes.indexOf('\n', from);
      if (this.line >= this.start && this.line < this.end) {
        const action = this.output.actions.get(place);
        const line = (this.lines[this.line - this.start] ??= { stream, bytes: '', action });
        const room = LONGEST_LINE - line.bytes.length;
        line.bytes += bytes.slice(from, Math.min(found < 0 ? bytes.length : found, from + room));
      }
      if (found < 0) return;
      from = found + 1;
    }
  }
}
