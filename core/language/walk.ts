import type { Expression, Node, SelectClause } from './syntax-tree';

/** A node's children, in source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object') continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  // Every pass over a tree comes through here, and sorting costs far more than seeing that there is no need.
  for (let at = 1; at < children.length; at++) {
    if (children[at].start < children[at - 1].start)
      return children.sort((first, second) => first.start - second.start);
  }
  return children;
}

/** Visits a node and then its descendants, except below a node for which `visit` returns false. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  if (visit(node) === false) return;
  for (const child of childrenOf(node)) walk(child, visit);
}

/** Whether one of the statements in it matches, leaving out those of function literals. */
export function hasStatement(root: Node, matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= matches(node);
    return !found && node.kind !== 'FunctionLiteral' && node.kind !== 'Call';
  });
  return found;
}

export function defers(root: Node): boolean {
  return hasStatement(root, ({ kind }) => kind === 'DeferStatement');
}

/** The clause's `<-c`. Absent for a send or `default`. */
export function receiveOf({ communication }: SelectClause): Expression | undefined {
  let receive: Expression | undefined;
  if (communication?.kind === 'Assignment') receive = communication.values[0];
  else if (communication?.kind === 'ExpressionStatement') receive = communication.expression;
  return receive && withoutParentheses(receive);
}

export function withoutParentheses(expression: Expression): Expression {
  while (expression.kind === 'Parenthesized') expression = expression.operand;
  return expression;
}

/** Whether its syntax alone shows that an expression is a type or a constraint: `*[]T` or `~T`, but not `*T`. */
export function isPlainlyType(expression: Expression): boolean {
  let inner = expression;
  while (inner.kind === 'Parenthesized' || (inner.kind === 'Unary' && inner.operator !== '~'))
    inner = inner.operand;
  return inner.kind === 'Unary' || inner.kind.endsWith('Type');
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'kind' in value;
}
