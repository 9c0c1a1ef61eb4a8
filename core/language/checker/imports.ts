import { decodeText } from '../byte-strings';
import type { Entity, Importer, Package, PackageName } from '../entities';
import type { ImportSpecification } from '../syntax-tree';
import { isExported } from '../type-relations';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import { checkLiteral } from './literals';

export interface Import {
  specification: ImportSpecification;
  path: string;
  /** What has to be used: the package's name, or the package itself after a dot. */
  subject: PackageName | Package;
}

/** Declares an import in the file's scope. Gives nothing for one that need not or cannot be used. */
export function checkImport(
  checker: Checker,
  specification: ImportSpecification,
  importer: Importer,
): Import | undefined {
  const { constant } = checkLiteral(checker, specification.path);
  if (typeof constant !== 'string') return undefined;
  const path = decodeText(constant);
  const imported = load(checker, specification, path, importer);
  const { name: identifier } = specification;
  const name = identifier?.name ?? imported?.name ?? path.replace(/\/v\d+$/, '').replace(/^.*\//, '');
  const declare = (entity: Entity): void => checker.declare(checker.place.scope, entity, specification);
  if (!imported) {
    if (name === '.') checker.namesUnknown = true;
    else if (!checker.place.scope.entities.has(name)) {
      declare({ ...checker.newVariable('local', undefined, basicTypes.invalid), name });
    }
    return undefined;
  }
  if (!checker.pkg.imports.includes(imported)) checker.pkg.imports.push(imported);
  if (name === '.') {
    for (const entity of imported.scope.entities.values()) if (isExported(entity.name)) declare(entity);
    return { specification, path, subject: imported };
  }
  const subject: PackageName = { kind: 'package', name, package: checker.pkg, identifier, imported };
  if (identifier) checker.facts.definitions.set(identifier, subject);
  if (name === 'init') checker.error(specification, 'cannot import package as init - init must be a func');
  else declare(subject);
  return checker.place.scope.entities.get(name) === subject ? { specification, path, subject } : undefined;
}

export function warnIfUnused(checker: Checker, { specification, path, subject }: Import): void {
  if (checker.usedPackages.has(subject)) return;
  const renamed = specification.name && specification.name.name !== '.' ? ` as ${subject.name}` : '';
  checker.warn(specification, `${JSON.stringify(path)} imported${renamed} and not used`, 'unused-import');
}

function load(
  checker: Checker,
  node: ImportSpecification,
  path: string,
  importer: Importer,
): Package | undefined {
  if (path === '' || /[\s\p{C}!"#$%&'()*,:;<=>?[\\\]^`{|}]/u.test(path)) {
    checker.error(node.path, `invalid import path ${JSON.stringify(path)}`);
  } else if (!checker.library && /^internal(\/|$)/.test(path)) {
    checker.error(node.path, `use of internal package ${path} not allowed`);
  } else {
    const imported = importer.load(path);
    if (imported) return imported;
    checker.unsupported(node.path, `package ${JSON.stringify(path)} is`);
  }
  return undefined;
}
