import type { FunctionEntity, Variable } from '../entities';
import type * as syntax from '../syntax-tree';
import type { Type } from '../types';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import type { Definitions } from './core-notation';

/** A type that may be partly unknown. With none of these set, nothing is known of it yet. */
interface Term {
  /** It was found to be the same as another term. */
  same?: Term;
  basic?: Type;
  element?: Term;
  /** It has a length, so if nothing else decides, it is a string. */
  measured?: boolean;
}

interface Bindings {
  name: string;
  term: Term;
  outer?: Bindings;
}

/**
 * Gives each parameter the type that its uses ask for, and `int` if they ask for none. Where they disagree
 * the first wins, and checking the processes then reports the others.
 */
export function inferParameterTypes(
  checker: Checker,
  functions: FunctionEntity[],
  definitions: Definitions,
): void {
  const terms = new Map<Variable, Term>(
    functions.flatMap(({ type }) => type.parameters.map((one) => [one, {}] as const)),
  );
  const inference = new Inference(checker, definitions, terms);
  // What a definition does with a parameter says more than what it is given, so invocations come last.
  for (const { type, declaration } of functions) {
    let bindings: Bindings | undefined;
    for (const parameter of type.parameters)
      bindings = { name: parameter.name, term: terms.get(parameter)!, outer: bindings };
    inference.process(declaration!.body?.statements ?? [], bindings);
  }
  for (const { parameter, argument, node } of inference.passed) inference.unify(parameter, argument, node);
  for (const [parameter, term] of terms) parameter.type = typeOf(term, checker.incomplete);
}

class Inference {
  readonly passed: { parameter: Term; argument: Term; node: syntax.Expression }[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly definitions: Definitions,
    private readonly terms: Map<Variable, Term>,
  ) {}

  process(statements: syntax.Statement[], bindings: Bindings | undefined): void {
    for (const node of statements) {
      switch (node.kind) {
        case 'Block':
          this.process(node.statements, bindings);
          break;
        case 'SendStatement':
          this.expect(node.channel, { element: this.expression(node.value, bindings) }, bindings);
          break;
        case 'Assignment': {
          const { name } = node.targets[0] as syntax.Identifier;
          bindings = { name, term: this.expression(node.values[0], bindings), outer: bindings };
          break;
        }
        case 'IfStatement':
          this.expect(node.condition, { basic: basicTypes.bool }, bindings);
          this.process(node.else ? [node.then, node.else] : [node.then], bindings);
          break;
        case 'SelectStatement':
          for (const { communication, body } of node.clauses) {
            this.process(communication ? [communication, ...body] : body, bindings);
          }
          break;
        case 'NewChanStatement': {
          const term = { element: writtenType(node.elementType) };
          let inner = bindings;
          for (const { name } of node.names) inner = { name, term, outer: inner };
          for (const { body } of node.processes) this.process(body.statements, inner);
          break;
        }
        case 'Invocation':
          this.invocation(node.call, bindings);
          break;
        case 'BadStatement':
          this.checker.incomplete = true;
      }
    }
  }

  unify(first: Term, second: Term, node: syntax.Expression): void {
    const [one, other] = [representative(first), representative(second)];
    if (one === other) return;
    if (one.element && other.element) return this.unify(one.element, other.element, node);
    const [unknown, known] = one.basic || one.element ? [other, one] : [one, other];
    if (unknown.basic || unknown.element) return;
    for (let part = known.element; part; part = representative(part).element) {
      if (representative(part) !== unknown) continue;
      this.checker.error(node, 'a channel cannot carry channels of its own type');
      unknown.basic = basicTypes.invalid;
      return;
    }
    unknown.same = known;
    known.measured ||= unknown.measured;
  }

  private invocation(call: syntax.Call, bindings: Bindings | undefined): void {
    const parameters = this.definitions.get((call.callee as syntax.Identifier).name)?.type.parameters;
    call.arguments.forEach((node, index) => {
      const argument = this.expression(node, bindings);
      if (parameters?.[index])
        this.passed.push({ parameter: this.terms.get(parameters[index])!, argument, node });
    });
  }

  private expect(node: syntax.Expression, term: Term, bindings: Bindings | undefined): Term {
    this.unify(this.expression(node, bindings), term, node);
    return term;
  }

  private expression(node: syntax.Expression, bindings: Bindings | undefined): Term {
    const [integer, boolean] = [{ basic: basicTypes.int }, { basic: basicTypes.bool }];
    switch (node.kind) {
      case 'Identifier':
        for (let at = bindings; at; at = at.outer) if (at.name === node.name) return at.term;
        return node.name === 'true' || node.name === 'false' ? boolean : {};
      case 'Literal':
        return node.form === 'string' ? { basic: basicTypes.string } : integer;
      case 'Parenthesized':
        return this.expression(node.operand, bindings);
      case 'Unary': {
        if (node.operator !== '<-')
          return this.expect(node.operand, node.operator === '!' ? boolean : integer, bindings);
        return this.expect(node.operand, { element: {} }, bindings).element!;
      }
      case 'Binary': {
        const { operator } = node;
        const compares = ['==', '!=', '<', '<=', '>', '>='].includes(operator);
        const operands =
          operator === '&&' || operator === '||' ? boolean : compares || operator === '+' ? {} : integer;
        this.expect(node.left, operands, bindings);
        this.expect(node.right, operands, bindings);
        return compares ? boolean : operands;
      }
      case 'Index':
        this.expect(node.operand, { basic: basicTypes.string }, bindings);
        return {};
      case 'SliceExpression':
        return this.expect(node.operand, { basic: basicTypes.string }, bindings);
      case 'Call':
        return this.call(node, bindings);
      default:
        return {};
    }
  }

  private call({ callee, arguments: values }: syntax.Call, bindings: Bindings | undefined): Term {
    const name = callee.kind === 'Identifier' ? callee.name : '';
    const shared: Term = {};
    for (const value of values) {
      this.expect(value, name === 'min' || name === 'max' ? shared : { measured: name === 'len' }, bindings);
    }
    if (name === 'min' || name === 'max') return shared;
    return name === 'len' || name === 'cap' ? { basic: basicTypes.int } : writtenType(callee);
  }
}

function writtenType(node: syntax.Expression): Term {
  if (node.kind === 'ChannelType') return { element: writtenType(node.element) };
  const name = node.kind === 'Identifier' ? node.name : '';
  return name === 'int' || name === 'bool' || name === 'string' ? { basic: basicTypes[name] } : {};
}

function representative(term: Term): Term {
  let root = term;
  while (root.same) root = root.same;
  if (root !== term) term.same = root;
  return root;
}

/** Where part of the program did not parse, that part may have decided what is still unknown. */
function typeOf(term: Term, incomplete: boolean): Type {
  const { basic, element, measured } = representative(term);
  if (element) return { kind: 'channel', direction: 'both', element: typeOf(element, incomplete) };
  return basic ?? (incomplete ? basicTypes.invalid : measured ? basicTypes.string : basicTypes.int);
}
