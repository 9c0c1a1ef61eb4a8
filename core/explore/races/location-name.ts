import { underlying, type Type } from '../../language/types';
import { Channel } from '../../machine/channel';
import { cellCount, fieldOffset, isAggregate } from '../../machine/layout';
import type { Machine } from '../../machine/machine';
import { Block, Pointer, Slice, type Value } from '../../machine/values';
import type { Race } from './race-detector';

const MOST_PLACES = 2000;

/** Somewhere that holds a value, and an expression for it. */
interface Place {
  text: string;
  type: Type;
  cells: readonly Value[];
  offset: number;
}

/** The shortest way from a variable in sight to the memory of a race, such as `c.hits[2]`. Empty if none is near. */
export function locationName(machine: Machine, race: Race): string {
  const { location, cell } = race;
  if (location instanceof Channel) return location.name;
  const places = variablesInSight(machine, race);
  for (let index = 0; index < places.length && index < MOST_PLACES; index++) {
    const { text, type, cells, offset } = places[index];
    const shape = underlying(type);
    const value = cells[offset];
    const isWithin = cells === location.cells && cell >= offset && cell < offset + cellCount(type);
    const isOwnType = type.kind !== 'named' || type.entity.package === machine.program.package;
    const element = (type: Type, start: number): Place => {
      const at = Math.floor((cell - start) / cellCount(type));
      return { text: `${text}[${at}]`, type, cells: location.cells, offset: start + at * cellCount(type) };
    };
    if (shape.kind === 'struct' && isOwnType) {
      shape.fields.forEach(({ name, type }, field) => {
        places.push({ text: `${text}.${name}`, type, cells, offset: offset + fieldOffset(shape, field) });
      });
    } else if (isWithin) {
      if (shape.kind !== 'array') return text;
      places.push(element(shape.element, offset));
    } else if (shape.kind === 'map' && value === location) {
      return text;
    } else if (shape.kind === 'pointer' && value instanceof Pointer) {
      const target = isAggregate(shape.element) ? text : `*${text}`;
      places.push({ text: target, type: shape.element, cells: value.block.cells, offset: value.offset });
    } else if (
      shape.kind === 'slice' &&
      value instanceof Slice &&
      value.block === location &&
      cell >= value.offset
    ) {
      places.push(element(shape.element, value.offset));
    }
  }
  return '';
}

function variablesInSight(machine: Machine, { frame }: Race): Place[] {
  const { program } = machine;
  const places: Place[] = [];
  while (frame?.routine.library) frame = frame.caller;
  for (const { variable, register, boxed } of frame?.routine.variables ?? []) {
    const held = frame?.registers[register];
    const cells = boxed && held instanceof Block ? held.cells : Array.isArray(held) ? held : [held];
    places.push({ text: variable.name, type: variable.type, cells, offset: 0 });
  }
  for (const entity of program.package.scope.entities.values()) {
    if (entity.kind !== 'variable') continue;
    places.push({
      text: entity.name,
      type: entity.type,
      cells: program.global(machine, entity).cells,
      offset: 0,
    });
  }
  return places;
}
