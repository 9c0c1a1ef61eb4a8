// A rename is tried out: the renamed text is checked, and every name in it must mean what it meant before.
import { isError } from '../diagnostic';
import type { Entity, Package } from '../entities';
import { scan } from '../parser/scanner';
import type { Span } from '../source-file';
import { typeText } from '../type-text';
import { Fulfilments, type Fulfilment } from './implementations';
import { declaredEntityOf, identityOf, isBroken, occurrencesIn, type Occurrence } from './occurrences';
import { EditRefusal } from './refusal';
import { applyReplacements, firstFrom, type Replacement } from './spans';
import { sourceOf, treeOf } from './only-file';

/** The entity that renaming an occurrence renames. Throws a refusal if no new name would do. */
export function renameTarget(pkg: Package, { entity: written }: Occurrence): Entity {
  // An embedded field is named after its type.
  const entity =
    (isEmbedded(written) && written.package!.facts.uses.get(written.identifier!)) ||
    declaredEntityOf(written);
  const { name } = entity;
  if (!entity.package) throw new EditRefusal(`${name} is predeclared, and cannot be renamed.`);
  if (entity.package.path !== 'main') {
    throw new EditRefusal(`${name} belongs to the package ${entity.package.path}, and cannot be renamed.`);
  }
  if (name === '_') throw new EditRefusal('The blank identifier names nothing.');
  if (isPlainGoFunction(pkg, entity) && (name === 'main' || name === 'init')) {
    throw new EditRefusal(`${name} is run because of its name, and cannot be renamed.`);
  }
  return entity;
}

/** Throws a refusal if the program would no longer mean the same. */
export function planRename(
  pkg: Package,
  occurrence: Occurrence,
  newName: string,
  analyze: (text: string) => Package,
): Replacement[] {
  const entity = renameTarget(pkg, occurrence);
  if (newName === entity.name) return [];
  refuseBadName(pkg, entity, newName);
  refuseUnparsedMentions(pkg, entity);
  const renamed = new Set(withImplementations(pkg, entity).map(identityOf));
  const replacements = occurrencesIn(pkg)
    .filter(({ entity: other }) =>
      renamed.has(identityOf((isEmbedded(other) && pkg.facts.uses.get(other.identifier!)) || other)),
    )
    .map(({ start, end, identifier }): Replacement =>
      identifier ? { start, end, text: newName } : { start, end: start, text: `${newName} ` },
    );
  const harm = findHarm(pkg, analyze(applyReplacements(sourceOf(pkg).text, replacements)), replacements);
  if (harm) throw new EditRefusal(`Renaming ${entity.name} to ${newName} would ${harm}.`);
  return replacements;
}

function isEmbedded(entity: Entity): boolean {
  return entity.kind === 'variable' && entity.embedded === true;
}

function isPlainGoFunction(pkg: Package, entity: Entity): boolean {
  return pkg.notation === 'go' && entity.kind === 'function' && !!entity.declaration && !entity.receiver;
}

function refuseBadName(pkg: Package, entity: Entity, newName: string): void {
  const [first] = scan(newName, pkg.notation).tokens;
  const isWord = /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(newName);
  if (!isWord || newName === '_') throw new EditRefusal(`${JSON.stringify(newName)} is not a valid name.`);
  if (first.kind !== 'identifier') throw new EditRefusal(`${newName} is a keyword.`);
  if (newName === 'init' && isPlainGoFunction(pkg, entity)) {
    throw new EditRefusal('A function named init would run before main.');
  }
}

/** Where the parser gave up, nobody can tell what a name means. */
function refuseUnparsedMentions(pkg: Package, { name, visible }: Entity): void {
  const broken = treeOf(pkg).declarations.filter(isBroken);
  if (broken.length === 0) return;
  const understood = new Set(occurrencesIn(pkg).map(({ start }) => start));
  const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;
  const mention = scan(sourceOf(pkg).text).tokens.find(
    ({ text, start }) =>
      text === name &&
      !understood.has(start) &&
      holds(visible ?? treeOf(pkg), start) &&
      broken.some((declaration) => holds(declaration, start)),
  );
  if (mention) {
    throw new EditRefusal(
      `${name} also stands on ${lineOf(pkg, mention)}, in code with a syntax error. Fix that first.`,
    );
  }
}

/** An interface's method takes the methods that implement it along. Any other method must leave no interface unmet. */
function withImplementations(pkg: Package, entity: Entity): Entity[] {
  if (entity.kind !== 'function' || (entity.declaration && !entity.receiver)) return [entity];
  const fulfilments = new Fulfilments(pkg, entity.name);
  const group = new Set<Entity>([entity]);
  // A set's iteration reaches what is added meanwhile.
  for (const member of group) {
    for (const fulfilment of fulfilments.involving(member, group)) {
      const { method, required } = fulfilment;
      const isOwn = method.package === pkg && required.package === pkg;
      if (entity.receiver || !isOwn) throw brokenInterface(pkg, fulfilment, isOwn);
      group.add(method).add(required);
    }
  }
  return [...group];
}

function brokenInterface(
  pkg: Package,
  { type, interface: wanted, required }: Fulfilment,
  isOwn: boolean,
): EditRefusal {
  const advice = isOwn
    ? ` Rename it in the interface, on ${lineOf(pkg, required.identifier!)}, to rename it everywhere.`
    : '';
  return new EditRefusal(
    `Without ${required.name}, ${typeText(type, pkg)} would no longer implement the interface ${typeText(wanted, pkg)}.${advice}`,
  );
}

function findHarm(before: Package, after: Package, replacements: Replacement[]): string | undefined {
  const moved = offsetMapping(replacements);
  const now = new Map(occurrencesIn(after).map((occurrence) => [occurrence.start, occurrence]));
  for (const occurrence of occurrencesIn(before)) {
    const { entity, start, defines } = occurrence;
    const successor = now.get(moved(start));
    if (!successor || meaningOf(before, entity, moved) === meaningOf(after, successor.entity)) continue;
    const { name, identifier, package: owner } = successor.entity;
    const other =
      owner === after && identifier
        ? `the ${name} declared on ${lineOf(after, identifier)}`
        : `another ${name}`;
    if (defines) return `clash with ${other}`;
    return `let ${other} capture the use of ${entity.name} on ${lineOf(before, occurrence)}`;
  }
  const known = new Set(before.diagnostics.filter(isError).map(({ start }) => moved(start)));
  const error = after.diagnostics.find((diagnostic) => isError(diagnostic) && !known.has(diagnostic.start));
  return error && `cause an error on ${lineOf(after, error)}: ${error.message}`;
}

/** Equal for the same entity in two versions of a program. */
function meaningOf(pkg: Package, entity: Entity, moved = (offset: number): number => offset): unknown {
  if (entity.kind === 'package') return entity.imported;
  if (entity.package !== pkg) return declaredEntityOf(entity);
  return entity.identifier ? moved(entity.identifier.start) : entity.name;
}

function offsetMapping(replacements: Replacement[]): (offset: number) => number {
  const shifts = [0];
  for (const { start, end, text } of replacements) shifts.push(shifts.at(-1)! + text.length - (end - start));
  return (offset) => offset + shifts[firstFrom(replacements, offset)];
}

function lineOf(pkg: Package, { start }: Span): string {
  return `line ${sourceOf(pkg).positionAt(start).line}`;
}
