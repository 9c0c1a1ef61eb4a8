// Inclusion constraints over abstract values, solved with a work list.
import { isInterface } from '../type-relations';
import { underlying, type FunctionType, type Type } from '../types';
import { EditRefusal } from './refusal';

/** Stands for all the values made at one place in the source. */
export class AbstractValue {
  /** Fields by name, and `elementPart` and `keyPart`. */
  readonly parts = new Map<string, Holder>();
  /** For a function, its signature, whose variables are those of its body. */
  signature?: FunctionType;
  /** For an interface value, what is inside. Its type is the dynamic type. */
  boxed?: Holder;
}

/** What a pointer points to, a channel carries, or a slice, array or map holds. */
export const elementPart = '<element>';
export const keyPart = '<key>';

/** A variable, a part of a value or an expression, and the values that it may have. */
export class Holder {
  readonly values = new Set<AbstractValue>();
  readonly listeners: ((value: AbstractValue) => void)[] = [];
  readonly successors = new Set<Holder>();

  constructor(readonly type: Type) {}
}

const mostSteps = 3_000_000;

export class FlowGraph {
  private readonly work: (() => void)[] = [];
  private readonly pointers = new Map<Holder, AbstractValue>();
  private steps = 0;

  /** A place in memory. A struct or an array is there from the start, as its zero value. */
  place(type: Type): Holder {
    const { kind } = underlying(type);
    return kind === 'struct' || kind === 'array' ? this.holding(type, new AbstractValue()) : new Holder(type);
  }

  holding(type: Type, value: AbstractValue): Holder {
    const holder = new Holder(type);
    holder.values.add(value);
    return holder;
  }

  add(holder: Holder, value: AbstractValue): void {
    if (holder.values.has(value)) return;
    holder.values.add(value);
    for (const listener of holder.listeners) this.later(() => listener(value));
  }

  /** Calls back for each value that a holder has or will get. */
  each(holder: Holder, listener: (value: AbstractValue) => void): void {
    holder.listeners.push(listener);
    for (const value of holder.values) this.later(() => listener(value));
  }

  /** An assignment. A copied struct is taken to share its fields with the original, which errs towards "may". */
  flow(from: Holder | undefined, to: Holder | undefined): void {
    if (!from || !to || underlying(to.type).kind === 'basic' || from.successors.has(to)) return;
    from.successors.add(to);
    const isBoxed = isInterface(to.type) && !isInterface(from.type);
    // A type parameter's value is used as it is, but its methods are found as an interface's are.
    const entersGeneric =
      to.type.kind === 'typeParameter' && from.type.kind !== 'typeParameter' && !isInterface(from.type);
    if (isBoxed || entersGeneric) this.add(to, Object.assign(new AbstractValue(), { boxed: from }));
    if (!isBoxed || from.type.kind === 'typeParameter') this.each(from, (value) => this.add(to, value));
  }

  eachPart(holder: Holder, name: string, type: Type, listener: (part: Holder) => void): void {
    this.each(holder, ({ parts }) => {
      if (!parts.has(name)) parts.set(name, this.place(type));
      listener(parts.get(name)!);
    });
  }

  load(holder: Holder, name: string, type: Type): Holder {
    const result = new Holder(type);
    this.eachPart(holder, name, type, (part) => this.flow(part, result));
    return result;
  }

  store(holder: Holder, name: string, type: Type, source: Holder): void {
    this.eachPart(holder, name, type, (part) => this.flow(source, part));
  }

  pointerTo(holder: Holder): AbstractValue {
    let pointer = this.pointers.get(holder);
    if (!pointer) {
      this.pointers.set(holder, (pointer = new AbstractValue()));
      pointer.parts.set(elementPart, holder);
    }
    return pointer;
  }

  later(step: () => void): void {
    if (++this.steps > mostSteps) throw new EditRefusal('This file has too many channel paths to follow.');
    this.work.push(step);
  }

  solve(): void {
    while (this.work.length > 0) this.work.pop()!();
  }
}
