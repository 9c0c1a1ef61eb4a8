// Which of the user's statements a trace counts.
import type { PackageFile } from '../../language/entities';
import type { Span } from '../../language/source-file';
import type { FunctionDeclaration, Statement } from '../../language/syntax-tree';
import { walk } from '../../language/walk';
import type { Program } from '../../machine/program';

/** One compiler may begin these more or less often than another. */
const UNCOUNTED = new Set<Statement['kind']>([
  'Block',
  'BranchStatement',
  'DeclarationStatement',
  'EmptyStatement',
  'ForStatement',
  'LabeledStatement',
  'RangeStatement',
]);

export function steppedFileNamed({ userPackages }: Program, name: string): PackageFile | undefined {
  return userPackages.flatMap(({ files }) => files).find(({ source }) => source.name === name);
}

/** Where the statements start that any compiler begins exactly once each time they run. */
export function landmarkOffsets({ tree }: PackageFile): Set<number> {
  const offsets = new Set<number>();
  walk(tree, (node) => {
    const isClause = node.kind === 'CaseClause' || node.kind === 'SelectClause';
    for (const statement of node.kind === 'Block' ? node.statements : isClause ? node.body : []) {
      if (!UNCOUNTED.has(statement.kind)) offsets.add(statement.start);
    }
  });
  return offsets;
}

/** The declarations that may be compiled only as the program runs: generic functions, and variables' values. */
export function lateDeclarations({ tree, source }: PackageFile): Span[] {
  const isGeneric = ({ typeParameters, receiver }: FunctionDeclaration): boolean =>
    typeParameters !== undefined ||
    (receiver !== undefined && source.text.slice(receiver.start, receiver.end).includes('['));
  return tree.declarations.filter((node) => node.kind !== 'FunctionDeclaration' || isGeneric(node));
}
