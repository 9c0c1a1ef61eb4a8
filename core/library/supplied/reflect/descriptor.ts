// What a `*reflect.rtype` points to. There is one for each type of a program, and it remembers what has been
// worked out about the type. None of that is in the program's memory, so it ties no goroutines together.
import { encodeText } from '../../../language/byte-strings';
import type { FunctionEntity, Package, TypeName, Variable } from '../../../language/entities';
import { methodSet } from '../../../language/members';
import { byteLayout } from '../../../language/sizes';
import { isComparable, isExported } from '../../../language/type-relations';
import {
  underlying,
  type BasicName,
  type FunctionType,
  type InterfaceType,
  type MapType,
  type Member,
  type PointerType,
  type StructType,
  type Type,
  type UnderlyingType,
} from '../../../language/types';
import { cellCount, fieldOffset, isAggregate, zeroValue } from '../../../machine/layout';
import type { Program } from '../../../machine/program';
import type { RuntimeType } from '../../../machine/runtime-type';
import { Block, InterfaceValue, Pointer, type Value } from '../../../machine/values';

/** The numbers of `reflect.Kind`. */
export enum Kind {
  Invalid,
  Bool,
  Int,
  Int8,
  Int16,
  Int32,
  Int64,
  Uint,
  Uint8,
  Uint16,
  Uint32,
  Uint64,
  Uintptr,
  Float32,
  Float64,
  Complex64,
  Complex128,
  Array,
  Chan,
  Func,
  Interface,
  Map,
  Pointer,
  Slice,
  String,
  Struct,
  UnsafePointer,
}

export const isSigned = (kind: Kind): boolean => kind >= Kind.Int && kind <= Kind.Int64;
export const isUnsigned = (kind: Kind): boolean => kind >= Kind.Uint && kind <= Kind.Uintptr;
export const isFloat = (kind: Kind): boolean => kind === Kind.Float32 || kind === Kind.Float64;
export const isComplex = (kind: Kind): boolean => kind === Kind.Complex64 || kind === Kind.Complex128;

export interface FieldDescriptor {
  variable: Variable;
  name: string;
  type: Descriptor;
  /** In cells. */
  offset: number;
  exported: boolean;
}

export interface Method {
  member: Member;
  name: string;
  /** Without the receiver. */
  type: Descriptor;
}

export class Descriptor extends Pointer {
  readonly type: Type;
  readonly shape: UnderlyingType;
  readonly kind: Kind;
  readonly cells: number;
  readonly isAggregate: boolean;
  private readonly known: {
    element?: Descriptor;
    key?: Descriptor;
    pointer?: Descriptor;
    fields?: FieldDescriptor[];
    methods?: Method[];
    parameters?: Descriptor[];
    results?: Descriptor[];
    asType?: InterfaceValue;
    comparable?: boolean;
  } = {};

  constructor(
    readonly program: Program,
    readonly runtime: RuntimeType,
  ) {
    super(constantBlock([runtime.name]), 0);
    this.type = runtime.type;
    this.shape = underlying(this.type);
    this.kind = kindOf(this.shape);
    this.cells = cellCount(this.type);
    this.isAggregate = isAggregate(this.type);
  }

  get name(): string {
    return this.runtime.name;
  }

  get size(): number {
    return byteLayout(this.type).size;
  }

  get zero(): Value {
    return zeroValue(this.type);
  }

  get comparable(): boolean {
    return (this.known.comparable ??= isComparable(this.type));
  }

  /** As a `reflect.Type`. */
  get asType(): InterfaceValue {
    return (this.known.asType ??= new InterfaceValue(
      reflectType(this.program, 'rtype').pointer.runtime,
      this,
    ));
  }

  get element(): Descriptor {
    return (this.known.element ??= describe(this.program, (this.shape as PointerType).element));
  }

  get key(): Descriptor {
    return (this.known.key ??= describe(this.program, (this.shape as MapType).key));
  }

  get pointer(): Descriptor {
    return (this.known.pointer ??= describe(this.program, { kind: 'pointer', element: this.type }));
  }

