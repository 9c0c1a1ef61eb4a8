// The timeline's controls: which goroutines and positions are in view, and the keyboard's cursor.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Action, Goroutine, Row } from '../../debug-adapter/protocol';
import { findAction, findActionAtCut } from '../queries';
import { describeGoroutineStatus, labelOf, number } from '../wording';
import { classes, colourOf, Hint, Icon, IconButton, menu, Name, TextButton } from './controls';
import { ask, useFollow, useLoad, useSnapshot } from './host';
import { laneHeight, Lanes, markId, targetOf, TimeAxis } from './lanes';
import { Legend } from './legend';
import { Pane } from './panes';
import { subjectOf, usePreviews } from './preview';
import { Scroller, useList, useSize, type List } from './scroller';
import { useZoom, type Zoom } from './zoom';

const mostFilteredGoroutines = 1000;

export interface ChannelFilter {
  id: number;
  name: string;
}

export function Timeline(properties: { channel?: ChannelFilter; clearChannel(): void }): JSX.Element {
  const { channel, clearChannel } = properties;
  const { state, focus } = useSnapshot();
  const [filterText, setFilterText] = useState('');
  const [unfolded, setUnfolded] = useState<string[]>([]);
  const [causesOnly, setCausesOnly] = useState(false);
  const [hasLegend, setHasLegend] = useState(false);
  const causes = causesOnly && state.failure !== undefined;
  const filter = { ids: parseGoroutines(filterText), channel: channel?.id, causes, unfolded };
  const toggleGroup = (name: string): void =>
    setUnfolded(unfolded.includes(name) ? unfolded.filter((other) => other !== name) : [...unfolded, name]);
  const list = useList(
    'down',
    laneHeight,
    async (page) => {
      const { total, rows } = await ask('revgo/rows', { ...filter, ...page });
      return { total, items: rows };
    },
    [filter],
  );
  const [body, setBody] = useState<HTMLElement | null>(null);
  const width = useSize(body, 'clientWidth');
  const labelWidth = labelWidthOf(list, width);
  const zoom = useZoom(state.recorded, Math.max(0, width - labelWidth - 12));

  useFollow(zoom.width > 0 && list.end > 0, ({ id, position, goroutine }) => {
    // The goroutine in focus may have waited since the start, as `main` does during a test.
    const isAtEnd = id === focus?.id && state.done === state.recorded && !state.failure;
    zoom.show(isAtEnd ? state.recorded - 1 : position);
    ask('revgo/rows', { ...filter, find: goroutine, count: 0 }).then(
      ({ index }) => index !== undefined && list.scrollTo(index),
      () => undefined,
    );
  });

  const tools = (
    <>
      {channel && <TextButton icon="close" label={`Channel ${channel.name}`} onClick={clearChannel} />}
      <input
        aria-label="Show only these goroutines"
        placeholder="Goroutines: 1, 4-6"
        value={filterText}
        onInput={({ currentTarget }) => setFilterText(currentTarget.value)}
      />
      {state.failure && (
        <IconButton
          icon="error"
          label="Show Only What the Failure Depends On"
          pressed={causes}
          onClick={() => setCausesOnly(!causes)}
        />
      )}
      <IconButton
        icon="question"
        label="Show the Legend"
        pressed={hasLegend}
        onClick={() => setHasLegend(!hasLegend)}
      />
      <IconButton icon="zoom-in" label="Zoom In" onClick={() => zoom.scale(0.5)} />
      <IconButton icon="zoom-out" label="Zoom Out" onClick={() => zoom.scale(2)} />
      <IconButton icon="screen-full" label="Show the Whole Recording" onClick={() => zoom.scale(Infinity)} />
    </>
  );
  const empty =
    state.recorded === 0
      ? 'Nothing has run yet. Step or continue.'
      : list.total === 0 && 'No goroutine matches.';
  return (
    <Pane name="Timeline" tools={tools}>
      {hasLegend && <Legend />}
      <div class="timeline-body" ref={setBody}>
        {list.error || empty ? (
          <Hint>{list.error ?? empty}</Hint>
        ) : (
          <Chart {...{ list, zoom, labelWidth, causes, toggleGroup }} channel={channel?.id} />
        )}
      </div>
    </Pane>
  );
}

interface ChartProperties {
  list: List<Row>;
  zoom: Zoom;
  labelWidth: number;
  channel?: number;
  causes: boolean;
  toggleGroup(name: string): void;
}

