import { identical, isExported, isUnsigned } from '../../language/type-relations';
import { runtimeTypeText } from '../../language/type-text';
import { underlying } from '../../language/types';
import type { ArrayType, BasicType, MapType, SliceType, StructType, Type } from '../../language/types';
import { basicTypes } from '../../language/universe';
import { cellCount, fieldOffset, isAggregate, valueAt } from '../../machine/layout';
import { limits } from '../../machine/limits';
import type { Machine } from '../../machine/machine';
import { mapEntries, mapLength } from '../../machine/maps';
import { cellsOf } from '../../machine/slices';
import { encodeText, stringOfBytes } from '../../language/byte-strings';
import { reserveString } from '../../machine/limits';
import { Complex, InterfaceValue } from '../../machine/values';
import type { Block, Integer, Pointer, Slice, Value } from '../../machine/values';
import { addressOf } from './addresses';
import { compareKeys } from './key-order';
import { methodFor, type TextMethod } from './methods';
import {
  complexText,
  DEFAULT_DIRECTIVE,
  digitsText,
  floatText,
  integerText,
  pad,
  stringText,
} from './scalars';
import type { Directive } from './scalars';

export type FormatArgument = InterfaceValue | null;

/** A place in the text that a method of the program's must fill, as a primitive cannot call one. */
export interface Gap {
  at: number;
  operand: InterfaceValue;
  method: TextMethod;
  directive: Directive;
}

/** How a value was reached, which decides whether a pointer is followed and whether methods are called. */
enum Reach {
  Operand,
  Exported,
  /** An embedded field of an unexported type, whose own exported fields count as exported. */
  Embedded,
  Unexported,
}

const COMPOSITE_KINDS = ['array', 'slice', 'struct', 'map'];

/** Writes values as `fmt` does, reading memory as the program would. */
export class ValuePrinter {
  text = '';
  readonly gaps: Gap[] = [];
  private directive = DEFAULT_DIRECTIVE;
  /** While it reports a verb that does not suit its operand, it calls no methods. */
  private complaining = false;

  constructor(private readonly machine: Machine) {}

  write(text: string): void {
    this.text += text;
    if (this.text.length > limits.stringBytes) reserveString(this.machine, this.text.length);
  }

  print(operand: FormatArgument, directive = DEFAULT_DIRECTIVE): void {
    const { verb } = (this.directive = directive);
    if (operand === null) {
      return this.write(verb === 'v' || verb === 'T' ? pad(directive, '<nil>') : `%!${verb}(<nil>)`);
    }
    const { type, name } = operand.type;
    if (verb === 'T') return this.write(stringText({ ...directive, verb: 's' }, name) as string);
    if (verb === 'w' || (verb === 'p' && !hasAddress(type)))
      return this.complain(type, operand.value, Reach.Operand);
    if (verb === 'p') return this.address(type, operand.value, Reach.Operand);
    this.value(type, operand.value, Reach.Operand);
  }

  private value(type: Type, value: Value, reach: Reach): void {
    const { directive } = this;
    const shape = underlying(type);
    if (shape.kind === 'interface') return this.boxed(type, value as FormatArgument, reach);
    const method = reach <= Reach.Exported && !this.complaining ? methodFor(type, directive) : undefined;
    if (method) {
      const operand = new InterfaceValue(this.machine.program.runtimeType(type), value);
      this.gaps.push({ at: this.text.length, operand, method, directive });
      return;
    }
    switch (shape.kind) {
      case 'basic': {
        const text = scalarText(directive, shape, value);
        return text === undefined ? this.complain(type, value, reach) : this.write(text);
      }
      case 'struct':
        return this.struct(type, shape, value as Value[], reach);
      case 'array':
      case 'slice':
        return this.list(type, shape, value as Slice | Value[] | null, reach);
      case 'map':
        return this.map(type, shape, value as Block | null, reach);
      case 'pointer':
        if (
          reach === Reach.Operand &&
          value !== null &&
          COMPOSITE_KINDS.includes(underlying(shape.element).kind)
        ) {
          const { block, offset } = value as Pointer;
          const cells = this.machine.readCells(block, offset, cellCount(shape.element));
          this.write('&');
          return this.value(shape.element, isAggregate(shape.element) ? cells : cells[0], Reach.Exported);
        }
    }
    this.address(type, value, reach);
  }

  private boxed(type: Type, boxed: FormatArgument, reach: Reach): void {
    if (boxed !== null) this.value(boxed.type.type, boxed.value, inside(reach));
    else this.write(this.directive.goSyntax ? `${nameOf(type)}(nil)` : '<nil>');
  }

