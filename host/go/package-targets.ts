// The targets that Go's package patterns name.
import { join } from 'node:path';
import { targetOf, type GoRecipe } from '../recipe';
import { commonRecipe, type Found, type TargetOptions, type Unrunnable } from '../target-options';
import { cgoFileOf, JSON_FLAG, listWithImports, parseListing, plainPath, problemOf } from './listing';
import type { ListedPackage, Listing } from './listing';
import { cgoMessage } from './messages';
import { moduleAround, textOrNothing } from './module-file';
import { SourceReader, type SourceOptions } from './program-sources';
import { testsNamedIn } from './test-main';
import type { Toolchain } from './toolchain';

export interface PackageRequest extends SourceOptions {
  patterns: string[];
  /** More flags for `go list`. */
  flags?: string[];
  /** Only the tests that this file declares are wanted. */
  testFile?: string;
  /** What to call the target, in place of its import path. */
  name?: string;
}

export async function packageTargets(
  toolchain: Toolchain,
  request: PackageRequest,
  options: TargetOptions,
): Promise<Found[]> {
  const { patterns, flags = [] } = request;
  // Go can list a folder that lies in no module only in its older mode.
  const isLoose =
    !toolchain.inModule && patterns.every((pattern) => pattern.startsWith('.') && !pattern.includes('...'));
  const environment = isLoose ? { GO111MODULE: 'off' } : {};
  const testFlags = options.mode === 'run' ? [] : ['-test'];
  const listing = await listWithImports(toolchain, patterns, [...flags, ...testFlags], environment);
  const subjects = [...listing.values()]
    .filter(({ Match, ImportPath, ForTest }) => Match && !ForTest && !isTestMain(ImportPath, listing))
    .sort((first, second) => orderOf(first, patterns) - orderOf(second, patterns) || byFolder(first, second));
  const leftOut = await testsLeftOut(toolchain, options.mode === 'run' ? [] : subjects, environment);
  const reader = new SourceReader(toolchain, listing, { stepInto: options.stepInto, ...request });
  const found: Found[] = [];
  for (const subject of subjects) {
    const warnings = [...(found.length === 0 ? toolchain.warnings : []), ...(leftOut.get(subject.Dir) ?? [])];
    const recipe = await recipeOf(toolchain, listing, reader, subject, request, options);
    const name = request.name ?? subject.ImportPath;
    if (isLoose && 'reason' in recipe)
      recipe.message += `\n${subject.Dir} is a directory in no module: name one file, or run \`go mod init\` there.`;
    found.push(
      'reason' in recipe
        ? { ...recipe, package: name, warnings }
        : targetOf(recipe, warnings, reader.sharedBy(subject)),
    );
  }
  return found;
}

async function recipeOf(
  toolchain: Toolchain,
  listing: Listing,
  reader: SourceReader,
  subject: ListedPackage,
  { testFile, name = subject.ImportPath }: PackageRequest,
  options: TargetOptions,
): Promise<GoRecipe | Pick<Unrunnable, 'reason' | 'message'>> {
  const testMain = listing.get(`${subject.ImportPath}.test`);
  const root = rootOf(subject, testMain, options);
  const packages = await reader.packagesOf(root ?? subject);
  const problem = [subject, ...(root ? packages.values() : [])].map(problemOf).find(Boolean);
  if (problem) return { reason: problem.unsupported ? 'unsupported' : 'broken', message: problem.message };
  if (!root) return { reason: 'nothing to run', message: `${name} ${lacks[options.mode]}` };

  const sources = reader.sourcesOf(root, subject, packages);
  const allTests = root === testMain ? testsNamedIn(sources.packages[sources.root].files[0].text) : undefined;
  const tests = allTests && testFile !== undefined ? declaredIn(testFile, allTests) : allTests;
  const moduleFolders = [subject.Module?.Dir ?? subject.Dir, moduleAround(toolchain.cwd)?.folder];
  return {
    ...commonRecipe(options),
    advice: cgoAdvice([...packages.values()]),
    library: 'go',
    package: name,
    sources,
    tests,
    leavesTestsOut: tests?.length !== allTests?.length,
    directory: (tests ? subject.Dir : options.cwd) ?? process.cwd(),
    visibleFolders: [...new Set(moduleFolders)].filter((folder) => folder !== undefined),
    goRoot: toolchain.root,
  };
}

