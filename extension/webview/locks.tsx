import type { JSX } from 'preact';
import { baseName } from '../../core/debugger/wording';
import type { WaitedObject, WaitLink } from '../../debug-adapter/protocol';
import { nameGoroutines } from '../queries';
import { number } from '../wording';
import { colourOf, menu, Pane } from './controls';
import { ask, useLoad, useSnapshot } from './host';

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
    <Pane name="Waits">
      <div class="sheet">
        {cycle.length > 0 && <Cycle links={cycle} name={name} />}
        {objects.map((object, index) => (
          <Waited key={index} object={object} name={name} />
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

function Waited({ object, name }: { object: WaitedObject; name: Namer }): JSX.Element {
  const { type, state, holder, waiters, waiterCount } = object;
  return (
    <div class="waited" role="group" aria-label={`${type} ${object.name}`}>
      <span class="name">{object.name}</span>{' '}
      <span class="dim">{[type.replace('sync.', ''), state].filter(Boolean).join(', ')}</span>{' '}
      {holder !== undefined && (
        <span class="who">
          held by <GoroutineChip id={holder} name={name} />
        </span>
      )}{' '}
      {waiterCount > 0 && (
        <span class="who">
          awaited by{' '}
          {waiters.slice(0, 4).map((id) => (
            <GoroutineChip key={id} id={id} name={name} />
          ))}
          {waiterCount > 4 && ` and ${number(waiterCount - 4)} more`}
        </span>
      )}
    </div>
  );
}

function GoroutineChip({ id, name }: { id: number; name: Namer }): JSX.Element {
  return (
    <span class={`chip ${colourOf(id)}`} {...menu({ revgoGoroutine: id })}>
      {name(id)}
    </span>
  );
}
