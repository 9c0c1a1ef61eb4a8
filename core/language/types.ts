import type { FunctionEntity, Package, TypeName, Variable } from './entities';
import type { ChannelDirection } from './syntax-tree';

export type Type = UnderlyingType | NamedType;

export type UnderlyingType =
  | BasicType
  | PointerType
  | ArrayType
  | SliceType
  | MapType
  | ChannelType
  | FunctionType
  | StructType
  | InterfaceType
  | TupleType
  | TypeParameter;

export type IntegerName = `${'' | 'u'}int${'' | 8 | 16 | 32 | 64}` | 'uintptr';
export type UntypedName = `untyped ${'bool' | 'int' | 'rune' | 'float' | 'complex' | 'string' | 'nil'}`;
export type BasicName =
  | IntegerName
  | UntypedName
  | `float${32 | 64}`
  | `complex${64 | 128}`
  | 'bool'
  | 'string'
  | 'unsafe.Pointer'
  | 'invalid';

export interface BasicType {
  kind: 'basic';
  name: BasicName;
  /** Only for wording messages: `byte` is identical to `uint8`, and `rune` to `int32`. */
  alias?: 'byte' | 'rune';
}

/** Compared by identity. An alias makes no type of its own. */
export interface NamedType {
  kind: 'named';
  entity: TypeName;
  underlying: UnderlyingType;
  methods: FunctionEntity[];
  /** Those of a generic type that is not instantiated. */
  typeParameters?: TypeParameter[];
  /** For an instance, the type that is declared. It has the same `entity`. */
  origin?: NamedType;
  /** For an instance, what the origin's `typeParameters` stand for. */
  typeArguments?: Type[];
  /**
   * For a type declared inside a generic function, what that function's type parameters stand for: in the
   * declared type, the parameters themselves. Each instance of the function has a type of its own.
   */
  enclosingArguments?: Type[];
  /** For a type declared inside a function, which of the package's such types it is, counted from 1. */
  localNumber?: number;
}

/** Compared by identity. It counts as its own underlying type; `coreType` looks into its constraint. */
export interface TypeParameter {
  kind: 'typeParameter';
  entity: TypeName;
  /** An interface, named or not. */
  constraint: Type;
}

export type Substitution = ReadonlyMap<TypeParameter, Type>;

/** `T`, or with a tilde every type whose underlying type is `T`. */
export interface Term {
  tilde: boolean;
  type: Type;
}

export interface PointerType {
  kind: 'pointer';
  element: Type;
}

export interface ArrayType {
  kind: 'array';
  length: number;
  element: Type;
}

export interface SliceType {
  kind: 'slice';
  element: Type;
}

export interface MapType {
  kind: 'map';
  key: Type;
  element: Type;
}

export interface ChannelType {
  kind: 'channel';
  direction: ChannelDirection;
  element: Type;
}

export interface FunctionType {
  kind: 'function';
  /** One for each parameter, named or not. A variadic last parameter has a slice type. */
  parameters: Variable[];
  results: Variable[];
  variadic: boolean;
  /** Those of a generic function or method that is not instantiated. */
  typeParameters?: TypeParameter[];
}

export interface StructType {
  kind: 'struct';
  fields: Variable[];
}

export interface InterfaceType {
  kind: 'interface';
  /** Every method, embedded ones too, sorted by name. */
  methods: FunctionEntity[];
  /** Only a constraint has these: its types are those that match one of the terms. */
  terms?: Term[];
  /** Only a constraint has this: its types are strictly comparable. */
  comparable?: boolean;
  /** The elements as they are written, if any is embedded. Each embedded one is a union of terms. */
  written?: { methods: FunctionEntity[]; embedded: Term[][]; implicit: boolean };
}

/** The type of a call with no result or several. */
export interface TupleType {
  kind: 'tuple';
  elements: Type[];
}

/** A field or method, and the way to it from the type that it was looked up in. */
export interface Member {
  entity: Variable | FunctionEntity;
  /** Field indexes: the embedded fields passed through and then, for a field, its own. */
  path: number[];
  /** A pointer is followed on the way, the operand included. */
  indirect: boolean;
}

/** An unexported name belongs to its package. */
export interface MemberName {
  name: string;
  package?: Package;
}

export function underlying(type: Type): UnderlyingType {
  return type.kind === 'named' ? type.underlying : type;
}
