import { emptyPackage } from './checker/empty-package';
import { NEWEST_GO_VERSION } from './entities';
import type { Package } from './entities';
import { SourceFile } from './source-file';
import type { FileNode } from './syntax-tree';
import { basicTypes } from './universe';

const functionNames = ['Add', 'Alignof', 'Offsetof', 'Sizeof', 'Slice', 'SliceData', 'String', 'StringData'];

/** It is part of the language: its functions are built in, and it has no declarations. */
export const unsafePackage: Package = makeUnsafePackage();

function makeUnsafePackage(): Package {
  const source = new SourceFile('unsafe.go', '');
  const tree: FileNode = { kind: 'File', notation: 'go', start: 0, end: 0, declarations: [], comments: [] };
  const pkg = emptyPackage({ path: 'unsafe', name: 'unsafe', notation: 'go', origin: 'own' });
  const { scope } = pkg;
  pkg.files.push({ source, tree, scope, goVersion: NEWEST_GO_VERSION });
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
