import type { JSX } from 'preact';
import { baseName } from '../../core/debugger/wording';
import type { WaitedObject, WaitLink } from '../../debug-adapter/protocol';
import { nameGoroutines } from '../queries';
import { number } from '../wording';
import { colourOf, menu, Name } from './controls';
import { ask, useLoad, useSnapshot } from './host';
import { Pane } from './panes';

type Namer = (id: number) => string;

/** Who holds and who waits for each lock, WaitGroup and Cond. It is there only while someone does. */
export function Locks(): JSX.Element | null {
  const isRunning = useSnapshot().state.status === 'running';
  const { value } = useLoad(async () => {
    if (isRunning) return undefined;
    const { objects, cycle } = await ask('revgo/waits', {});
    const ids = [
      ...objects.flatMap(({ holder, waiters }) => [holder ?? [], waiters].flat()),
      ...cycle.map(({ goroutine }) => goroutine),
    ];
    return { objects, cycle, name: await nameGoroutines(ask, ids) };
  }, []);
  if (!value || value.objects.length + value.cycle.length === 0) return null;
  const { objects, cycle, name } = value;
  return (
    <Pane name="Waits" content={cycle.length > 0 ? 'full' : 'minor'}>
      <div class="sheet">
        {cycle.length > 0 && <Cycle links={cycle} name={name} />}
        {grouped(objects).map((alike, index) => (
          <Waited key={index} alike={alike} name={name} />
        ))}
      </div>
    </Pane>
  );
}

/** A column of goroutines, with an arrow from each to the next, and a line from the last back to the first. */
function Cycle({ links, name }: { links: WaitLink[]; name: Namer }): JSX.Element {
  return (
    <ol class="cycle" aria-label="Deadlock: each goroutine waits for the next, and the last for the first">
      {links.map(({ goroutine, waitsOn, file, line }) => (
        <li key={goroutine}>
          <div class="node">
            <GoroutineChip id={goroutine} name={name} />
            <span class="dim clipped">
              {baseName(file)}:{line}
            </span>
          </div>
          <div class="edge" title={waitsOn}>
            {waitsOn}
          </div>
        </li>
      ))}
    </ol>
  );
}

/** Locks of one name that are held and not awaited, such as one for each connection, share a line. */
function grouped(objects: WaitedObject[]): WaitedObject[][] {
  const groups = new Map<string | number, WaitedObject[]>();
  for (const [index, object] of objects.entries()) {
    const isHeldOnly = object.waiterCount === 0 && object.holder !== undefined;
    const key = isHeldOnly ? `${object.name} ${object.type} ${object.state}` : index;
    groups.set(key, [...(groups.get(key) ?? []), object]);
  }
  return [...groups.values()];
}

function Waited({ alike, name }: { alike: WaitedObject[]; name: Namer }): JSX.Element {
  const [object] = alike;
  const { type, state, holder, waiters, waiterCount } = object;
  return (
    <div class="waited" role="group" aria-label={`${type} ${object.name}`}>
      <span class="name">
        {object.name}
        {alike.length > 1 && ` ×${alike.length}`}
      </span>{' '}
      <span class="dim">{[type.replace('sync.', ''), state].filter(Boolean).join(', ')}</span>{' '}
      {holder !== undefined && (
        <span class="who">
          held by{' '}
          <Goroutines ids={alike.flatMap((one) => one.holder ?? [])} total={alike.length} name={name} />
        </span>
      )}{' '}
      {waiterCount > 0 && (
        <span class="who">
          awaited by <Goroutines ids={waiters} total={waiterCount} name={name} />
        </span>
      )}
    </div>
  );
}

function Goroutines({ ids, total, name }: { ids: number[]; total: number; name: Namer }): JSX.Element {
  const named = ids.slice(0, 3);
  return (
    <>
      {named.map((id, index) => (
        <GoroutineChip key={index} id={id} name={name} />
      ))}
      {total > named.length && ` and ${number(total - named.length)} more`}
    </>
  );
}

function GoroutineChip({ id, name }: { id: number; name: Namer }): JSX.Element {
  return (
    <span class={`chip ${colourOf(id)}`} {...menu({ revgoGoroutine: id })}>
      <Name text={name(id)} />
    </span>
  );
}