function Chart({ list, zoom, labelWidth, channel, causes, toggleGroup }: ChartProperties): JSX.Element {
  const { focus } = useSnapshot();
  const { hover, select, whyTarget } = usePreviews();
  const keysOfRows = list.rows.map(({ item }) => item && ('group' in item ? item.group : item.goroutine.id));
  const window = {
    ...zoom.window,
    goroutines: keysOfRows.filter((key) => typeof key === 'number'),
    groups: keysOfRows.filter((key) => typeof key === 'string'),
    channel,
    causes,
  };
  const { value: loaded } = useLoad(
    async () => ({ window, timeline: await ask('revgo/timeline', window) }),
    [window],
  );

  const [cursor, setCursor] = useState<Action>();
  const moveCursor = (action: Action | undefined): void => {
    if (!action) return;
    setCursor(action);
    hover(subjectOf(action));
    zoom.show(action.position);
  };
  const along = async (steps: number): Promise<void> => {
    if (!cursor || cursor.index + steps < 0) return;
    moveCursor(await findAction(ask, `${cursor.goroutine}:${cursor.index + steps}`));
  };
  const across = async (lanes: number): Promise<void> => {
    const from =
      list.rows.find(({ item }) => goroutineOf(item)?.id === cursor?.goroutine)?.index ?? list.first - lanes;
    // A goroutine that has not acted yet has nothing to stand on, and is passed over.
    let index = from + lanes;
    while (list.itemAt(index) && !goroutineOf(list.itemAt(index))?.recorded) index += lanes;
    const goroutine = goroutineOf(list.itemAt(index));
    if (!goroutine) return;
    list.scrollTo(index);
    moveCursor(await findActionAtCut(ask, goroutine.id));
  };
  useEffect(() => setCursor((old) => old && focus), [focus]);

  const keys: Record<string, (() => unknown) | undefined> = {
    ArrowLeft: () => along(-1),
    ArrowRight: () => along(1),
    ArrowUp: () => across(-1),
    ArrowDown: () => across(1),
    PageUp: () => zoom.pan(-zoom.width),
    PageDown: () => zoom.pan(zoom.width),
    '+': () => zoom.scale(0.5),
    '-': () => zoom.scale(2),
    Enter: () => cursor && select(subjectOf(cursor)),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const run = event.ctrlKey || event.metaKey ? undefined : keys[event.key];
    if (run) event.preventDefault();
    run?.();
  };

  const onWheel = (event: WheelEvent & { currentTarget: HTMLElement }): void => {
    const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
    const pointer = event.clientX - event.currentTarget.getBoundingClientRect().left - labelWidth;
    if (event.ctrlKey || event.metaKey) zoom.scale(2 ** (event.deltaY / 200), pointer);
    else if (event.shiftKey || Math.abs(sideways) > Math.abs(event.deltaY)) zoom.pan(sideways);
    else return;
    event.preventDefault();
  };
  const dragged = useRef(0);
  const onPointerMove = ({ buttons, clientX }: PointerEvent): void => {
    if (buttons === 1) zoom.pan(dragged.current - clientX);
    dragged.current = clientX;
  };

  return (
    <>
      <TimeAxis times={loaded?.timeline.times ?? []} zoom={zoom} indent={labelWidth} />
      <Scroller
        scrolling={list}
        role="listbox"
        aria-label="Actions by goroutine. Arrow keys move, plus and minus zoom."
        aria-activedescendant={cursor && markId(cursor)}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onFocus={({ currentTarget }) =>
          currentTarget.matches(':focus-visible') && moveCursor(cursor ?? focus)
        }
        onBlur={() => hover()}
        onPointerDown={() => setCursor(undefined)}
        onPointerMove={onPointerMove}
        onWheel={onWheel}
        {...menu(cursor && { ...targetOf(cursor), ...whyTarget([cursor.id]) })}
      >
        <div class="lane-labels" style={{ width: labelWidth }}>
          {list.rows.map(({ index, item }) => (
            <div key={index} style={{ height: laneHeight }}>
              {item && <LaneLabel row={item} focus={focus?.goroutine} toggleGroup={toggleGroup} />}
            </div>
          ))}
        </div>
        {loaded && <Lanes {...loaded} goroutines={keysOfRows} zoom={zoom} cursor={cursor} />}
      </Scroller>
    </>
  );
}

function goroutineOf(row: Row | undefined): Goroutine | undefined {
  return row && 'goroutine' in row ? row.goroutine : undefined;
}

function textOf(row: Row): string {
  return 'group' in row ? `${row.group} ×${number(row.size)}` : labelOf(row.goroutine);
}

function LaneLabel({
  row,
  focus,
  toggleGroup,
}: {
  row: Row;
  focus?: number;
  toggleGroup(name: string): void;
}): JSX.Element {
  if ('group' in row) {
    return (
      <div class="lane-label group colour-timer">
        <button
          title={`${textOf(row)}: give each goroutine a row`}
          aria-expanded={false}
          onClick={() => toggleGroup(row.group)}
        >
          <Icon name="chevron-right" />
          <Name text={textOf(row)} />
        </button>
      </div>
    );
  }
  const { goroutine, foldable } = row;
  const { id, name, status, frozen } = goroutine;
  const focused = id === focus;
  return (
    <div
      class={classes('lane-label', colourOf(id), status, focused && 'focused')}
      title={`${labelOf(goroutine)}: ${describeGoroutineStatus(goroutine)}`}
      {...menu({ revgoGoroutine: id, revgoFrozen: frozen })}
    >
      <Name text={labelOf(goroutine)} />
      {(frozen || status === 'blocked') && <Icon name={frozen ? 'lock' : 'debug-pause'} />}
      {foldable && (
        <IconButton
          icon="fold"
          label={`Fold All of ${name} into One Row`}
          onClick={() => toggleGroup(name)}
        />
      )}
    </div>
  );
}

/** Room for the longest name in view and an icon, in coarse steps so that scrolling seldom changes it. */
function labelWidthOf({ rows }: List<Row>, paneWidth: number): number {
  const longest = Math.max(0, ...rows.map(({ item }) => (item ? textOf(item).length : 0)));
  if (longest <= 10) return longest <= 6 ? 76 : 100;
  return longest <= 15 || paneWidth < 480 ? 132 : longest <= 22 || paneWidth < 800 ? 176 : 240;
}

/** `1, 4-6` gives 1, 4, 5 and 6. Blank text is no filter. */
function parseGoroutines(text: string): number[] | undefined {
  if (text.trim() === '') return undefined;
  const ids = [...text.matchAll(/([1-9]\d{0,8})(?:\s*-\s*(\d+))?/g)].flatMap(([, first, last = first]) => {
    const length = Math.min(Number(last) - Number(first) + 1, mostFilteredGoroutines);
    return Array.from({ length }, (_, offset) => Number(first) + offset);
  });
  return [...new Set(ids)].sort((first, second) => first - second).slice(0, mostFilteredGoroutines);
}
