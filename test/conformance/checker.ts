// The checker against Go's own: it must accept all that `go` builds, and find the errors that go/types finds.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { checkSources, type PackageSources } from '../../core/language/checker/check';
import { formatDiagnostic, isError } from '../../core/language/diagnostic';
import type { Importer, Package } from '../../core/language/entities';
import { sourceLimits } from '../../core/language/limits';
import { SourceFile } from '../../core/language/source-file';
import { corpus, corpusFolder } from './corpus-packages';
import { isChosen, percent, type Part } from './part';

const TARGET = 0.97;

interface Listed {
  ImportPath: string;
  Dir: string;
  GoFiles?: string[];
  ImportMap?: Record<string, string>;
  Module?: { GoVersion?: string };
  ForTest?: string;
  DepOnly?: boolean;
}

/** Real packages as `go list` gives them, with none of revGo's own in their place. */
class Listing {
  readonly packages: Map<string, Listed>;
  readonly goVersion: number;
  private readonly checked = new Map<string, Package>();

  constructor(patterns: string[]) {
    const go = (...words: string[]) =>
      execFileSync('go', words, {
        cwd: corpusFolder(),
        encoding: 'utf8',
        maxBuffer: 1 << 30,
        env: { ...process.env, GOOS: 'linux', GOARCH: 'amd64', CGO_ENABLED: '0' },
      });
    const fields = 'ImportPath,Dir,GoFiles,ImportMap,Module,ForTest,DepOnly';
    const listed: Listed[] = JSON.parse(
      `[${go('list', '-e', '-deps', '-test', `-json=${fields}`, ...patterns).replaceAll('}\n{', '},{')}]`,
    );
    this.packages = new Map(listed.map((one) => [one.ImportPath, one]));
    this.goVersion = minorOf(go('env', 'GOVERSION'))!;
  }

  importerFor(from?: Listed): Importer {
    return { paths: [], load: (path) => this.load(from?.ImportMap?.[path] ?? path) };
  }

  check(listed: Listed, onDemand: boolean): Package {
    const files = (listed.GoFiles ?? []).map((name) => sourceAt(join(listed.Dir, name)));
    const goVersion = listed.Module ? (minorOf(listed.Module.GoVersion) ?? 16) : this.goVersion;
    // Only the user's own code is held to every rule.
    const origin = onDemand ? 'dependency' : 'user';
    const path = listed.ImportPath.split(' ')[0];
    return checkSources({ path, origin, goVersion, files }, this.importerFor(listed), { onDemand });
  }

  private load(id: string): Package | undefined {
    const listed = this.packages.get(id);
    if (listed && !this.checked.has(id)) this.checked.set(id, this.check(listed, true));
    return this.checked.get(id);
  }
}

async function accepts(filters: string[]) {
  const listing = new Listing(['std', ...corpus.map(({ path }) => path)]);
  const wanted = [...listing.packages.values()].filter(({ ImportPath, ForTest, GoFiles }) => {
    const [path] = ImportPath.split(' ');
    const isWritten = ForTest ? [ForTest, `${ForTest}_test`].includes(path) : !path.endsWith('.test');
    // A package that has tests of its own is checked once, with them.
    const hasTests = listing.packages.has(`${ImportPath} [${ImportPath}.test]`);
    return isWritten && !hasTests && GoFiles && path !== 'unsafe' && isChosen(path, filters);
  });
  let accepted = 0;
  for (const listed of wanted) {
    const errors = errorsOf(() => listing.check(listed, false));
    if (errors.length === 0) accepted++;
    for (const { text } of errors.slice(0, 5)) console.log(text);
  }
  const summary = `${accepted} of ${wanted.length} packages accepted, with their tests, on Go 1.${listing.goVersion}`;
  return { summary, met: accepted === wanted.length };
}

