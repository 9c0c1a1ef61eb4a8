// What the editor works on is a package of one file: a .rgo file, or a package of the built-in library.
import type { Package } from '../entities';
import type { SourceFile } from '../source-file';
import type { FileNode } from '../syntax-tree';

export function sourceOf(pkg: Package): SourceFile {
  return pkg.files[0].source;
}

export function treeOf(pkg: Package): FileNode {
  return pkg.files[0].tree;
}
