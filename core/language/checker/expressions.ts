import type { Entity } from '../entities';
import type { Expression, FunctionLiteral, Identifier, TypeAssertion } from '../syntax-tree';
import { isInterface, isInvalid } from '../type-relations';
import { underlying } from '../types';
import type { InterfaceType, Type } from '../types';
import { basicTypes, tauType, universe } from '../universe';
import { whyNotImplemented } from './assignability';
import { checkCall } from './calls';
import type { Checker } from './checker';
import { checkCompositeLiteral } from './composite-literals';
import { complete } from './declarations';
import { checkIndex, checkSliceExpression } from './indexing';
import { instantiateValue, isGenericFunction } from './instantiation';
import { checkLiteral } from './literals';
import { describe, invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { checkBinary, checkUnary } from './operators';
import { checkSelector } from './selectors';
import { checkFunctionBody } from './statements';
import { checkSignature, checkType, checkTypeLiteral } from './type-expressions';

/** Checks anything that is parsed as an expression. `implied` is the type of a literal that names none. */
export function checkExpression(checker: Checker, node: Expression, implied?: Type): CheckedOperand {
  return refuseGenericType(checker, checkPossiblyGeneric(checker, node, implied));
}

function refuseGenericType(checker: Checker, operand: CheckedOperand): CheckedOperand {
  if (!operand.typeParameters) return operand;
  return refuse(
    checker,
    operand.node,
    `cannot use generic type ${textOf(checker, operand.node)} without instantiation`,
  );
}

/** Checks what type arguments may follow. */
export function checkPossiblyGeneric(checker: Checker, node: Expression, implied?: Type): CheckedOperand {
  let operand = operandOf(checker, node, implied);

  // A type is not looked into here, because it may be under construction.
  const broken = operand.mode === 'type' ? operand.type === basicTypes.invalid : isInvalid(operand.type);
  if (broken && operand.mode !== 'builtin') operand = invalidOperand(node);
  checker.facts.expressions.set(node, operand);
  return operand;
}

/** Checks an expression that must have exactly one value. */
export function checkValue(checker: Checker, node: Expression, implied?: Type): CheckedOperand {
  return singleValue(checker, checkExpression(checker, node, implied));
}

/** Checks one value that is to be assigned, which may be a generic function for `assign` to instantiate. */
export function checkAssigned(checker: Checker, node: Expression, implied?: Type): CheckedOperand {
  return assignedValue(checker, checkExpression(checker, node, implied));
}

function assignedValue(checker: Checker, operand: CheckedOperand): CheckedOperand {
  return isGenericFunction(operand) ? operand : singleValue(checker, operand);
}

/** The values of a list that is to be assigned, in which a lone call may stand for all of its results. */
export function checkValues(checker: Checker, nodes: Expression[]): CheckedOperand[] {
  if (nodes.length !== 1) return nodes.map((node) => checkAssigned(checker, node));
  const operand = checkExpression(checker, nodes[0]);
  if (operand.mode !== 'value' || operand.type.kind !== 'tuple') return [assignedValue(checker, operand)];
  return operand.type.elements.map((type) =>
    isInvalid(type) ? invalidOperand(nodes[0]) : makeOperand('value', type, nodes[0]),
  );
}

export function singleValue(checker: Checker, operand: CheckedOperand): CheckedOperand {
  const { mode, node, type } = operand;
  if (mode === 'noValue') return refuse(checker, node, `${describe(checker, operand)} used as value`);
  if (mode === 'builtin') return refuse(checker, node, `${describe(checker, operand)} must be called`);
  if (mode === 'type') return refuse(checker, node, `${describe(checker, operand)} is not an expression`);
  if (isGenericFunction(operand)) instantiateValue(checker, operand);
  if (type.kind !== 'tuple') return operand;
  return refuse(checker, node, `multiple-value ${describe(checker, operand)} in single-value context`);
}

/** Records the facts of expressions whose context is already wrong. */
export function checkLoosely(checker: Checker, nodes: (Expression | undefined)[]): void {
  for (const node of nodes) if (node) checkPossiblyGeneric(checker, node, basicTypes.invalid);
}

function operandOf(checker: Checker, node: Expression, implied: Type | undefined): CheckedOperand {
  switch (node.kind) {
    case 'Identifier':
      return checkIdentifier(checker, node);
    case 'Literal':
      return checkLiteral(checker, node);
    case 'Selector':
      return checkSelector(checker, node);
    case 'Call':
      return checkCall(checker, node);
    case 'Binary':
      return checkBinary(checker, node);
    case 'Unary':
      return checkUnary(checker, node);
    case 'Index':
    case 'IndexList':
      return checkIndex(checker, node);
    case 'SliceExpression':
      return checkSliceExpression(checker, node);
    case 'CompositeLiteral':
      return checkCompositeLiteral(checker, node, implied);
    case 'FunctionLiteral':
      return checkFunctionLiteral(checker, node);
    case 'TypeAssertion':
      return checkTypeAssertion(checker, node);
    case 'Parenthesized':
      // One fact serves both, so the type that the context gives reaches the inside too.
      return Object.assign(checkExpression(checker, node.operand), { node });

    case 'Unbounded':
      return refuse(checker, node, 'only a channel can be made with the size *');
    case 'VariadicType':
      checkType(checker, node.element);
      return refuse(checker, node, 'can only use ... with final parameter in list');
    case 'KeyValue':
    case 'InferredType':
    case 'BadExpression':
      checker.incomplete = true;
      return invalidOperand(node);
    default:
      return makeOperand('type', checkTypeLiteral(checker, node), node);
  }
}

function checkIdentifier(checker: Checker, node: Identifier): CheckedOperand {
  if (node.name === '_') return refuse(checker, node, 'cannot use _ as value or type');
  const entity = checker.lookup(node.name);
  if (entity) {
    checker.facts.uses.set(node, entity);
    if (!entity.package) {
      if (entity.name === 'any' || entity.name === 'comparable')
        checker.requireVersion(node, 18, `predeclared ${entity.name}`);
    } else if (entity.package !== checker.pkg) checker.usedPackages.add(entity.package);
    return useEntity(checker, entity, node);
  }
  if (!checker.namesUnknown && !checker.unparsedWords.has(node.name)) {
    checker.error(node, `undefined: ${node.name}`, 'undeclared-name');
  }
  return invalidOperand(node);
}

/** The operand that a name stands for. */
export function useEntity(checker: Checker, entity: Entity, node: Expression): CheckedOperand {
  switch (entity.kind) {
    case 'variable':
      if (entity.role === 'global') noteReference(checker, entity);
      else checker.unusedVariables.delete(entity);
      return makeOperand('variable', entity.type, node);
    case 'function':
      noteReference(checker, entity);
      return makeOperand('value', entity.type, node);
    case 'constant': {
      complete(checker, entity);
      const isIota = entity === universe.entities.get('iota');
      const value = isIota ? checker.place.iota : entity.value;
      if (value !== undefined) return makeOperand('constant', entity.type, node, value);
      return isIota
        ? refuse(checker, node, 'cannot use iota outside constant declaration')
        : invalidOperand(node);
    }
    case 'type': {
      // A defined type is completed only once something looks into it, which lets types mention each other.
      if (entity.type === basicTypes.invalid) complete(checker, entity);
      const operand = makeOperand('type', entity.type, node);
      const typeParameters =
        entity.typeParameters ?? (entity.type.kind === 'named' && entity.type.typeParameters);
      return typeParameters ? { ...operand, typeParameters } : operand;
    }
    case 'builtin':
      if (entity.name === 'nil') return makeOperand('value', basicTypes['untyped nil'], node);
      if (entity.name === 'tau') return makeOperand('value', tauType, node);
      return makeOperand('builtin', basicTypes.invalid, node);
    default:
      checker.usedPackages.add(entity);
      return refuse(checker, node, `use of package ${entity.name} without selector`);
  }
}

/** Completes a package-level variable or function, and notes that the current declaration depends on it. */
export function noteReference(checker: Checker, entity: Entity): void {
  if (entity.package !== checker.pkg) return;
  complete(checker, entity);
  const { owner } = checker.place;
  if (!owner) return;
  const references = checker.references.get(owner);
  if (references) references.add(entity);
  else checker.references.set(owner, new Set([entity]));
}

function checkFunctionLiteral(checker: Checker, node: FunctionLiteral): CheckedOperand {
  const type = checkSignature(checker, node.signature);
  const checkBody = (): void => {
    const { effects } = checker;
    const scope = checker.openScope(node);
    checker.closeScope();
    checkFunctionBody(checker, type, scope, node.body);
    checker.effects = effects;
  };
  // At package level, or inside a type, the body may mention the very thing whose type is being worked out.
  if (checker.place.function && checker.completing.at(-1)?.kind !== 'type') checkBody();
  else checker.postpone(checkBody);
  return makeOperand('value', type, node);
}

function checkTypeAssertion(checker: Checker, node: TypeAssertion): CheckedOperand {
  const subject = checkValue(checker, node.operand);
  if (!node.type) return refuse(checker, node, 'use of .(type) outside type switch');
  const type = checkType(checker, node.type);
  if (subject.mode !== 'invalid') {
    const shape = underlying(subject.type);
    if (shape.kind === 'typeParameter') {
      return refuse(
        checker,
        node,
        `invalid operation: cannot use type assertion on type parameter value ${describe(checker, subject)}`,
      );
    }
    if (shape.kind !== 'interface') {
      return refuse(checker, node, `invalid operation: ${describe(checker, subject)} is not an interface`);
    }
    const reason = whyNeverHeld(checker, shape, type);
    if (reason) {
      const cause = `${checker.typeText(type)} does not implement ${checker.typeText(subject.type)} ${reason}`;
      checker.error(node, `impossible type assertion: ${textOf(checker, node)}: ${cause}`);
    }
  }
  return { ...makeOperand('value', type, node), commaOk: true };
}

/** Why no value of an interface can be of a type, if that is so. */
export function whyNeverHeld(checker: Checker, holder: InterfaceType, type: Type): string | undefined {
  return isInterface(type) || type.kind === 'typeParameter'
    ? undefined
    : whyNotImplemented(checker, type, holder);
}
