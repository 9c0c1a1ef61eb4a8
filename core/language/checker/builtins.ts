import { compareConstants } from '../constants';
import type { Call, Identifier } from '../syntax-tree';
import { defaultType, identical, isInvalid, isOrdered, isString } from '../type-relations';
import { coreType, everyType } from '../type-sets';
import { underlying } from '../types';
import type { FunctionType, Type } from '../types';
import { anyType, basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { assign, assignDefault } from './assignability';
import { badArgument } from './builtin-call';
import type { BuiltinCall, BuiltinRule } from './builtin-call';
import { checkArguments, noValue } from './calls';
import { lastCharacter } from './checker';
import type { Checker } from './checker';
import { complexRules } from './complex-builtins';
import { checkExpression, checkLoosely, checkValues, singleValue } from './expressions';
import { checkPosition, isByteSlice, isBytesOrString, throughArrayPointer } from './indexing';
import { refuseConstraint } from './interfaces';
import { describe, invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { matchTypes } from './operators';
import { checkType } from './type-expressions';
import { unsafeRules } from './unsafe-builtins';
import { requireType } from './untyped';

const rules: Record<string, BuiltinRule> = {
  ...complexRules,
  ...unsafeRules,
  append: { fewest: 1, most: Infinity, check: checkAppend },
  cap: { fewest: 1, most: 1, check: checkMeasure },
  clear: { fewest: 1, most: 1, check: checkClear, acts: true, since: 21 },
  close: { fewest: 1, most: 1, check: checkClose, acts: true },
  copy: { fewest: 2, most: 2, check: checkCopy, acts: true },
  delete: { fewest: 2, most: 2, check: checkDelete, acts: true },
  len: { fewest: 1, most: 1, check: checkMeasure },
  make: { fewest: 1, most: Infinity, check: checkMake, takesType: true },
  max: { fewest: 1, most: Infinity, check: checkExtreme, since: 21 },
  min: { fewest: 1, most: Infinity, check: checkExtreme, since: 21 },
  new: { fewest: 1, most: 1, check: checkNew, takesType: true },
  panic: { fewest: 1, most: 1, check: checkPanic, acts: true },
  print: { fewest: 0, most: Infinity, check: checkPrint, acts: true },
  println: { fewest: 0, most: Infinity, check: checkPrint, acts: true },
  recover: { fewest: 0, most: 0, check: ({ node }) => makeOperand('value', anyType, node), acts: true },
};

export function checkBuiltinCall(checker: Checker, node: Call): CheckedOperand {
  const name = builtinName(checker, node)!;
  const { fewest, most, check, takesType, since } = rules[name];
  if (since) checker.requireVersion(node.callee, since, `built-in ${name}`);
  if (node.spread && name !== 'append') {
    checkLoosely(checker, node.arguments);
    return refuse(checker, node, `invalid operation: invalid use of ... with built-in ${name}`);
  }
  const { effects } = checker;
  const values = takesType ? [] : checkValues(checker, node.arguments);
  if (name !== 'append') for (const value of values) singleValue(checker, value);
  if (values.some((value) => value.mode === 'invalid')) return invalidOperand(node);
  const count = takesType ? node.arguments.length : values.length;
  if (count < fewest || count > most) {
    if (takesType) checkLoosely(checker, node.arguments);
    const problem = `${count < fewest ? 'not enough' : 'too many'} arguments for ${textOf(checker, node)}`;
    const span = count < fewest ? lastCharacter(node) : node;
    checker.error(span, `invalid operation: ${problem} (expected ${fewest}, found ${count})`);
    return invalidOperand(node);
  }
  const result = check({ checker, node, name, values, hasEffects: checker.effects > effects });
  checker.effects = result.mode === 'constant' ? effects : checker.effects + 1;
  return result;
}

/** The built-in function that a checked call invokes, if any. */
export function builtinName(checker: Checker, node: Call): string | undefined {
  if (checker.facts.expressions.get(node.callee)?.mode !== 'builtin') return undefined;
  const callee = withoutParentheses(node.callee);
  return checker.facts.uses.get(callee.kind === 'Selector' ? callee.member : (callee as Identifier))!.name;
}

export function builtinActs(name: string): boolean {
  return rules[name].acts === true;
}

function checkAppend(call: BuiltinCall): CheckedOperand {
  const { checker, node, values } = call;
  const { type } = values[0];
  const slice = coreType(type);
  if (slice.kind !== 'slice') return badArgument(call, values[0], 'is not a slice');
  if (node.spread && node.arguments.length === 2 && isByteSlice(slice) && isBytesOrString(values[1].type)) {
    assignDefault(checker, values[1], 'argument to append');
  } else {
    const parameters = [type, slice].map((one) => checker.newVariable('parameter', undefined, one));
    const signature: FunctionType = { kind: 'function', parameters, results: [], variadic: true };
    checkArguments(checker, node, makeOperand('value', signature, node.callee), values);
  }
  return makeOperand('value', type, node);
}

function checkMeasure(call: BuiltinCall): CheckedOperand {
  const { node, name, values, hasEffects } = call;
  const [value] = values;
  const shape = throughArrayPointer(value.type);
  const constant = (length: number): CheckedOperand =>
    makeOperand('constant', basicTypes.int, node, BigInt(length));
  if (isInvalid(shape)) return invalidOperand(node);
  if (shape.kind === 'array' && !hasEffects && value.type.kind !== 'typeParameter')
    return constant(shape.length);
  if (name === 'len' && typeof value.constant === 'string') return constant(value.constant.length);
  const isMeasured = everyType(value.type, (type) => {
    const { kind } = throughArrayPointer(type);
    const hasCapacity = kind === 'array' || kind === 'slice' || kind === 'channel';
    return hasCapacity || (name === 'len' && (kind === 'map' || isString(type)));
  });
  return isMeasured
    ? makeOperand('value', basicTypes.int, node)
    : badArgument(call, value, `for built-in ${name}`);
}

function checkClear(call: BuiltinCall): CheckedOperand {
  const [value] = call.values;
  if (everyType(value.type, (type) => ['map', 'slice'].includes(underlying(type).kind)))
    return noValue(call.node);
  return badArgument(call, value, 'must be a map or slice');
}

function checkClose({ checker, node, values: [channel] }: BuiltinCall): CheckedOperand {
  let what = 'non-channel';
  const closes = everyType(channel.type, (type) => {
    const shape = underlying(type);
    what = shape.kind === 'channel' ? 'receive-only channel' : 'non-channel';
    return shape.kind === 'channel' && shape.direction !== 'receive';
  });
  if (!closes)
    checker.error(channel.node, `invalid operation: cannot close ${what} ${describe(checker, channel)}`);
  return noValue(node);
}

function checkCopy(call: BuiltinCall): CheckedOperand {
  const { checker, node, values } = call;
  const [target, source] = values.map((value) => coreType(value.type));
  if (target.kind !== 'slice') return badArgument(call, values[0], 'is not a slice, which copy expects');
  if (isByteSlice(target) && isBytesOrString(source)) assignDefault(checker, values[1], 'argument to copy');
  else if (source.kind !== 'slice') return badArgument(call, values[1], 'is not a slice, which copy expects');
  else if (!identical(target.element, source.element)) {
    const types = [target, source].map(({ element }) => checker.typeText(element)).join(' and ');
    return badArgument(
      call,
      values[0],
      `and ${describe(checker, values[1])} have different element types ${types}`,
    );
  }
  return makeOperand('value', basicTypes.int, node);
}

function checkDelete(call: BuiltinCall): CheckedOperand {
  const [map, key] = call.values;
  const keyTypes: Type[] = [];
  const isMap = everyType(map.type, (type) => {
    const shape = underlying(type);
    if (shape.kind === 'map') keyTypes.push(shape.key);
    return shape.kind === 'map';
  });
  if (!isMap) return badArgument(call, map, 'is not a map');
  if (!keyTypes.every((type) => identical(type, keyTypes[0])))
    return badArgument(call, map, 'must have identical key types');
  assign(call.checker, key, keyTypes[0], 'argument to delete');
  return noValue(call.node);
}

function checkMake({ checker, node }: BuiltinCall): CheckedOperand {
  const [typeNode, ...sizeNodes] = node.arguments;
  const type = checkType(checker, typeNode);
  const { kind } = coreType(type);
  const sizes = sizeNodes.map((size) => {
    if (size.kind !== 'Unbounded' || !(kind === 'channel' || isInvalid(type)))
      return checkPosition(checker, size);
    checker.facts.expressions.set(size, makeOperand('value', basicTypes.int, size));
    return undefined;
  });
  if (isInvalid(type)) return invalidOperand(node);
  if (kind !== 'slice' && kind !== 'map' && kind !== 'channel') {
    const problem = `cannot make ${textOf(checker, typeNode)}; type must be slice, map, or channel`;
    checker.error(typeNode, `invalid argument: ${problem}`);
    return invalidOperand(node);
  }
  const fewest = kind === 'slice' ? 2 : 1;
  const count = node.arguments.length;
  if (count < fewest || count > fewest + 1) {
    const problem = `expects ${fewest} or ${fewest + 1} arguments; found ${count}`;
    checker.error(node, `invalid operation: ${textOf(checker, node)} ${problem}`);
  } else if ((sizes[0] ?? 0) > (sizes[1] ?? Infinity)) {
    checker.error(sizeNodes[0], 'invalid argument: length and capacity swapped');
  }
  return makeOperand('value', type, node);
}

function checkExtreme(call: BuiltinCall): CheckedOperand {
  const { checker, node, name, values } = call;
  let best = values[0];
  for (const value of values) {
    if (!isOrdered(value.type)) return badArgument(call, value, 'cannot be ordered');
    const matched = matchTypes(checker, best, value);
    if (matched === 'reported') return invalidOperand(node);
    if (!matched || !identical(best.type, value.type)) {
      return badArgument(
        call,
        value,
        `and the previous ${checker.typeText(best.type)} have mismatched types`,
      );
    }
    if (best.constant === undefined) continue;
    const operator = name === 'min' ? '<' : '>';
    if (value.constant === undefined || compareConstants(operator, value.constant, best.constant))
      best = value;
  }
  if (best.constant !== undefined) return makeOperand('constant', best.type, node, best.constant);
  const type = defaultType(best.type);
  const typed = values.every((value) => requireType(checker, value, type));
  return typed ? makeOperand('value', type, node) : invalidOperand(node);
}

/** `new(T)` or `new(value)`. */
function checkNew({ checker, node }: BuiltinCall): CheckedOperand {
  let operand = checkExpression(checker, node.arguments[0]);
  if (operand.mode === 'type') refuseConstraint(checker, operand.node, operand.type);
  else {
    operand = singleValue(checker, operand);
    if (!assignDefault(checker, operand, 'argument to new')) return invalidOperand(node);
    checker.requireVersion(node, 26, textOf(checker, node));
  }
  return makeOperand('value', { kind: 'pointer', element: operand.type }, node);
}

function checkPanic({ checker, node, values }: BuiltinCall): CheckedOperand {
  assign(checker, values[0], anyType, 'argument to panic');
  return noValue(node);
}

function checkPrint({ checker, node, name, values }: BuiltinCall): CheckedOperand {
  for (const value of values) {
    const { kind } = underlying(value.type);
    if (kind === 'struct' || kind === 'array') {
      checker.error(node, `illegal types for operand: ${name} cannot print ${describe(checker, value)}`);
    } else assignDefault(checker, value, `argument to built-in ${name}`);
  }
  return noValue(node);
}
