// Each command is loaded only when it is asked for, so that `revgo run` starts quickly.
import { Command, Option } from 'commander';
import { version } from '../package.json';
import { environmentEntry, integer, libraryName, positiveInteger } from './arguments';
import { declareExploreFlags, withLongFlags } from './explore/flags';
import { serve } from './serve';
import { terminal } from './terminal';

const revgo = new Command('revgo')
  .description('Runs concurrent Go, searches its schedules for failures, and serves the debugger.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see the usage.');

const testOption = new Option('--test <name>', 'run this Test function alone');
const tagsOption = new Option('--tags <tags>', 'build tags, separated by commas');
const libraryOption = new Option(
  '--library <library>',
  'builtin, or go for the standard library of your Go',
).argParser(libraryName);

revgo
  .command('run')
  .description('run a program: one seed, one run')
  .argument('<target>', 'a .rgo or .go file, or a package')
  .argument('[args...]', "the program's own arguments, after --")
  .option('--env <name=value>', 'give the program this variable; may be repeated', environmentEntry)
  .addOption(tagsOption)
  .addOption(libraryOption)
  .option('--seed <n>', 'decides the schedule and the random numbers (default: 1)', integer)
  .addOption(testOption)
  .option('--max-actions <n>', 'stop with status 3 after this many actions', positiveInteger)
  .option('--record <trace>', 'save the run as a .rgotrace file')
  .action(async (target, args, options, command: Command) => {
    const dashes = process.argv.indexOf('--');
    if (args.length > (dashes < 0 ? 0 : process.argv.length - dashes - 1))
      command.error(
        "error: too many arguments for 'run'. Name one file or package; put the program's own arguments after --.",
      );
    conclude(await (await import('./run')).run(target, args, options));
  });

// Its flags are spelled as Go's are, so it reads them itself.
revgo
  .command('test')
  .description('run the tests of packages, as go test does, on one schedule')
  .argument('[patterns...]', "packages or files, and go test's flags")
  .helpOption(false)
  .allowUnknownOption()
  .action(async () => {
    const words = process.argv.slice(process.argv.indexOf('test', 2) + 1);
    conclude(await (await import('./test/command')).testCommand(words));
  });

revgo
  .command('check')
  .description('print the errors and warnings of programs')
  .argument('<patterns...>', '.rgo or .go files, or packages')
  .addOption(tagsOption)
  .addOption(libraryOption)
  .action(async (patterns, options) => conclude(await (await import('./check')).check(patterns, options)));

declareExploreFlags(revgo.command('explore'), [testOption, tagsOption, libraryOption])
  .description('search schedules for panics, deadlocks, hangs, leaks, data races and failed tests')
  .argument('[patterns...]', '.rgo or .go files, or packages (default: the current folder)')
  .action(async (patterns, flags) =>
    conclude(await (await import('./explore/command')).exploreCommand(patterns, flags)),
  );

revgo
  .command('replay')
  .description('run a saved trace again')
  .argument('<trace>', 'a .rgotrace file')
  .action(async (path) => conclude(await (await import('./replay')).replay(path)));

// Some editors add this flag to whatever server they start.
const stdioOption = new Option('--stdio').hideHelp();

revgo
  .command('dap')
  .description('serve the Debug Adapter Protocol on standard input and output')
  .addOption(stdioOption)
  .action(() => serve('debug-adapter'));

revgo
  .command('lsp')
  .description('serve the Language Server Protocol on standard input and output')
  .addOption(stdioOption)
  .option('--clientProcessId <id>', 'exit when this process does')
  .action(() => serve('language-server'));

revgo
  .parseAsync(process.argv[2] === 'explore' ? withLongFlags(process.argv) : process.argv)
  .catch((error: Error) => {
    const isExpected = ['SourceError', 'TraceError', 'TargetError', 'UsageError'].includes(error.name);
    terminal.printError(isExpected ? error.message : `revgo: internal error: ${error.message}`);
    conclude(1);
  });

function conclude(status: number): void {
  terminal.flush();
  process.exitCode = status;
}
