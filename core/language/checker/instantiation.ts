// Uses of generic types and functions. A generic function stays an operand with a generic type until its
// context, which is a call, an assignment or nothing, has given all of its type arguments.
import {
  copyTypeParameters,
  instantiateSignature,
  instantiateType,
  substitute,
  substitutionOf,
} from '../instances';
import type { Span } from '../source-file';
import type { Call, Expression, Identifier } from '../syntax-tree';
import { coreType } from '../type-sets';
import type { FunctionType, NamedType, Type, TypeParameter } from '../types';
import { basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { lastCharacter } from './checker';
import type { Checker } from './checker';
import { inferTypeArguments } from './inference';
import type { Equation } from './inference';
import { invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { whyNotSatisfied } from './satisfaction';
import { checkType } from './type-expressions';

export function isGenericFunction({ mode, type }: CheckedOperand): boolean {
  return type.kind === 'function' && type.typeParameters !== undefined && mode === 'value';
}

/** `generic[nodes]`, where `generic` is a type or a generic function. */
export function checkInstantiation(
  checker: Checker,
  node: Expression,
  generic: CheckedOperand,
  nodes: Expression[],
): CheckedOperand {
  const isType = generic.mode === 'type';
  const parameters = isType ? generic.typeParameters : (generic.type as FunctionType).typeParameters;
  const written = nodes.map((one) => checkType(checker, one));
  const name = textOf(checker, generic.node);
  if (!parameters) return refuse(checker, node, `${name} is not a generic type`);
  checker.requireVersion(node, 18, `${isType ? 'type' : 'function'} instantiation`);
  if (written.includes(basicTypes.invalid)) return invalidOperand(node);
  const counts = `type arguments for ${isType ? 'type ' : ''}${name}: have ${written.length}, want ${parameters.length}`;
  if (written.length > parameters.length) {
    checker.error(nodes[parameters.length], `too many ${counts}`);
    return invalidOperand(node);
  }
  if (!isType) {
    if (generic.instantiation) return refuse(checker, node, `invalid operation: cannot index ${name}`);
    const operand: CheckedOperand = {
      ...makeOperand('value', generic.type, node),
      instantiation: { generic, written, nodes },
    };
    if (written.length === parameters.length) settle(checker, operand, written, node);
    return operand;
  }
  if (written.length < parameters.length) return refuse(checker, node, `not enough ${counts}`);
  verifyArguments(checker, parameters, written, nodes, node);
  const isDefined = (generic.type as NamedType).typeParameters === parameters;
  const type = isDefined
    ? instantiateType(generic.type as NamedType, written)
    : substitute(generic.type, substitutionOf(parameters, written));
  return makeOperand('type', type, node);
}

/** Instantiates a generic function that is not called, for a variable of type `target` if there is one. */
export function instantiateValue(checker: Checker, operand: CheckedOperand, target?: Type): boolean {
  const wanted = target && coreType(target);
  const name = (): string => textOf(checker, operand.node);
  if (wanted?.kind === 'function') {
    checker.requireVersion(operand.node, 21, 'implicitly instantiated function in assignment');
    return instantiateTogether(
      checker,
      [operand],
      operand.node,
      () => '',
      () => [{ wanted, value: operand }],
    );
  }
  if (operand.instantiation)
    return instantiateTogether(
      checker,
      [operand],
      operand.node,
      () => `in ${name()}, `,
      () => [],
    );
  checker.error(operand.node, `cannot use generic function ${name()} without instantiation`);
  invalidate(operand);
  return false;
}

/** Instantiates the callee and the arguments, as far as they are generic. `typeAt` gives a parameter's type. */
export function instantiateCall(
  checker: Checker,
  node: Call,
  callee: CheckedOperand,
  values: CheckedOperand[],
  typeAt: (index: number) => Type,
): boolean {
  const functions = [callee, ...values].filter(isGenericFunction);
  if (functions.length === 0) return true;
  for (const one of functions) {
    if (one === callee) checker.requireVersion(node, 18, 'implicit function instantiation');
    else if (!one.instantiation)
      checker.requireVersion(one.node, 21, 'implicitly instantiated function as argument');
  }
  const context = (): string => `in call to ${textOf(checker, node.callee)}, `;
  const equations = (): Equation[] => values.map((value, index) => ({ wanted: typeAt(index), value }));
  return instantiateTogether(checker, functions, lastCharacter(node), context, equations);
}

/**
 * Each function gets type parameters of its own first, because one may be passed twice or call itself.
 * `equations` is asked once the operands' types mention those.
 */
function instantiateTogether(
  checker: Checker,
  functions: CheckedOperand[],
  span: Span,
  context: () => string,
  equations: () => Equation[],
): boolean {
  const generics = functions.map(({ type }) => type as FunctionType);
  const lists = generics.map(({ typeParameters }) => copyTypeParameters(typeParameters!));
  functions.forEach((operand, index) => (operand.type = instantiateSignature(generics[index], lists[index])));
  const written = lists.flatMap((list, index) =>
    list.map((_, at) => functions[index].instantiation?.written[at]),
  );
  const inferred = inferTypeArguments(checker, {
    parameters: lists.flat(),
    written,
    equations: equations(),
    span,
    context,
  });
  functions.forEach((operand, index) => {
    operand.type = generics[index];
    if (inferred) settle(checker, operand, inferred.splice(0, lists[index].length), operand.node);
    else invalidate(operand);
  });
  return inferred !== undefined;
}

function invalidate(operand: CheckedOperand): void {
  Object.assign(operand, invalidOperand(operand.node));
}

/** Gives a generic function all of its type arguments. */
function settle(checker: Checker, operand: CheckedOperand, typeArguments: Type[], span: Span): void {
  const signature = operand.type as FunctionType;
  const { generic = operand, nodes = [] } = operand.instantiation ?? {};
  verifyArguments(checker, signature.typeParameters!, typeArguments, nodes, span);
  operand.type = generic.type = instantiateSignature(signature, typeArguments);
  const name = withoutParentheses(generic.node);
  checker.facts.instances.set(name.kind === 'Selector' ? name.member : (name as Identifier), typeArguments);
}

function verifyArguments(
  checker: Checker,
  parameters: TypeParameter[],
  typeArguments: Type[],
  nodes: Expression[],
  span: Span,
): void {
  checker.verifyLater(() => {
    const substitution = substitutionOf(parameters, typeArguments);
    for (const [index, parameter] of parameters.entries()) {
      const type = typeArguments[index];
      const problem = whyNotSatisfied(checker, type, substitute(parameter.constraint, substitution));
      if (problem) return checker.error(nodes[index] ?? span, problem);
      // After another error, such as a type that contains itself, this one would only repeat it.
      if (checker.errorCount === 0 && checker.typeFlow.addArgument(parameter, type)) {
        checker.error(
          nodes[index] ?? span,
          `instantiation cycle: ${parameter.entity.name} instantiated as ${checker.typeText(type)} grows without end`,
        );
      }
    }
  });
}
