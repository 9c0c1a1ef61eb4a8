import type { Span } from '../source-file';
import type { Block, CaseClause, Expression, IfStatement, SelectClause, Statement } from '../syntax-tree';
import { describeToken } from './explain';
import { lowerExpression, lowerExpressions } from './lower-expression';
import { lowerBlock, lowerStatement, readStatement } from './lower-statement';
import type { Syntax } from './matcher';
import { optional, spanOf, type Match } from './reader';
import { isCaseKeyword, misplacedBrace, splitStatements } from './split';
import { isNewline } from './tokens';

export function lowerIf(match: Match, syntax: Syntax): IfStatement {
  const [first, , others, , finalBlock] = syntax.children;
  const end = match.end(syntax);
  const chain = [first, ...others.children].map((clause): IfStatement => {
    const [, initializer, header, body] = clause.children;
    const init = lowerInitializer(match, initializer);
    const condition = lowerCondition(match, header) ?? missingCondition(match, body);
    return {
      kind: 'IfStatement',
      start: match.start(clause),
      end,
      init,
      condition,
      then: lowerBlock(match, body),
    };
  });
  const last = optional(finalBlock);
  const otherwise: Block | undefined = last && lowerBlock(match, last);
  chain.forEach((link, at) => (link.else = chain[at + 1] ?? otherwise));
  return chain[0];
}

function missingCondition(match: Match, body: Syntax): Expression {
  const previous = match.tokens[body.from - 1];
  match.report(previous, isNewline(previous) ? misplacedBrace : "missing condition in 'if' statement");
  return { kind: 'BadExpression', start: previous.end, end: previous.end };
}

function lowerOptionalStatement(match: Match, iteration: Syntax): Statement | undefined {
  const syntax = optional(iteration);
  return syntax && lowerStatement(match, syntax);
}

function lowerInitializer(match: Match, iteration: Syntax): Statement | undefined {
  const initializer = optional(iteration);
  return initializer && lowerOptionalStatement(match, initializer.children[0]);
}

function lowerCondition(match: Match, iteration: Syntax): Expression | undefined {
  return asValue(match, lowerOptionalStatement(match, iteration));
}

/** The grammar takes any simple statement for a condition, so that `if x = 1` can be explained. */
function asValue(match: Match, statement: Statement | undefined): Expression | undefined {
  if (!statement || statement.kind === 'ExpressionStatement') return statement?.expression;
  const isMistypedComparison = statement.kind === 'Assignment' && statement.operator === '=';
  match.report(
    statement,
    isMistypedComparison
      ? "cannot use an assignment as a value; to compare, write '=='"
      : 'cannot use a statement as a value; expected an expression',
  );
  return { kind: 'BadExpression', start: statement.start, end: statement.end };
}

export function lowerFor(match: Match, syntax: Syntax): Statement {
  const { children } = syntax;
  const span = match.span(syntax);
  const lowerBody = (): Block => lowerBlock(match, children.at(-1)!);
  if (syntax.rule === 'conditionLoop') {
    if (optional(children[1])?.children[1]?.rule === ':=') {
      match.report(
        match.span(children[1]),
        "expected 'range' after ':=', or '; condition; post' after the declaration",
      );
    }
    return {
      kind: 'ForStatement',
      ...span,
      condition: lowerCondition(match, children[1]),
      body: lowerBody(),
    };
  }
  if (syntax.rule === 'countingLoop') {
    const init = lowerOptionalStatement(match, children[1]);
    const condition = lowerCondition(match, children[3]);
    const post = lowerOptionalStatement(match, children[5]);
    if (post?.kind === 'Assignment' && post.operator === ':=') {
      match.report(post, 'cannot declare in post statement of for loop');
    }
    return { kind: 'ForStatement', ...span, init, condition, post, body: lowerBody() };
  }
  const [key, value, extra] = lowerExpressions(match, optional(children[1]));
  if (extra) match.report(extra, 'range clause permits at most two iteration variables');
  const defines = optional(children[2])?.rule === ':=';
  const collection = lowerExpression(match, children[4]);
  return { kind: 'RangeStatement', ...span, key, value, defines, collection, body: lowerBody() };
}

export function lowerSwitch(match: Match, syntax: Syntax): Statement {
  const [, initializer, header, body] = syntax.children;
  const span = match.span(syntax);
  const init = lowerInitializer(match, initializer);
  const guard = lowerOptionalStatement(match, header);
  const clauses = lowerClauses(match, body, 'switchCase', (clause, head, subject): CaseClause => {
    const values: Expression[] = head
      ? lowerExpressions(head, subject)
      : [{ kind: 'BadExpression', start: clause.start, end: clause.end }];
    return { kind: 'CaseClause', ...clause, values, body: [] };
  });

  const binds =
    guard?.kind === 'Assignment' &&
    guard.operator === ':=' &&
    guard.targets.length + guard.values.length === 2;
  const value = binds
    ? guard.values[0]
    : guard?.kind === 'ExpressionStatement'
      ? guard.expression
      : undefined;
  if (value?.kind !== 'TypeAssertion' || value.type) {
    return { kind: 'SwitchStatement', ...span, init, tag: asValue(match, guard), clauses };
  }
  const target = binds ? guard.targets[0] : undefined;
  const binding = target?.kind === 'Identifier' ? target : undefined;
  if (target && !binding) match.report(target, "expected a name before ':=' in a type switch");
  return { kind: 'TypeSwitchStatement', ...span, init, binding, subject: value.operand, clauses };
}

export function lowerSelect(match: Match, syntax: Syntax): Statement {
  const clauses = lowerClauses(
    match,
    syntax.children[1],
    'selectCase',
    (clause, head, subject): SelectClause => {
      const communication: Statement | undefined = head
        ? subject && lowerStatement(head, subject)
        : { kind: 'BadStatement', ...clause };
      return { kind: 'SelectClause', ...clause, communication, body: [] };
    },
  );
  return { kind: 'SelectStatement', ...match.span(syntax), clauses };
}

/** `lowerHead` gets no match for a broken head, and no subject for `default`. */
function lowerClauses<Clause extends CaseClause | SelectClause>(
  outer: Match,
  braces: Syntax,
  rule: string,
  lowerHead: (span: Span, head: Match | undefined, subject: Syntax | undefined) => Clause,
): Clause[] {
  const { reader } = outer;
  const clauses: Clause[] = [];
  for (const [at, fragment] of splitStatements(reader, outer.contents(braces)).entries()) {
    const [first] = fragment.tokens;
    const clause = clauses.at(-1);
    if (isCaseKeyword(first)) {
      const head = reader.read(rule, fragment);
      const subject = head?.root.rule === 'caseOf' ? head.root.children[1] : undefined;
      clauses.push(lowerHead(head ? head.span(head.root) : spanOf(fragment), head, subject));
    } else if (clause) {
      const statement = readStatement(reader, fragment);
      clause.body.push(statement);
      clause.end = statement.end;
    } else if (at === 0)
      outer.report(first, `unexpected ${describeToken(first)}, expected 'case', 'default' or '}'`);
  }
  return clauses;
}
