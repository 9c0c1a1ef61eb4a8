import { precedenceOf } from '../parser/tokens';
import type { Binary, Expression } from '../syntax-tree';

/** `depth` grows inside argument lists, indexes and mixed operators, where operators lose their spaces. */
export function isOperatorSpaced(node: Binary, depth: number): boolean {
  return precedenceOf(node.operator) <= tightestSpaced(node, depth);
}

/** A chain such as `a + b - c` stays at one depth. A right operand is always one deeper. */
export function leftDepth({ left, operator }: Binary, depth: number): number {
  return left.kind === 'Binary' && precedenceOf(left.operator) === precedenceOf(operator) ? depth : depth + 1;
}

const comparison = precedenceOf('==');
const addition = precedenceOf('+');
const multiplication = precedenceOf('*');

/** The highest precedence that gets spaces: `a + b*c` at the top, `a+b*c` deeper, and never `a--b`. */
function tightestSpaced(root: Binary, depth: number): number {
  const present = new Set<number>();
  let needed = 0;
  const pending: Expression[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind !== 'Binary') continue;
    const precedence = precedenceOf(node.operator);
    present.add(precedence);
    const joined = node.right.kind === 'Unary' ? node.operator + node.right.operator : '';
    if (['/*', '&&', '&^', '++', '--'].includes(joined)) needed = Math.max(needed, precedence);
    pending.push(node.left, node.right);
  }
  if (needed > 0) return needed;
  if (depth > 1) return comparison;
  return present.has(addition) && present.has(multiplication) ? addition : multiplication;
}
