// What could be written at a cursor.
import { visibleEntities } from '../checker/check';
import { likelyNameOf } from '../checker/imports';
import type { Entity, Importer, Package } from '../entities';
import { allMembers, isInMethodSet } from '../members';
import { goKeywords, type Token } from '../parser/tokens';
import type { Span } from '../source-file';
import { isExported } from '../type-relations';
import { coreType } from '../type-sets';
import { operandBefore, tokenIndexBefore, tokensOf } from './cursor';
import { isAccessible, withoutPointer } from './describe';
import { nodesAt, occurrencesIn } from './occurrences';
import { finishedAt } from './unfinished';
import { sourceOf, treeOf } from './only-file';

export interface Candidate {
  name: string;
  /** Absent for a keyword, an import path, and a package that is not imported yet. */
  entity?: Entity;
  kind: 'entity' | 'keyword' | 'package';
  /** The path that has to be imported for it. */
  missingImport?: string;
}

export interface Candidates {
  /** The part of the word that is already typed. */
  typed: Span;
  /** The likeliest first. */
  candidates: Candidate[];
}

const declarationKeywords = ['func', 'type', 'var', 'const', 'import', 'package'];
const processKeywords = ['if', 'then', 'else', 'select', 'newchan', 'tau', 'in', 'chan'];
const predeclaredInCore = ['true', 'false', 'int', 'bool', 'string'];

export function candidatesAt(
  pkg: Package,
  offset: number,
  importer: Importer,
  analyze: (text: string) => Package,
): Candidates | undefined {
  const { text } = sourceOf(pkg);
  if (isInComment(pkg, offset)) return undefined;
  const tokens = tokensOf(pkg);
  let index = tokenIndexBefore(pkg, offset);
  const token: Token | undefined = tokens[index];
  if (token && offset <= token.end && /^["'`]|^\.?\d/.test(token.text))
    return importPathsIn(pkg, index, offset, importer);
  const isInWord = token && offset <= token.end && /^[\p{L}_]/u.test(token.text);
  const typed = { start: isInWord ? tokens[index--].start : offset, end: offset };
  if (tokens[index]?.kind === '.')
    return { typed, candidates: membersBefore(finishedAt(pkg, typed.start, analyze), index, importer) };
  if (
    ['goto', 'break', 'continue'].includes(tokens[index]?.kind) &&
    !text.slice(tokens[index].end, offset).includes('\n')
  ) {
    return { typed, candidates: labelsAt(pkg, offset) };
  }
  return { typed, candidates: namesAt(finishedAt(pkg, typed.start, analyze), typed.start, importer) };
}

/** The paths of the packages that a user's program can import, under a name if one is given. */
export function importablePaths(importer: Importer, name?: string): string[] {
  return importer.paths.filter(
    (path) => !path.startsWith('internal') && (name === undefined || likelyNameOf(path) === name),
  );
}

function isInComment(pkg: Package, offset: number): boolean {
  const { text } = sourceOf(pkg);
  return treeOf(pkg).comments.some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && text[start + 1] === '/')),
  );
}

function importPathsIn(
  pkg: Package,
  index: number,
  offset: number,
  importer: Importer,
): Candidates | undefined {
  const tokens = tokensOf(pkg);
  const { start, end, kind, text } = tokens[index];
  const inImportList = ['string', 'invalid', 'identifier', '.', ';', '('];
  const keyword = tokens.findLast((token, at) => at < index && !inImportList.includes(token.kind));
  if (keyword?.kind !== 'import' || text[0] !== '"' || (kind === 'string' && offset === end))
    return undefined;
  // To an editor a lone CR ends the line, and what is completed must lie on one.
  if (text.includes('\r')) return undefined;
  const candidates = importablePaths(importer).map((name): Candidate => ({ name, kind: 'package' }));
  return { typed: { start: start + 1, end: offset }, candidates };
}

