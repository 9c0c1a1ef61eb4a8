import { byteLayout, pathByteOffset } from '../sizes';
import { coreType } from '../type-sets';
import { underlying } from '../types';
import type { StructType, Type } from '../types';
import { basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { assign, assignDefault } from './assignability';
import { badArgument } from './builtin-call';
import type { BuiltinCall, BuiltinRule } from './builtin-call';
import { checkInteger } from './indexing';
import { invalidOperand, makeOperand, refuse } from './operand';
import type { CheckedOperand } from './operand';
import { checkRecursion } from './type-sizes';

export const unsafeRules: Record<string, BuiltinRule> = {
  'unsafe.Add': { fewest: 2, most: 2, check: checkAdd, since: 17 },
  'unsafe.Alignof': { fewest: 1, most: 1, check: checkLayout },
  'unsafe.Offsetof': { fewest: 1, most: 1, check: checkOffset },
  'unsafe.Sizeof': { fewest: 1, most: 1, check: checkLayout },
  'unsafe.Slice': { fewest: 2, most: 2, check: checkSlice, since: 17 },
  'unsafe.SliceData': { fewest: 1, most: 1, check: checkSliceData, since: 20 },
  'unsafe.String': { fewest: 2, most: 2, check: checkString, since: 20 },
  'unsafe.StringData': { fewest: 1, most: 1, check: checkStringData, since: 20 },
};

const bytePointer: Type = { kind: 'pointer', element: basicTypes.byte };

function checkLayout(call: BuiltinCall): CheckedOperand {
  const [value] = call.values;
  if (!assignDefault(call.checker, value, `argument to ${call.name}`)) return invalidOperand(call.node);
  return measure(
    call,
    value.type,
    () => byteLayout(value.type)[call.name === 'unsafe.Sizeof' ? 'size' : 'alignment'],
  );
}

function checkOffset(call: BuiltinCall): CheckedOperand {
  const {
    checker,
    values: [value],
  } = call;
  const selector = withoutParentheses(value.node);
  const selection = selector.kind === 'Selector' && checker.facts.selections.get(selector);
  if (!selection) return badArgument(call, value, 'is not a selector expression');
  if (selection.kind !== 'field') return badArgument(call, value, 'is a method value');
  const { type } = checker.facts.expressions.get(selector.operand)!;
  const shape = underlying(type);
  const struct = shape.kind === 'pointer' ? shape.element : type;
  let holder = struct;
  for (const index of selection.path.slice(0, -1)) {
    holder = (underlying(holder) as StructType).fields[index].type;
    if (holder.kind === 'pointer')
      return badArgument(call, value, `is embedded via a pointer in ${checker.typeText(struct)}`);
  }
  return measure(call, struct, () => pathByteOffset(struct, selection.path));
}

/** The result is a constant, unless the layout of the type depends on a type parameter. */
function measure({ checker, node }: BuiltinCall, type: Type, count: () => number): CheckedOperand {
  if (!checkRecursion(checker, type)) return invalidOperand(node);
  if (Number.isNaN(byteLayout(type).size)) return makeOperand('value', basicTypes.uintptr, node);
  const bytes = count();
  if (bytes >= 2 ** 63) return refuse(checker, node, `type ${checker.typeText(type)} is too large`);
  return makeOperand('constant', basicTypes.uintptr, node, BigInt(bytes));
}

function checkAdd({ checker, node, name, values: [pointer, length] }: BuiltinCall): CheckedOperand {
  const type = basicTypes['unsafe.Pointer'];
  const isSound =
    assign(checker, pointer, type, `argument to ${name}`) && checkInteger(checker, length, 'length', true);
  return isSound ? makeOperand('value', type, node) : invalidOperand(node);
}

function checkSlice(call: BuiltinCall): CheckedOperand {
  const {
    checker,
    node,
    values: [pointer, length],
  } = call;
  const shape = coreType(pointer.type);
  if (shape.kind !== 'pointer') return badArgument(call, pointer, 'is not a pointer');
  if (!checkInteger(checker, length, 'length')) return invalidOperand(node);
  return makeOperand('value', { kind: 'slice', element: shape.element }, node);
}

function checkSliceData(call: BuiltinCall): CheckedOperand {
  const shape = coreType(call.values[0].type);
  if (shape.kind !== 'slice') return badArgument(call, call.values[0], 'is not a slice');
  return makeOperand('value', { kind: 'pointer', element: shape.element }, call.node);
}

function checkString({ checker, node, name, values: [pointer, length] }: BuiltinCall): CheckedOperand {
  const isSound =
    assign(checker, pointer, bytePointer, `argument to ${name}`) && checkInteger(checker, length, 'length');
  return isSound ? makeOperand('value', basicTypes.string, node) : invalidOperand(node);
}

function checkStringData({ checker, node, name, values: [text] }: BuiltinCall): CheckedOperand {
  const isSound = assign(checker, text, basicTypes.string, `argument to ${name}`);
  return isSound ? makeOperand('value', bytePointer, node) : invalidOperand(node);
}
