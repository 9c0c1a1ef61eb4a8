import type { Variable } from '../../language/entities';
import { underlying, type Type } from '../../language/types';
import { Channel } from '../../machine/channel';
import type { Frame } from '../../machine/goroutine';
import { cellCount, fieldOffset, isAggregate } from '../../machine/layout';
import type { Machine } from '../../machine/machine';
import { Block, Pointer, Slice, type Value } from '../../machine/values';
import { innermostAuthored } from '../blame';

const MOST_PATHS = 2000;

export interface LocationName {
  /** Such as `c.hits[2]`. */
  text: string;
  type: Type | undefined;
  /** Identifies the last variable or field in the text, whichever way it is reached. */
  declaration: string | undefined;
}

/** An expression, and the cells that it stands for. */
interface Path {
  text: string;
  type: Type;
  variable: Variable;
  cells: readonly Value[];
  offset: number;
}

/** The shortest way to some memory from a variable that one of the frames can see. Absent if none is near. */
export function nameLocation(
  machine: Machine,
  frames: (Frame | undefined)[],
  location: Block | Channel,
  cell: number,
): LocationName | undefined {
  if (location instanceof Channel)
    return location.name ? { text: location.name, type: undefined, declaration: undefined } : undefined;
  const paths = variablesInSight(machine, frames);
  for (let index = 0; index < paths.length && index < MOST_PATHS; index++) {
    const path = paths[index];
    const { text, type, cells, offset } = path;
    const shape = underlying(type);
    const value = cells[offset];
    const isWithin = cells === location.cells && cell >= offset && cell < offset + cellCount(type);
    const element = (type: Type, start: number): Path => {
      const at = Math.floor((cell - start) / cellCount(type));
      return {
        ...path,
        text: `${text}[${at}]`,
        type,
        cells: location.cells,
        offset: start + at * cellCount(type),
      };
    };
    if (shape.kind === 'struct' && !isStandard(type)) {
      shape.fields.forEach((variable, field) => {
        const start = offset + fieldOffset(shape, field);
        paths.push({ text: `${text}.${variable.name}`, type: variable.type, variable, cells, offset: start });
      });
    } else if (isWithin) {
      if (shape.kind !== 'array') return nameOf(path);
      paths.push(element(shape.element, offset));
    } else if (shape.kind === 'map' && value === location) {
      return nameOf(path);
    } else if (shape.kind === 'pointer' && value instanceof Pointer) {
      const target = isAggregate(shape.element) ? text : `*${text}`;
      paths.push({
        ...path,
        text: target,
        type: shape.element,
        cells: value.block.cells,
        offset: value.offset,
      });
    } else if (shape.kind === 'slice' && value instanceof Slice && value.block === location) {
      const end = value.offset + value.capacity * cellCount(shape.element);
      if (cell >= value.offset && cell < end) paths.push(element(shape.element, value.offset));
    }
  }
  return undefined;
}

function nameOf({ text, type, variable: { name, file, identifier } }: Path): LocationName {
  return { text, type, declaration: `${name} ${file?.source.name}:${identifier?.start}` };
}

/** The fields of the standard library's types are not the user's concern. */
function isStandard(type: Type): boolean {
  const origin = type.kind === 'named' ? type.entity.package?.origin : undefined;
  return origin === 'standard' || origin === 'own';
}

function variablesInSight(machine: Machine, innermost: (Frame | undefined)[]): Path[] {
  const { program } = machine;
  const frames = innermost.flatMap((frame) => innermostAuthored(frame) ?? []);
  const paths: Path[] = [];
  for (const { routine, registers } of frames) {
    for (const { variable, type, register, boxed } of routine.variables) {
      const held = registers[register];
      const cells = boxed && held instanceof Block ? held.cells : Array.isArray(held) ? held : [held];
      paths.push({ text: variable.name, type, variable, cells, offset: 0 });
    }
  }
  const owners = new Set(frames.map(({ routine }) => routine.package)).add(program.package);
  for (const owner of program.userPackages.filter((candidate) => owners.has(candidate))) {
    for (const variable of owner.scope.entities.values()) {
      if (variable.kind !== 'variable') continue;
      const { cells } = program.global(machine, variable);
      paths.push({ text: variable.name, type: variable.type, variable, cells, offset: 0 });
    }
  }
  return paths;
}
