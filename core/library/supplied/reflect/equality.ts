// `DeepEqual` and `IsZero`.
import type { ArrayType } from '../../../language/types';
import type { Machine } from '../../../machine/machine';
import { mapEntries, mapGet, mapLength } from '../../../machine/maps';
import type { Block, Complex, InterfaceValue, Pointer, Slice, Value } from '../../../machine/values';
import { native, type Primitives } from '../../native/define';
import { Descriptor, describeRuntimeType, isComplex, Kind } from './descriptor';
import { cellsOfValue, load, METHOD, valueError, type Reflected } from './value';

export const equalityPrimitives: Primitives = {
  DeepEqual: native((machine, first: InterfaceValue | null, second: InterfaceValue | null) =>
    new DeepComparison(machine).areEqual(first, second),
  ),

  'Value.IsZero': native((machine, value: Reflected) => {
    if (value[2] === 0) throw valueError(machine, 'Value.IsZero', Kind.Invalid);
    return !(value[2] & METHOD) && isZero(value[0], cellsOfValue(value[0], load(machine, value)), 0);
  }),
};

function isZero(type: Descriptor, cells: Value[], offset: number): boolean {
  if (type.kind === Kind.Struct)
    return type.fields.every(
      (field) => field.name === '_' || isZero(field.type, cells, offset + field.offset),
    );
  if (type.kind === Kind.Array) {
    for (let at = 0; at < type.cells; at += type.element.cells)
      if (!isZero(type.element, cells, offset + at)) return false;
    return true;
  }
  const cell = cells[offset];
  return isComplex(type.kind)
    ? (cell as Complex).real === 0 && (cell as Complex).imaginary === 0
    : cell === type.zero;
}

/** Two rows of values that are still to be compared. */
interface Rows {
  type: Descriptor;
  first: Value[];
  second: Value[];
}

/** Keeps a list rather than recursing, because a linked list may be longer than the host's stack is deep. */
class DeepComparison {
  private readonly pending: Rows[] = [];
  /** The pairs of references that have been followed, so that a cycle ends. */
  private readonly followed = new Map<Block, Map<Block, Set<string>>>();

  constructor(private readonly machine: Machine) {}

  areEqual(first: InterfaceValue | null, second: InterfaceValue | null): boolean {
    if (!this.interfacesMayBeEqual(first, second)) return false;
    for (let rows = this.pending.pop(); rows; rows = this.pending.pop()) {
      for (let at = 0; at < rows.first.length; at += rows.type.cells)
        if (!this.mayBeEqual(rows.type, rows, at)) return false;
    }
    return true;
  }

  /** Compares what is in the cells, and leaves what they refer to for later. */
  private mayBeEqual(type: Descriptor, rows: Rows, at: number): boolean {
    if (type.kind === Kind.Struct)
      return type.fields.every((field) => this.mayBeEqual(field.type, rows, at + field.offset));
    if (type.kind === Kind.Array) {
      const count = type.cells === 0 ? 0 : (type.shape as ArrayType).length;
      for (let index = 0; index < count; index++)
        if (!this.mayBeEqual(type.element, rows, at + index * type.element.cells)) return false;
      return true;
    }
    const [first, second] = [rows.first[at], rows.second[at]];
    if (first === null || second === null) return first === second;
    switch (type.kind) {
      case Kind.Func:
        return false;
      case Kind.Interface:
        return this.interfacesMayBeEqual(first as InterfaceValue, second as InterfaceValue);
      case Kind.Pointer:
        if (first instanceof Descriptor) return first === second;
        this.follow(type.element, first as Pointer, second as Pointer, 1);
        return true;
      case Kind.Slice:
        if ((first as Slice).length !== (second as Slice).length) return false;
        this.follow(type.element, first as Slice, second as Slice, (first as Slice).length);
        return true;
      case Kind.Map:
        return this.mapsMayBeEqual(type, first as Block, second as Block);
      default:
        return typeof first === 'object' ? type.runtime.equal(first, second) : first === second;
    }
  }

  private interfacesMayBeEqual(first: InterfaceValue | null, second: InterfaceValue | null): boolean {
    if (first === null || second === null) return first === second;
    if (first.type !== second.type) return false;
    this.compareLater(describeRuntimeType(this.machine.program, first.type), first.value, second.value);
    return true;
  }

  private mapsMayBeEqual(type: Descriptor, first: Block, second: Block): boolean {
    const { machine } = this;
    if (mapLength(machine, first) !== mapLength(machine, second)) return false;
    if (first === second || !this.isNew(first, second, '')) return true;
    return mapEntries(first).every(({ key, value }) => {
      const other = mapGet(machine, second, type.key.runtime.hash, key);
      if (other !== undefined) this.compareLater(type.element, value, other);
      return other !== undefined;
    });
  }

  private compareLater(type: Descriptor, first: Value, second: Value): void {
    this.pending.push({ type, first: cellsOfValue(type, first), second: cellsOfValue(type, second) });
  }

  private follow(type: Descriptor, first: Pointer, second: Pointer, count: number): void {
    if (first.block === second.block && first.offset === second.offset) return;
    const canLeadBack = type.kind >= Kind.Array && type.kind !== Kind.String;
    const pair = canLeadBack && `${first.offset} ${second.offset} ${count} ${type.runtime.id}`;
    if (pair && !this.isNew(first.block, second.block, pair)) return;
    const [one, other] = [first, second].map(({ block, offset }) =>
      this.machine.readCells(block, offset, count * type.cells),
    );
    this.pending.push({ type, first: one, second: other });
  }

  private isNew(first: Block, second: Block, where: string): boolean {
    let partners = this.followed.get(first);
    if (!partners) this.followed.set(first, (partners = new Map<Block, Set<string>>()));
    let places = partners.get(second);
    if (!places) partners.set(second, (places = new Set<string>()));
    return places.size < places.add(where).size;
  }
}
