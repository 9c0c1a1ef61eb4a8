// The locks, WaitGroups and Conds that matter at one cut: who holds each, and who waits for it.
import { underlying } from '../language/types';
import { stackOf, type Goroutine } from '../machine/goroutine';
import { cellCount } from '../machine/layout';
import { Pointer, type Value } from '../machine/values';
import { pendingWait } from '../machine/waits';
import type { StoredValue } from './places';
import type { Session } from './session';
import type { StackFrame } from './stack';
import { Inspector, type VariableRow } from './variables';

const TYPES = ['Mutex', 'RWMutex', 'WaitGroup', 'Cond'];
const MOST_GOROUTINES_SEARCHED = 50;
const MOST_VALUES_SEARCHED = 4000;
const MOST_ELEMENTS_SEARCHED = 20;

export interface SyncObject {
  name: string;
  type: string;
  state?: string;
  holder?: number;
  waiters: number[];
}

/** Those with waiters come first. One that is only held is listed if a variable near at hand leads to it. */
export function syncObjects(session: Session): SyncObject[] {
  const { run } = session;
  const objects = new Map<readonly Value[], Map<number, SyncObject>>();
  const at = (cells: readonly Value[]): Map<number, SyncObject> =>
    objects.get(cells) ?? (objects.set(cells, new Map()).get(cells) as Map<number, SyncObject>);

  const live = [...run.liveGoroutines()];
  for (const goroutine of live) {
    const wait = goroutine.next.wait?.kind === 'primitive' ? pendingWait(run.machine, goroutine) : undefined;
    const type = wait && !wait.ready ? /^sync\.\w+/.exec(wait.reason)?.[0] : undefined;
    const target = wait && (receiverInSync(goroutine) ?? wait.values[0]);
    if (!wait || !type || !(target instanceof Pointer)) continue;
    const known = at(target.block.cells);
    const object = known.get(target.offset) ?? { name: wait.text, type, holder: wait.holder, waiters: [] };
    known.set(target.offset, object);
    object.waiters.push(goroutine.id);
  }

  const inspector = new Inspector(run, () => session.waiters(), session.program.package);
  for (const { name, type, place } of reachableObjects(inspector, live)) {
    const state = /\((.*)\)$/.exec(inspector.text({ name, content: place }))?.[1];
    const holder = /^locked by goroutine (\d+)$/.exec(state ?? '')?.[1];
    const known = at(place.cells).get(place.offset);
    if (!known && (state === undefined || state === 'unlocked' || state === 'counter 0')) continue;
    at(place.cells).set(place.offset, {
      name,
      type,
      state: holder || state === 'unlocked' ? undefined : state,
      holder: holder ? Number(holder) : undefined,
      waiters: known?.waiters ?? [],
    });
  }
  return [...objects.values()]
    .flatMap((byOffset) => [...byOffset.values()])
    .map((object) => ({ ...object, name: object.name || object.type }))
    .sort((first, second) => second.waiters.length - first.waiters.length);
}

/** Inside a method of `sync`, the object that was called rather than some private part of it. */
function receiverInSync(goroutine: Goroutine): Value {
  let receiver: Value;
  for (const { frame } of stackOf(goroutine)) {
    if (frame.routine.package?.path !== 'sync') break;
    receiver = frame.registers[frame.routine.parameterCount];
  }
  return receiver;
}

/** Each under its shortest name. */
function* reachableObjects(
  inspector: Inspector,
  goroutines: Goroutine[],
): Generator<{ name: string; type: string; place: StoredValue }> {
  const entries: VariableRow[] = inspector.globals().named();
  // The outermost frames first, since two calls of one function would give two objects the same name.
  const frames = goroutines
    .slice(0, MOST_GOROUTINES_SEARCHED)
    .flatMap((goroutine) => innermostFrames(goroutine).reverse());
  for (const frame of frames) entries.push(...inspector.locals(frame).named());

  const seen = new Map<readonly Value[], Set<string>>();
  for (let index = 0; index < entries.length && index < MOST_VALUES_SEARCHED; index++) {
    const { name, content } = entries[index];
    if (typeof content === 'string') continue;
    const place = pointee(content);
    const { type, cells, offset } = place;
    const key = `${offset} ${cellCount(type)} ${type.kind === 'named' ? type.entity.name : type.kind}`;
    if (seen.get(cells)?.has(key)) continue;
    seen.set(cells, (seen.get(cells) ?? new Set<string>()).add(key));
    const owner = type.kind === 'named' ? type.entity.package : undefined;
    if (type.kind === 'named' && owner?.path === 'sync' && TYPES.includes(type.entity.name)) {
      yield { name, type: `sync.${type.entity.name}`, place };
    } else if (
      owner?.origin !== 'standard' &&
      owner?.origin !== 'own' &&
      underlying(type).kind !== 'channel'
    ) {
      const parts = inspector.childrenOf({ name, content: place });
      const elements = parts?.indexed(0, Math.min(parts.indexedCount, MOST_ELEMENTS_SEARCHED)) ?? [];
      for (const part of parts?.named() ?? []) entries.push({ ...part, name: `${name}.${part.name}` });
      for (const part of elements) entries.push({ ...part, name: name + part.name });
    }
  }
}

function innermostFrames(goroutine: Goroutine): StackFrame[] {
  const frames: StackFrame[] = [];
  for (const { frame, site } of stackOf(goroutine)) {
    if (!frame.routine.library)
      frames.push({ goroutine: goroutine.id, frame, site, name: frame.routine.name });
    if (frames.length === MOST_ELEMENTS_SEARCHED) break;
  }
  return frames;
}

function pointee(place: StoredValue): StoredValue {
  const shape = underlying(place.type);
  const value = place.cells[place.offset];
  if (shape.kind !== 'pointer' || !(value instanceof Pointer)) return place;
  return { type: shape.element, cells: value.block.cells, offset: value.offset };
}
