import { isatty } from 'node:tty';
import { encodeText } from '../../core/language/byte-strings';
import { terminal } from '../terminal';
import { counted, schedules } from './report';

/** In a log, where a line cannot be replaced. */
const MILLISECONDS_BETWEEN_LINES = 15_000;

/** Shows on standard error how far a search has got. */
export class ProgressLine {
  private readonly isTerminal = isatty(2);
  private nextLine = performance.now() + MILLISECONDS_BETWEEN_LINES;

  show(name: string, tests: number, runs: number, failing: number): void {
    const verdict = failing > 0 ? `, ${failing} failing` : '';
    const text = `${name}: ${schedules(runs)} tried${tests > 1 ? ` of ${counted(tests, 'test')}` : ''}${verdict}`;
    if (this.isTerminal) {
      this.clear();
      terminal.write('stderr', encodeText(text.slice(1 - (process.stderr.columns || 80))));
    } else if (performance.now() >= this.nextLine) {
      this.nextLine = performance.now() + MILLISECONDS_BETWEEN_LINES;
      terminal.printError(text);
    }
    terminal.flush();
  }

  clear(): void {
    if (this.isTerminal) terminal.write('stderr', '\r\x1b[K');
  }
}
