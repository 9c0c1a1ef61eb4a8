// A target that is one file: on the built-in library if that can run it, and otherwise through `go`.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { formatDiagnostic, isError, type Diagnostic } from '../core/language/diagnostic';
import { goVersionOfFile } from '../core/language/parser/build-constraint';
import { parse } from '../core/language/parser/parse';
import { SourceFile } from '../core/language/source-file';
import { explainGoFailure } from './go/messages';
import { moduleAround, siblingsOf, textOrNothing } from './go/module-file';
import { packageTargets } from './go/package-targets';
import { NoGoError, Toolchain } from './go/toolchain';
import { readSource } from './read-source';
import { targetOf, type Recipe, type Target } from './recipe';
import { TargetError } from './target-error';
import { commonRecipe, tagsOf, type Found, type TargetOptions } from './target-options';

export async function fileTarget(written: string, options: TargetOptions): Promise<Found> {
  const file = readSource(options.cwd === undefined ? written : resolve(options.cwd, written));
  const path = resolve(file.name);
  const module = moduleAround(dirname(path));
  const siblings = path.endsWith('.go') ? siblingsOf(path) : [];
  const builtin = targetOf({
    ...commonRecipe(options),
    library: 'builtin',
    file: { name: file.name, text: file.text },
    goVersion: module?.goVersion,
  });
  const { program, diagnostics } = builtin.load();
  const advice = siblingAdvice(file, siblings, diagnostics);
  builtin.recipe.advice.push(...advice);
  const isWidened = options.widenToPackage && !program && isOfItsPackage(file, siblings);
  const meansPackage =
    module !== undefined && siblings.length > 0 && (path.endsWith('_test.go') || isWidened);
  const hasFlags = options.args?.[0]?.startsWith('-') && file.text.includes('"flag"');
  const mayNeedGo =
    options.prefersGo || hasFlags || meansPackage || (!program && /^\s*import\b/m.test(file.text));
  if (options.library === 'builtin' || (options.library === undefined && !mayNeedGo)) return builtin;

  const mayFallBack = options.library === undefined;
  try {
    const toolchain = await Toolchain.find({
      cwd: dirname(path),
      tags: tagsOf(options),
      trusted: options.trusted,
    });
    const found = meansPackage
      ? await loadPackage(toolchain, path, options)
      : await loadAlone(toolchain, file, goVersionOfFile(file.text) ?? module?.goVersion, options);
    if ('recipe' in found && !meansPackage) found.recipe.advice.push(...advice);
    const problem = program && mayFallBack ? problemOf(found) : undefined;
    return problem === undefined ? found : alone(builtin, problem);
  } catch (error) {
    if (!(error instanceof TargetError) || !mayFallBack) throw error;
    if (program) return error instanceof NoGoError ? builtin : alone(builtin, error.message);
    if (!(error instanceof NoGoError)) throw error;
    if (meansPackage && (!isWidened || advice.length > 0))
      throw new TargetError(`${file.name}: ${error.message}`);
    builtin.recipe.advice.push({ pattern: 'not supported|built-in library', text: error.message });
    return builtin;
  }
}

/** What the built-in library can run still runs, whatever is wrong around it. */
function alone(builtin: Target, problem: string): Target {
  const warning = `${builtin.package} runs by itself on the built-in library, since it does not load through go: ${problem}`;
  return { ...builtin, warnings: [warning] };
}

function problemOf(found: Found): string | undefined {
  if ('reason' in found) return found.reason === 'nothing to run' ? undefined : found.message;
  const error = found.load().diagnostics.find(isError);
  return error && formatDiagnostic(error);
}

