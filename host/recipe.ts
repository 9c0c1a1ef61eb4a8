// A target as plain data, from which a worker thread can build the same program without running `go` again.
import { loadProgram, loadSources, type Loaded } from '../core/compiler/load';
import { encodeText } from '../core/language/byte-strings';
import type { Diagnostic } from '../core/language/diagnostic';
import { testsOf } from '../core/language/entry-points';
import { SourceFile } from '../core/language/source-file';
import { importerFor } from '../core/library/go-importer';
import type { ProgramSources, SourceText } from '../core/library/sources';
import type { Process } from '../core/machine/process';
import { diskFor, simulatedPath } from './disk';
import type { SharedPackages } from './go/shared-packages';
import { standardInput } from './standard-input';

export interface Target {
  /** The import path, or the path of a single file. */
  package: string;
  /** Whether it runs tests, and not a `main` of the user's. */
  isTest: boolean;
  /** In the order in which they run. A package's include its fuzz tests and examples. */
  tests: string[];
  warnings: string[];
  recipe: Recipe;
  /** Compiles it, once. `args` take the place of the recipe's. */
  load(test?: string, args?: readonly string[]): Loaded;
  /** Like `load`, but it is no error for a package to have nothing to run. */
  check(): Loaded;
}

export type Recipe = BuiltinRecipe | GoRecipe;

interface CommonRecipe {
  /** Without the program's name. */
  args: string[];
  /** `NAME=value`. */
  env: string[];
  /** The program reads this process's standard input. Otherwise its input is empty. */
  inheritsInput: boolean;
  /** Each is added to the errors whose message matches its pattern. */
  advice: { pattern: string; text: string }[];
}

export interface BuiltinRecipe extends CommonRecipe {
  library: 'builtin';
  file: SourceText;
  /** The N of the `go 1.N` line of the module that the file lies in. */
  goVersion: number | undefined;
}

export interface GoRecipe extends CommonRecipe {
  library: 'go';
  package: string;
  sources: ProgramSources;
  /** Absent for a program that runs `main`. */
  tests: string[] | undefined;
  /** The package has other tests, in other files, which are not to run. */
  leavesTestsOut: boolean;
  directory: string;
  /** The folders whose files the program can read. */
  visibleFolders: string[];
  goRoot: string;
}

export function targetOf(recipe: Recipe, warnings: string[] = [], shared?: SharedPackages): Target {
  const target = recipe.library === 'go' ? goTarget(recipe, shared) : builtinTarget(recipe);
  const advise = ({ program, diagnostics }: Loaded): Loaded => ({
    program,
    diagnostics: diagnostics.map((diagnostic) => advised(diagnostic, recipe)),
  });
  const load: Target['load'] = (test, args) => advise(target.load(test, args));
  return { ...target, warnings, recipe, load, check: () => advise(target.check()) };
}

type BareTarget = Omit<Target, 'warnings' | 'recipe'>;

function builtinTarget(recipe: BuiltinRecipe): BareTarget {
  const { name, text } = recipe.file;
  const file = new SourceFile(name, text);
  const process = processOf(recipe, 'main', '/');
  const options = { goVersion: recipe.goVersion, process };
  const whole = loadProgram(file, undefined, options);
  const byTest = new Map<string | undefined, Loaded>([[undefined, whole]]);
  const tests = whole.program ? testsOf(whole.program.package).map((test) => test.name) : [];
  const load: Target['load'] = (test, args) => {
    const loaded = byTest.get(test) ?? loadProgram(file, test, options);
    byTest.set(test, loaded);
    return args ? withArguments(loaded, args) : loaded;
  };
  const isTest = tests.length > 0 && !whole.program?.package.scope.entities.has('main');
  return { package: name, isTest, tests, load, check: () => whole };
}

function goTarget(recipe: GoRecipe, shared: SharedPackages | undefined): BareTarget {
  const { sources, tests } = recipe;
  let compiled: Loaded | undefined;
  const compile = (): Loaded => {
    const process = processOf(recipe, sources.root.replace(/^.*\//, ''), simulatedPath(recipe.directory));
    const disk = diskFor(recipe.visibleFolders, recipe.goRoot);
    return loadSources(sources, { ...process, disk }, shared?.forNextProgram());
  };
  const load: Target['load'] = (test, args = recipe.args) => {
    compiled ??= compile();
    if (compiled.program && test !== undefined && !tests?.includes(test.split('/')[0]))
      return { diagnostics: [...compiled.diagnostics, noSuchTest(recipe, test)] };
    return withArguments(compiled, [...testArguments(recipe, test, args), ...args]);
  };
  const check = (): Loaded => {
    const importer = importerFor(sources, shared?.forNextProgram());
    const own = Object.keys(sources.packages).filter((path) => sources.packages[path].origin === 'user');
    return { diagnostics: own.flatMap((path) => importer.load(path)?.diagnostics ?? []) };
  };
  return { package: recipe.package, isTest: tests !== undefined, tests: tests ?? [], load, check };
}

function processOf({ args, env, inheritsInput }: Recipe, name: string, directory: string): Process {
  const readInput = inheritsInput ? standardInput : undefined;
  return { args: [name, ...args].map(encodeText), env: env.map(encodeText), directory, readInput };
}

function withArguments({ program, diagnostics }: Loaded, args: readonly string[]): Loaded {
  if (!program) return { diagnostics };
  const { process } = program;
  return {
    program: program.withProcess({ ...process, args: [process.args[0], ...args.map(encodeText)] }),
    diagnostics,
  };
}

function testArguments(
  { tests, leavesTestsOut }: GoRecipe,
  test: string | undefined,
  args: readonly string[],
): string[] {
  if (!tests) return [];
  const exactly = (name: string): string => `^${name.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&')}$`;
  const isChosen = args.some((argument) => argument.startsWith('-test.run'));
  const wholeFile = leavesTestsOut && !isChosen ? `^(${tests.join('|')})$` : undefined;
  const pattern = test === undefined ? wholeFile : test.split('/').map(exactly).join('/');
  return ['-test.paniconexit0', ...(pattern === undefined ? [] : [`-test.run=${pattern}`])];
}

function noSuchTest({ sources, tests = [], package: name }: GoRecipe, test: string): Diagnostic {
  const known = tests.length > 0 ? `the tests are ${tests.join(', ')}` : 'it has none';
  const first = sources.packages[sources.subject]?.files[0] ?? { name, text: '' };
  const message = `${name} has no test named ${test}; ${known}`;
  return { file: new SourceFile(first.name, first.text), start: 0, end: 0, severity: 'error', message };
}

function advised(diagnostic: Diagnostic, { advice }: Recipe): Diagnostic {
  const found = advice.find(({ pattern }) => new RegExp(pattern, 'u').test(diagnostic.message));
  return found ? { ...diagnostic, message: `${diagnostic.message}; ${found.text}` } : diagnostic;
}
