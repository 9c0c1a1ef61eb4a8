import { Channel } from '../../machine/channel';
import type { Machine } from '../../machine/machine';
import { Block, Pointer, Slice, type Value } from '../../machine/values';
import type { Race } from './race-detector';

/** The variable that is, or else refers to, the memory of a race. Empty if none in sight does. */
export function locationName(machine: Machine, { location, frame }: Race): string {
  if (location instanceof Channel) return location.name;
  const variables: [name: string, held: Value, boxed: boolean][] = [];
  while (frame?.routine.library) frame = frame.caller;
  for (const { variable, register, boxed } of frame?.routine.variables ?? []) {
    variables.push([variable.name, frame?.registers[register], boxed]);
  }
  const { program } = machine;
  for (const entity of program.package.scope.entities.values()) {
    if (entity.kind === 'variable') variables.push([entity.name, program.global(machine, entity), true]);
  }
  const refers = (value: Value): boolean =>
    value === location || ((value instanceof Pointer || value instanceof Slice) && value.block === location);
  const found =
    variables.find(([, held]) => refers(held)) ??
    variables.find(
      ([, held, boxed]) => boxed && held instanceof Block && held.cells.length === 1 && refers(held.cells[0]),
    );
  return found?.[0] ?? '';
}
