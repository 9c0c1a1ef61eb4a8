import { emptyFacts } from './checker/facts';
import { NEWEST_GO_VERSION } from './entities';
import type { Package } from './entities';
import { SourceFile } from './source-file';
import type { FileNode } from './syntax-tree';
import { basicTypes, universe } from './universe';

const functionNames = ['Add', 'Alignof', 'Offsetof', 'Sizeof', 'Slice', 'SliceData', 'String', 'StringData'];

/** It is part of the language: its functions are built in, and it has no declarations. */
export const unsafePackage: Package = makeUnsafePackage();

function makeUnsafePackage(): Package {
  const source = new SourceFile('unsafe.go', '');
  const tree: FileNode = { kind: 'File', notation: 'go', start: 0, end: 0, declarations: [], comments: [] };
  const scope: Package['scope'] = { start: 0, end: 0, parent: universe, children: [], entities: new Map() };
  const pkg: Package = {
    path: 'unsafe',
    name: 'unsafe',
    files: [{ source, tree, scope, goVersion: NEWEST_GO_VERSION }],
    notation: 'go',
    origin: 'own',
    scope,
    imports: [],
    blankImports: [],
    initializers: [],
    initFunctions: [],
    facts: emptyFacts(),
    diagnostics: [],
    checkBody: () => [],
    tableOf: () => undefined,
  };
  scope.entities.set('Pointer', {
    kind: 'type',
    name: 'Pointer',
    package: pkg,
    type: basicTypes['unsafe.Pointer'],
  });
  for (const name of functionNames)
    scope.entities.set(name, { kind: 'builtin', name: `unsafe.${name}`, package: pkg });
  return pkg;
}
