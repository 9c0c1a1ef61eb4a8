import type { Variable } from '../entities';
import { instantiateType, substitute, substitutionOf } from '../instances';
import type { Expression, Field, Identifier } from '../syntax-tree';
import { isInvalid, isUnsafePointer } from '../type-relations';
import type { Type, TypeParameter } from '../types';
import { basicTypes } from '../universe';
import { withoutParentheses } from '../walk';
import { counted } from './checker';
import type { Checker } from './checker';
import { checkPossiblyGeneric } from './expressions';
import { makeOperand, textOf } from './operand';
import { checkType } from './type-expressions';
import { declareTypeParameter } from './type-parameters';

interface Receiver {
  receiver: Variable;
  receiverTypeParameters?: TypeParameter[];
}

/** The receiver as written, without its star: `List[E]`. */
export function receiverBase({ type }: Field): Expression {
  const outer = withoutParentheses(type);
  return outer.kind === 'Unary' && outer.operator === '*' ? withoutParentheses(outer.operand) : outer;
}

/** The type parameters of a generic receiver are declared in the current scope. */
export function checkReceiver(checker: Checker, field: Field, methodName: string): Receiver {
  const node = receiverBase(field);
  let type: Type;
  let typeParameters: TypeParameter[] | undefined;
  if (node.kind === 'Index' || node.kind === 'IndexList') {
    const names = node.kind === 'Index' ? [node.index] : node.indexes;
    ({ type, typeParameters } = checkGenericBase(checker, node.operand, names));
    checker.facts.expressions.set(node, makeOperand('type', type, node));
    if (node !== withoutParentheses(field.type) && type !== basicTypes.invalid)
      type = { kind: 'pointer', element: type };
    checker.facts.expressions.set(field.type, makeOperand('type', type, field.type));
  } else type = checkType(checker, field.type);
  const base = type.kind === 'pointer' ? type.element : type;
  if (base === basicTypes.invalid) checker.unparsedWords.add(methodName);
  checker.verifyLater(() => {
    const problem = whyNoReceiver(checker, type, base, typeParameters !== undefined);
    if (problem) checker.error(field.type, problem);
  });
  return {
    receiver: checker.newVariable('parameter', field.names[0], type),
    receiverTypeParameters: typeParameters,
  };
}

function checkGenericBase(
  checker: Checker,
  node: Expression,
  names: Expression[],
): { type: Type; typeParameters: TypeParameter[] } {
  const generic = checkPossiblyGeneric(checker, node);
  const declared = generic.typeParameters ?? [];
  const typeParameters: TypeParameter[] = names.map((name, index) => {
    if (name.kind !== 'Identifier')
      checker.error(name, `receiver type parameter ${textOf(checker, name)} must be an identifier`);
    const identifier: Identifier =
      name.kind === 'Identifier' ? name : { kind: 'Identifier', name: '_', start: name.start, end: name.end };
    const parameter = declareTypeParameter(checker, identifier, () =>
      declared[index]
        ? substitute(declared[index].constraint, substitutionOf(declared, typeParameters))
        : basicTypes.invalid,
    );
    if (declared[index]) checker.typeFlow.addSynonym(parameter, declared[index]);
    return parameter;
  });
  const { type } = generic;
  const text = textOf(checker, node);
  if (generic.mode === 'invalid') return { type, typeParameters };
  if (!generic.typeParameters) checker.error(node, `${text} is not a generic type`);
  else if (type.kind !== 'named' || type.typeParameters !== declared)
    checker.error(node, `cannot define new methods on generic alias type ${text}`);
  else if (declared.length !== names.length) {
    checker.error(
      node,
      `receiver declares ${counted(names.length, 'type parameter')}, but receiver base type declares ${declared.length}`,
    );
  } else return { type: instantiateType(type, typeParameters), typeParameters };
  return { type: basicTypes.invalid, typeParameters };
}

function whyNoReceiver(checker: Checker, type: Type, base: Type, isGeneric: boolean): string | undefined {
  if (isInvalid(base)) return undefined;
  const text = checker.typeText(base);
  if (base.kind !== 'named' && base.kind !== 'basic')
    return `invalid receiver type ${checker.typeText(type)}`;
  if (base.kind === 'basic' || base.entity.package !== checker.pkg)
    return `cannot define new methods on non-local type ${text}`;
  if (base.origin && !isGeneric) return `cannot define new methods on instantiated type ${text}`;
  const { kind } = base.underlying;
  if (kind === 'pointer' || kind === 'interface')
    return `invalid receiver type ${text} (pointer or interface type)`;
  return isUnsafePointer(base) ? `invalid receiver type ${text} (unsafe.Pointer)` : undefined;
}
