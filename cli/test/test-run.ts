// Runs the tests of one target, and reports them.
import type { Sliced } from '../../core/explore/sliced';
import { decodeText, encodeText } from '../../core/language/byte-strings';
import { crashReport } from '../../core/machine/crash-report';
import type { Ending } from '../../core/machine/endings';
import { Machine } from '../../core/machine/machine';
import type { Program } from '../../core/machine/program';
import { skippingEntry } from '../../host/go/test-main';
import { isMemoryExhausted } from '../../host/memory';
import type { Target } from '../../host/targets';
import { runToEnd } from '../run-machine';
import { testToBlame } from './blame';
import { isVerbose, millisecondsOf, UsageError, type TestFlags } from './flags';
import type { Reporter } from './reporters';
import { SettledOutput } from './settled-output';

/** `incomplete`: nothing failed, but a test could not be run or a limit was reached. */
export type Verdict = 'passed' | 'incomplete' | 'failed';

/** How much longer than its timeout a run may take in real time, since it is far slower than compiled Go. */
const SLOWNESS_FACTOR = 10;
const MOST_EXTRA_MILLISECONDS = 600_000;

export class TestRun {
  /** Those of the latest attempt, which is the one to save. */
  machine: Machine | undefined = undefined;
  ending: Ending | undefined = undefined;
  test: string | undefined = undefined;
  firstFailedTest: string | undefined = undefined;
  private readonly output: SettledOutput;

  constructor(
    private readonly target: Target,
    private readonly flags: TestFlags,
    private readonly reporter: Reporter,
  ) {
    this.output = new SettledOutput((bytes) => {
      const failed = /--- FAIL: ([^\s/]+)/.exec(bytes)?.[1];
      this.firstFailedTest ??= failed && decodeText(failed);
      reporter.output(bytes);
    });
  }

  *perform(program: Program): Sliced<Verdict> {
    return yield* program.library === 'go' ? this.onGoLibrary(program) : this.onBuiltinLibrary();
  }

  /** Shows what an interrupted run has printed. */
  abandon(): void {
    this.output.flush();
    this.reporter.note('signal: interrupt');
  }

  /** A run cannot go on past what revGo cannot run. But it can be repeated, with the test that got there skipped. */
  private *onGoLibrary(program: Program): Sliced<Verdict> {
    const { process } = program;
    const skipped = new Map<string, string>();
    for (;;) {
      const env = skipped.size > 0 ? [...process.env, encodeText(skippingEntry(skipped))] : process.env;
      const { machine, ending } = yield* this.attempt(program.withProcess({ ...process, env }));
      if (ending.kind === 'limit' && ending.unsupported) {
        const test = testToBlame(
          machine,
          this.target.tests.filter((name) => !skipped.has(name)),
        );
        if (test !== undefined) {
          skipped.set(test, ending.message);
          this.output.restart();
          continue;
        }
      }
      const verdict = this.conclude(machine, ending);
      for (const [test, reason] of isVerbose(this.flags) ? [] : skipped)
        this.reporter.note(`--- SKIP: ${test} (0.00s)\n    ${reason}`);
      return verdict === 'passed' && skipped.size > 0 ? 'incomplete' : verdict;
    }
  }

  /** The built-in `testing` has no flags: it runs one test or all, and prints what `-v` would. */
  private *onBuiltinLibrary(): Sliced<Verdict> {
    const { testing } = this.flags;
    const [wanted, unwanted] = [expressionOf('run', testing), expressionOf('skip', testing)];
    const chosen = this.target.tests.filter((test) => (wanted?.test(test) ?? true) && !unwanted?.test(test));
    const isWhole = chosen.length === this.target.tests.length && this.target.isTest;
    const count = Number(testing.get('count') ?? 1);
    if (chosen.length * count === 0) this.reporter.output('testing: warning: no tests to run\nPASS\n');
    for (let round = 0; round < count; round++) {
      for (this.test of isWhole ? [undefined] : chosen) {
        const { machine, ending } = yield* this.attempt(this.target.load(this.test).program as Program);
        const verdict = this.conclude(machine, ending);
        if (verdict !== 'passed') return verdict;
      }
    }
    return 'passed';
  }

  private *attempt(program: Program): Sliced<{ machine: Machine; ending: Ending }> {
    const { seed, record, maxActions, testing } = this.flags;
    const output = (_stream: unknown, bytes: string): void => this.output.write(bytes);
    const machine = new Machine(program, {
      seed,
      reversible: record !== undefined,
      output,
      isMemoryExhausted,
    });
    this.machine = machine;
    this.ending = undefined;
    const timeout = millisecondsOf(testing.get('timeout') ?? '0') || Infinity;
    let deadline = performance.now() + Math.min(timeout * SLOWNESS_FACTOR, timeout + MOST_EXTRA_MILLISECONDS);
    for (const work = runToEnd(machine, maxActions); ; yield) {
      const step = work.next();
      if (step.done) return { machine, ending: (this.ending = step.value) };
      if (performance.now() < deadline) continue;
      // Work hardly moves the virtual clock, so a test that spins would never meet Go's own alarm.
      machine.clock += Math.ceil(timeout * 1e6);
      deadline = Infinity;
    }
  }

  private conclude(machine: Machine, ending: Ending): Verdict {
    this.output.flush();
    const report = crashReport(machine, ending);
    if (ending.kind !== 'limit') this.reporter.output(encodeText(report));
    else if (!ending.unsupported || machine.testFailures.length > 0) this.reporter.note(report.trimEnd());
    if (ending.kind === 'limit') return machine.testFailures.length > 0 ? 'failed' : 'incomplete';
    return ending.kind === 'exit' && ending.status === 0 ? 'passed' : 'failed';
  }
}

function expressionOf(flag: string, testing: TestFlags['testing']): RegExp | undefined {
  const text = testing.get(flag);
  if (!text) return undefined;
  if (text.includes('/'))
    throw new UsageError(`-${flag} can choose subtests only with Go's library, which needs Go`);
  try {
    return new RegExp(text);
  } catch {
    throw new UsageError(`invalid regular expression for -${flag}: ${text}`);
  }
}