  private struct(type: Type, shape: StructType, cells: Value[], reach: Reach): void {
    const { goSyntax, namesFields } = this.directive;
    this.write(goSyntax ? `${nameOf(type)}{` : '{');
    shape.fields.forEach((field, index) => {
      this.separate(index);
      if (goSyntax || namesFields) this.write(`${encodeText(field.name)}:`);
      const own = isExported(field.name)
        ? Reach.Exported
        : field.embedded
          ? Reach.Embedded
          : Reach.Unexported;
      const value = valueAt(cells, fieldOffset(shape, index), field.type);
      this.value(field.type, value, reach === Reach.Unexported ? reach : own);
    });
    this.write('}');
  }

  private list(
    type: Type,
    { element, ...shape }: ArrayType | SliceType,
    list: Slice | Value[] | null,
    reach: Reach,
  ): void {
    const { verb, goSyntax } = this.directive;
    const size = cellCount(element);
    const cells = Array.isArray(list) ? list : cellsOf(this.machine, list, size);
    if ('sqxX'.includes(verb) && identical(underlying(element), basicTypes.uint8))
      return this.write(stringText(this.directive, stringOfBytes(cells as number[])) as string);
    if (goSyntax) {
      this.write(reach === Reach.Operand ? nameOf(type).replace(/^\[\]uint8$/, '[]byte') : nameOf(type));
      if (list === null) return this.write('(nil)');
    }
    const length = shape.kind === 'array' ? shape.length : (list?.length ?? 0);
    this.write(goSyntax ? '{' : '[');
    for (let index = 0; index < length; index++) {
      this.separate(index);
      this.value(element, valueAt(cells, index * size, element), inside(reach));
    }
    this.write(goSyntax ? '}' : ']');
  }

  private map(type: Type, shape: MapType, map: Block | null, reach: Reach): void {
    const { machine } = this;
    const { goSyntax } = this.directive;
    if (goSyntax && map === null) return this.write(`${nameOf(type)}(nil)`);
    const entries = mapLength(machine, map) === 0 ? [] : mapEntries(map as Block);
    entries.sort((first, second) => compareKeys(machine, shape.key, first.key, second.key));
    this.write(goSyntax ? `${nameOf(type)}{` : 'map[');
    entries.forEach(({ key, value }, index) => {
      this.separate(index);
      this.value(shape.key, key, inside(reach));
      this.write(':');
      this.value(shape.element, value, inside(reach));
    });
    this.write(goSyntax ? '}' : ']');
  }

  private address(type: Type, value: Value, reach: Reach): void {
    const { directive } = this;
    const { verb, flags, goSyntax } = directive;
    if (!'vpbodxX'.includes(verb)) return this.complain(type, value, reach);
    const address = addressOf(this.machine, value);
    if (verb !== 'v' && verb !== 'p') return this.write(integerText(directive, address, true) as string);
    const prefixed = flags.includes('#') ? flags.replaceAll('#', '') : `${flags}#`;
    const text = digitsText({ ...directive, flags: prefixed }, address, 16);
    if (goSyntax) this.write(`(${nameOf(type)})(${value === null ? 'nil' : text})`);
    else this.write(value === null && verb === 'v' ? pad(directive, '<nil>') : text);
  }

  private complain(type: Type, value: Value, reach: Reach): void {
    const { directive } = this;
    this.write(`%!${directive.verb}(${nameOf(type)}=`);
    this.directive = { ...directive, verb: 'v' };
    this.complaining = true;
    this.value(type, value, hasAddress(type) ? Reach.Operand : reach);
    this.complaining = false;
    this.directive = directive;
    this.write(')');
  }

  private separate(index: number): void {
    if (index > 0) this.write(this.directive.goSyntax ? ', ' : ' ');
  }
}

function scalarText(directive: Directive, type: BasicType, value: Value): string | undefined {
  const isFloat = type.name === 'float64' || type.name === 'float32';
  if (isFloat) return floatText(directive, value as number, type.name === 'float32' ? 32 : 64);
  if (value instanceof Complex) return complexText(directive, value, type.name === 'complex64' ? 32 : 64);
  if (directive === DEFAULT_DIRECTIVE) return String(value);
  if (typeof value === 'string') return stringText(directive, value);
  if (typeof value !== 'boolean') return integerText(directive, value as Integer, isUnsigned(type));
  return directive.verb === 'v' || directive.verb === 't' ? pad(directive, String(value)) : undefined;
}

/** The reach of an element, or of what an interface holds. */
function inside(reach: Reach): Reach {
  return reach <= Reach.Exported ? Reach.Exported : Reach.Unexported;
}

function hasAddress(type: Type): boolean {
  return !isAggregate(type) && underlying(type).kind !== 'basic';
}

function nameOf(type: Type): string {
  return encodeText(runtimeTypeText(type));
}
