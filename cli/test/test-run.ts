// Runs the tests of one target, and reports them.
import type { Sliced } from '../../core/explore/sliced';
import { decodeText, encodeText } from '../../core/language/byte-strings';
import { crashReport } from '../../core/machine/crash-report';
import type { Ending } from '../../core/machine/endings';
import { Machine } from '../../core/machine/machine';
import type { Program } from '../../core/machine/program';
import { isMemoryExhausted } from '../../host/memory';
import type { Target } from '../../host/targets';
import { runToEnd } from '../run-machine';
import { isVerbose, millisecondsOf, UsageError, type TestFlags } from './flags';
import type { Reporter } from './reporters';
import { SettledOutput } from './settled-output';
import { Skipping } from './skipping';

/** `incomplete`: nothing failed, but a test could not be run or a limit was reached. */
export type TestVerdict = 'passed' | 'incomplete' | 'failed';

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
  private readonly skipping: Skipping;

  constructor(
    private readonly target: Target,
    private readonly flags: TestFlags,
    private readonly reporter: Reporter,
  ) {
    this.skipping = new Skipping(target.tests);
    this.output = new SettledOutput((bytes) => {
      const failed = /--- FAIL: ([^\s/]+)/.exec(bytes)?.[1];
      this.firstFailedTest ??= failed && decodeText(failed);
      reporter.output(bytes);
    });
  }

  *perform(program: Program): Sliced<TestVerdict> {
    return yield* program.library === 'go' ? this.onGoLibrary(program) : this.onBuiltinLibrary();
  }

  /** Shows what an interrupted run has printed. */
  abandon(): void {
    this.output.flush();
    this.reporter.note('signal: interrupt');
  }

  private *onGoLibrary(program: Program): Sliced<TestVerdict> {
    const { skipping, reporter } = this;
    let machine = yield* this.attempt(program);
    while (skipping.needsAnotherAttempt(machine, this.ending)) {
      this.output.restart();
      machine = yield* this.attempt(skipping.programFor(program));
    }
    const verdict = this.conclude(machine);
    for (const [test, reason] of isVerbose(this.flags) ? [] : skipping.skipped)
      reporter.note(`--- SKIP: ${test} (0.00s)\n    ${reason}`);
    for (const { test, site, message } of skipping.failures) {
      this.firstFailedTest ??= test.split('/')[0];
      reporter.note(`failed before it was skipped: ${site.file.name}:${site.line}: ${message}`);
    }
    if (skipping.failures.length > 0) return 'failed';
    return verdict === 'passed' && skipping.skipped.length > 0 ? 'incomplete' : verdict;
  }

  /** The built-in `testing` has no flags: it runs one test or all, and prints what `-v` would. */
  private *onBuiltinLibrary(): Sliced<TestVerdict> {
    const { testing } = this.flags;
    const [wanted, unwanted] = [expressionOf('run', testing), expressionOf('skip', testing)];
    const chosen = this.target.tests.filter((test) => (wanted?.test(test) ?? true) && !unwanted?.test(test));
    const isWhole = chosen.length === this.target.tests.length && this.target.isTest;
    const count = Number(testing.get('count') ?? 1);
    if (chosen.length * count === 0) this.reporter.output('testing: warning: no tests to run\nPASS\n');
    for (let round = 0; round < count; round++) {
      for (this.test of isWhole ? [undefined] : chosen) {
        const verdict = this.conclude(yield* this.attempt(this.target.load(this.test).program as Program));
        if (verdict !== 'passed') return verdict;
      }
    }
    return 'passed';
  }

  /** Leaves no `ending` if it gives up because a failure is in doubt. */
  private *attempt(program: Program): Sliced<Machine> {
    const { skipping } = this;
    const { seed, record, maxActions, testing } = this.flags;
    const output = (_stream: unknown, bytes: string): void => {
      if (!this.machine || !skipping.isInDoubt(this.machine)) this.output.write(bytes);
    };
    this.machine = undefined;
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
    for (const work = runToEnd(machine, maxActions, () => skipping.skipOnTheSpot(machine)); ; yield) {
      const step = work.next();
      if (step.done) this.ending = step.value;
      if (step.done || skipping.isInDoubt(machine)) return machine;
      if (performance.now() < deadline) continue;
      // Work hardly moves the virtual clock, so a test that spins would never meet Go's own alarm.
      machine.clock += Math.ceil(timeout * 1e6);
      deadline = Infinity;
    }
  }

  private conclude(machine: Machine): TestVerdict {
    const ending = this.ending as Ending;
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
