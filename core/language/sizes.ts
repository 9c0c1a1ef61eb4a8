// Sizes and offsets in bytes, as Go's compiler lays values out on amd64. They show only through `unsafe`, `reflect`
// and the growth of slices: the machine counts in cells.
import { integerBits } from './constants';
import { underlying } from './types';
import type { BasicName, StructType, Type } from './types';

export interface ByteLayout {
  size: number;
  alignment: number;
}

const word = 8;
const structLayouts = new WeakMap<StructType, ByteLayout & { offsets: number[] }>();

/** The size is NaN if it depends on a type parameter. */
export function byteLayout(type: Type): ByteLayout {
  const shape = underlying(type);
  switch (shape.kind) {
    case 'basic':
      return basicLayout(shape.name);
    case 'array': {
      const { size, alignment } = byteLayout(shape.element);
      return { size: size * shape.length, alignment };
    }
    case 'struct':
      return structLayout(shape);
    case 'slice':
      return { size: 3 * word, alignment: word };
    case 'interface':
      return { size: 2 * word, alignment: word };
    case 'typeParameter':
      return { size: NaN, alignment: NaN };
    default:
      return { size: word, alignment: word };
  }
}

export function fieldByteOffsets(struct: StructType): number[] {
  return structLayout(struct).offsets;
}

/** What `unsafe.Offsetof` gives: `path` leads from a struct, or a pointer to one, through embedded structs. */
export function pathByteOffset(holder: Type, path: number[]): number {
  const shape = underlying(holder);
  let type = shape.kind === 'pointer' ? shape.element : holder;
  let offset = 0;
  for (const index of path) {
    const struct = underlying(type) as StructType;
    offset += fieldByteOffsets(struct)[index];
    type = struct.fields[index].type;
  }
  return offset;
}

function basicLayout(name: BasicName): ByteLayout {
  if (name === 'string' || name === 'complex128') return { size: 2 * word, alignment: word };
  if (name === 'complex64') return { size: word, alignment: word / 2 };
  const size = name === 'bool' ? 1 : integerBits(name) / 8;
  return { size, alignment: size };
}

function structLayout(struct: StructType): ByteLayout & { offsets: number[] } {
  const known = structLayouts.get(struct);
  if (known) return known;
  const offsets: number[] = [];
  let [end, alignment] = [0, 1];
  for (const field of struct.fields) {
    const layout = byteLayout(field.type);
    const offset = roundUp(end, layout.alignment);
    offsets.push(offset);
    end = offset + layout.size;
    alignment = Math.max(alignment, layout.alignment);
  }
  // Padding keeps the address of an empty last field inside the struct.
  if (end > 0 && end === offsets.at(-1)) end++;
  const layout = { size: roundUp(end, alignment), alignment, offsets };
  structLayouts.set(struct, layout);
  return layout;
}

function roundUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}