function membersBefore(pkg: Package, dot: number, importer: Importer): Candidate[] {
  const operand = operandBefore(pkg, dot);
  if (!operand) return [];
  const { entity, fact, text } = operand;
  if (entity?.kind === 'package') return exportsOf(entity.imported);
  if (fact && fact.mode !== 'invalid') {
    return allMembers(fact.type)
      .filter(
        (member) =>
          fact.mode === 'variable' ||
          isInMethodSet(member) ||
          (fact.mode !== 'type' && member.entity.kind === 'variable'),
      )
      .map((member) => member.entity)
      .filter((member) => isAccessible(member, pkg))
      .map(candidateOf);
  }
  const [missingImport] = entity ? [] : importablePaths(importer, text);
  if (!missingImport) return [];
  return exportsOf(importer.load(missingImport)!).map((candidate) => ({ ...candidate, missingImport }));
}

function exportsOf({ scope: { entities } }: Package): Candidate[] {
  const names = [...entities.keys()].filter(isExported).sort();
  return names.map((name) => ({ name, kind: 'entity', entity: entities.get(name) }));
}

function labelsAt(pkg: Package, offset: number): Candidate[] {
  const around = nodesAt(pkg.files[0], offset - 1).find(
    ({ kind }) => kind === 'FunctionLiteral' || kind === 'FunctionDeclaration',
  );
  return occurrencesIn(pkg)
    .filter(
      ({ entity, defines, start }) =>
        entity.kind === 'label' && defines && around && around.start <= start && start < around.end,
    )
    .map(({ entity }) => candidateOf(entity));
}

function namesAt(pkg: Package, offset: number, importer: Importer): Candidate[] {
  const keywords = (names: readonly string[]): Candidate[] =>
    names.map((name) => ({ name, kind: 'keyword' }));
  const visible = visibleEntities(pkg, offset);
  if (pkg.notation === 'core') {
    const isUsable = ({ name, identifier }: Entity): boolean =>
      identifier ? sourceOf(pkg).text.startsWith(name, identifier.start) : predeclaredInCore.includes(name);
    return [...[...visible.values()].filter(isUsable).map(candidateOf), ...keywords(processKeywords)];
  }
  const { text } = sourceOf(pkg);
  const declaration = nodesAt(pkg.files[0], offset).at(-2);
  const startsLine = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset).trim() === '';
  if (startsLine && (!declaration || declaration.start === offset)) return keywords(declarationKeywords);
  if (declaration?.kind === 'GroupDeclaration' && declaration.keyword === 'import') return [];
  const unimported = importablePaths(importer)
    .map((path): Candidate => ({ name: likelyNameOf(path), kind: 'package', missingImport: path }))
    .filter(({ name }) => !visible.has(name));
  // The name being typed in a declaration is no suggestion for itself.
  const entities = [...visible.values()].filter(
    (entity) => entity.package !== pkg || entity.identifier?.start !== offset,
  );
  return [
    ...[...unsetFieldsAt(pkg, offset), ...entities].map(candidateOf),
    ...keywords(goKeywords.filter((keyword) => keyword !== 'package' && keyword !== 'import')),
    ...unimported,
  ];
}

/** Where a key of a struct literal may stand, the fields that it has not set yet. */
function unsetFieldsAt(pkg: Package, offset: number): Entity[] {
  const previous = tokensOf(pkg)[tokenIndexBefore(pkg, offset)];
  if (previous?.kind !== '{' && previous?.kind !== ',') return [];
  const [literal] = nodesAt(pkg.files[0], previous.start);
  const type = literal.kind === 'CompositeLiteral' && pkg.facts.expressions.get(literal)?.type;
  const shape = type && coreType(withoutPointer(type));
  if (!shape || shape.kind !== 'struct') return [];
  const set = literal.elements.flatMap((element) =>
    element.kind === 'KeyValue' && element.start !== offset && element.key.kind === 'Identifier'
      ? [element.key.name]
      : [],
  );
  const promoted = allMembers(shape).filter(
    ({ entity, path, indirect }) => entity.kind === 'variable' && path.length > 1 && !indirect,
  );
  return [...shape.fields, ...promoted.map(({ entity }) => entity)].filter(
    (field) => isAccessible(field, pkg) && field.name !== '_' && !set.includes(field.name),
  );
}

function candidateOf(entity: Entity): Candidate {
  return { name: entity.name, kind: 'entity', entity };
}
