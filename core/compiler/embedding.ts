// The values of variables under `//go:embed`. The `go` command has already found the files for the whole package.
import { byteValues, encodeText } from '../language/byte-strings';
import type { Package, Variable } from '../language/entities';
import { underlying, type PointerType, type SliceType, type StructType, type Type } from '../language/types';
import { fieldOffset, zeroCells } from '../machine/layout';
import { BEFORE_ANY_ACTION } from '../machine/machine';
import { Block, Pointer, Slice, type Value } from '../machine/values';
import type { CompiledProgram } from './compiled-program';

/** Absent if the variable embeds nothing. */
export function embeddedCells({ packages }: CompiledProgram, variable: Variable): Value[] | undefined {
  const embedded = packages.sources?.packages[(variable.package as Package).path]?.embedded;
  const patterns = embedded ? patternsAbove(variable) : [];
  if (!embedded || patterns.length === 0) return undefined;
  const names = Object.keys(embedded).filter((name) => patterns.some((pattern) => selects(pattern, name)));
  const shape = underlying(variable.type);
  if (shape.kind === 'struct') return [fileList(shape, new Map(names.map((name) => [name, embedded[name]])))];
  const contents = embedded[names[0]] ?? '';
  return [shape.kind === 'slice' ? sliceOf(byteValues(contents), contents.length) : contents];
}

function patternsAbove({ file, identifier }: Variable): string[] {
  if (!file || !identifier) return [];
  const patterns: string[] = [];
  for (let line = file.source.positionAt(identifier.start).line - 1; line > 0; line--) {
    const text = file.source.lineText(line).trim();
    if (text !== '' && !text.startsWith('//')) break;
    const list = /^\/\/go:embed\s(.*)/.exec(text)?.[1] ?? '';
    for (const [word] of list.matchAll(/"(?:[^"\\]|\\.)*"|`[^`]*`|\S+/g)) {
      if (word[0] === '"') patterns.push(word.slice(1, -1).replace(/\\(.)/g, '$1'));
      else patterns.push(word[0] === '`' ? word.slice(1, -1) : word);
    }
  }
  return patterns;
}

/** A pattern names a file or a folder. Below a folder, hidden names are left out unless it starts with `all:`. */
function selects(pattern: string, name: string): boolean {
  const wanted = pattern.replace(/^all:/, '').split('/');
  const parts = name.split('/');
  if (wanted.length > parts.length || !wanted.every((glob, at) => globExpression(glob).test(parts[at])))
    return false;
  return pattern.startsWith('all:') || parts.slice(wanted.length).every((part) => !/^[._]/.test(part));
}

function globExpression(glob: string): RegExp {
  const source = glob.replace(/\[[^\]]+\]|\\?[^]/gu, (piece) => {
    if (piece === '*') return '.*';
    if (piece === '?') return '.';
    if (piece[0] === '[' && piece.length > 1) return piece;
    return piece.replace(/^\\(?=[^])/, '').replace(/[$()*+.?[\\\]^{|}]/, '\\$&');
  });
  return new RegExp(`^${source}$`, 's');
}

/** An `embed.FS` points to a list of its files and folders, sorted by folder and then by name. */
function fileList(fileSystem: StructType, contents: Map<string, string>): Pointer {
  const list = underlying((fileSystem.fields[0].type as PointerType).element) as SliceType;
  const names = new Set(contents.keys());
  for (const name of contents.keys())
    for (const { index } of name.matchAll(/\//g)) names.add(name.slice(0, index + 1));
  const key = (name: string): string => {
    const [, folder = '.', last] = /^(?:(.*)\/)?([^/]+)\/?$/s.exec(name) as string[];
    return encodeText(`${folder}\0${last}`);
  };
  const sorted = [...names].sort((first, second) => (key(first) < key(second) ? -1 : 1));
  const cells = sorted.flatMap((name) =>
    structOf(list.element, { name: encodeText(name), data: contents.get(name) ?? '' }),
  );
  return new Pointer(new Block([sliceOf(cells, sorted.length)], BEFORE_ANY_ACTION), 0);
}

function structOf(type: Type, values: Record<string, string>): Value[] {
  const struct = underlying(type) as StructType;
  const cells = zeroCells(type, 1);
  struct.fields.forEach(({ name }, index) => {
    if (Object.hasOwn(values, name)) cells[fieldOffset(struct, index)] = values[name];
  });
  return cells;
}

function sliceOf(cells: Value[], length: number): Slice {
  return new Slice(new Block(cells, BEFORE_ANY_ACTION), 0, length, length);
}