  get fields(): FieldDescriptor[] {
    const struct = this.shape as StructType;
    return (this.known.fields ??= struct.fields.map((variable, index) => ({
      variable,
      name: encodeText(variable.name),
      type: describe(this.program, variable.type),
      offset: fieldOffset(struct, index),
      exported: isExported(variable.name),
    })));
  }

  get parameters(): Descriptor[] {
    return (this.known.parameters ??= this.typesOf((this.shape as FunctionType).parameters));
  }

  get results(): Descriptor[] {
    return (this.known.results ??= this.typesOf((this.shape as FunctionType).results));
  }

  /** In `reflect`'s order: the exported ones by name and then, only for an interface, the others. */
  get methods(): Method[] {
    if (this.known.methods) return this.known.methods;
    const members: Member[] =
      this.kind === Kind.Interface
        ? (this.shape as InterfaceType).methods.map((entity) => ({ entity, path: [], indirect: false }))
        : methodSet(this.type).filter(({ entity }) => isExported(entity.name));
    const rank = ({ member, name }: Method): string => (isExported(member.entity.name) ? '0' : '1') + name;
    return (this.known.methods = members
      .filter(({ entity }) => !(entity as FunctionEntity).type.typeParameters?.length)
      .map((member) => ({
        member,
        name: encodeText(member.entity.name),
        type: describe(this.program, member.entity.type),
      }))
      .sort((one, other) => (rank(one) < rank(other) ? -1 : 1)));
  }

  private typesOf(variables: Variable[]): Descriptor[] {
    return variables.map(({ type }) => describe(this.program, type));
  }
}

const descriptors = new WeakMap<RuntimeType, Descriptor>();

export function describeRuntimeType(program: Program, runtime: RuntimeType): Descriptor {
  let descriptor = descriptors.get(runtime);
  if (!descriptor) descriptors.set(runtime, (descriptor = new Descriptor(program, runtime)));
  return descriptor;
}

export function describe(program: Program, type: Type): Descriptor {
  return describeRuntimeType(program, program.runtimeType(type));
}

/** One of the types that package reflect declares. */
export function reflectType(program: Program, name: string): Descriptor {
  return describe(program, (program.libraryEntity('reflect', name) as TypeName).type);
}

/** By the program's own package, which its copies with other arguments share. */
const packagesByPath = new WeakMap<Package, Map<string, Package>>();

/** The import path as `reflect` gives it. */
export function pathOf(program: Program, owner: Package | undefined): string {
  if (!owner) return '';
  const path = importPathOf(program, owner);
  packagesOf(program).set(path, owner);
  return encodeText(path);
}

/** The package for a path that `pathOf` gave. Any other path gets one that only has a name. */
export function packageAt(program: Program, path: string): Package {
  const packages = packagesOf(program);
  let found = packages.get(path);
  if (!found) packages.set(path, (found = { path, name: path.replace(/^.*\//, '') } as Package));
  return found;
}

function packagesOf(program: Program): Map<string, Package> {
  let packages = packagesByPath.get(program.package);
  if (!packages) {
    packages = new Map(program.userPackages.map((owner) => [importPathOf(program, owner), owner]));
    packagesByPath.set(program.package, packages);
  }
  return packages;
}

function importPathOf(program: Program, owner: Package): string {
  return owner === program.package && owner.name === 'main' ? 'main' : owner.path;
}

/** Memory that nothing writes to, and that may outlive a run. So it keeps no observer's notes. */
export function constantBlock(cells: Value[]): Block {
  return Object.defineProperty(new Block(cells, -1), 'shadow', {
    get: () => undefined,
    set: () => undefined,
  });
}

const KINDS_BY_NAME = new Map(
  Object.values(Kind)
    .filter((kind) => typeof kind === 'number')
    .map((kind) => [Kind[kind].toLowerCase(), kind]),
);
const OTHER_NAMES: Partial<Record<BasicName | UnderlyingType['kind'], string>> = {
  'unsafe.Pointer': 'unsafepointer',
  channel: 'chan',
  function: 'func',
};

function kindOf(shape: UnderlyingType): Kind {
  const name = shape.kind === 'basic' ? shape.name : shape.kind;
  return KINDS_BY_NAME.get(OTHER_NAMES[name] ?? name) ?? Kind.Invalid;
}
