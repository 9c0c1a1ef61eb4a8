// A target that is one file: on the built-in library if that can run it, and otherwise through `go`.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { goVersionOfFile } from '../core/language/parser/build-constraint';
import { parse } from '../core/language/parser/parse';
import { SourceFile } from '../core/language/source-file';
import { moduleAround, siblingsOf, textOrNothing } from './go/module-file';
import { packageTargets } from './go/package-targets';
import { NoGoError, Toolchain } from './go/toolchain';
import { readSource } from './read-source';
import { targetOf, type Recipe } from './recipe';
import { TargetError } from './target-error';
import { commonRecipe, tagsOf, type Found, type TargetOptions } from './target-options';

export async function fileTarget(written: string, options: TargetOptions): Promise<Found> {
  const file = readSource(options.cwd === undefined ? written : resolve(options.cwd, written));
  const path = resolve(file.name);
  const module = moduleAround(dirname(path));
  const siblings = path.endsWith('.go') ? siblingsOf(path) : [];
  const isOfPackage = module !== undefined && siblings.length > 0;
  const isPackageTest = isOfPackage && path.endsWith('_test.go');
  const builtin = targetOf({
    ...commonRecipe(options),
    library: 'builtin',
    file: { name: file.name, text: file.text },
    goVersion: module?.goVersion,
  });
  const { program, diagnostics } = builtin.load();
  const advice = program
    ? []
    : siblingAdvice(
        file,
        siblings,
        diagnostics.map(({ message }) => message),
      );
  builtin.recipe.advice.push(...advice);
  const isWidened = isOfPackage && options.widenToPackage && !program;
  const mayNeedGo =
    options.prefersGo || isPackageTest || isWidened || (!program && /^\s*import\b/m.test(file.text));
  if (options.library === 'builtin' || (options.library === undefined && !mayNeedGo)) return builtin;

  try {
    const toolchain = await Toolchain.find({
      cwd: dirname(path),
      tags: tagsOf(options),
      trusted: options.trusted,
    });
    const wholePackage = (testFile?: string): Promise<Found[]> =>
      packageTargets(
        toolchain,
        { patterns: ['.'], testFile },
        testFile ? { ...options, mode: 'test' } : options,
      );
    if (isPackageTest) return (await wholePackage(path))[0];
    if (isWidened && !/^\/\/go:build ignore/m.test(file.text) && isSoleMain(file, siblings))
      return (await wholePackage())[0];
    const alone = await loadAlone(toolchain, file, goVersionOfFile(file.text) ?? module?.goVersion, options);
    if ('recipe' in alone) alone.recipe.advice.push(...advice);
    return alone;
  } catch (error) {
    if (!(error instanceof NoGoError) || options.library === 'go') throw error;
    if (program) return builtin;
    if (isPackageTest || (isWidened && advice.length > 0))
      throw new TargetError(`${file.name}: ${error.message}`);
    builtin.recipe.advice.push({ pattern: 'not supported|built-in library', text: error.message });
    return builtin;
  }
}

/** A folder of examples, each with a `main`, is no package. */
function isSoleMain(file: SourceFile, siblings: string[]): boolean {
  const hasMain = (text: string): boolean => /^func main\(/m.test(text) && !/^\/\/go:build /m.test(text);
  return !hasMain(file.text) || !siblings.map(textOrNothing).some(hasMain);
}

/** For each undefined name that another file of the folder declares, where it is and how to load it. */
function siblingAdvice(file: SourceFile, siblings: string[], errors: string[]): Recipe['advice'] {
  const names = errors.flatMap((message) => /^undefined: ([\p{L}\p{N}_]+)$/u.exec(message)?.[1] ?? []);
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
