// Where each name is written.
import type { Entity, Package, PackageFile } from '../entities';
import type { Span } from '../source-file';
import type { Declaration, Expression, Identifier, ImportSpecification, Node } from '../syntax-tree';
import { childrenOf, withoutParentheses } from '../walk';
import { firstFrom } from './spans';
import { treeOf } from './only-file';

export interface Occurrence extends Span {
  entity: Entity;
  defines: boolean;
  /** Absent for the path of an import that gives no name. */
  identifier?: Identifier;
}

const indexes = new WeakMap<Package, Occurrence[]>();

/** In source order. */
export function occurrencesIn(pkg: Package): Occurrence[] {
  let index = indexes.get(pkg);
  if (!index) indexes.set(pkg, (index = findOccurrences(pkg)));
  return index;
}

/** The name under a cursor, or else the one that ends there. */
export function occurrenceAt(pkg: Package, offset: number): Occurrence | undefined {
  return occurrencesIn(pkg).findLast(({ start, end }) => start <= offset && offset <= end);
}

export function occurrencesOf(pkg: Package, entity: Entity): Occurrence[] {
  const identity = identityOf(entity);
  return occurrencesIn(pkg).filter((other) => identityOf(other.entity) === identity);
}

/** A type switch declares a variable in each clause, and each instance has members of its own, but to a reader they are one. */
export function identityOf(entity: Entity): object {
  return entity.kind === 'variable' && entity.role === 'local'
    ? (entity.identifier ?? entity)
    : declaredEntityOf(entity);
}

/** For a field or method of an instance, the one that the generic type declares. */
export function declaredEntityOf<Declared extends Entity>(entity: Declared): Declared {
  const origin = entity.kind === 'variable' || entity.kind === 'function' ? entity.origin : undefined;
  return origin ? declaredEntityOf(origin as Declared) : entity;
}

/** Where an entity is declared in its file. What is predeclared has no such place. */
export function declarationSpanOf(entity: Entity): Span | undefined {
  if (entity.identifier || entity.kind !== 'package') return entity.identifier;
  return occurrencesOf(entity.package!, entity).find(({ defines }) => defines);
}

export function importsOf(pkg: Package): ImportSpecification[] {
  return treeOf(pkg)
    .declarations.flatMap((declaration) =>
      declaration.kind === 'GroupDeclaration' ? declaration.specifications : [],
    )
    .filter((specification) => specification.kind === 'ImportSpecification');
}

export function importPathOf({ path }: ImportSpecification): string {
  return path.text.slice(1, -1);
}

/** The nodes that hold the character at an offset, innermost first. */
export function nodesAt({ tree }: PackageFile, offset: number): Node[] {
  const nodes: Node[] = [];
  let node: Node | undefined = tree;
  while (node) {
    nodes.push(node);
    // The longest lists are in source order already.
    const children: Node[] =
      node.kind === 'File'
        ? node.declarations
        : node.kind === 'GroupDeclaration'
          ? node.specifications
          : childrenOf(node);
    const last = firstFrom(children, offset + 1) - 1;
    node = children.slice(Math.max(last - 1, 0), last + 1).find(({ end }) => offset < end);
  }
  return nodes.reverse();
}

/** The `f` of `f[T]`, if that is a generic function. Any other expression is given back. */
export function withoutTypeArguments({ facts }: Package, expression: Expression): Expression {
  if (expression.kind !== 'Index' && expression.kind !== 'IndexList') return expression;
  const operand = withoutParentheses(expression.operand);
  const name = operand.kind === 'Selector' ? operand.member : operand;
  return name.kind === 'Identifier' && facts.uses.get(name)?.kind === 'function' ? operand : expression;
}

/** It has a syntax error, so the tree holds only part of it. */
export function isBroken(declaration: Declaration): boolean {
  return (
    declaration.kind === 'BadDeclaration' ||
    (declaration.kind === 'FunctionDeclaration' && !!declaration.damaged)
  );
}

/** A library's facts cover only the bodies that someone has asked for. */
export function withAllBodies(pkg: Package): Package {
  for (const declaration of treeOf(pkg).declarations) {
    const entity = declaration.kind === 'FunctionDeclaration' && pkg.facts.definitions.get(declaration.name);
    if (entity && entity.kind === 'function') pkg.checkBody(entity);
  }
  return pkg;
}

function findOccurrences(pkg: Package): Occurrence[] {
  const { definitions, uses } = withAllBodies(pkg).facts;
  const found: Occurrence[] = [];
  const add = (identifier: Identifier, entity: Entity, defines: boolean): void => {
    const { start, end, name } = identifier;
    // Core notation's `in` is a function named `main`, but nobody wrote that name.
    const isWritten = end - start === name.length || name === 'tau';
    if (isWritten && /^[\p{L}_]/u.test(name)) found.push({ start, end, entity, defines, identifier });
  };
  uses.forEach((entity, identifier) => add(identifier, entity, false));
  definitions.forEach((entity, identifier) => uses.has(identifier) || add(identifier, entity, true));

  const unnamed = importsOf(pkg).filter(({ name }) => !name);
  for (const entity of pkg.files[0].scope.entities.values()) {
    if (entity.kind !== 'package' || entity.identifier) continue;
    const path = unnamed.find((specification) => importPathOf(specification) === entity.imported.path)?.path;
    if (path) found.push({ start: path.start, end: path.end, entity, defines: true });
  }
  return found.sort((first, second) => first.start - second.start);
}
