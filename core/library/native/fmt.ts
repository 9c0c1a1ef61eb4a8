import { isString } from '../../language/type-relations';
import { underlying } from '../../language/types';
import type { Machine } from '../../machine/machine';
import { cellsOf, sliceOf } from '../../machine/slices';
import { decodeRune, encodeRune } from '../../language/byte-strings';
import { reserveString } from '../../machine/limits';
import type { InterfaceValue, Slice, Value } from '../../machine/values';
import { FormatString, makeDirective } from '../format/format-string';
import { ValuePrinter, type Gap, type FormatArgument } from '../format/printer';
import { stringText } from '../format/scalars';
import { Scanner } from '../format/scanner';
import { native, printTo, pure, type Primitives } from './define';

/** The cells of a `directive` in fmt.go. */
type DirectiveCells = [verb: number, flags: string, width: number, precision: number];

export const fmtPrimitives: Primitives = {
  write: printTo('stdout'),

  draft: native((machine, list: Slice | null, asLine: boolean) => {
    const printer = new ValuePrinter(machine);
    const operands = cellsOf(machine, list) as FormatArgument[];
    operands.forEach((operand, index) => {
      if (index > 0 && (asLine || !(holdsString(operand) || holdsString(operands[index - 1]))))
        printer.write(' ');
      printer.print(operand);
    });
    if (asLine) printer.write('\n');
    return draftOf(machine, printer);
  }),

  draftFormat: native((machine, format: string, list: Slice | null) => {
    const printer = new ValuePrinter(machine);
    new FormatString(printer, format, cellsOf(machine, list) as FormatArgument[], false).print();
    return draftOf(machine, printer);
  }),

  draftError: native((machine, format: string, list: Slice | null) => {
    const printer = new ValuePrinter(machine);
    const operands = cellsOf(machine, list) as FormatArgument[];
    const formatString = new FormatString(printer, format, operands, true);
    formatString.print();
    const wrapped = operands.filter((_, index) => formatString.wrapped.has(index));
    return [...draftOf(machine, printer), wrapped.length > 0 ? sliceOf(machine, wrapped) : null];
  }),

  'directive.apply': native((machine, [verb, flags, width, precision]: DirectiveCells, text: string) => {
    const directive = makeDirective(encodeRune(verb), flags, width, precision);
    const formatted = stringText({ ...directive, goSyntax: false }, text) ?? text;
    reserveString(machine, formatted.length);
    return formatted;
  }),

  scanWords: native((machine, text: string, targets: Slice | null, asLine: boolean) =>
    new Scanner(machine, text, cellsOf(machine, targets) as FormatArgument[]).run((scanner) =>
      scanner.words(asLine),
    ),
  ),

  scanFormat: native((machine, text: string, format: string, targets: Slice | null) =>
    new Scanner(machine, text, cellsOf(machine, targets) as FormatArgument[]).run((scanner) =>
      scanner.formatted(format),
    ),
  ),

  isNilPointer: pure(
    ({ type, value }: InterfaceValue) => value === null && underlying(type.type).kind === 'pointer',
  ),
};

function holdsString(operand: FormatArgument): boolean {
  return operand !== null && isString(operand.type.type);
}

function draftOf(machine: Machine, { text, gaps }: ValuePrinter): Value[] {
  reserveString(machine, text.length);
  return [text, gaps.length === 0 ? null : sliceOf(machine, gaps.flatMap(gapCells), gaps.length)];
}

/** The cells of a `gap` in fmt.go. */
function gapCells({ at, operand, method, directive }: Gap): Value[] {
  const { verb, flags, width, precision, namesFields, goSyntax } = directive;
  const allFlags = flags + (namesFields ? '+' : '') + (goSyntax ? '#' : '');
  return [at, operand, method, decodeRune(verb, 0).rune, allFlags, width, precision];
}
