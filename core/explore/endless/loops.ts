// Finds the loop that a goroutine keeps going round, and reads from its text what could end it.
import type { ForStatement, Node, RangeStatement } from '../../language/syntax-tree';
import { childrenOf, walk } from '../../language/walk';
import type { Frame } from '../../machine/goroutine';
import type { Site } from '../../machine/program';
import type { Activity } from './continuation';

type LoopNode = ForStatement | RangeStatement;

export interface Loop {
  frame: Frame;
  site: Site;
  /**
   * `none`: it has no way out. `signal`: only a message or a close that has not come would end it. `condition`: it
   * tests something each time round. `count`: it counts or ranges over a collection, or is no `for` statement.
   */
  exit: 'none' | 'signal' | 'condition' | 'count';
}

export function loopOf({ frames, actions, cases }: Activity): Loop | undefined {
  const lasting = [...frames].filter(
    ([{ routine }, seen]) => seen.actions === actions && routine.package && routine.grain !== 'opaque',
  );
  let fallback: Loop | undefined;
  for (const [frame, { sites }] of lasting.sort(([one], [other]) => other.depth - one.depth)) {
    const [first] = sites;
    const tree = frame.routine.package?.files.find(({ source }) => source === first.file)?.tree;
    const loop = tree && innermostLoop(tree, [...sites], frame.routine.site.start);
    fallback ??= { frame, site: first, exit: 'count' };
    if (!loop) continue;
    const site = { ...first, start: loop.start, ...first.file.positionAt(loop.start) };
    return {
      frame,
      site,
      exit: exitOf(
        loop,
        frame,
        [...cases].filter(({ file }) => file === first.file),
      ),
    };
  }
  return fallback;
}

function innermostLoop(tree: Node, sites: Site[], functionStart: number): LoopNode | undefined {
  let found: LoopNode | undefined;
  walk(tree, (node) => {
    if (!sites.every((site) => contains(node, site))) return node === tree;
    if (isLoop(node) && node.start >= functionStart) found = node;
  });
  return found;
}

function exitOf(loop: LoopNode, { routine }: Frame, taken: Site[]): Loop['exit'] {
  if (loop.kind === 'ForStatement' && loop.condition) return loop.post ? 'count' : 'condition';
  if (loop.kind === 'RangeStatement') {
    const receives = routine.instructions.some(
      ({ wait, site }) =>
        wait?.kind === 'channel' && site.start >= loop.start && site.start < loop.body.start,
    );
    if (!receives) return 'count';
  }
  const labels = new Set<string>();
  const exits = new Set<Loop['exit']>(loop.kind === 'RangeStatement' ? ['signal'] : []);
  const visit = (node: Node, isBreakable: boolean, isSignalled: boolean): void => {
    if (node.kind === 'FunctionLiteral') return;
    if (node.kind === 'LabeledStatement') labels.add(node.label.name);
    const jumpsOut =
      node.kind === 'BranchStatement' &&
      (node.label
        ? node.keyword !== 'continue' && !labels.has(node.label.name)
        : node.keyword === 'break' && isBreakable);
    if (jumpsOut || node.kind === 'ReturnStatement') exits.add(isSignalled ? 'signal' : 'condition');
    const isUntaken =
      node.kind === 'SelectClause' &&
      node.communication !== undefined &&
      !taken.some((site) => contains(node, site));
    const takesBreak = isLoop(node) || /^(Select|Switch|TypeSwitch)Statement$/.test(node.kind);
    for (const child of childrenOf(node)) visit(child, isBreakable && !takesBreak, isSignalled || isUntaken);
  };
  visit(loop.body, true, false);
  return exits.has('condition') ? 'condition' : exits.has('signal') ? 'signal' : 'none';
}

function isLoop(node: Node): node is LoopNode {
  return node.kind === 'ForStatement' || node.kind === 'RangeStatement';
}

function contains({ start, end }: Node, site: Site): boolean {
  return start <= site.start && site.start < end;
}
