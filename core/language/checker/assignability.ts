import { lookupMember, missingMethod } from '../members';
import { defaultType, identical, isInterface, isInvalid, isUntyped } from '../type-relations';
import { everyType } from '../type-sets';
import { signatureText } from '../type-text';
import { underlying } from '../types';
import type { InterfaceType, PointerType, Type } from '../types';
import type { Checker } from './checker';
import { instantiateValue, isGenericFunction } from './instantiation';
import { describe, isNil } from './operand';
import type { CheckedOperand } from './operand';
import { giveType } from './untyped';

/** Checks that a value may be stored in a variable of a type. `context` ends the message: "in assignment". */
export function assign(
  checker: Checker,
  operand: CheckedOperand,
  type: Type,
  context: string | (() => string),
): boolean {
  if (operand.mode === 'invalid' || isInvalid(type)) return false;
  if (isGenericFunction(operand) && !instantiateValue(checker, operand, type)) return false;
  if (operand.type === type) return true;
  const misfit = giveType(checker, operand, type);
  if (misfit === 'reported') return false;
  if (!misfit && (isNil(operand) || isAssignable(operand.type, type))) return true;
  const cause = misfit
    ? misfit === 'mismatched'
      ? ''
      : ` (${misfit})`
    : whyNotAssignable(checker, operand.type, type);
  if (cause === undefined) return false;
  const wanted = checker.typeText(misfit && isInterface(type) ? defaultType(operand.type) : type);
  const where = typeof context === 'string' ? context : context();
  checker.error(
    operand.node,
    `cannot use ${describe(checker, operand)} as ${wanted} value in ${where}${cause}`,
  );
  return false;
}

/** Gives a value the type that it has where none is asked for. Tells whether it has one. */
export function assignDefault(checker: Checker, operand: CheckedOperand, context: string): boolean {
  if (isNil(operand)) {
    checker.error(operand.node, `use of untyped nil in ${context}`);
    return false;
  }
  if (isGenericFunction(operand) && !instantiateValue(checker, operand)) return false;
  return assign(checker, operand, defaultType(operand.type), context);
}

/** For a typed value. */
export function isAssignable(from: Type, to: Type): boolean {
  if (identical(from, to)) return true;
  const [source, target] = [underlying(from), underlying(to)];
  if (target.kind === 'interface') return !isUntyped(from) && !missingMethod(from, target);
  if (hasName(from) && hasName(to)) return false;
  if (to.kind === 'typeParameter') return everyType(to, (one) => isAssignable(from, one));
  if (from.kind === 'typeParameter') return everyType(from, (one) => isAssignable(one, to));
  if (source.kind === 'channel' && target.kind === 'channel' && source.direction === 'both') {
    return identical(source.element, target.element);
  }
  return identical(source, target);
}

/** The end of a message, which may be empty. Undefined if an earlier problem may be the real cause. */
export function whyNotAssignable(checker: Checker, from: Type, to: Type): string | undefined {
  const [source, target] = [underlying(from), underlying(to)];
  const subject = `: ${checker.typeText(from)} does not implement ${checker.typeText(to)}`;
  if (target.kind === 'interface') {
    const reason = whyNotImplemented(checker, from, target);
    return reason && `${subject} ${reason}`;
  }
  if (isPointerToInterface(to) && source.kind !== 'basic')
    return `${subject} (${pointerToInterface(checker, to)})`;
  return source.kind === 'interface' && !missingMethod(to, source) ? ': need type assertion' : '';
}

/** In parentheses. Undefined if the type does implement the interface, or an earlier problem hides that. */
export function whyNotImplemented(checker: Checker, type: Type, wanted: InterfaceType): string | undefined {
  const method = missingMethod(type, wanted);
  if (!method || mayHaveUnknownMember(checker, type, method.name)) return undefined;
  if (isPointerToInterface(type)) return `(${pointerToInterface(checker, type)})`;
  const member = lookupMember(type, method);
  if (!member) return `(missing method ${method.name})`;
  const selector = `${checker.typeText(type)}.${method.name}`;
  if (member === 'ambiguous') return `(ambiguous selector ${selector})`;
  if (member.entity.kind === 'variable') return `(${selector} is a field, not a method)`;
  if (identical(member.entity.type, method.type)) return `(method ${method.name} has pointer receiver)`;
  const [have, want] = [member.entity, method].map((one) => one.name + signatureText(one.type, checker.pkg));
  return `(wrong type for method ${method.name}: have ${have}, want ${want})`;
}

/** Whether a declaration that failed might have given a type this member. */
export function mayHaveUnknownMember(checker: Checker, type: Type, name: string): boolean {
  if (checker.unparsedWords.has(name)) return true;
  const holders = new Set([type]);
  for (const holder of holders) {
    const shape = underlying(holder);
    if (isInvalid(shape.kind === 'typeParameter' ? shape.constraint : shape)) return true;
    if (shape.kind === 'pointer') holders.add(shape.element);
    if (shape.kind === 'struct')
      for (const field of shape.fields) if (field.embedded) holders.add(field.type);
  }
  return false;
}

export function isPointerToInterface(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'pointer' && (isInterface(shape.element) || shape.element.kind === 'typeParameter');
}

export function pointerToInterface(checker: Checker, type: Type): string {
  const what = isInterface((underlying(type) as PointerType).element) ? 'interface' : 'type parameter';
  return `type ${checker.typeText(type)} is pointer to ${what}, not ${what}`;
}

function hasName(type: Type): boolean {
  return type.kind === 'named' || type.kind === 'basic' || type.kind === 'typeParameter';
}
