import { decodeText } from '../byte-strings';
import type { Entity, Importer, Package, PackageFile, PackageName } from '../entities';
import type { ImportSpecification } from '../syntax-tree';
import { isExported } from '../type-relations';
import { basicTypes } from '../universe';
import { unsafePackage } from '../unsafe-package';
import type { Checker } from './checker';
import { checkLiteral } from './literals';

export interface Import {
  specification: ImportSpecification;
  path: string;
  file: PackageFile;
  imported: Package;
  /** Absent after a dot, and for a name that is blank or taken. */
  name?: PackageName;
}

/** Declares an import in the file's scope. Gives nothing for one that fails. */
export function checkImport(
  checker: Checker,
  specification: ImportSpecification,
  importer: Importer,
  isSingleFile: boolean,
): Import | undefined {
  const { constant } = checkLiteral(checker, specification.path);
  if (typeof constant !== 'string') return undefined;
  const path = decodeText(constant);
  const imported = load(checker, specification, path, importer, isSingleFile);
  const { name: identifier } = specification;
  const name = identifier?.name ?? imported?.name ?? likelyNameOf(path);
  const declare = (entity: Entity): void => checker.declare(checker.place.scope, entity, specification);
  if (!imported) {
    if (name === '.') checker.namesUnknown = true;
    else if (!checker.place.scope.entities.has(name)) {
      declare({ ...checker.newVariable('local', undefined, basicTypes.invalid), name });
    }
    return undefined;
  }
  const checked = { specification, path, imported, file: checker.place.scope.file! };
  if (name === '.') {
    for (const [member, entity] of imported.scope.entities) {
      if (isExported(member)) checker.declare(checker.place.scope, entity, specification, member);
    }
    return checked;
  }
  const subject: PackageName = {
    kind: 'package',
    name,
    package: checker.pkg,
    file: checked.file,
    identifier,
    imported,
  };
  if (identifier) checker.facts.definitions.set(identifier, subject);
  if (name === 'init') checker.error(specification, 'cannot import package as init - init must be a func');
  else declare(subject);
  return checker.place.scope.entities.get(name) === subject ? { ...checked, name: subject } : checked;
}

/** The name that a package has by convention. */
export function likelyNameOf(path: string): string {
  return path.replace(/\/v\d+$/, '').replace(/^.*\//, '');
}

export function reportIfUnused(
  checker: Checker,
  { specification, path, file, imported, name }: Import,
): void {
  const subject = specification.name?.name === '.' ? imported : name;
  if (!subject || checker.usedPackages.has(subject)) return;
  const renamed = specification.name && name ? ` as ${name.name}` : '';
  checker.at({ scope: file.scope }, () =>
    checker.unused(specification, `${JSON.stringify(path)} imported${renamed} and not used`, 'unused-import'),
  );
}

function load(
  checker: Checker,
  node: ImportSpecification,
  path: string,
  importer: Importer,
  isSingleFile: boolean,
): Package | undefined {
  if (path === '' || /[\s\p{C}!"#$%&'()*,:;<=>?[\\\]^`{|}]/u.test(path)) {
    checker.error(node.path, `invalid import path ${JSON.stringify(path)}`);
  } else if (isSingleFile && /^internal(\/|$)/.test(path)) {
    checker.error(node.path, `use of internal package ${path} not allowed`);
  } else {
    const imported = path === 'unsafe' ? unsafePackage : importer.load(path, checker.pkg);
    if (imported) return imported;
    checker.unsupported(node.path, `package ${JSON.stringify(path)} is`);
  }
  return undefined;
}
