// Program counters. An address is a hash of a function's name and file, followed by a line, so it is the same in every
// run whatever has been compiled so far.
import { encodeText } from '../language/byte-strings';
import { redirectedPlace, type FileLine } from '../language/line-directives';
import type { Routine, Site } from './program';
import { mix } from './random';
import type { Closure, Integer } from './values';

/** In bytes, as Go sees them. */
export interface FunctionPlace {
  name: string;
  file: string;
  line: number;
  /** It has no parameter, and no pointer for a receiver. */
  takesNothing?: boolean;
}

/** Code may take one from an address, or add one, and expect the same line. */
const ADDRESSES_PER_LINE = 4;
const ADDRESSES_PER_FUNCTION = 2 ** 20;

const functions = new Map<number, FunctionPlace>();
const routineEntries = new WeakMap<Routine, number>();

/** As `runtime.FuncForPC` gives it: `example.com/shop/cart.(*Cart).Add.func1.2`. */
export function fullNameOf({ name, package: owner }: Routine): string {
  const nested = name.replace(/(?<=\.func\d+)\.func(?=\d)/g, '.');
  if (!owner || owner.name === 'main' || !nested.startsWith(`${owner.name}.`)) return encodeText(nested);
  const path = owner.path.replace(/\.(?=[^/]*$)/g, '%2e');
  return encodeText(path + nested.slice(owner.name.length));
}

/** Where the program is told that a site is. */
export function fileLineOf(site: Site): FileLine {
  return redirectedPlace(site.file, site) ?? { file: site.file.name, line: site.line };
}

export function placeIn(routine: Routine, site: Site): FunctionPlace {
  const { file, line } = fileLineOf(site);
  const takesNothing = routine.parameterCount === 0 && !/\)\.\w+$/.test(routine.name);
  return { name: fullNameOf(routine), file: encodeText(file), line, takesNothing };
}

/** What `reflect.Value.Pointer` gives for a function. */
export function codeAddressOf({ routine, captured }: Closure): number {
  const place = placeIn(routine, routine.site);
  const isMethodValue = captured.length === 1 && !/(\.(func)?|-range)\d+$/.test(place.name);
  return entryOf(isMethodValue ? { ...place, name: `${place.name}-fm` } : place);
}

/** What `runtime.Callers` gives for a call at this site. */
export function returnAddressOf(routine: Routine, site: Site): number {
  if (site.file !== routine.site.file || redirectedPlace(site.file, site))
    return addressOfLine(placeIn(routine, site));
  let entry = routineEntries.get(routine);
  if (entry === undefined) routineEntries.set(routine, (entry = entryOf(placeIn(routine, routine.site))));
  return entry + offsetOfLine(site.line);
}

export function addressOfLine(place: FunctionPlace): number {
  return entryOf(place) + offsetOfLine(place.line);
}

export function locate(address: Integer): (FunctionPlace & { entry: number }) | undefined {
  const offset = Number(address) % ADDRESSES_PER_FUNCTION;
  const entry = Number(address) - offset;
  const place = functions.get(entry);
  if (!place) return undefined;
  const { name, file, takesNothing } = place;
  return { name, file, takesNothing, entry, line: Math.floor(offset / ADDRESSES_PER_LINE) || place.line };
}

function offsetOfLine(line: number): number {
  return (line * ADDRESSES_PER_LINE + 2) % ADDRESSES_PER_FUNCTION;
}

function entryOf(place: FunctionPlace): number {
  const text = `${place.name} ${place.file}`;
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  for (; ; hash = mix(hash, 0)) {
    const entry = (hash + 1) * ADDRESSES_PER_FUNCTION;
    const taken = functions.get(entry);
    if (taken && (taken.name !== place.name || taken.file !== place.file)) continue;
    functions.set(entry, place);
    return entry;
  }
}
