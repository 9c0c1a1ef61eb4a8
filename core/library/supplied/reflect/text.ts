// Much-used functions of strings and strconv that the built-in library already has as primitives. Those that
// need Unicode's tables are left to Go, as the host's may be of another version.
import { byteValues } from '../../../language/byte-strings';
import { basicTypes } from '../../../language/universe';
import type { Primitive } from '../../../machine/primitive';
import { append } from '../../../machine/slices';
import type { Slice } from '../../../machine/values';
import type { Primitives } from '../../native/define';
import { mathPrimitives } from '../../native/math';
import { strconvPrimitives } from '../../native/strconv';
import { stringsPrimitives } from '../../native/strings';
import { utf8Primitives } from '../../native/unicode';

export const sharedStrings = only(stringsPrimitives, [
  'Compare',
  'Contains',
  'Count',
  'Cut',
  'Fields',
  'HasPrefix',
  'HasSuffix',
  'Index',
  'IndexAny',
  'IndexByte',
  'Join',
  'LastIndex',
  'LastIndexByte',
  'Replace',
  'TrimLeft',
  'TrimPrefix',
  'TrimRight',
  'TrimSpace',
  'TrimSuffix',
]);

export const sharedUtf8 = only(utf8Primitives, [
  'DecodeLastRuneInString',
  'DecodeRuneInString',
  'RuneCountInString',
  'ValidString',
]);

export const sharedStrconv: Primitives = {
  ...only(strconvPrimitives, ['FormatInt', 'FormatUint', 'Itoa']),
  AppendInt: appending(strconvPrimitives.FormatInt as Primitive),
  AppendUint: appending(strconvPrimitives.FormatUint as Primitive),
};

/** For `internal/strconv`, which has its own copies of math's casts. */
export const floatCasts: Primitives = Object.fromEntries(
  ['Float32bits', 'Float32frombits', 'Float64bits', 'Float64frombits'].map((name) => [
    name.toLowerCase(),
    mathPrimitives[name],
  ]),
);

function only(primitives: Primitives, names: string[]): Primitives {
  return Object.fromEntries(names.map((name) => [name, primitives[name]]));
}

function appending(format: Primitive): Primitive {
  return {
    run(machine, [target, ...values]) {
      const text = format.run(machine, values) as string;
      return append(machine, basicTypes.byte, target as Slice | null, byteValues(text), text.length);
    },
  };
}
