// `revgo explore`: each package in turn gets its part of the time, and is reported before the next is compiled.
import { relative } from 'node:path';
import type { Outcome } from '../../core/explore/batch';
import { faultyExcuses } from '../../core/explore/excuses';
import type { Finding } from '../../core/explore/finding';
import { groupByCause } from '../../core/explore/grouping';
import { durationText } from '../../core/explore/stalls';
import { formatDiagnostic, isError } from '../../core/language/diagnostic';
import type { Program } from '../../core/machine/program';
import { defaultEffort, exploreSuite } from '../../host/explore';
import { findTargets, TargetError, type Found, type Target } from '../../host/targets';
import { packageDiagnosticText, printWarnings } from '../compile';
import { interruption } from '../drive';
import { quoted } from '../shell-words';
import { terminal } from '../terminal';
import type { ExploreFlags } from './flags';
import { junitText, type BrokenPackage } from './junit';
import { MAIN, needsGo, planSearch, type PackagePlan } from './plan';
import { ProgressLine } from './progress';
import { findingLines, limitLine, packageLine, summaryLines } from './report';
import { addStories, jsonOf, type TestResult, type ToldFinding } from './results';
import { TraceSaver, writeJunit } from './saving';
import { Timeout } from './timeout';

/** By default a package of many tests gets this much for each, where that comes to more than the usual time. */
const SECONDS_PER_TEST = 0.25;

/** Returns the exit status. */
export async function exploreCommand(patterns: string[], flags: ExploreFlags): Promise<number> {
  const timeout = new Timeout(flags.timeout);
  const command = new ExploreCommand(patterns.length > 0 ? patterns : ['.'], flags);
  const plans = await command.plan();
  const hasSeveral = plans.length > 1;
  // Each is dropped once it has been searched, so that a large module fits in memory.
  for (let plan = plans.shift(); plan && !command.signal.aborted; plan = plans.shift()) {
    timeout.beginPackage(plan, plans);
    await command.searchPackage(plan, timeout, hasSeveral);
  }
  return command.conclude();
}

class ExploreCommand {
  readonly signal = interruption();
  private readonly results: TestResult[] = [];
  private readonly broken: BrokenPackage[] = [];
  private readonly progress = new ProgressLine();
  private saver: TraceSaver | undefined = undefined;

  constructor(
    private readonly patterns: string[],
    private readonly flags: ExploreFlags,
  ) {}

  async plan(): Promise<PackagePlan[]> {
    const { flags } = this;
    const { tags, library, env, test, run, record, junit } = flags;
    const options = { tags, library, env, prefersGo: needsGo(flags) };
    const mode = test === MAIN ? 'run' : test === undefined && run === undefined ? 'auto' : 'test';
    const found = await findTargets(this.patterns, { ...options, mode });
    // A package that has both a `main` and tests is searched by its tests.
    const isCommand = (one: Found): boolean => 'recipe' in one && !one.isTest && !/\.r?go$/.test(one.package);
    if (mode === 'auto' && found.some(isCommand)) {
      for (const tested of await findTargets(this.patterns, { ...options, mode: 'test' })) {
        const index = found.findIndex((one) => isCommand(one) && one.package === tested.package);
        if (index >= 0 && 'recipe' in tested && tested.tests.length > 0) found[index] = tested;
      }
    }
    for (const one of found) printWarnings(one);
    const targets = found.filter((one) => 'recipe' in one);
    const others = found.filter((one) => 'reason' in one);
    if (targets.length === 0 && others.every(({ reason }) => reason !== 'unsupported'))
      throw new TargetError(others.map(({ message }) => message).join('\n'));
    if (record !== undefined) this.saver = new TraceSaver(record);
    if (junit !== undefined) writeJunit(junit, '');
    for (const { package: name, reason, message } of others)
      if (reason !== 'nothing to run') this.noteBroken(name, message, reason === 'unsupported');
    return targets.length > 0 ? planSearch(targets, flags) : [];
  }

  async searchPackage({ target, tests }: PackagePlan, timeout: Timeout, hasSeveral: boolean): Promise<void> {
    const { flags, signal, progress } = this;
    const programOf = (test: string | undefined): Program =>
      target.load(test, tests.find(({ name }) => name === test)?.args).program as Program;
    if (timeout.secondsLeft > 0 && !this.compile(target, tests[0].name)) return;
    const outcomes = await exploreSuite(
      { tests, load: programOf, recipe: target.recipe },
      {
        ...flags,
        ...timeout.allowance(),
        defaultSeconds: Math.max(defaultEffort.seconds, SECONDS_PER_TEST * tests.length),
        signal,
        onProgress: (runs, failing) => progress.show(target.package, tests.length, runs, failing),
      },
    );
    progress.clear();

    const results = outcomes.map((outcome, index) => this.resultOf(target, tests[index].name, outcome));
    const findings = results.flatMap((result) => result.findings);
    addStories([...findings, ...(flags.json ? results.flatMap(({ timing }) => timing) : [])], programOf);
    for (const told of groupByCause(findings).flat()) this.saver?.save(told, programOf(told.test));
    this.results.push(...results);
    this.print([...findingLines(results), ...(hasSeveral ? [packageLine(results)] : [])]);
    for (const line of results.map(limitLine)) if (line) terminal.printError(line);
    terminal.flush();
  }

