import type { Constant, Entity, TypeName, Variable } from '../entities';
import type { GroupDeclaration, Identifier, TypeSpecification, ValueSpecification } from '../syntax-tree';
import { isInvalid, isUnsafePointer } from '../type-relations';
import { underlying } from '../types';
import { basicTypes } from '../universe';
import { assign } from './assignability';
import { declareVariables, initialize } from './assignments';
import type { Checker, Surroundings } from './checker';
import { DefinedType } from './defined-type';
import { checkLoosely, checkValue } from './expressions';
import { describe } from './operand';
import { checkType, checkTypeOrConstraint } from './type-expressions';
import { completeConstraints, declareTypeParameters } from './type-parameters';
import { checkRecursion } from './type-sizes';

/** Works out a declared entity's type and value, unless that is done. Declarations may come in any order. */
export function complete(checker: Checker, entity: Entity): void {
  const pending = checker.pending.get(entity);
  if (!pending) return;
  const { completing, effects } = checker;
  if (pending.inProgress) {
    // A variable whose type is known can be mentioned. The order of initialisation finds a real cycle.
    if (entity.kind === 'variable' && entity.type !== basicTypes.invalid) return;
    return reportCycle(checker, completing.slice(Math.max(completing.indexOf(entity), 0)));
  }
  // In this order, because the stack may run out at any call.
  completing.push(entity);
  pending.inProgress = true;
  pending.complete();
  completing.pop();
  checker.effects = effects;
  checker.pending.delete(entity);
  if (checker.unprovenGenerics.length === 0 || completing.some(({ kind }) => kind === 'type')) return;
  for (const generic of checker.unprovenGenerics.splice(0)) checkRecursion(checker, generic);
}

/** Says how to complete entities when the first of them is needed. */
export function declareLazily(
  checker: Checker,
  entities: Entity[],
  place: Surroundings,
  action: () => void,
): void {
  const complete = (): void => {
    checker.at({ ...place }, action);
    for (const entity of entities) checker.pending.delete(entity);
  };
  const pending = { inProgress: false, complete };
  for (const entity of entities) checker.pending.set(entity, pending);
}

const longestShownCycle = 8;

/** Each entity refers to the next, and the last to the first. The one that is declared first is blamed. */
export function reportCycle(checker: Checker, cycle: Entity[]): void {
  const position = ({ kind, identifier }: Entity): number =>
    kind === 'function' ? Infinity : identifier!.start;
  const first = cycle.reduce((one, other) => (position(other) < position(one) ? other : one));
  const at = cycle.indexOf(first);
  const names = [...cycle.slice(at), ...cycle.slice(0, at)].map(({ name }) => name);
  if (names.length > longestShownCycle) names.splice(longestShownCycle, Infinity, '…');
  const story = `${names.join(' refers to ')} refers to ${cycle.length === 1 ? 'itself' : first.name}`;
  const problem = first.kind === 'type' ? `invalid recursive type ${first.name}` : 'initialization cycle';
  checker.at({ ...checker.place, scope: first.file!.scope }, () =>
    checker.error(first.identifier!, `${problem}: ${story}`),
  );
}

export function checkLocalDeclaration(checker: Checker, group: GroupDeclaration): void {
  if (group.keyword === 'const') {
    return forEachConstantSpecification(checker, group, checker.place, (constants, specification) => {
      for (const constant of constants) complete(checker, constant);
      for (const constant of constants) checker.declareLocal(constant, specification.end);
    });
  }
  for (const specification of group.specifications) {
    if (specification.kind === 'TypeSpecification') {
      const entity = newTypeName(checker, specification, checker.place);
      checker.declareLocal(entity, specification.start);
      complete(checker, entity);
    } else if (specification.kind === 'ValueSpecification') {
      const variables = specification.names.map((name) =>
        checker.newVariable('local', name, basicTypes.invalid),
      );
      checkVariables(checker, variables, specification);
      declareVariables(checker, variables, specification.end);
    }
  }
}

export function checkVariables(
  checker: Checker,
  variables: Variable[],
  { type, values }: Pick<ValueSpecification, 'type' | 'values'>,
): void {
  const declared = type && checkType(checker, type);
  if (declared) for (const variable of variables) variable.type = declared;
  if (values.length > 0) initialize(checker, variables, declared, values);
}

