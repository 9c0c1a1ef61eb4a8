// A test binary's output as the events of `go test -json`, which `go doc test2json` defines.
/* eslint-disable no-control-regex -- `testing` marks its output with control characters. */
import { decodeText } from '../../core/language/byte-strings';

export interface TestEvent {
  Action: string;
  Test?: string;
  Elapsed?: number;
  Output?: string;
  OutputType?: 'frame' | 'error' | 'error-continue';
  FailedBuild?: string;
  Key?: string;
  Value?: string;
  Path?: string;
}

/** `testing` puts this before its own lines, so that nothing a test prints can pass for one. */
export const FRAMING_MARK = '\x16';

/** Go 1.27 brackets an error's text with these, and escapes any of the marks that a test itself prints. */
const MARKED_PIECES = /(\x0f?)((?:\x1b[^]?|[^\x0e\x0f\x1b])*)(\x0e\n?)?/g;

const UPDATE = /^=== (RUN|PAUSE|CONT|NAME|ATTR|ARTIFACTS)(?: +(.*))?$/;
const RESULT = /^((?: {4})*)--- (PASS|FAIL|SKIP|BENCH): (.*?)(?: \((\d+\.\d+)s\))?$/;
const VERDICT = /^(PASS|FAIL)$|^FAIL\t/;

/** The longest output of one event, in bytes. */
const LONGEST_OUTPUT = 1024;

export class EventConverter {
  private unfinished = '';
  private test: string | undefined = undefined;
  /** A result is told after the lines that follow it, since they belong to its test. Outermost first. */
  private readonly results: TestEvent[] = [];
  private expectsMarks = false;
  private isInError = false;

  constructor(
    private readonly emit: (event: TestEvent) => void,
    private readonly hasOutputTypes = false,
  ) {}

  /** One byte to a character. */
  write(bytes: string): void {
    const lines = (this.unfinished + bytes).split(/(?<=\n)|(?<!\x1b)(?=\x16)/);
    this.unfinished = lines.at(-1)?.endsWith('\n') ? '' : (lines.pop() ?? '');
    for (const line of lines) this.takeLine(line);
  }

  end(): void {
    this.output(this.unfinished);
    this.unfinished = '';
    this.tellResults(0);
  }

  private takeLine(whole: string): void {
    const isMarked = whole.startsWith(FRAMING_MARK);
    if (this.expectsMarks && !isMarked) return this.output(whole);
    const line = isMarked ? whole.slice(1) : whole;
    const text = decodeText(line).trimEnd();
    const [update, result] = [UPDATE.exec(text), RESULT.exec(text)];
    const depth = (/^ */.exec(text)?.[0].length ?? 0) >> 2;
    if (!update && !(result && depth <= this.results.length) && !VERDICT.test(text)) {
      if (depth > 0) this.test = this.results[depth - 1]?.Test ?? this.test;
      return this.output(line);
    }
    this.expectsMarks = isMarked;
    this.tellResults(depth);
    if (update) return this.takeUpdate(update[1].toLowerCase(), update[2] ?? '', line);
    if (result) {
      const [, , action, name, seconds] = result;
      this.test = name;
      this.results.push({
        Action: action.toLowerCase(),
        Test: name,
        ...(seconds && { Elapsed: Number(seconds) }),
      });
    }
    this.outputPiece(line, 'frame');
  }

  private takeUpdate(action: string, operands: string, line: string): void {
    const [name, ...rest] = operands.split(' ');
    this.test = name || undefined;
    if (action === 'name') return;
    const event: TestEvent = { Action: action, Test: this.test };
    if (action === 'attr')
      Object.assign(event, { Key: rest[0], Value: rest.slice(1).join(' ') || undefined });
    if (action === 'artifacts') event.Path = rest.join(' ');
    if (action === 'pause') this.outputPiece(line, 'frame');
    this.emit(event);
    if (action !== 'pause') this.outputPiece(line, 'frame');
  }

  private tellResults(depth: number): void {
    this.test = undefined;
    for (const result of this.results.splice(depth).reverse()) this.emit(result);
  }

  private output(bytes: string): void {
    if (!this.hasOutputTypes) return this.outputPiece(bytes);
    for (const [, begins, text, ends = ''] of bytes.matchAll(MARKED_PIECES)) {
      const type = begins ? 'error' : this.isInError ? 'error-continue' : undefined;
      this.outputPiece(text.replace(/\x1b([^]?)/g, '$1') + ends.slice(1), type);
      this.isInError = type !== undefined && ends === '';
    }
  }

  private outputPiece(bytes: string, type?: TestEvent['OutputType']): void {
    const OutputType = this.hasOutputTypes ? type : undefined;
    while (bytes !== '') {
      let end = Math.min(bytes.length, LONGEST_OUTPUT);
      // A character is not split between events.
      for (let back = 0; back < 3 && (bytes.charCodeAt(end) & 0xc0) === 0x80; back++) end--;
      this.emit({ Action: 'output', Test: this.test, Output: decodeText(bytes.slice(0, end)), OutputType });
      bytes = bytes.slice(end);
    }
  }
}
