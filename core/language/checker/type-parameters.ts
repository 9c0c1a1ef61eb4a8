import type { TypeName } from '../entities';
import type { Field, Identifier } from '../syntax-tree';
import type { Type, TypeParameter } from '../types';
import { anyType, basicTypes } from '../universe';
import type { Checker } from './checker';
import { named } from './declarations';
import { checkConstraint } from './interfaces';

/** Its constraint is checked on first use, because it may mention any of the list, or the type being declared. */
class DeclaredTypeParameter implements TypeParameter {
  readonly kind = 'typeParameter';
  private known: Type | undefined = undefined;

  constructor(
    readonly entity: TypeName,
    private readonly findConstraint: () => Type,
  ) {}

  get constraint(): Type {
    if (!this.known) {
      // A constraint that needs itself, as in `[P [unsafe.Sizeof(P(0))]int]`, meets this stand-in.
      this.known = anyType;
      this.known = this.findConstraint();
    }
    return this.known;
  }
}

/** Declares a list such as `[K comparable, V any]` in the current scope. */
export function declareTypeParameters(checker: Checker, fields: Field[]): TypeParameter[] {
  checker.requireVersion(fields[0], 18, 'type parameter');
  const place = { ...checker.place };
  return fields.flatMap((field) => {
    let constraint: Type | undefined;
    const findConstraint = (): Type =>
      (constraint ??= checker.at(place, () => checkConstraint(checker, field.type)));
    return field.names.map((name) => declareTypeParameter(checker, name, findConstraint));
  });
}

export function declareTypeParameter(
  checker: Checker,
  name: Identifier,
  findConstraint: () => Type,
): TypeParameter {
  const entity: TypeName = { kind: 'type', ...named(checker, name), type: basicTypes.invalid };
  const parameter = new DeclaredTypeParameter(entity, findConstraint);
  entity.type = parameter;
  checker.facts.definitions.set(name, entity);
  checker.declareLocal(entity, checker.place.scope.start);
  return parameter;
}

/** Checks the constraints that nothing has needed yet. */
export function completeConstraints(parameters: TypeParameter[] | undefined): void {
  for (const parameter of parameters ?? []) void parameter.constraint;
}