export function newTypeName(
  checker: Checker,
  specification: TypeSpecification,
  place: Surroundings,
): TypeName {
  const entity: TypeName = { kind: 'type', ...named(checker, specification.name), type: basicTypes.invalid };
  checker.facts.definitions.set(specification.name, entity);
  const inner = { ...place };
  const fields = specification.typeParameters;
  const typeParameters = fields?.length
    ? checker.at(inner, () => {
        checker.openScope(specification);
        return declareTypeParameters(checker, fields);
      })
    : undefined;
  const defined = specification.alias ? undefined : newDefinedType(checker, entity, place);
  (defined ?? entity).typeParameters = typeParameters;
  declareLazily(checker, [entity], inner, () => {
    // Queued before the checks of its parts, so that a cycle is met at a name.
    if (defined && typeParameters && !checker.library) checker.unprovenGenerics.push(defined);
    else if (defined) checker.verifyLater(() => checkRecursion(checker, defined));
    else
      checker.requireVersion(
        specification,
        typeParameters ? 23 : 9,
        `${typeParameters ? 'generic ' : ''}type alias`,
      );
    let type = checkTypeOrConstraint(checker, specification.type);
    if (type.kind === 'typeParameter' && (defined || typeParameters?.includes(type))) {
      checker.error(specification.type, 'cannot use a type parameter as RHS in type declaration');
      type = basicTypes.invalid;
    }
    if (defined) defined.underlying = underlying(type);
    else entity.type = type;
    completeConstraints(typeParameters);
  });
  return entity;
}

function newDefinedType(checker: Checker, entity: TypeName, place: Surroundings): DefinedType {
  const isLocal = place.function !== undefined;
  const defined = new DefinedType(
    entity,
    () => complete(checker, entity),
    (type) => (isLocal ? [] : checker.methodsOf(type)),
  );
  if (isLocal) defined.localNumber = ++checker.localTypeCount;
  defined.enclosingArguments = place.typeParameters;
  return (entity.type = defined);
}

/** Makes the constants of a group, in which a specification without values repeats the last with some. */
export function forEachConstantSpecification(
  checker: Checker,
  group: GroupDeclaration,
  place: Surroundings,
  declare: (constants: Constant[], specification: ValueSpecification) => void,
): void {
  let model: ValueSpecification | undefined;
  (group.specifications as ValueSpecification[]).forEach((specification, iota) => {
    if (!model || specification.type || specification.values.length > 0) model = specification;
    const { type, values } = model;
    const repeats = model !== specification;
    const { names } = specification;
    if (values.length > names.length) {
      checker.error(repeats ? specification : values[names.length], 'extra init expr');
      checker.incomplete = true;
    } else if (values.length < names.length) {
      checker.error(names[values.length], `missing init expr for const declaration`);
    }
    const constants = names.map((name, index) => {
      const constant: Constant = { kind: 'constant', ...named(checker, name), type: basicTypes.invalid };
      checker.facts.definitions.set(name, constant);
      const blamed = repeats ? name : undefined;
      declareLazily(checker, [constant], { ...place, iota: BigInt(iota), blamed }, () =>
        checkConstant(checker, constant, { type, values: values.slice(index, index + 1) }),
      );
      return constant;
    });
    declare(constants, specification);
  });
}

function checkConstant(
  checker: Checker,
  constant: Constant,
  { type, values }: Pick<ValueSpecification, 'type' | 'values'>,
): void {
  const declared = type && checkType(checker, type);
  if (declared && (underlying(declared).kind !== 'basic' || isUnsafePointer(declared))) {
    checker.error(type, `invalid constant type ${checker.typeText(declared)}`);
    return checkLoosely(checker, values);
  }
  if (values.length === 0) return;
  const operand = checkValue(checker, values[0]);
  if (isInvalid(operand.type)) return;
  if (operand.mode !== 'constant')
    return checker.error(values[0], `${describe(checker, operand)} is not constant`);
  if (declared && !assign(checker, operand, declared, 'constant declaration')) return;
  constant.type = operand.type;
  constant.value = operand.constant;
}

export function named(
  checker: Checker,
  identifier: Identifier,
): Pick<Variable, 'name' | 'package' | 'file' | 'identifier'> {
  return { name: identifier.name, package: checker.pkg, file: checker.place.scope.file, identifier };
}