async function loadPackage(toolchain: Toolchain, path: string, options: TargetOptions): Promise<Found> {
  if (!path.endsWith('_test.go')) return (await packageTargets(toolchain, { patterns: ['.'] }, options))[0];
  const [found] = await packageTargets(
    toolchain,
    { patterns: ['.'], testFile: path },
    { ...options, mode: 'test' },
  );
  const packages = 'recipe' in found && found.recipe.library === 'go' ? found.recipe.sources.packages : {};
  const isBuilt = Object.values(packages).some(({ files }) => files.some(({ name }) => name === path));
  if (isBuilt || ('reason' in found && found.reason !== 'nothing to run')) return found;
  throw new TargetError(explainGoFailure(`${path}: build constraints exclude this file`));
}

/** Not if Go ignores it, or if its folder holds examples that each have a `main`. */
function isOfItsPackage(file: SourceFile, siblings: string[]): boolean {
  if (/^\/\/go:build ignore/m.test(file.text)) return false;
  const hasMain = (text: string): boolean => /^func main\(/m.test(text) && !/^\/\/go:build /m.test(text);
  return !hasMain(file.text) || !siblings.map(textOrNothing).some(hasMain);
}

/** For each undefined name that another file of the folder declares, where it is and how to load it. */
function siblingAdvice(file: SourceFile, siblings: string[], errors: Diagnostic[]): Recipe['advice'] {
  const names = errors.flatMap(({ message }) => /^undefined: ([\p{L}\p{N}_]+)$/u.exec(message)?.[1] ?? []);
  const texts = names.length > 0 ? siblings.map(textOrNothing) : [];
  return [...new Set(names)].flatMap((name) => {
    const declaration = new RegExp(
      `^(func|type|var|const) ${name}\\b|^(var|const|type) \\(\\r?\\n((?!\\)).*\\r?\\n)*?\\t${name}\\b`,
      'mu',
    );
    const sibling = siblings[texts.findIndex((text) => declaration.test(text))];
    if (sibling === undefined) return [];
    const text = `it is declared in ${basename(sibling)}, which was not loaded. Name the folder, ${dirname(file.name)}, to load the whole package`;
    return { pattern: `^undefined: ${name}$`, text };
  });
}

/**
 * Go lists only .go files, takes tests only from _test.go files, and cannot parse `make(chan T, *)`. So it is shown a
 * stand-in beside the real file, through an overlay, which changes nothing in the user's folder.
 */
async function loadAlone(
  toolchain: Toolchain,
  file: SourceFile,
  looseGoVersion: number | undefined,
  options: TargetOptions,
): Promise<Found> {
  const { tree } = parse(file);
  if (tree.notation === 'core')
    throw new TargetError(`${file.name}: a program in core notation runs only on the built-in library`);
  const hasMain = tree.declarations.some(
    (node) => node.kind === 'FunctionDeclaration' && !node.receiver && node.name.name === 'main',
  );
  const isTest = options.mode === 'test' || (options.mode !== 'run' && !hasMain);
  const path = resolve(file.name);
  const isListable =
    path.endsWith('.go') && /^[^._]/.test(basename(path)) && path.endsWith('_test.go') === isTest;
  const text = (tree.packageName ? '' : 'package main;') + file.text.replace(/,\s*\*\s*\)/g, ')');
  const needsStandIn = !isListable || text !== file.text;
  const listed = needsStandIn ? join(dirname(path), `x${randomUUID()}${isTest ? '_test' : ''}.go`) : path;
  const substitutes = new Map([[listed, { name: path, text: file.text }]]);
  const scratch = mkdtempSync(join(tmpdir(), 'revgo-'));
  try {
    const [standIn, overlay] = ['stand-in.go', 'overlay.json'].map((name) => join(scratch, name));
    writeFileSync(standIn, text);
    writeFileSync(overlay, JSON.stringify({ Replace: { [listed]: standIn } }));
    const flags = needsStandIn ? [`-overlay=${overlay}`] : [];
    const request = { patterns: [listed], flags, substitutes, looseGoVersion, name: file.name };
    const mode = options.mode === 'check' ? 'check' : isTest ? 'test' : 'run';
    const [found] = await packageTargets(toolchain, request, { ...options, mode });
    return 'reason' in found
      ? { ...found, message: found.message.replaceAll(basename(listed), basename(path)) }
      : found;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
