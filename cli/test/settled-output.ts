// When a test reaches something that revGo cannot run, its package may be run again with that test skipped. So output is
// passed on only once no test is under way, and a later attempt drops what an earlier one has passed on.

// eslint-disable-next-line no-control-regex
const TOP_LEVEL_LINE = /(?:^|\x16)(?:=== (RUN) {3}[^/\s]+|--- (?:PASS|FAIL|SKIP): [^/\s]+ \(.*\))$/;

export class SettledOutput {
  /** How many tests had ended when output was last passed on. */
  private shown = 0;
  private started = 0;
  private ended = 0;
  private held = '';
  private line = '';

  constructor(private readonly passOn: (bytes: string) => void) {}

  readonly write = (bytes: string): void => {
    const pieces = bytes.split('\n');
    this.line += pieces[0];
    for (const piece of pieces.slice(1)) {
      this.endLine();
      this.line = piece;
    }
  };

  restart(): void {
    this.started = this.ended = 0;
    this.held = this.line = '';
  }

  /** The attempt was the last. */
  flush(): void {
    this.passOn(this.held + this.line);
    this.held = this.line = '';
  }

  private endLine(): void {
    this.held += `${this.line}\n`;
    const found = TOP_LEVEL_LINE.exec(this.line);
    if (found?.[1]) this.started++;
    else if (found && ++this.ended === this.started) {
      if (this.ended > this.shown) this.passOn(this.held);
      this.shown = Math.max(this.shown, this.ended);
      this.held = '';
    }
  }
}
