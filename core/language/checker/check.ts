import type { Diagnostic } from '../diagnostic';
import { NEWEST_GO_VERSION } from '../entities';
import type { Entity, Importer, Package, Scope } from '../entities';
import type { SourceFile } from '../source-file';
import type { Expression, FileNode } from '../syntax-tree';
import { universe } from '../universe';
import { assignDefault } from './assignability';
import { Checker } from './checker';
import { checkCoreProgram } from './core-notation';
import { checkExpression, singleValue } from './expressions';
import { emptyFacts, passingFacts } from './facts';
import { isNil } from './operand';
import { PackageDeclarations } from './package-declarations';

/**
 * Resolves the names and types of a parsed file. A library may import `internal/...` and declare functions
 * without a body, and the bodies that it has wait for `checkBody`.
 */
export function checkPackage(
  path: string,
  file: SourceFile,
  tree: FileNode,
  importer: Importer,
  options: { library?: boolean } = {},
): Package {
  const whole = { start: 0, end: file.text.length };
  const pkg: Package = {
    path,
    name: tree.packageName?.name ?? 'main',
    file,
    tree,
    files: [],
    notation: tree.notation,
    origin: options.library ? 'own' : 'user',
    tableOf: () => undefined,
    scope: { ...whole, parent: universe, children: [], entities: new Map() },
    imports: [],
    initializers: [],
    initFunctions: [],
    facts: emptyFacts(),
    diagnostics: [],
    checkBody: (entity) => {
      declarations.checkBody(entity);
      return [];
    },
  };
  const checker = new Checker(pkg, pkg.facts, { scope: pkg.scope }, options.library);
  pkg.diagnostics = checker.diagnostics;
  const scope = checker.openScope(whole);
  scope.file = { source: file, tree, scope, goVersion: NEWEST_GO_VERSION };
  pkg.files.push(scope.file);
  const declarations = new PackageDeclarations(checker, importer);
  if (tree.packageName?.name === '_') checker.error(tree.packageName, 'invalid package name _');
  if (tree.notation === 'core') checkCoreProgram(checker);
  else declarations.check();
  return pkg;
}

/**
 * Checks a console expression, parsed from `file`, as if it stood at an offset of the package. Its facts can
 * be looked up in `pkg.facts` for as long as its nodes live.
 */
export function checkExpressionAt(
  pkg: Package,
  offset: number,
  expression: Expression,
  file: SourceFile,
): Diagnostic[] {
  const scope: Scope = {
    start: 0,
    end: file.text.length,
    children: [],
    entities: visibleEntities(pkg, offset),
  };
  scope.file = { source: file, tree: pkg.tree, scope, goVersion: NEWEST_GO_VERSION };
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
function scopeAt(pkg: Package, offset: number): Scope {
  // A scope that no brace closes, such as one still being typed, includes its end.
  const holdsOffset = ({ start, end }: Scope): boolean =>
    start <= offset && (offset < end || (offset === end && pkg.file.text[end - 1] !== '}'));
  let scope = pkg.scope.children[0];
  for (;;) {
    const inner = scope.children.findLast(holdsOffset);
    if (!inner) return scope;
    scope = inner;
  }
}

/** What each name means at an offset, innermost first. */
export function visibleEntities(pkg: Package, offset: number): Map<string, Entity> {
  const entities = new Map<string, Entity>();
  for (let scope: Scope | undefined = scopeAt(pkg, offset); scope; scope = scope.parent) {
    for (const [name, entity] of scope.entities) {
      if (!entities.has(name) && offset >= (entity.visible?.start ?? 0)) entities.set(name, entity);
    }
  }
  return entities;
}
