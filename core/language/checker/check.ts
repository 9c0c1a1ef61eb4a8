// The ways into the checker: a parsed file, the files of a package, and a console expression.
import type { Diagnostic } from '../diagnostic';
import { NEWEST_GO_VERSION } from '../entities';
import type { Entity, Importer, Package, PackageFile, Scope } from '../entities';
import { goVersionOfFile } from '../parser/build-constraint';
import { packageNameOf } from '../parser/outline';
import { OutlinedFile } from '../parser/outlined-file';
import { parse, type ParseCache } from '../parser/parse';
import type { SourceFile } from '../source-file';
import type { Expression, FileNode } from '../syntax-tree';
import { assignDefault } from './assignability';
import { Checker } from './checker';
import { checkCoreProgram } from './core-notation';
import { checkExpression, singleValue } from './expressions';
import { emptyPackage } from './empty-package';
import { passingFacts } from './facts';
import { mergeDiagnostics } from './merge-diagnostics';
import { OnDemandDeclarations } from './on-demand';
import { isNil } from './operand';
import { PackageDeclarations, type WholeCheck } from './package-declarations';

export interface PackageSources {
  path: string;
  origin: Package['origin'];
  /** The N of the module's `go 1.N` line. */
  goVersion: number;
  files: SourceFile[];
  /** A declaration here replaces the one of the same name. A package with patches is always checked on demand. */
  patches?: SourceFile[];
}

export interface CheckOptions {
  /** Check each declaration when it is first needed, and none before. */
  onDemand: boolean;
  /** The file stands alone, as a .rgo file does: every function needs a body, and what is unused is only warned of. */
  singleFile?: boolean;
  /** For a single file that is checked again and again. */
  cache?: ParseCache;
}

/** Parses and checks a package. Unless that is on demand, whatever is wrong with it is in `diagnostics`, in source order. */
export function checkSources(sources: PackageSources, importer: Importer, options: CheckOptions): Package {
  if (options.onDemand || sources.patches?.length) return checkOnDemand(sources, importer);
  const { singleFile: isSingleFile = false, cache } = options;
  const parsed = sources.files.map((source) => ({
    source,
    ...parse(source, cache, isSingleFile ? undefined : Infinity),
  }));
  const pkg = checkWhole(sources, parsed, importer, { isSingleFile, postponesBodies: false });
  pkg.diagnostics = mergeDiagnostics(
    sources.files,
    parsed.flatMap(({ diagnostics }) => diagnostics),
    pkg.diagnostics,
  );
  return pkg;
}

/**
 * Resolves the names and types of a parsed file. A library may import `internal/...` and declare functions
 * without a body, and the bodies that it has wait for `checkBody`.
 */
export function checkPackage(
  path: string,
  source: SourceFile,
  tree: FileNode,
  importer: Importer,
  { library = false }: { library?: boolean } = {},
): Package {
  const sources: PackageSources = {
    path,
    origin: library ? 'own' : 'user',
    goVersion: NEWEST_GO_VERSION,
    files: [source],
  };
  return checkWhole(sources, [{ source, tree }], importer, {
    isSingleFile: !library,
    postponesBodies: library,
  });
}

function checkWhole(
  sources: PackageSources,
  parsed: { source: SourceFile; tree: FileNode }[],
  importer: Importer,
  options: WholeCheck,
): Package {
  const { notation, packageName } = parsed[0].tree;
  const checker = newChecker(sources, packageName?.name ?? 'main', notation);
  const { pkg } = checker;
  checker.isInModule = !options.isSingleFile;
  for (const { source, tree } of parsed) {
    const { scope } = addFile(pkg, source, sources.goVersion, () => tree);
    checker.at({ scope }, () => checkPackageClause(checker, tree));
  }
  if (notation === 'core') checker.at({ scope: pkg.files[0].scope }, () => checkCoreProgram(checker));
  else {
    const declarations = new PackageDeclarations(checker, importer, options);
    pkg.checkBody = (entity) => declarations.checkBody(entity);
    declarations.check();
  }
  return pkg;
}

function checkPackageClause(checker: Checker, { packageName }: FileNode): void {
  const { name, files } = checker.pkg;
  if (packageName?.name === '_') checker.error(packageName, 'invalid package name _');
  else if (packageName && packageName.name !== name) {
    checker.error(
      packageName,
      `package ${packageName.name}; expected package ${name}, as in ${files[0].source.name}`,
    );
  }
}