/** The valid programs of Go's own test suite, which are written to reach the corners of the language. */
async function acceptsTests(filters: string[]) {
  const listing = new Listing(['std']);
  const root = join(listing.packages.get('errors')!.Dir, '../../test');
  let [count, accepted] = [0, 0];
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!name.endsWith('.go') || name.includes('.dir/') || !isChosen(name, filters)) continue;
    const file = sourceAt(join(root, name));
    if (!/^\/\/ (run|compile|build)\n/.test(file.text) || /^\/\/go:build |^import "C"/m.test(file.text))
      continue;
    const sources: PackageSources = {
      path: 'main',
      origin: 'user',
      goVersion: listing.goVersion,
      files: [file],
    };
    const errors = errorsOf(() => checkSources(sources, listing.importerFor(), { onDemand: false }));
    count++;
    if (errors.length === 0) accepted++;
    else console.log(errors[0].text);
  }
  return {
    summary: `${accepted} of ${count} valid programs of GOROOT/test accepted`,
    met: accepted / count >= TARGET,
  };
}

async function rejects(filters: string[]) {
  const listing = new Listing(['std']);
  const root = join(listing.packages.get('internal/types/errors')!.Dir, '../testdata');
  const programs = new Map<string, string[]>();
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!name.endsWith('.go') || !isChosen(name, filters)) continue;
    // The files of a deeper folder are one package.
    const program = name.split('/').length > 2 ? dirname(name) : name;
    programs.set(program, [...(programs.get(program) ?? []), join(root, name)]);
  }
  // Some of these files hold hundreds of errors.
  Object.assign(sourceLimits, { errors: Infinity });
  let [marked, found, unmarked] = [0, 0, 0];
  for (const paths of programs.values()) {
    const files = paths.map(sourceAt);
    const marks = files.flatMap(marksIn);
    const goVersion = minorOf(/^\/\/ -lang=(\S+)/m.exec(files[0].text)?.[1]) ?? listing.goVersion;
    const sources = { path: 'p', origin: 'user', goVersion, files: files.map(withoutAssert) } as const;
    const errors = errorsOf(() => checkSources(sources, listing.importerFor(), { onDemand: false }));
    for (const { place, text } of marks) {
      marked++;
      if (errors.some((error) => error.place === place)) found++;
      else console.log(`missed ${place}: ${text}`);
    }
    for (const error of errors) {
      if (marks.some(({ place }) => place === error.place)) continue;
      unmarked++;
      console.log(`unmarked ${error.text.replace(`${root}/`, '')}`);
    }
  }
  return {
    summary: `an error on the line of ${found} of ${marked} marks (${percent(found / marked)}), and ${unmarked} on unmarked lines`,
    met: found / marked >= TARGET,
  };
}

function errorsOf(check: () => Package) {
  try {
    return check()
      .diagnostics.filter(isError)
      .map((error) => ({ place: placeOf(error.file, error.start), text: formatDiagnostic(error) }));
  } catch (thrown) {
    return [{ place: '', text: `the checker crashed: ${(thrown as Error).stack}` }];
  }
}

/** A mark speaks of the token before it. */
function marksIn(file: SourceFile) {
  return [...file.text.matchAll(/\/[*/] ?ERRORx? ["`].*?(\*\/|$)/gm)]
    .filter(({ index }) => !file.text.slice(file.text.lastIndexOf('\n', index), index).includes('//'))
    .map(({ index, 0: text }) => ({
      place: placeOf(file, file.text.slice(0, index).trimEnd().length - 1),
      text,
    }));
}

/** go/types predeclares `assert` for these files alone. A conversion asks as much of the checker. */
function withoutAssert({ name, text }: SourceFile): SourceFile {
  const converted = text.replace(/^(\s*)assert\(/gm, '$1_ = bool(').replace(/\bassert\(/g, 'bool(');
  return new SourceFile(name, text.includes('func assert(') ? text : converted);
}

function placeOf(file: SourceFile, offset: number): string {
  return `${basename(dirname(file.name))}/${basename(file.name)}:${file.positionAt(offset).line}`;
}

function sourceAt(path: string): SourceFile {
  return new SourceFile(path, readFileSync(path, 'utf8'));
}

function minorOf(version: string | undefined): number | undefined {
  const minor = /1\.(\d+)/.exec(version ?? '')?.[1];
  return minor === undefined ? undefined : Number(minor);
}

export const parts: Part[] = [
  { name: 'checker-accepts', run: accepts },
  { name: 'checker-tests', run: acceptsTests },
  { name: 'checker-rejects', run: rejects },
];
