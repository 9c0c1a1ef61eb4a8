// Maps, through `reflect` and `maps.Clone`.
import { addressOf } from '../../../machine/addresses';
import type { Machine } from '../../../machine/machine';
import {
  makeMap,
  mapDelete,
  mapEntries,
  mapGet,
  mapLength,
  mapSet,
  nextEntry,
  newMapIterator,
  type MapIterator,
} from '../../../machine/maps';
import { handleOf, type Handle } from '../../../machine/unsafe-positions';
import { InterfaceValue, type Block, type Pointer } from '../../../machine/values';
import { native, stringPanic, type Primitives } from '../../native/define';
import { describeRuntimeType, Kind } from './descriptor';
import {
  assignedTo,
  descriptorIn,
  hiddenIn,
  load,
  NO_VALUE,
  reflected,
  requireExported,
  requireKind,
  sliceOfValues,
  type Reflected,
} from './value';

export const mapPrimitives: Primitives = {
  MakeMap: native((machine, given: InterfaceValue | null) => {
    const type = descriptorIn(given);
    if (type.kind !== Kind.Map) throw stringPanic(machine, 'reflect.MakeMapWithSize of non-map type');
    return reflected(type, makeMap(machine));
  }),

  'Value.MapIndex': native((machine, value: Reflected, given: Reflected) => {
    const map = mapIn(machine, value, 'Value.MapIndex');
    const { key, element } = value[0];
    const found = mapGet(
      machine,
      map,
      key.runtime.hash,
      assignedTo(machine, given, key, 'reflect.Value.MapIndex'),
    );
    return found === undefined ? NO_VALUE : reflected(element, found, hiddenIn(value) | hiddenIn(given));
  }),

  'Value.SetMapIndex': native((machine, value: Reflected, givenKey: Reflected, givenElement: Reflected) => {
    const method = 'Value.SetMapIndex';
    const map = mapIn(machine, value, method);
    requireExported(machine, value, method);
    requireExported(machine, givenKey, method);
    const { hash } = value[0].key.runtime;
    const key = assignedTo(machine, givenKey, value[0].key, `reflect.${method}`);
    if (givenElement[2] === 0) return mapDelete(machine, map, hash, key);
    requireExported(machine, givenElement, method);
    mapSet(machine, map, hash, key, assignedTo(machine, givenElement, value[0].element, `reflect.${method}`));
  }),

  'Value.MapKeys': native((machine, value: Reflected) => {
    const iterator = newMapIterator(machine, mapToList(machine, value, 'Value.MapKeys'));
    const { key } = value[0];
    const keys: Reflected[] = [];
    let entry = iterator && nextEntry(machine, iterator, key.runtime.hash, 0);
    for (; iterator && entry; entry = nextEntry(machine, iterator, key.runtime.hash, entry[2]))
      keys.push(reflected(key, entry[0], hiddenIn(value)));
    return sliceOfValues(machine, keys);
  }),

  startRange: native((machine, value: Reflected) => {
    const iterator = newMapIterator(machine, mapToList(machine, value, 'MapIter.Next'));
    return iterator && handleOf(iterator);
  }),

  nextEntry: native((machine, value: Reflected, handle: Pointer | null, position: number) => {
    const { key, element } = value[0];
    const entry =
      handle && nextEntry(machine, (handle.block as Handle).held as MapIterator, key.runtime.hash, position);
    if (!entry) return [NO_VALUE, NO_VALUE, -1];
    return [
      reflected(key, entry[0], hiddenIn(value)),
      reflected(element, entry[1], hiddenIn(value)),
      entry[2],
    ];
  }),
};

/** `maps.clone`, which takes and gives a map in an `any`. */
export const cloneMap = native((machine, { type, value }: InterfaceValue) => {
  const map = value as Block | null;
  if (map === null) return new InterfaceValue(type, null);
  mapLength(machine, map);
  const keysAndValues = mapEntries(map).flatMap((entry) => [entry.key, entry.value]);
  const { hash } = describeRuntimeType(machine.program, type).key.runtime;
  return new InterfaceValue(type, makeMap(machine, hash, keysAndValues));
});

/**
 * Whoever lists pointer keys usually sorts them by address. Those that one action made are placed as they are first
 * looked at, so look in the order in which they came, which is how they would lie in Go.
 */
function mapToList(machine: Machine, value: Reflected, method: string): Block | null {
  const map = mapIn(machine, value, method);
  if (map && value[0].key.kind === Kind.Pointer)
    for (const { key } of mapEntries(map)) addressOf(machine, key);
  return map;
}

function mapIn(machine: Machine, value: Reflected, method: string): Block | null {
  requireKind(machine, value, Kind.Map, method);
  return load(machine, value) as Block | null;
}
