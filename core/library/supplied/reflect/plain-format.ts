// A shortcut through Go's `fmt`, by way of the built-in library's printer. It takes only plain data, whose text
// depends on no method, address or Unicode table. Go's own code formats everything else.
import { encodeRune } from '../../../language/byte-strings';
import { lookupMember } from '../../../language/members';
import { underlying, type StructType } from '../../../language/types';
import type { Machine } from '../../../machine/machine';
import { mapEntries } from '../../../machine/maps';
import { cellsOf } from '../../../machine/slices';
import type { Block, InterfaceValue, Pointer, Slice, Value } from '../../../machine/values';
import { FormatString } from '../../format/format-string';
import { ValuePrinter, type FormatArgument } from '../../format/printer';
import { DEFAULT_DIRECTIVE, type Directive } from '../../format/scalars';
import { native, type Primitives } from '../../native/define';
import { isAscii } from '../../text/runes';
import { describeRuntimeType, isFloat, Kind, type Descriptor } from './descriptor';
import { cellsOfValue } from './value';

const NOT_PLAIN = ['', false];

/** Also what ends the walk over a slice or map that contains itself. */
const DEEPEST_PLAIN_VALUE = 8;

const FLAGS = { minus: '-', plus: '+', sharp: '#', space: ' ', zero: '0' };
const TEXT_METHODS = ['Error', 'Format', 'GoString', 'String'];

export const fmtPrimitives: Primitives = {
  plainFormat: native((machine, format: string, list: Slice | null) => {
    const printer = new PlainPrinter(machine);
    new FormatString(printer, format, cellsOf(machine, list) as FormatArgument[], false).print();
    return printer.result();
  }),

  plainOperand({ type }) {
    const names = (underlying(type.parameters[2].type) as StructType).fields.map(({ name }) => name);
    return native(
      (
        machine,
        operand: FormatArgument,
        verb: number,
        cells: boolean[],
        width: number,
        precision: number,
      ) => {
        const has = (name: string): boolean => cells[names.indexOf(name)];
        const printer = new PlainPrinter(machine);
        const isDefault = verb === 'v'.charCodeAt(0) && !cells.includes(true);
        printer.print(
          operand,
          isDefault
            ? DEFAULT_DIRECTIVE
            : {
                verb: encodeRune(verb),
                flags: Object.entries(FLAGS).reduce(
                  (all, [name, flag]) => (has(name) ? all + flag : all),
                  '',
                ),
                width: has('widPresent') ? width : -1,
                precision: has('precPresent') ? precision : -1,
                namesFields: has('plusV'),
                goSyntax: has('sharpV'),
              },
        );
        return printer.result();
      },
    );
  },
};

class PlainPrinter extends ValuePrinter {
  private declined = false;

  constructor(private readonly running: Machine) {
    super(running);
  }

  override print(operand: FormatArgument, directive = DEFAULT_DIRECTIVE): void {
    this.declined ||= directive.verb !== 'T' && !isPlainOperand(this.running, operand, directive);
    if (!this.declined) super.print(operand, directive);
  }

  result(): Value[] {
    return this.declined ? NOT_PLAIN : [this.text, true];
  }
}

/** No observer hears of these reads: whichever code prints the operand makes them again. */
function isPlainOperand(
  { program }: Machine,
  operand: FormatArgument,
  { verb, goSyntax }: Directive,
): boolean {
  const quotes = verb === 'q' || goSyntax;

  function isPlainRow(
    type: Descriptor,
    cells: Value[],
    start: number,
    count: number,
    depth: number,
  ): boolean {
    if (depth > DEEPEST_PLAIN_VALUE || (type.kind !== Kind.Interface && hasTextMethod(type))) return false;
    if (type.kind < Kind.Complex64) return suitsNumber(type.kind, verb);
    for (let index = 0; index < count; index++)
      if (!isPlain(type, cells, start + index * type.cells, depth)) return false;
    return true;
  }

  function isPlain(type: Descriptor, cells: Value[], at: number, depth: number): boolean {
    const cell = cells[at];
    const isPlainPart = (part: Descriptor, value: Value): boolean =>
      isPlainRow(part, cellsOfValue(part, value), 0, 1, depth + 1);
    switch (type.kind) {
      case Kind.String:
        return 'vsqxX'.includes(verb) && (!quotes || isAscii(cell as string));
      case Kind.Struct:
        return type.fields.every((field) => isPlainRow(field.type, cells, at + field.offset, 1, depth + 1));
      case Kind.Array:
        return isPlainRow(type.element, cells, at, type.cells && type.cells / type.element.cells, depth + 1);
      case Kind.Slice: {
        if (verb === 's' && type.element.name === 'uint8') return true;
        const slice = cell as Slice | null;
        return !slice || isPlainRow(type.element, slice.block.cells, slice.offset, slice.length, depth + 1);
      }
      case Kind.Map:
        if (type.key.kind > Kind.Uintptr && type.key.kind !== Kind.String) return false;
        return mapEntriesOf(cell).every(
          ({ key, value }) => isPlainPart(type.key, key) && isPlainPart(type.element, value),
        );
      case Kind.Interface: {
        const held = cell as InterfaceValue | null;
        return !held || isPlainPart(describeRuntimeType(program, held.type), held.value);
      }
      case Kind.Pointer: {
        const target = cell as Pointer | null;
        if (!target) return verb === 'v';
        return (
          depth === 0 &&
          type.element.isAggregate &&
          isPlainRow(type.element, target.block.cells, target.offset, 1, 1)
        );
      }
      default:
        return false;
    }
  }

  if (operand === null || !'vtdboxXeEfFgGsqc'.includes(verb)) return false;
  const type = describeRuntimeType(program, operand.type);
  return isPlainRow(type, cellsOfValue(type, operand.value), 0, 1, 0);
}

function mapEntriesOf(map: Value): ReturnType<typeof mapEntries> {
  return map === null ? [] : mapEntries(map as Block);
}

function suitsNumber(kind: Kind, verb: string): boolean {
  return (kind === Kind.Bool ? 'vt' : isFloat(kind) ? 'veEfFgG' : 'vdboxXc').includes(verb);
}

const verdicts = new WeakMap<Descriptor, boolean>();

function hasTextMethod(type: Descriptor): boolean {
  if (type.type.kind === 'basic') return false;
  let verdict = verdicts.get(type);
  if (verdict === undefined) {
    verdict = TEXT_METHODS.some((name) => typeof lookupMember(type.type, { name }) === 'object');
    verdicts.set(type, verdict);
  }
  return verdict;
}
