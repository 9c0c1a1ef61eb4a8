import type { Statement } from '../syntax-tree';
import { withoutParentheses } from '../walk';
import { builtinName } from './builtins';
import type { Checker } from './checker';

/** Whether control never reaches the end of these statements, by the language's purely syntactic rule. */
export function terminates(checker: Checker, statements: Statement[]): boolean {
  const last = lastStatement(statements);
  if (!last || checker.place.function!.jumps.broken.has(last)) return false;
  switch (last.kind) {
    case 'ReturnStatement':
    case 'BadStatement':
      return true;
    case 'BranchStatement':
      return last.keyword === 'goto' || last.keyword === 'fallthrough';
    case 'ExpressionStatement': {
      const call = withoutParentheses(last.expression);
      return call.kind === 'Call' && builtinName(checker, call) === 'panic';
    }
    case 'Block':
      return terminates(checker, last.statements);
    case 'IfStatement':
      return last.else !== undefined && terminates(checker, [last.then]) && terminates(checker, [last.else]);
    case 'ForStatement':
      return !last.condition;
    case 'SwitchStatement':
    case 'TypeSwitchStatement':
      return (
        last.clauses.some((clause) => clause.values.length === 0) &&
        last.clauses.every((clause) => terminates(checker, clause.body))
      );
    case 'SelectStatement':
      return last.clauses.every((clause) => terminates(checker, clause.body));
    default:
      return false;
  }
}

/** The last statement that is not empty, without its labels. */
export function lastStatement(statements: Statement[]): Statement | undefined {
  let last: Statement | undefined = statements.findLast((statement) => statement.kind !== 'EmptyStatement');
  while (last?.kind === 'LabeledStatement') last = last.statement;
  return last;
}
