// `revgo test`: each package in turn, with the output of `go test` and the exit statuses of revgo.
import { isError } from '../../core/language/diagnostic';
import { DEFAULT_SEED } from '../../core/machine/machine';
import { findTargets, type Found, type Target, type Unrunnable } from '../../host/targets';
import { optimizeLessAtFirst } from '../../host/warm-up';
import { packageDiagnosticText, printWarnings } from '../compile';
import { drive, interruption } from '../drive';
import { quoted } from '../shell-words';
import { terminal } from '../terminal';
import { binaryArguments, isVerbose, parseTestFlags, testUsage, type TestFlags } from './flags';
import { JsonReporter, TextReporter, type Reporter } from './reporters';
import { TestRun, type TestVerdict } from './test-run';

type Outcome = TestVerdict | 'broken';

/** The first that any package has decides. */
const statuses: [Outcome, number][] = [
  ['failed', 2],
  ['broken', 1],
  ['incomplete', 3],
  ['passed', 0],
];

/** Returns the exit status. */
export async function testCommand(words: string[]): Promise<number> {
  const flags = parseTestFlags(words);
  if (flags.help) {
    terminal.print(testUsage);
    return 0;
  }
  const { tags, library, env, record } = flags;
  const recording = record === undefined ? undefined : { ...(await import('../record')), path: record };
  recording?.prepareToSave(recording.path, undefined);
  const args = binaryArguments(flags);
  const patterns = flags.patterns.length > 0 ? flags.patterns : ['.'];
  const queue = await findTargets(patterns, { mode: 'test', prefersGo: true, tags, library, env, args });
  optimizeLessAtFirst();
  const signal = interruption();
  const outcomes = new Set<Outcome>();
  let advice: string | undefined;
  let toSave: TestRun | undefined;
  let interrupted: number | undefined;
  // Each is dropped once it has run, so that a large module fits in memory.
  for (let found = queue.shift(); found && interrupted === undefined; found = queue.shift()) {
    const { outcome, run, status } = await testPackage(found, flags, signal);
    interrupted = status;
    if (recording && run && !outcomes.has('failed')) toSave = run;
    if (outcome === 'failed' && run && status === undefined)
      advice ??= adviceOn(found as Target, run, words, flags);
    outcomes.add(outcome);
    if (outcome === 'failed' && flags.testing.get('failfast') === 'true') break;
  }
  const hasFailed = outcomes.has('failed') || outcomes.has('broken');
  if (hasFailed && flags.patterns.length > 0 && !flags.json) terminal.print('FAIL');
  if (toSave?.machine) recording?.prepareToSave(recording.path, toSave.test)(toSave.machine, toSave.ending);
  if (advice) terminal.printError(advice);
  return interrupted ?? statuses.find(([outcome]) => outcomes.has(outcome))?.[1] ?? 0;
}

async function testPackage(
  found: Found,
  flags: TestFlags,
  signal: AbortSignal,
): Promise<{ outcome: Outcome; run?: TestRun; status?: number }> {
  printWarnings(found);
  const reporter = reporterFor(found, flags);
  if ('reason' in found) return { outcome: reportUnrunnable(found, reporter) };
  const { program, diagnostics } = found.load();
  if (!program) {
    const errors = diagnostics.filter(isError);
    const message = errors.map(packageDiagnosticText).join('\n');
    const needsCgo = errors.find((error) => error.message.includes('revgo cannot run'))?.message;
    if (needsCgo) reporter.skip(needsCgo.slice(needsCgo.indexOf('revgo cannot run')), found.tests);
    else reporter.cannotBuild('build', message);
    return { outcome: needsCgo ? 'incomplete' : 'broken' };
  }
  for (const warning of diagnostics) terminal.printError(packageDiagnosticText(warning));
  const run = new TestRun(found, flags, reporter);
  const driven = await drive(run.perform(program), signal);
  if ('status' in driven) {
    run.abandon();
    reporter.finish(false);
    return { outcome: 'failed', run, status: driven.status };
  }
  const { ending } = run;
  const isRefused = driven.result === 'incomplete' && ending?.kind === 'limit' && ending.unsupported;
  if (isRefused) reporter.skip(ending.message, found.tests);
  else reporter.finish(driven.result !== 'failed' && ending?.kind !== 'limit');
  return { outcome: driven.result, run };
}

function reporterFor(found: Found, flags: TestFlags): Reporter {
  const sources = 'recipe' in found && found.recipe.library === 'go' ? found.recipe.sources : undefined;
  const name = sources?.subject ?? found.package;
  if (flags.json) return new JsonReporter(name, sources?.libraryVersion);
  const isDirect = flags.patterns.length === 0 || flags.testing.has('bench');
  return new TextReporter(name, isDirect || isVerbose(flags) || flags.testing.has('list'), isDirect);
}

function reportUnrunnable({ reason, message }: Unrunnable, reporter: Reporter): Outcome {
  if (reason === 'nothing to run') reporter.noTestFiles();
  else if (reason === 'unsupported') reporter.skip(message, []);
  else reporter.cannotBuild('setup', message);
  return reason === 'nothing to run' ? 'passed' : reason === 'unsupported' ? 'incomplete' : 'broken';
}

/** How to reach a failure in the debugger. */
function adviceOn(
  { recipe, package: name }: Target,
  run: TestRun,
  words: string[],
  flags: TestFlags,
): string {
  const open = 'open the trace in VS Code (revGo: Open Trace in the Debugger)';
  if (flags.record !== undefined) return `\nSaved the failing run in ${flags.record}. To debug it, ${open}.`;
  const command = ['revgo', 'test', '--record', 'failure.rgotrace', ...words].map(quoted).join(' ');
  const launch = {
    type: 'revgo',
    request: 'launch',
    name: 'Debug the failure',
    program: recipe.library === 'go' && recipe.sources.subject === name ? recipe.directory : name,
    test: run.firstFailedTest,
    seed: flags.seed ?? DEFAULT_SEED,
    tags: flags.tags,
  };
  return (
    `\nTo debug this very run, record it and ${open}:\n    ${command}\n` +
    `To debug the test by itself, on a schedule of its own, add this to launch.json:\n    ${JSON.stringify(launch)}`
  );
}
