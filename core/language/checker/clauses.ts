import type { Variable } from '../entities';
import type * as syntax from '../syntax-tree';
import { hasNil, identical, isComparable, isInvalid } from '../type-relations';
import { runtimeTypeText } from '../type-text';
import { underlying } from '../types';
import type { Type } from '../types';
import { basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { assignDefault } from './assignability';
import type { Checker } from './checker';
import { ConstantSet } from './constant-set';
import { checkExpression, checkValue, whyNeverHeld } from './expressions';
import { refuseConstraint } from './interfaces';
import { describe, isNil, makeOperand, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { compare } from './operators';
import { checkStatement, checkStatements } from './statements';
import { lastStatement } from './termination';

type ClauseHolder = syntax.SwitchStatement | syntax.TypeSwitchStatement | syntax.SelectStatement;

export function checkSwitch(checker: Checker, node: syntax.SwitchStatement): void {
  const tag = node.tag && checkValue(checker, node.tag);
  let isSound = !tag || assignDefault(checker, tag, 'switch expression');
  if (tag && isSound && !isComparable(tag.type) && !hasNil(tag.type)) {
    checker.error(tag.node, `cannot switch on ${describe(checker, tag)}`);
    isSound = false;
  }
  const seen = new ConstantSet();
  checkClauses(checker, node, (clause) => {
    for (const expression of clause.values) {
      const value = checkValue(checker, expression);
      if (!isSound || value.mode === 'invalid') continue;
      const word = (cause: string): string =>
        `invalid case ${textOf(checker, expression)} in switch${tag ? ` on ${textOf(checker, tag.node)}` : ''} (${cause})`;
      const subject = makeOperand('value', tag?.type ?? basicTypes.bool, expression);
      if (compare(checker, expression, '==', value, subject, word).mode === 'invalid') continue;
      const earlier = typeof value.constant !== 'boolean' && seen.add(value);
      if (earlier) reportRepeat(checker, value, earlier, 'expression switch');
    }
  });
}

export function checkTypeSwitch(checker: Checker, node: syntax.TypeSwitchStatement): void {
  const subject = checkValue(checker, node.subject);
  const isInterface = underlying(subject.type).kind === 'interface';
  if (!isInterface && subject.mode !== 'invalid') {
    const shown = describe(checker, subject);
    checker.error(
      node.subject,
      subject.type.kind === 'typeParameter'
        ? `cannot use type switch on type parameter value ${shown}`
        : `${shown} is not an interface`,
    );
  }
  const subjectType = isInterface ? subject.type : basicTypes.invalid;
  const { binding } = node;
  if (binding?.name === '_') checker.error(binding, 'no new variable on left side of :=');
  const bound = binding && checker.newVariable('local', binding, subjectType);

  const seen = new Map<string, CheckedOperand[]>();
  const variables: Variable[] = [];
  checkClauses(checker, node, (clause) => {
    const types = clause.values.map((value) => checkTypeCase(checker, value, subject, seen));
    if (!bound) return;
    const variable: Variable = { ...bound, type: (types.length === 1 && types[0]) || subjectType };
    checker.facts.clauseVariables.set(clause, variable);
    checker.declareLocal(variable, clause.values.at(-1)?.end ?? clause.start);
    checker.unusedVariables.add(variable);
    variables.push(variable);
  });
  const unused = variables.filter((variable) => checker.unusedVariables.delete(variable));
  if (bound && bound.name !== '_' && isInterface && unused.length === variables.length) {
    checker.unusedVariables.add(bound);
  }
}

/** Gives the type, or nothing for `nil`. `seen` holds the earlier cases, by the text of their type. */
function checkTypeCase(
  checker: Checker,
  node: syntax.Expression,
  subject: CheckedOperand,
  seen: Map<string, CheckedOperand[]>,
): Type | undefined {
  const operand = checkExpression(checker, node);
  if (operand.mode !== 'type' && !isNil(operand)) {
    if (operand.mode !== 'invalid') checker.error(node, `${textOf(checker, node)} is not a type`);
    return basicTypes.invalid;
  }
  const { type } = operand;
  refuseConstraint(checker, node, type);
  const key = runtimeTypeText(type);
  const similar = seen.get(key) ?? [];
  const earlier = similar.find((other) => identical(other.type, type));
  if (earlier && !key.includes('invalid type')) reportRepeat(checker, operand, earlier, 'type switch');
  similar.push(operand);
  seen.set(key, similar);
  if (isNil(operand)) return undefined;
  const holder = underlying(subject.type);
  const reason = holder.kind === 'interface' && !isInvalid(type) && whyNeverHeld(checker, holder, type);
  if (reason) {
    const cause = `${describe(checker, subject)} cannot have dynamic type ${checker.typeText(type)} ${reason}`;
    checker.error(node, `impossible type switch case: ${cause}`);
  }
  return type;
}

export function checkSelect(checker: Checker, node: syntax.SelectStatement): void {
  checkClauses(checker, node, ({ communication }) => {
    if (communication && !isCommunication(communication)) {
      checker.error(communication, 'select case must be receive, send or assign recv');
    }
    checkStatement(checker, communication);
  });
}

export function isReceive(expression: syntax.Expression): boolean {
  const inner = withoutParentheses(expression);
  return inner.kind === 'Unary' && inner.operator === '<-';
}

function isCommunication(node: syntax.Statement): boolean {
  if (node.kind === 'ExpressionStatement') return isReceive(node.expression);
  if (node.kind !== 'Assignment') return node.kind === 'SendStatement' || node.kind === 'BadStatement';
  return (
    (node.operator === '=' || node.operator === ':=') && node.values.length === 1 && isReceive(node.values[0])
  );
}

function checkClauses<Holder extends ClauseHolder>(
  checker: Checker,
  node: Holder,
  checkHead: (clause: Holder['clauses'][number]) => void,
): void {
  const { jumps } = checker.place.function!;
  const outer = jumps.fallthrough;
  let firstDefault: syntax.Clause | undefined;
  node.clauses.forEach((clause: syntax.Clause, index) => {
    if (clause.kind === 'CaseClause' ? clause.values.length === 0 : !clause.communication) {
      const holder = node.kind === 'SelectStatement' ? 'select' : 'switch';
      if (firstDefault)
        checker.error(
          clause,
          `multiple defaults in ${holder} (first on line ${checker.lineOf(firstDefault)})`,
        );
      firstDefault ??= clause;
    }
    const next = node.clauses[index + 1];
    checker.openScope({ start: clause.start, end: next?.start ?? node.end });
    checkHead(clause);
    const statement = lastStatement(clause.body);
    jumps.fallthrough = statement && { statement, problem: whyNoFallthrough(node, next !== undefined) };
    checkStatements(checker, clause.body);
    checker.closeScope();
  });
  jumps.fallthrough = outer;
}

function whyNoFallthrough({ kind }: ClauseHolder, hasNextClause: boolean): string | undefined {
  if (kind === 'SelectStatement') return 'fallthrough statement out of place';
  if (kind === 'TypeSwitchStatement') return 'cannot fallthrough in type switch';
  return hasNextClause ? undefined : 'cannot fallthrough final case in switch';
}

function reportRepeat(
  checker: Checker,
  { node }: CheckedOperand,
  earlier: CheckedOperand,
  holder: string,
): void {
  const previous = `previous case on line ${checker.lineOf(earlier.node)}`;
  checker.error(node, `duplicate case ${textOf(checker, node)} in ${holder} (${previous})`);
}
