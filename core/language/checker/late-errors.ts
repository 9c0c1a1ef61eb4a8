// A package that is checked on demand finds its errors late, and reports each only once. A function that uses a
// broken declaration is therefore checked in silence, yet cannot be compiled. This file finds the errors behind it.
import { isError, type Diagnostic } from '../diagnostic';
import type { Entity, Package, PackageFile } from '../entities';
import type { Span } from '../source-file';
import type { Node } from '../syntax-tree';
import { isInvalid } from '../type-relations';
import { walk } from '../walk';

/** For each file that is checked on demand, the declaration at an offset, without any function body. */
const declarationFinders = new WeakMap<PackageFile, (offset: number) => Node[]>();
/** The imports that have been loaded so far. Reading `Package.imports` would load the rest. */
const loadedImports = new WeakMap<Package, Package[]>();

export function noteFile(file: PackageFile, declarationAt: (offset: number) => Node[]): void {
  declarationFinders.set(file, declarationAt);
}

export function noteImport(pkg: Package, imported: Package): void {
  const known = loadedImports.get(pkg) ?? [];
  if (!known.includes(imported)) loadedImports.set(pkg, [...known, imported]);
}

export function errorsWithin(pkg: Package, { source }: PackageFile, { start, end }: Span): Diagnostic[] {
  return pkg.diagnostics.filter(
    (each) => each.file === source && each.start >= start && each.start <= end && isError(each),
  );
}

/** The errors in some checked code, such as a function or a variable's value, and in the declarations that it needs. */
export function errorsNeededBy(pkg: Package, file: PackageFile, code: Node): Diagnostic[] {
  if (!reachesAnyError(pkg)) return [];
  const errors = new Set<Diagnostic>();
  const needed = new Map<Node, [Package, PackageFile]>([[code, [pkg, file]]]);
  for (const [root, [owner, ownerFile]] of needed) {
    for (const error of errorsWithin(owner, ownerFile, root)) errors.add(error);
    for (const entity of entitiesUsedBy(owner, root)) {
      if (isFailedImport(entity)) for (const error of importErrors(owner, ownerFile)) errors.add(error);
      if (
        !entity.package ||
        !entity.file ||
        !entity.identifier ||
        entity.visible ||
        entity.kind === 'package'
      )
        continue;
      for (const node of declarationFinders.get(entity.file)?.(entity.identifier.start) ?? []) {
        if (!needed.has(node)) needed.set(node, [entity.package, entity.file]);
      }
    }
  }
  return [...errors];
}

function reachesAnyError(pkg: Package): boolean {
  const reached = new Set([pkg]);
  for (const each of reached) {
    if (each.diagnostics.some(isError)) return true;
    for (const imported of loadedImports.get(each) ?? []) reached.add(imported);
  }
  return false;
}

/** A type can be laid out without looking behind its pointers and the like, so what is there is not needed. */
function entitiesUsedBy(pkg: Package, root: Node): Entity[] {
  const entities: Entity[] = [];
  const visit = (node: Node, isHidden: boolean): void =>
    walk(node, (inner) => {
      const entity = inner.kind === 'Identifier' && pkg.facts.uses.get(inner);
      if (entity && (!isHidden || isFailedImport(entity))) entities.push(entity);
      if (isHidden || root.kind !== 'TypeSpecification' || !hidingKinds.has(inner.kind)) return true;
      visit(inner, true);
      return false;
    });
  visit(root, false);
  return entities;
}

const hidingKinds = new Set<Node['kind']>(['Unary', 'SliceType', 'MapType', 'ChannelType', 'FunctionType']);

function isFailedImport(entity: Entity): boolean {
  return entity.kind === 'variable' && !entity.identifier && isInvalid(entity.type);
}

function importErrors(pkg: Package, file: PackageFile): Diagnostic[] {
  return errorsWithin(pkg, file, file.scope).filter(({ start }) =>
    declarationFinders
      .get(file)?.(start)
      .some(({ kind }) => kind === 'ImportSpecification'),
  );
}
