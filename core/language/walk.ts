import type { Expression, Node } from './syntax-tree';

/** A node's children, in source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node) as unknown[]) {
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children.sort((first, second) => first.start - second.start);
}

/** Visits a node and then its descendants, except below a node for which `visit` returns false. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  if (visit(node) === false) return;
  for (const child of childrenOf(node)) walk(child, visit);
}

export function withoutParentheses(expression: Expression): Expression {
  while (expression.kind === 'Parenthesized') expression = expression.operand;
  return expression;
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'kind' in value;
}
