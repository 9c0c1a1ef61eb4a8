// The paper's terms. Nothing in this folder imports the engine.

export type Expression =
  | { is: 'number'; value: number }
  | { is: 'name'; name: string }
  | { is: 'channel'; id: number }
  | { is: 'binary'; operator: '+' | '-' | '==' | '<'; left: Expression; right: Expression };

export type Prefix =
  | { is: 'send'; channel: Expression; value: Expression }
  | { is: 'receive'; channel: Expression; name: string }
  | { is: 'tau' };

export interface Guarded {
  prefix: Prefix;
  then: Term;
}

export type Term =
  | { is: 'nil' }
  /** With one branch it is a prefixed process, and with more a select. */
  | { is: 'choice'; branches: Guarded[] }
  | { is: 'if'; condition: Expression; yes: Term; no: Term }
  | { is: 'newchan'; names: string[]; type: string; processes: Term[] }
  | { is: 'invoke'; name: string; values: Expression[] };

export interface CoreProgram {
  definitions: Record<string, { parameters: string[]; body: Term }>;
  main: Term;
}

export const NIL: Term = { is: 'nil' };

/** Of a closed expression. True is 1 and false 0. */
export function evaluate(expression: Expression): Expression {
  if (expression.is !== 'binary') return expression;
  const [left, right] = [expression.left, expression.right].map((side) => numberOf(evaluate(side)));
  const results = { '+': left + right, '-': left - right, '==': +(left === right), '<': +(left < right) };
  return { is: 'number', value: results[expression.operator] };
}

export function numberOf(value: Expression): number {
  if (value.is === 'number') return value.value;
  if (value.is === 'channel') return value.id;
  throw new Error(`${showExpression(value)} is no value`);
}

/** Only values are put in, so nothing can be captured. */
export function substitute(term: Term, names: string[], values: Expression[]): Term {
  const into = (expression: Expression): Expression => {
    if (expression.is === 'name') return values[names.indexOf(expression.name)] ?? expression;
    if (expression.is !== 'binary') return expression;
    return { ...expression, left: into(expression.left), right: into(expression.right) };
  };
  const under = (bound: string[], inner: Term) =>
    substitute(
      inner,
      names.map((name) => (bound.includes(name) ? '' : name)),
      values,
    );
  const guarded = ({ prefix, then }: Guarded): Guarded => {
    if (prefix.is === 'tau') return { prefix, then: under([], then) };
    const channel = into(prefix.channel);
    return prefix.is === 'send'
      ? { prefix: { ...prefix, channel, value: into(prefix.value) }, then: under([], then) }
      : { prefix: { ...prefix, channel }, then: under([prefix.name], then) };
  };
  switch (term.is) {
    case 'nil':
      return term;
    case 'choice':
      return { ...term, branches: term.branches.map(guarded) };
    case 'if':
      return { ...term, condition: into(term.condition), yes: under([], term.yes), no: under([], term.no) };
    case 'newchan':
      return { ...term, processes: term.processes.map((process) => under(term.names, process)) };
    case 'invoke':
      return { ...term, values: term.values.map(into) };
  }
}

export function showProgram({ definitions, main }: CoreProgram): string {
  const lines = Object.entries(definitions).map(
    ([name, { parameters, body }]) => `${name}(${parameters.join(', ')}) = ${showTerm(body)}\n`,
  );
  return `${lines.join('')}in ${showTerm(main)}\n`;
}

export function showTerm(term: Term): string {
  switch (term.is) {
    case 'nil':
      return '0';
    case 'choice': {
      const separator = term.branches.length > 1 ? ': ' : '; ';
      const branches = term.branches.map(
        ({ prefix, then }) => showPrefix(prefix) + separator + showTerm(then),
      );
      return branches.length > 1 ? `select { ${branches.join(', ')} }` : branches[0];
    }
    case 'if':
      return `if ${showExpression(term.condition)} then (${showTerm(term.yes)}) else (${showTerm(term.no)})`;
    case 'newchan':
      return `newchan(${term.names.join(', ')}: ${term.type}) { ${term.processes.map(showTerm).join(' || ')} }`;
    case 'invoke':
      return `${term.name}<${term.values.map(showExpression).join(', ')}>`;
  }
}

function showPrefix(prefix: Prefix): string {
  if (prefix.is === 'tau') return 'tau';
  const channel = showExpression(prefix.channel);
  return prefix.is === 'send'
    ? `${channel}!<${showExpression(prefix.value)}>`
    : `${channel}?(${prefix.name})`;
}

export function showExpression(expression: Expression): string {
  if (expression.is === 'number') return String(expression.value);
  if (expression.is === 'name') return expression.name;
  if (expression.is === 'channel') return `#${expression.id}`;
  return `(${showExpression(expression.left)} ${expression.operator} ${showExpression(expression.right)})`;
}
