// Searching and building text, which Go does in assembly or by seeing bytes as words.
import { encodeRune, stringOfBytes } from '../../../language/byte-strings';
import type { SliceType } from '../../../language/types';
import { underlying } from '../../../language/types';
import { basicTypes } from '../../../language/universe';
import { runtimeError } from '../../../machine/endings';
import { cellCount } from '../../../machine/layout';
import { limits, reserveString } from '../../../machine/limits';
import type { Machine } from '../../../machine/machine';
import type { GenericPrimitive, Primitive } from '../../../machine/primitive';
import { append, cellsOf, makeSlice, MOST_BYTES_GO_ALLOCATES } from '../../../machine/slices';
import type { Integer, Pointer, Slice, Value } from '../../../machine/values';
import { native, nonNil, pure, stringPanic, type Primitives } from '../../native/define';
import { countRunes, isValidText } from '../../text/runes';

type Text = Slice | string | null;

const index = native((machine, text: Text, part: Text) =>
  textOf(machine, text).indexOf(textOf(machine, part)),
);
const lastIndex = onTexts((text, part) => text.lastIndexOf(part));
const compare = onTexts((one, other) => (one < other ? -1 : one > other ? 1 : 0));
const count = native((machine, text: Text, byte: number) => {
  const [bytes, wanted] = [textOf(machine, text), String.fromCharCode(byte)];
  let found = 0;
  for (let at = bytes.indexOf(wanted); at >= 0; at = bytes.indexOf(wanted, at + 1)) found++;
  return found;
});

export const bytealgPrimitives: Primitives = {
  Compare: compare,
  CompareString: compare,
  Count: count,
  CountString: count,
  Equal: onTexts((one, other) => one === other),
  Index: native((machine, slice: Slice | null, part: Slice | null) =>
    find(machine, slice, cellsOf(machine, part)),
  ),
  IndexString: index,
  IndexRabinKarp: index,
  IndexByte: native((machine, slice: Slice | null, byte: number) => find(machine, slice, [byte])),
  IndexByteString: pure((text: string, byte: number) => text.indexOf(String.fromCharCode(byte))),
  LastIndexRabinKarp: lastIndex,
  LastIndexByteString: pure((text: string, byte: number) => text.lastIndexOf(String.fromCharCode(byte))),
  MakeNoZero: native((machine, length: Integer) => {
    const zeros = makeSlice(machine, basicTypes.byte, length, length);
    // Appending rounds the capacity up as Go's allocator does.
    return append(machine, basicTypes.byte, null, zeros.block.cells, zeros.length) ?? zeros;
  }),
};

// The cells of a `strings.Builder`.
const [SELF, TEXT, RESERVED] = [0, 1, 2];

export const builderPrimitives: Primitives = {
  // Go's copies from its own Builder as that grows, which would make the host join the pieces each time.
  Repeat: native((machine, text: string, count: Integer) => {
    if (count < 0) throw stringPanic(machine, 'strings: negative Repeat count');
    const length = BigInt(text.length) * BigInt(count);
    if (length >= 2n ** 63n) throw stringPanic(machine, 'strings: Repeat output length overflow');
    if (length > MOST_BYTES_GO_ALLOCATES) throw runtimeError('makeslice: len out of range');
    reserveString(machine, Number(length));
    return text && text.repeat(Number(count));
  }),
  'Builder.WriteString': native((machine, builder: Pointer, text: string) => [
    build(machine, builder, text),
    null,
  ]),
  'Builder.Write': native((machine, builder: Pointer, bytes: Slice | null) => [
    build(machine, builder, textOf(machine, bytes)),
    null,
  ]),
  'Builder.WriteRune': native((machine, builder: Pointer, rune: number) => [
    build(machine, builder, encodeRune(rune)),
    null,
  ]),
  'Builder.WriteByte': native((machine, builder: Pointer, byte: number) => {
    build(machine, builder, String.fromCharCode(byte));
    return null;
  }),
  'Builder.Grow': native((machine, builder: Pointer, bytes: Integer) => {
    const { block, offset } = claim(machine, builder);
    if (bytes < 0) throw stringPanic(machine, 'strings.Builder.Grow: negative count');
    if (bytes > MOST_BYTES_GO_ALLOCATES) throw runtimeError('makeslice: len out of range');
    const wanted = (machine.read(block, offset + TEXT) as string).length + Number(bytes);
    if (wanted > (machine.read(block, offset + RESERVED) as number))
      machine.write(block, offset + RESERVED, wanted);
  }),
};

export const utf8Primitives: Primitives = {
  RuneCount: native((machine, bytes: Slice | null) => countRunes(textOf(machine, bytes))),
  Valid: native((machine, bytes: Slice | null) => isValidText(textOf(machine, bytes))),
};

/** Whether two slices share an element. Go compares their addresses, each of which would have to be recorded. */
export const overlap: GenericPrimitive = ({ type }) => {
  const cells = cellCount((underlying(type.parameters[0].type) as SliceType).element);
  return pure((one: Slice | null, other: Slice | null) => {
    if (one === null || other === null || one.block !== other.block) return false;
    const end = Math.min(one.offset + one.length * cells, other.offset + other.length * cells);
    return Math.max(one.offset, other.offset) < end;
  });
};

export const xorBytes = native(
  (machine, target: Pointer, first: Pointer, second: Pointer, length: number) => {
    const [one, other] = [first, second].map(
      ({ block, offset }) => machine.readCells(block, offset, length) as number[],
    );
    machine.writeCells(
      target.block,
      target.offset,
      one.map((byte, at) => byte ^ other[at]),
    );
  },
);

export function textOf(machine: Machine, text: Text): string {
  return typeof text === 'string' ? text : stringOfBytes(cellsOf(machine, text) as number[]);
}

function onTexts(compute: (one: string, other: string) => Value): Primitive {
  return native((machine, one: Text, other: Text) => compute(textOf(machine, one), textOf(machine, other)));
}

/** Reads no further than the end of what it finds, as a loop that searches a long buffer piece by piece expects. */
function find(machine: Machine, slice: Slice | null, part: Value[]): number {
  if (slice === null) return part.length === 0 ? 0 : -1;
  const { block, offset, length } = slice;
  let found = -1;
  for (let start = 0; found < 0 && start + part.length <= length; start++) {
    let matched = 0;
    while (matched < part.length && block.cells[offset + start + matched] === part[matched]) matched++;
    if (matched === part.length) found = start;
  }
  const read = found < 0 ? length : found + part.length;
  if (read > 0) machine.observer?.read(block, offset, read);
  return found;
}

function build(machine: Machine, builder: Pointer | null, more: string): number {
  const { block, offset } = claim(machine, builder);
  const text = machine.read(block, offset + TEXT) as string;
  // The host joins strings without copying them.
  if (text.length + more.length > limits.stringBytes) reserveString(machine, text.length + more.length);
  machine.account(32 + more.length);
  machine.write(block, offset + TEXT, text + more);
  return more.length;
}

/** Go refuses to write to a copy of a builder that has been written to. */
function claim(machine: Machine, given: Pointer | null): Pointer {
  const builder = nonNil(given);
  const self = machine.read(builder.block, builder.offset + SELF) as Pointer | null;
  if (self === null) machine.write(builder.block, builder.offset + SELF, builder);
  else if (self.block !== builder.block || self.offset !== builder.offset)
    throw stringPanic(machine, 'strings: illegal use of non-zero Builder copied by value');
  return builder;
}
