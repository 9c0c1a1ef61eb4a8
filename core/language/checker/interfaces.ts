import type { FunctionEntity } from '../entities';
import { memberKey } from '../members';
import type * as syntax from '../syntax-tree';
import { identical, isInvalid } from '../type-relations';
import { includes, makeInterface } from '../type-sets';
import { unionText } from '../type-text';
import { underlying } from '../types';
import type { Term, Type } from '../types';
import { basicTypes, comparableType } from '../universe';
import type { Checker } from './checker';
import { named } from './declarations';
import { makeOperand } from './operand';
import { checkSignature, checkTypeOrConstraint } from './type-expressions';

export function checkInterfaceType(checker: Checker, node: syntax.InterfaceTypeNode): Type {
  const methods = new Map<string, FunctionEntity>();
  const embedded: { union: Term[]; element: syntax.Field }[] = [];
  for (const element of node.elements) {
    const [identifier] = element.names;
    if (!identifier || element.type.kind !== 'FunctionType') {
      embedded.push({ union: checkUnion(checker, element.type), element });
      continue;
    }
    const type = checkSignature(checker, element.type);
    const method: FunctionEntity = { kind: 'function', ...named(checker, identifier), type };
    checker.facts.definitions.set(identifier, method);
    if (method.name === '_') checker.error(identifier, 'methods must have a unique non-blank name');
    else if (methods.has(memberKey(method))) checker.error(element, `duplicate method ${method.name}`);
    else methods.set(memberKey(method), method);
  }
  const unions = embedded.map(({ union }) => union);
  const type = makeInterface({ methods: [...methods.values()], embedded: unions, implicit: false });
  checker.verifyLater(() => {
    for (const { union, element } of embedded) checkEmbedded(checker, union, element, methods);
  });
  return unions.some(isBroken) ? basicTypes.invalid : type;
}

/** A constraint that is no interface literal stands for the interface that embeds it. */
export function checkConstraint(checker: Checker, node: syntax.Expression): Type {
  const union = checkUnion(checker, node);
  if (isBroken(union)) return basicTypes.invalid;
  if (union.length === 1 && union[0].type.kind === 'interface') return union[0].type;
  return makeInterface({ methods: [], embedded: [union], implicit: true });
}

/** Refuses an interface that only a constraint may be. */
export function refuseConstraint(checker: Checker, node: syntax.Expression, type: Type): void {
  if (type.kind !== 'named' && (type.kind !== 'interface' || !type.written)) return;
  checker.verifyLater(() => {
    const shape = underlying(type);
    if (shape.kind !== 'interface' || !(shape.terms || shape.comparable)) return;
    const cause = shape.comparable ? 'is (or embeds) comparable' : 'contains type constraints';
    checker.error(
      node,
      `cannot use type ${checker.typeText(type)} outside a type constraint: interface ${cause}`,
    );
  });
}

function isBroken(union: Term[]): boolean {
  return union.some(({ type }) => type === basicTypes.invalid);
}

/** `methods` are those met so far. An embedded interface may repeat one with the same signature. */
function checkEmbedded(
  checker: Checker,
  union: Term[],
  element: syntax.Field,
  methods: Map<string, FunctionEntity>,
): void {
  const shape = underlying(union[0].type);
  const isInterface = union.length === 1 && shape.kind === 'interface';
  if (isInterface ? shape.terms || shape.comparable : !isInvalid(shape)) {
    checker.requireVersion(element, 18, `embedding ${unionText(union, checker.pkg)}`);
  }
  for (const method of isInterface ? shape.methods : []) {
    const earlier = methods.get(memberKey(method));
    if (!earlier) methods.set(memberKey(method), method);
    else if (!identical(earlier.type, method.type)) checker.error(element, `duplicate method ${method.name}`);
    else checker.requireVersion(element, 14, `duplicate method ${method.name}`);
  }
}

/** As in Go's compiler. It bounds the work of comparing the terms pair by pair. */
const mostTerms = 100;

function checkUnion(checker: Checker, node: syntax.Expression): Term[] {
  const nodes: syntax.Expression[] = [];
  const joins: syntax.Expression[] = [];
  let rest = node;
  for (; rest.kind === 'Binary' && rest.operator === '|'; rest = rest.left) {
    joins.push(rest);
    nodes.unshift(rest.right);
  }
  nodes.unshift(rest);
  const union = nodes.map((one) => checkTerm(checker, one, one === node));
  const type = makeInterface({ methods: [], embedded: [union], implicit: true });
  for (const join of joins) checker.facts.expressions.set(join, makeOperand('type', type, join));
  if (union.length > mostTerms) {
    checker.error(nodes[mostTerms], `cannot handle more than ${mostTerms} union terms`, 'limit');
    return [{ tilde: false, type: basicTypes.invalid }];
  }
  checker.verifyLater(() =>
    nodes.forEach((one, index) => {
      const problem = whyNoTerm(checker, union, index);
      if (problem) checker.error(one, problem);
    }),
  );
  return union;
}

function checkTerm(checker: Checker, node: syntax.Expression, isAlone: boolean): Term {
  const tilde = node.kind === 'Unary' && node.operator === '~';
  const type = checkTypeOrConstraint(checker, tilde ? node.operand : node);
  if (tilde) checker.facts.expressions.set(node, makeOperand('type', type, node));
  if (type.kind !== 'typeParameter') return { tilde, type };
  checker.error(
    node,
    isAlone && !tilde ? 'cannot use a type parameter as constraint' : 'term cannot be a type parameter',
  );
  return { tilde, type: basicTypes.invalid };
}

function whyNoTerm(checker: Checker, union: Term[], index: number): string | undefined {
  const term = union[index];
  const shape = underlying(term.type);
  const text = (): string => checker.typeText(term.type);
  if (isInvalid(shape)) return undefined;
  if (term.tilde && shape.kind === 'interface') return `invalid use of ~ (${text()} is an interface)`;
  if (term.tilde && term.type.kind === 'named') {
    return `invalid use of ~ (underlying type of ${text()} is ${checker.typeText(shape)})`;
  }
  if (shape.kind === 'interface') {
    if (union.length === 1) return undefined;
    if (shape.methods.length > 0) return `cannot use ${text()} in union (${text()} contains methods)`;
    if (term.type === comparableType) return 'cannot use comparable in union';
    return shape.comparable ? `cannot use ${text()} in union (${text()} embeds comparable)` : undefined;
  }
  const earlier = union.slice(0, index).find((other) => includes(other, term) || includes(term, other));
  return (
    earlier && `overlapping terms ${unionText([term], checker.pkg)} and ${unionText([earlier], checker.pkg)}`
  );
}