  conclude(): number {
    const { results, broken, flags, saver, signal } = this;
    if (results.length > 0) this.print([...summaryLines(results, flags.runs), ...(saver?.summary ?? [])]);
    if (flags.json && results.length > 0) terminal.print(jsonOf(results));
    if (flags.junit !== undefined) writeJunit(flags.junit, junitText(results, broken));
    for (const problem of saver?.problems ?? []) terminal.printError(problem);
    if (saver?.problems.length) return 1;
    if (results.some(({ findings }) => findings.length > 0)) return 2;
    if (broken.some(({ isUnsupported }) => !isUnsupported)) return 1;
    if (broken.length > 0 || results.some(({ limit }) => limit)) return 3;
    if (signal.aborted) return signal.reason as number;
    return results.some(({ runs }) => runs === 0) ? 3 : 0;
  }

  /** Prints the package's problems, and returns whether it can run. */
  private compile(target: Target, test: string | undefined): boolean {
    const { program, diagnostics } = target.load(test);
    const textOf = target.recipe.library === 'go' ? packageDiagnosticText : formatDiagnostic;
    if (!program) {
      const isUnsupported = diagnostics.some(
        (one) => isError(one) && one.message.includes('revgo cannot run'),
      );
      this.noteBroken(target.package, diagnostics.map(textOf).join('\n'), isUnsupported);
      return false;
    }
    const excuses = program.userPackages.flatMap(({ files }) =>
      files.flatMap(({ source }) => faultyExcuses(source)),
    );
    for (const warning of [...diagnostics, ...excuses]) terminal.printError(textOf(warning));
    return true;
  }

  private noteBroken(name: string, message: string, isUnsupported: boolean): void {
    terminal.printError(message);
    this.broken.push({ package: name, message, isUnsupported });
  }

  private resultOf(target: Target, test: string | undefined, outcome: Outcome): TestResult {
    const { runs, cutShort, limit, usualExits, findings, timing } = outcome;
    const where = { package: target.package, test };
    const told = (finding: Finding): ToldFinding => ({
      ...where,
      finding,
      command: this.commandFor(target, test, finding, outcome),
    });
    return {
      ...where,
      runs,
      cutShort,
      limit,
      usualExits,
      findings: findings.map(told),
      timing: timing.map(told),
    };
  }

  private commandFor(
    target: Target,
    test: string | undefined,
    finding: Finding,
    { statuses }: Outcome,
  ): string {
    const { maxActions, maxStall, ignore = [], tags, library, short, skip, run, env = {} } = this.flags;
    // An exit with the usual status is a finding only beside a run that ends otherwise.
    const other =
      statuses.find(([status]) => status !== (finding.usualStatus ?? status))?.[1] ?? finding.seed;
    const seeds = ['--seed', Math.min(finding.seed, other), '--runs', Math.abs(finding.seed - other) + 1];
    const options = {
      ...(run?.includes('/') ? { run } : { test: test ?? this.flags.test }),
      skip,
      tags,
      library,
      'max-actions': maxActions,
      'max-stall': maxStall === Infinity ? 'inf' : maxStall && durationText(maxStall),
      ignore: ignore.join() || undefined,
    };
    const words = [
      ...['revgo', 'explore', this.patternFor(target), ...seeds, ...(short ? ['--short'] : [])],
      ...Object.entries(options).flatMap(([name, value]) =>
        value === undefined ? [] : [`--${name}`, value],
      ),
      ...Object.entries(env).flatMap((pair) => ['--env', pair.join('=')]),
    ];
    return words.map(String).map(quoted).join(' ');
  }

  private patternFor({ package: name, recipe }: Target): string {
    const [first] = this.patterns;
    let pattern = this.patterns.length === 1 && !first.includes('...') ? first : name;
    // A folder is found from anywhere, and an import path only from inside a module that needs it.
    if (
      pattern !== first &&
      recipe.library === 'go' &&
      recipe.sources.packages[name]?.origin === 'user' &&
      first.match(/^[./\\]/)
    )
      pattern = `./${relative('.', recipe.directory)}`.replace(/^\.\/(?=\.\.)|\/$/, '');
    return pattern.startsWith('-') ? `./${pattern}` : pattern;
  }

  private print(lines: string[]): void {
    if (!this.flags.json) for (const line of lines) terminal.print(line);
  }
}
