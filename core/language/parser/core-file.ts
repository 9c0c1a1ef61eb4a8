import { sourceLimits } from '../limits';
import type { Declaration, Field, FileNode } from '../syntax-tree';
import type { Fragment } from './braces';
import { checkTreeDepth, withinLimits } from './depth';
import { lowerProcess } from './lower-process';
import { lowerNames } from './lower-type';
import { nestedTooDeeply } from './problems';
import { identifierOf, optional, spanOf, type Reader } from './reader';
import { scan } from './scanner';
import { isCloser, isOpener, type Token } from './tokens';

/** Adds a function for each definition of a core-notation file, and a `main` for its `in` process. */
export function readCoreFile(reader: Reader, tree: FileNode): void {
  const { problems } = reader;
  const { tokens, comments } = problems.reportScan(scan(reader.file.text, 'core'));
  tree.comments = comments;
  let hasEntry = false;
  for (const fragment of splitDefinitions(tokens)) {
    const [first] = fragment.tokens;
    if (hasEntry) {
      const isSecond = first.kind === 'in';
      problems.report(first, isSecond ? "a program has only one 'in'" : "definitions must come before 'in'");
      if (isSecond) continue;
    }
    hasEntry ||= first.kind === 'in';
    const names = [{ ...identifierOf(first), name: first.kind === 'in' ? 'main' : first.text }];
    const declaration = withinLimits(reader, () => readDefinition(reader, fragment));
    tree.declarations.push(declaration ?? { kind: 'BadDeclaration', ...spanOf(fragment), names });
  }
  if (!hasEntry && problems.count === 0) {
    problems.report(tokens.at(-1)!, "unexpected end of file, expected 'in' and the process to run");
  }
}

/** Cuts before `in` and before each `Name(names) =`, which no process contains. */
export function splitDefinitions(tokens: Token[]): Fragment[] {
  const fragments: Fragment[] = [];
  let from = 0;
  for (let at = 1; at < tokens.length; at++) {
    if (tokens[at].kind !== 'in' && tokens[at].kind !== 'end' && !startsDefinition(tokens, at)) continue;
    fragments.push({ tokens: tokens.slice(from, at), next: tokens[at] });
    from = at;
  }
  return fragments;
}

function startsDefinition(tokens: Token[], at: number): boolean {
  if (tokens[at].kind !== 'identifier' || tokens[at + 1].kind !== '(') return false;
  let close = at + 2;
  while (tokens[close].kind === 'identifier' || tokens[close].kind === ',') close++;
  return tokens[close].kind === ')' && tokens[close + 1].kind === '=';
}

function readDefinition(reader: Reader, fragment: Fragment): Declaration | undefined {
  let depth = 0;
  for (const token of fragment.tokens) {
    if (isOpener(token) && ++depth > sourceLimits.nesting) throw nestedTooDeeply(token);
    if (isCloser(token)) depth--;
  }
  const isEntry = fragment.tokens[0].kind === 'in';
  const reported = reader.problems.count;
  const match = reader.read(isEntry ? 'entry' : 'definition', fragment);
  if (!match) return undefined;

  const { children } = match.root;
  const name = match.identifier(children[0]);
  const names = isEntry ? undefined : optional(children[2]);
  const parameters = (names ? lowerNames(match, names) : []).map((parameter): Field => {
    const { start, end } = parameter;
    return { kind: 'Field', start, end, names: [parameter], type: { kind: 'InferredType', start: end, end } };
  });
  const signatureSpan = isEntry
    ? { start: name.end, end: name.end }
    : { start: match.start(children[1]), end: match.end(children[3]) };
  const span = match.span(match.root);
  const body = lowerProcess(match, children.at(-1)!);
  const damaged = reader.problems.count > reported || reader.problems.hasAnyWithin(span.start, span.end);
  return checkTreeDepth({
    kind: 'FunctionDeclaration',
    ...span,
    name: isEntry ? { ...name, name: 'main' } : name,
    signature: { kind: 'FunctionType', ...signatureSpan, parameters, results: [] },
    body,
    ...(damaged && { damaged }),
  });
}
