import { sourceLimits } from '../limits';
import type { Span } from '../source-file';
import type { Node } from '../syntax-tree';
import { childrenOf } from '../walk';
import { LimitExceeded } from './problems';
import type { Reader } from './reader';

/** Reports a limit that `lower` exceeds, or a tree too deep for recursive passes, and then returns nothing. */
export function withinLimits<Result>(reader: Reader, lower: () => Result): Result | undefined {
  try {
    reader.depth = 0;
    return lower();
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    reader.problems.report(error.span, error.message, 'limit');
    return undefined;
  }
}

export function checkTreeDepth<Root extends Node>(root: Root): Root {
  const pending: [Node, number][] = [[root, 0]];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const [node, depth] = entry;
    if (depth > sourceLimits.treeDepth) throw chainTooLong(node);
    // A node takes at least a character for each level below it, so a short one needs no visit.
    if (depth + node.end - node.start <= sourceLimits.treeDepth) continue;
    for (const child of childrenOf(node)) pending.push([child, depth + 1]);
  }
  return root;
}

function chainTooLong({ start }: Span): LimitExceeded {
  const chain = "a chain of operators, calls, 'else if' or receives";
  return new LimitExceeded(
    { start, end: start },
    `nested too deeply: the limit for ${chain} is ${sourceLimits.treeDepth} levels`,
  );
}