function checkOnDemand(sources: PackageSources, importer: Importer): Package {
  const { files, patches = [] } = sources;
  const all = [...files, ...patches];
  const checker = newChecker(sources, packageNameOf(all[0]?.text ?? '')?.name ?? '', 'go');
  const { pkg } = checker;
  const lazyFiles = all.map((source, index) => {
    const outlined = new OutlinedFile(source, pkg.diagnostics);
    const isPatch = index >= files.length;
    const file = addFile(pkg, source, isPatch ? NEWEST_GO_VERSION : sources.goVersion, () => outlined.tree);
    return { file, outlined, isPatch };
  });
  const declarations = new OnDemandDeclarations(checker, importer, lazyFiles);
  pkg.checkBody = (entity) => declarations.checkBody(entity);
  pkg.tableOf = (variable) => declarations.tableOf(variable);
  return Object.defineProperties(pkg, {
    imports: { get: () => declarations.importedPackages() },
    blankImports: { get: () => declarations.importedPackages('_') },
    initializers: { get: () => declarations.initializers() },
    initFunctions: { get: () => declarations.initFunctions() },
  });
}

/** A checker for a package that has no files yet. */
function newChecker({ path, origin }: PackageSources, name: string, notation: Package['notation']): Checker {
  const pkg = emptyPackage({ path, name, notation, origin });
  const checker = new Checker(pkg, pkg.facts, { scope: pkg.scope }, origin !== 'user');
  pkg.diagnostics = checker.diagnostics;
  return checker;
}

/** A build line cannot take a file's language back further than Go 1.21. */
const oldestFileVersion = 21;

function addFile(
  pkg: Package,
  source: SourceFile,
  moduleVersion: number,
  treeOf: () => FileNode,
): PackageFile {
  const scope: Scope = {
    start: 0,
    end: source.text.length,
    parent: pkg.scope,
    children: [],
    entities: new Map(),
  };
  const ownVersion = goVersionOfFile(source.text);
  scope.file = {
    source,
    scope,
    goVersion: ownVersion === undefined ? moduleVersion : Math.max(ownVersion, oldestFileVersion),
    get tree() {
      return treeOf();
    },
  };
  pkg.scope.children.push(scope);
  pkg.files.push(scope.file);
  return scope.file;
}

/**
 * Checks a console expression, parsed from `file`, as if it stood at an offset of one of the package's files. Its facts can
 * be looked up in `pkg.facts` for as long as its nodes live.
 */
export function checkExpressionAt(
  pkg: Package,
  offset: number,
  expression: Expression,
  file: SourceFile,
  within: PackageFile = pkg.files[0],
  /** A variable that exists for this expression alone. */
  bound?: Entity,
): Diagnostic[] {
  const scope: Scope = {
    start: 0,
    end: file.text.length,
    parent: within.scope,
    children: [],
    entities: entitiesFrom(scopeAt(within, offset), offset, within.scope),
  };
  if (bound) scope.entities.set(bound.name, bound);
  scope.file = Object.create(within, { source: { value: file }, scope: { value: scope } }) as PackageFile;
  const checker = new Checker(pkg, passingFacts(pkg.facts), { scope });
  checker.guarded(expression, () => {
    const operand = checkExpression(checker, expression);
    if (operand.type.kind !== 'tuple' && !isNil(operand)) {
      assignDefault(checker, singleValue(checker, operand), 'expression');
    }
    checker.runPostponed();
  });
  return checker.diagnostics;
}

/** The innermost scope around an offset. Its ancestors are the file's, which holds the imports, and the package's. */
function scopeAt(file: PackageFile, offset: number): Scope {
  // A scope that no brace closes, such as one still being typed, includes its end.
  const holdsOffset = ({ start, end }: Scope): boolean =>
    start <= offset && (offset < end || (offset === end && file.source.text[end - 1] !== '}'));
  let { scope } = file;
  for (;;) {
    const inner = scope.children.findLast(holdsOffset);
    if (!inner) return scope;
    scope = inner;
  }
}

/** What each name means at an offset, innermost first. */
export function visibleEntities(
  pkg: Package,
  offset: number,
  within: PackageFile = pkg.files[0],
): Map<string, Entity> {
  return entitiesFrom(scopeAt(within, offset), offset, undefined);
}

function entitiesFrom(innermost: Scope, offset: number, outside: Scope | undefined): Map<string, Entity> {
  const entities = new Map<string, Entity>();
  for (let scope: Scope | undefined = innermost; scope && scope !== outside; scope = scope.parent) {
    for (const [name, entity] of scope.entities) {
      if (!entities.has(name) && offset >= (entity.visible?.start ?? 0)) entities.set(name, entity);
    }
  }
  return entities;
}
