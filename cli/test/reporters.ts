// What `go test` prints around the output of one package's tests, as text or as JSON.
import { encodeText } from '../../core/language/byte-strings';
import { terminal } from '../terminal';
import { EventConverter, FRAMING_MARK, type TestEvent } from './events';

export interface Reporter {
  /** What the tests print, one byte to a character. */
  output(bytes: string): void;
  /** A line of revGo's own that is shown even if the tests pass quietly. */
  note(line: string): void;
  noTestFiles(): void;
  /** revGo cannot run something that all of the package's tests need. */
  skip(reason: string, tests: readonly string[]): void;
  cannotBuild(stage: 'setup' | 'build', problems: string): void;
  finish(passed: boolean): void;
}

const NO_TESTS = /^testing: warning: no tests to run$/m;

abstract class BaseReporter {
  private readonly start = performance.now();
  private ranNothing = false;
  private isInLine = false;

  /** Where Go lets the tests print straight to the terminal, it does not notice that there were none. */
  constructor(
    protected readonly name: string,
    private readonly isDirect = false,
  ) {}

  protected abstract write(bytes: string): void;

  protected get seconds(): number {
    return Math.round(performance.now() - this.start) / 1000;
  }

  output(bytes: string): void {
    if (bytes === '') return;
    this.ranNothing ||= NO_TESTS.test(bytes);
    this.isInLine = !bytes.endsWith('\n');
    this.write(bytes);
  }

  protected endLine(): void {
    if (this.isInLine) this.output('\n');
  }

  protected verdict(passed: boolean): string {
    const remark = passed && this.ranNothing && !this.isDirect ? ' [no tests to run]' : '';
    return `${passed ? 'ok  ' : 'FAIL'}\t${this.name}\t${this.seconds.toFixed(3)}s${remark}`;
  }
}

export class TextReporter extends BaseReporter implements Reporter {
  private held = '';
  private readonly notes: string[] = [];

  /** Unless `showsAll`, what passing tests print is dropped. */
  constructor(
    name: string,
    private readonly showsAll: boolean,
    isDirect: boolean,
  ) {
    super(name, isDirect);
  }

  protected write(bytes: string): void {
    if (this.showsAll) terminal.write('stdout', bytes);
    else this.held += bytes;
  }

  note(line: string): void {
    this.notes.push(line);
  }

  noTestFiles(): void {
    terminal.print(`?   \t${this.name}\t[no test files]`);
  }

  skip(reason: string): void {
    this.endLine();
    terminal.print(`${reason}\n?   \t${this.name}\t[revgo cannot run its tests]`);
  }

  cannotBuild(stage: string, problems: string): void {
    terminal.printError(`# ${this.name}\n${problems}`);
    terminal.print(`FAIL\t${this.name} [${stage} failed]`);
  }

  finish(passed: boolean): void {
    this.endLine();
    if (!passed) terminal.write('stdout', this.held);
    for (const line of [...this.notes, this.verdict(passed)]) terminal.print(line);
  }
}

export class JsonReporter extends BaseReporter implements Reporter {
  private readonly converter: EventConverter;
  private readonly begun = new Set<string | undefined>();
  private hasStarted = false;

  constructor(name: string, libraryVersion = 0) {
    super(name);
    this.converter = new EventConverter((event) => this.emit(event), libraryVersion >= 27);
  }

  protected write(bytes: string): void {
    this.converter.write(bytes);
  }

  note(line: string): void {
    this.endLine();
    this.output(encodeText(`${line}\n`));
  }

  noTestFiles(): void {
    this.conclude(`?   \t${this.name}\t[no test files]`, { Action: 'skip' });
  }

  skip(reason: string, tests: readonly string[]): void {
    for (const test of tests.filter((name) => !this.begun.has(name))) {
      this.note(`${FRAMING_MARK}=== RUN   ${test}\n    ${reason}\n${FRAMING_MARK}--- SKIP: ${test} (0.00s)`);
    }
    this.converter.end();
    this.note(reason);
    this.conclude(`?   \t${this.name}\t[revgo cannot run its tests]`, { Action: 'skip' });
  }

  cannotBuild(stage: string, problems: string): void {
    const { name: ImportPath } = this;
    for (const line of [`# ${ImportPath}`, ...problems.split('\n')])
      terminal.print(JSON.stringify({ ImportPath, Action: 'build-output', Output: `${line}\n` }));
    terminal.print(JSON.stringify({ ImportPath, Action: 'build-fail' }));
    this.conclude(`FAIL\t${ImportPath} [${stage} failed]`, { Action: 'fail', FailedBuild: ImportPath });
  }

  finish(passed: boolean): void {
    this.endLine();
    this.conclude((passed ? '' : FRAMING_MARK) + this.verdict(passed), { Action: passed ? 'pass' : 'fail' });
  }

  private conclude(line: string, { Action, FailedBuild }: TestEvent): void {
    this.converter.end();
    this.output(encodeText(`${line}\n`));
    this.emit({ Action, Elapsed: this.seconds, FailedBuild });
  }

  private emit({ Action, ...rest }: TestEvent): void {
    if (Action === 'run') this.begun.add(rest.Test);
    if (!this.hasStarted) {
      this.hasStarted = true;
      this.emit({ Action: 'start' });
    }
    terminal.print(JSON.stringify({ Time: new Date().toISOString(), Action, Package: this.name, ...rest }));
  }
}
