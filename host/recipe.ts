// A target as plain data, from which a worker thread can build the same program without running `go` again.
import { loadProgram, loadSources, type Loaded } from '../core/compiler/load';
import { encodeText } from '../core/language/byte-strings';
import type { Diagnostic } from '../core/language/diagnostic';
import { testsOf } from '../core/language/entry-points';
import { SourceFile } from '../core/language/source-file';
import type { ProgramSources, SourceText } from '../core/library/sources';
import type { Process } from '../core/machine/process';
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

export function targetOf(recipe: Recipe, warnings: string[] = []): Target {
  const target = recipe.library === 'go' ? goTarget(recipe) : builtinTarget(recipe);
  const load: Target['load'] = (test, args) => {
    const { program, diagnostics } = target.load(test, args);
    return { program, diagnostics: diagnostics.map((diagnostic) => advised(diagnostic, recipe)) };
  };
  return { ...target, warnings, recipe, load };
}

type BareTarget = Omit<Target, 'warnings' | 'recipe'>;

function builtinTarget({ file: { name, text } }: BuiltinRecipe): BareTarget {
  const file = new SourceFile(name, text);
  const whole = loadProgram(file);
  const tests = whole.program ? testsOf(whole.program.package).map((test) => test.name) : [];
  return {
    package: name,
    isTest: tests.length > 0 && !whole.program?.package.scope.entities.has('main'),
    tests,
    load: (test) => (test === undefined ? whole : loadProgram(file, test)),
  };
}

function goTarget(recipe: GoRecipe): BareTarget {
  const { sources, tests } = recipe;
  const process = processOf(recipe);
  let compiled: Loaded | undefined;
  const load: Target['load'] = (test, args = recipe.args) => {
    const { program, diagnostics } = (compiled ??= loadSources(sources, process));
    if (!program) return compiled;
    if (test !== undefined && !tests?.includes(test.split('/')[0]))
      return { diagnostics: [...diagnostics, noSuchTest(recipe, test)] };
    const all = [process.args[0], ...[...testArguments(recipe, test, args), ...args].map(encodeText)];
    return { program: program.withProcess({ ...process, args: all }), diagnostics };
  };
  return { package: recipe.package, isTest: tests !== undefined, tests: tests ?? [], load };
}

function processOf({ sources, env, directory, inheritsInput }: GoRecipe): Process {
  return {
    args: [encodeText(sources.root.replace(/^.*\//, ''))],
    env: env.map(encodeText),
    directory: encodeText(directory),
    readInput: inheritsInput ? standardInput() : undefined,
  };
}

function testArguments({ tests, leavesTestsOut }: GoRecipe, test: string | undefined, args: readonly string[]): string[] {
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
