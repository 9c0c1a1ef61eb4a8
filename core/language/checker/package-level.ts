// What checking a whole package and checking one on demand have in common.
import type { Entity, PackageFile } from '../entities';
import type * as syntax from '../syntax-tree';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import { checkVariables, declareLazily, forEachConstantSpecification, newTypeName } from './declarations';
import type { VariableGroup } from './initialization-order';

/** Runs an outermost step of checking in a file's scope. */
export function inFile(checker: Checker, file: PackageFile, span: syntax.Node, action: () => void): void {
  checker.at({ scope: file.scope }, () => checker.guarded(span, action));
}

/** Makes the constants, types or variables of a declaration. Each is worked out when it is first needed. */
export function newEntities(
  checker: Checker,
  declaration: syntax.GroupDeclaration,
): { entities: Entity[]; variableGroups: VariableGroup[] } {
  const place = { scope: checker.place.scope };
  const entities: Entity[] = [];
  const variableGroups: VariableGroup[] = [];
  if (declaration.keyword === 'const') {
    forEachConstantSpecification(checker, declaration, place, (constants) => entities.push(...constants));
    return { entities, variableGroups };
  }
  for (const specification of declaration.specifications) {
    if (specification.kind === 'TypeSpecification') entities.push(newTypeName(checker, specification, place));
    if (specification.kind !== 'ValueSpecification') continue;
    for (const group of newVariableGroups(checker, specification)) {
      variableGroups.push(group);
      entities.push(...group.variables);
    }
  }
  return { entities, variableGroups };
}

function newVariableGroups(
  checker: Checker,
  { names, type, values }: syntax.ValueSpecification,
): VariableGroup[] {
  const { scope } = checker.place;
  const all = names.map((name) => checker.newVariable('global', name, basicTypes.invalid));
  const groups =
    values.length === all.length
      ? all.map((variable, index) => ({ variables: [variable], values: [values[index]] }))
      : [{ variables: all, values }];
  return groups.map(({ variables, values }) => {
    declareLazily(checker, variables, { scope, owner: variables[0] }, () =>
      checkVariables(checker, variables, { type, values }),
    );
    return { variables, value: values[0], file: scope.file! };
  });
}

/** The `T` of `T`, `*T` or `(*T[E])`. */
export function baseNameOf(type: syntax.Expression): string | undefined {
  let base = type;
  while (
    base.kind === 'Parenthesized' ||
    base.kind === 'Unary' ||
    base.kind === 'Index' ||
    base.kind === 'IndexList'
  ) {
    base = base.operand;
  }
  return base.kind === 'Identifier' ? base.name : undefined;
}

/** Sorts methods by the name of their type. After `type A = T`, a method of `A` is one of `T`. */
export function groupByReceiver<Method extends { receiverName: string }>(
  methods: Method[],
  aliases: Map<string, string | undefined>,
): Map<string, Method[]> {
  const groups = new Map<string, Method[]>();
  for (const method of methods) {
    let name = method.receiverName;
    for (let steps = aliases.size; steps > 0 && aliases.get(name); steps--) name = aliases.get(name)!;
    if (!groups.get(name)?.push(method)) groups.set(name, [method]);
  }
  return groups;
}
