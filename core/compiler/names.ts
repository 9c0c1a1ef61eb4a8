// What functions are called in stack traces and in the tables of primitives.
import type { FunctionEntity } from '../language/entities';
import type { NamedType, Type } from '../language/types';

/** A patch can call the function that it replaces under this prefix. */
const REPLACED = /^replaced_/;

/** As in Go's stack traces: `main.worker`, `main.(*Queue).Push`, `list.(*List[...]).Len`, `main.init.0`. */
export function qualifiedName(entity: FunctionEntity): string {
  const { package: owner, receiver, origin } = entity;
  if (owner?.notation === 'core') return entity.name;
  let name = owner?.origin === 'user' ? entity.name : entity.name.replace(REPLACED, '');
  if (origin?.type.typeParameters) name += '[...]';
  const base = receiverBase(entity);
  if (!base) return `${owner?.name}.${name}`;
  const type = base.entity.name + (base.typeArguments ? '[...]' : '');
  return `${owner?.name}.${receiver?.type.kind === 'pointer' ? `(*${type})` : type}.${name}`;
}

/** For `T.M` and an interface's `x.M`, which belong to no package: `example.com/shop.(*Cart).Add`. */
export function wrapperName(receiver: Type, { name }: FunctionEntity): string {
  const base = receiver.kind === 'pointer' ? receiver.element : receiver;
  if (base.kind !== 'named') return name;
  const owner = base.entity.package;
  const type = base.entity.name + (base.typeArguments ? '[...]' : '');
  const path = owner?.name === 'main' ? 'main' : (owner?.path ?? 'go:builtin');
  return `${path}.${base === receiver ? type : `(*${type})`}.${name}`;
}

/** Within its package: `Index`, `Mutex.Lock`. */
export function shortName(entity: FunctionEntity): string {
  const base = receiverBase(entity);
  return base ? `${base.entity.name}.${entity.name}` : entity.name;
}

/** Whether it needs type arguments before it can be compiled. */
export function isGeneric({ origin, type, receiverTypeParameters }: FunctionEntity): boolean {
  return type.typeParameters !== undefined || (!origin && Boolean(receiverTypeParameters?.length));
}

function receiverBase({ receiver }: FunctionEntity): NamedType | undefined {
  const type = receiver?.type.kind === 'pointer' ? receiver.type.element : receiver?.type;
  return type?.kind === 'named' ? type : undefined;
}
