import type { Declaration, FileNode, Identifier } from '../syntax-tree';
import { balanceBraces, type Fragment } from './braces';
import type { ParseCache, Region } from './cache';
import { checkTreeDepth, withinLimits } from './depth';
import { lowerFunction, lowerGroup } from './lower-declaration';
import { identifierOf, spanOf, type Reader } from './reader';
import { scanRegion } from './scanner';
import { splitStatements } from './split';
import { isDeclarationKeyword, type Token } from './tokens';

/** Adds a Go file's package name, declarations and comments to its tree. */
export function readGoFile(reader: Reader, tree: FileNode, cache: ParseCache): void {
  const { problems, file } = reader;
  const reusable: Region[] = [];
  for (let start = 0; start < file.text.length;) {
    let region = cache.regionAt(file.text, start);
    const reported = problems.count;
    if (region) for (const declaration of region.declarations) tree.declarations.push(declaration);
    else region = readRegion(reader, start, tree);
    for (const comment of region.comments) tree.comments.push(comment);
    // Only the first region may hold the package clause and imports, whose place in the file matters.
    if (start > 0 && problems.count === reported && !problems.isFull) reusable.push(region);
    start += region.text.length;
  }
  cache.replaceRegions(reusable);
}

function readRegion(reader: Reader, start: number, tree: FileNode): Region {
  const { problems, file } = reader;
  const reported = problems.count;
  const { tokens, comments } = problems.reportScan(scanRegion(file.text, start));
  const next = tokens.pop()!;
  const { tokens: balanced, imbalance } = balanceBraces({ tokens, next }, file);
  const fragments = withinLimits(reader, () =>
    splitStatements(reader, reader.brackets.fold({ tokens: balanced, next })),
  );
  const first = tree.declarations.length;
  if (fragments) readDeclarations(reader, fragments, tree);
  else tree.declarations.push(badDeclaration({ tokens, next }));

  // The previous region's error may stand on this one's first token, and explains nothing here.
  const hasOwnError = problems.count > reported;
  if (imbalance && hasOwnError && problems.hasAnyWithin(imbalance.causes.start, imbalance.causes.end)) {
    problems.keepFirstWithin(imbalance.causes.start, next.start);
  } else if (imbalance) problems.report(imbalance.token, imbalance.message);

  const declarations = tree.declarations.slice(first);
  if (problems.count > reported || problems.isFull) {
    for (const declaration of declarations) {
      if (declaration.kind !== 'FunctionDeclaration') continue;
      if (imbalance || problems.isFull || problems.hasDamageWithin(declaration.start, declaration.end))
        declaration.damaged = true;
    }
  }
  return { start, text: file.text.slice(start, next.start), declarations, comments };
}

function readDeclarations(reader: Reader, fragments: Fragment[], tree: FileNode): void {
  const { problems } = reader;
  for (const fragment of fragments) {
    const [first] = fragment.tokens;
    const previous = tree.declarations.at(-1);
    const isStray = !isDeclarationKeyword(first) && first.kind !== 'func' && first.kind !== 'package';
    if (
      isStray &&
      previous?.kind === 'FunctionDeclaration' &&
      !previous.body &&
      !problems.hasAnyWithin(previous.start, previous.end)
    ) {
      const line = problems.lineOf(previous.start);
      problems.report(
        first,
        `non-declaration statement outside function body; expected '{' to open the function on line ${line}`,
      );
    }
    // One error serves for a run of statements that have lost their function.
    const isExplained =
      isStray &&
      previous &&
      (previous.kind === 'BadDeclaration' || problems.hasAnyWithin(previous.start, first.start));
    const declarations = isExplained
      ? undefined
      : withinLimits(reader, () => readDeclaration(reader, fragment, tree));
    tree.declarations.push(...(declarations ?? [badDeclaration(fragment)]));
  }
}

function readDeclaration(reader: Reader, fragment: Fragment, tree: FileNode): Declaration[] | undefined {
  const reported = reader.problems.damageCount;
  const match = reader.read('topLevel', fragment);
  if (!match) return undefined;
  const { root } = match;
  if (root.rule === 'packageClause') {
    if (tree.packageName || tree.declarations.length > 0)
      match.report(match.span(root), 'the package clause must come first');
    else tree.packageName = match.identifier(root.children[1]);
    return [];
  }
  const declaration = root.rule === 'declaration' ? lowerGroup(match, root) : lowerFunction(match, root);
  const previous = tree.declarations.at(-1);
  if (isImport(declaration) && previous && previous.kind !== 'BadDeclaration' && !isImport(previous)) {
    match.report(match.token(root), 'imports must appear before other declarations');
  }
  if (declaration.kind === 'FunctionDeclaration' && reader.problems.damageCount > reported)
    declaration.damaged = true;
  return [checkTreeDepth(declaration)];
}

function isImport(declaration: Declaration): boolean {
  return declaration.kind === 'GroupDeclaration' && declaration.keyword === 'import';
}

function badDeclaration(fragment: Fragment): Declaration {
  return { kind: 'BadDeclaration', ...spanOf(fragment), names: declaredNames(fragment.tokens) };
}

/** The `f` of `func f` or of a misspelt `fun f(`, and the `a, b` of `var a, b` or `a, b :=`. */
function declaredNames(tokens: Token[]): Identifier[] {
  const names: Identifier[] = [];
  const from = tokens[0].kind === 'identifier' && tokens[1]?.kind !== 'identifier' ? 0 : 1;
  let at = from;
  for (; tokens[at]?.kind === 'identifier'; at += 2) {
    names.push(identifierOf(tokens[at]));
    if (tokens[at + 1]?.kind !== ',') break;
  }
  const declares =
    from === 0 ? tokens[at + 1]?.kind === ':=' : tokens[0].kind !== 'package' && tokens[0].kind !== 'import';
  return declares ? names : [];
}
