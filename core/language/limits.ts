/** What a source file may hold. Within these, every recursive pass over the tree fits Node's default stack. */
export const sourceLimits = {
  /** Bytes on disk, and UTF-16 units in an editor. */
  size: 2 * 1024 * 1024,
  /** Brackets, blocks and types inside one another. */
  nesting: 100,
  /** Levels of the tree, which chains such as `a + b + c` and `else if` deepen without any brackets. */
  treeDepth: 500,
  /** Tokens in one statement, apart from those between braces, or in one definition of core notation. */
  statementTokens: 20_000,
  /** Syntax errors reported for one file. */
  errors: 100,
};

export const sourceTooLarge = `the file is too large: the limit is ${sourceLimits.size / 1024 / 1024} MB`;