const lacks: Record<TargetOptions['mode'], string> = {
  run: 'is not a main package',
  test: 'has no test files',
  auto: 'is not a main package, and has no test files',
  check: 'has no Go files',
};

function rootOf(
  subject: ListedPackage,
  testMain: ListedPackage | undefined,
  { mode }: TargetOptions,
): ListedPackage | undefined {
  const main = subject.Name === 'main' && subject.GoFiles ? subject : undefined;
  if (mode === 'run') return main;
  if (mode === 'test') return testMain;
  if (mode === 'check') return testMain ?? subject;
  const isWildcard = subject.Match?.every((pattern) => pattern.includes('...'));
  return isWildcard ? (testMain ?? main) : (main ?? testMain);
}

function isTestMain(importPath: string, listing: Listing): boolean {
  return importPath.endsWith('.test') && listing.has(importPath.slice(0, -'.test'.length));
}

/** Go reports on packages in the order of the patterns, but lists each after its imports. */
function orderOf({ Match = [] }: ListedPackage, patterns: string[]): number {
  return patterns.indexOf(Match[0]);
}

function byFolder(first: ListedPackage, second: ListedPackage): number {
  const [one, other] = [first, second].map(({ ImportPath }) => ImportPath.replaceAll('/', '\0'));
  return one < other ? -1 : 1;
}

function declaredIn(path: string, tests: string[]): string[] {
  const functions = textOrNothing(path).matchAll(/^\s*func\s+([\p{L}\p{N}_]+)/gmu);
  const declared = new Set([...functions].map(([, name]) => name));
  return tests.filter((test) => declared.has(test));
}

/** Without its cgo files, a package of the user's may lack names that the rest of it uses. */
function cgoAdvice(packages: ListedPackage[]): GoRecipe['advice'] {
  return packages.flatMap((listed) => {
    const file = listed.Standard ? undefined : cgoFileOf(listed);
    if (!file) return [];
    const declared = textOrNothing(file).matchAll(/^(?:func(?: \(.*?\))?|type|var|const) (\w+)/gm);
    const names = [...declared].map(([, name]) => name).join('|');
    return { pattern: `undefined.*\\b(${names})\\b`, text: cgoMessage(plainPath(listed.ImportPath), file) };
  });
}

/** By folder, a warning about the test files that `go test` would build on this computer, and revGo does not. */
async function testsLeftOut(
  toolchain: Toolchain,
  subjects: ListedPackage[],
  environment: NodeJS.ProcessEnv,
): Promise<Map<string | undefined, string[]>> {
  const warnings = new Map<string | undefined, string[]>();
  const suspects = subjects.filter(({ IgnoredGoFiles }) =>
    IgnoredGoFiles?.some((name) => name.endsWith('_test.go')),
  );
  if (suspects.length === 0) return warnings;
  const patterns = suspects.map(({ ImportPath, Dir = '' }) =>
    ImportPath.startsWith('_') ? Dir : ImportPath,
  );
  const onHost = parseListing(await toolchain.listForHost([JSON_FLAG, '--', ...patterns], environment));
  for (const { ImportPath, Dir = '', IgnoredGoFiles = [] } of suspects) {
    const { TestGoFiles = [], XTestGoFiles = [] } = onHost.get(ImportPath) ?? {};
    const names = [...TestGoFiles, ...XTestGoFiles].filter(
      (name) =>
        IgnoredGoFiles.includes(name) && /^func (Test|Fuzz|Example)/m.test(textOrNothing(join(Dir, name))),
    );
    if (names.length === 0) continue;
    warnings.set(Dir, [
      `${ImportPath}: the tests in ${names.join(', ')} are left out, since revGo builds for linux/amd64 without cgo or assembly`,
    ]);
  }
  return warnings;
}
