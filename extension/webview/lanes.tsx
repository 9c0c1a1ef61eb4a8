// Draws the part of the timeline that is in view.
import type { JSX } from 'preact';
import type { Action, Lane, Point, Timeline } from '../../debug-adapter/protocol';
import type { MenuTarget } from '../view-messages';
import { describeAction, describeGoroutine, describeTime } from '../wording';
import { classes, colourOf, menu } from './controls';
import { useSnapshot } from './host';
import { subjectOf, usePreviews } from './preview';
import type { Zoom } from './zoom';

export const laneHeight = 25;

/** With less room than this for an action, in pixels, marks and arrows would be a mesh. */
const leastSpacingOfMarks = 1.5;

export const shapes: Record<string, string | undefined> = {
  send: 'M-4-5.5 6 0-4 5.5z',
  receive: 'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z',
  spawn: 'M0-6 6 0 0 6-6 0z',
  internal: 'M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z',
};
export const otherShape = 'M-4-4h8v8h-8z';
export const failureShape = 'M-3.5-3.5 3.5 3.5M3.5-3.5-3.5 3.5';

interface Properties {
  timeline: Timeline;
  /** The one that `timeline` answers. */
  window: Zoom['window'];
  /** What each row in view holds: a goroutine, or the name of a folded group. */
  goroutines: (number | string | undefined)[];
  zoom: Zoom;
  cursor?: Action;
}

export function Lanes({ timeline, window, goroutines, zoom, cursor }: Properties): JSX.Element {
  const { recorded, done, failure } = useSnapshot().state;
  const lanes = timeline.lanes.filter(({ goroutine }) => goroutines.includes(goroutine));
  // A point out of view is drawn just outside, so that a line to it keeps a slope that can be followed.
  const margin = 40;
  const xOf = (position: number): number =>
    Math.max(-margin, Math.min(zoom.width + margin, zoom.xOf(position)));
  const inView = ({ position }: Point): boolean => xOf(position) >= 0 && xOf(position) <= zoom.width;
  const isDense = zoom.spacing < leastSpacingOfMarks;
  const bars = (density: number[]): JSX.Element => (
    <path class="density" d={densityPath(density, window, zoom)} />
  );
  const yOf = (goroutine: number | string): number => (rowOf(goroutine, goroutines) + 0.5) * laneHeight;
  const yOfPoint = ({ goroutine, group }: Point): number =>
    yOf(group !== undefined && !goroutines.includes(goroutine) ? group : goroutine);
  const cutOf = ({ cut }: Lane): number => xOf((cut ?? recorded) - 0.5);
  const cutLine = lanes.flatMap((lane) =>
    [-9, 9].map((offset) => `${cutOf(lane)},${yOf(lane.goroutine) + offset}`),
  );

  const arrowPath = (from: Point, to: Point): string => {
    const [x1, y1, x2, y2] = [xOf(from.position), yOfPoint(from), xOf(to.position), yOfPoint(to)];
    if (y1 === y2) return `M${x1} ${y1}Q${(x1 + x2) / 2} ${y1 - 24} ${x2 - 3} ${y2 - 6}`;
    const end = y2 + Math.sign(y1 - y2) * 7;
    return `M${x1} ${y1}C${x1} ${(y1 + end) / 2} ${x2} ${(y1 + end) / 2} ${x2} ${end}`;
  };

  return (
    <svg class="lanes" role="presentation" width={zoom.width} height={goroutines.length * laneHeight}>
      <marker id="head" viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" orient="auto">
        <path d="M0 0 6 3 0 6z" />
      </marker>
      {lanes.map(({ goroutine, span, cut, blocked, density }) => {
        if (!span) return null;
        const [start, end] = span.map(xOf);
        const middle = cut === undefined ? end : Math.max(start, xOf(cut - 0.5));
        return (
          <g key={goroutine} class={colourOf(goroutine)} transform={`translate(0 ${yOf(goroutine)})`}>
            {blocked.map(([from, to]) => (
              <rect
                key={from}
                class="blocked-interval"
                x={xOf(from)}
                y={-4}
                width={xOf(to) - xOf(from)}
                height={8}
              />
            ))}
            {isDense && bars(density)}
            <path class="life" d={`M${start} 0H${middle}`} />
            <path class="life undone" d={`M${middle} 0H${end}`} />
          </g>
        );
      })}
      {timeline.groups
        .filter(({ name }) => goroutines.includes(name))
        .map(({ name, density }) => (
          <g key={name} class="colour-timer" transform={`translate(0 ${yOf(name)})`}>
            {bars(density)}
          </g>
        ))}
      {timeline.arrows
        .filter(({ from, to }) => !isDense && !Number.isNaN(yOfPoint(from) + yOfPoint(to)))
        .map(({ kind, from, to }) => (
          <path
            key={`${kind} ${from.position} ${to.position}`}
            class={classes(
              'arrow',
              `${kind}-arrow`,
              colourOf(from.goroutine),
              !(to.done && inView(from) && inView(to)) && 'faint',
            )}
            d={arrowPath(from, to)}
            marker-end="url(#head)"
          />
        ))}
      <polyline class={classes('cut', done === recorded && 'at-tip')} points={cutLine.join(' ')} />
      {lanes.flatMap(({ goroutine, marks }) => {
        const drawn = isDense ? marks.filter(({ id }) => failure?.actions.includes(id)) : marks;
        const missing = cursor?.goroutine === goroutine && !drawn.some(({ id }) => id === cursor.id);
        return (missing ? [...drawn, cursor] : drawn).map((action) => (
          <Mark
            key={action.id}
            action={action}
            x={xOf(action.position)}
            y={yOf(goroutine)}
            width={Math.max(5, Math.min(20, zoom.spacing))}
            isCursor={action.id === cursor?.id}
          />
        ));
      })}
    </svg>
  );
}

function Mark(properties: {
  action: Action;
  x: number;
  y: number;
  width: number;
  isCursor: boolean;
}): JSX.Element {
  const { action, x, y, width, isCursor } = properties;
  const { shown, selected, hover, select, whyTarget } = usePreviews();
  const { failure } = useSnapshot().state;
  const fails = failure?.actions.includes(action.id);
  const label = [
    `${describeAction(action)}, ${describeGoroutine(action.goroutine)}, line ${action.line}`,
    !action.done && 'undone',
    fails && failure?.message,
  ]
    .filter(Boolean)
    .join(', ');
  return (
    <g
      id={markId(action)}
      role="option"
      aria-label={label}
      aria-selected={action.id === selected?.action}
      class={classes(
        'mark',
        colourOf(action.goroutine),
        !action.done && 'undone',
        fails && 'fails',
        isCursor && 'cursor',
        shown?.moves(action.id) && 'moves',
      )}
      transform={`translate(${x} ${y})`}
      onPointerEnter={() => hover(subjectOf(action))}
      onPointerLeave={() => hover()}
      onClick={() => select(subjectOf(action))}
      {...menu({ ...targetOf(action), ...whyTarget([action.id]) })}
    >
      <title>{label}</title>
      <rect x={-width / 2} y={-11} width={width} height={22} rx={2} />
      {fails && <circle r={8} />}
      <path
        d={fails ? failureShape : (shapes[action.kind] ?? otherShape)}
        transform={width < 10 && !fails ? 'scale(0.7)' : undefined}
      />
    </g>
  );
}

/** A bar for each column, as tall as the lane's share of the actions there. */
function densityPath(density: number[], { from, to, columns }: Zoom['window'], zoom: Zoom): string {
  const step = (to - from) / columns;
  const bar = (share: number, column: number): string => {
    const half = 2 + 9 * Math.sqrt(Math.min(1, share));
    const width = Math.max(1, step * zoom.spacing);
    return `M${zoom.xOf(from + column * step - 0.5)} ${-half}h${width}v${2 * half}h${-width}z`;
  };
  return density.map((share, column) => (share > 0 ? bar(share, column) : '')).join('');
}

/** A goroutine out of view lies above or below the rows. One that a filter leaves out between them has none. */
function rowOf(goroutine: number | string, rows: (number | string | undefined)[]): number {
  if (rows.includes(goroutine)) return rows.indexOf(goroutine);
  const ids = rows.filter((row) => typeof row === 'number');
  if ((goroutine as number) < (ids[0] ?? 0)) return -1;
  return (goroutine as number) > (ids.at(-1) ?? Infinity) ? rows.length : NaN;
}

/** The virtual clock's readings, where there is room for them. */
export function TimeAxis({
  times,
  zoom,
  indent,
}: {
  times: Timeline['times'];
  zoom: Zoom;
  indent: number;
}): JSX.Element {
  let free = 0;
  const readings = times.length > 0 ? times : [{ position: 0, nanoseconds: 0 }];
  const labels = readings.flatMap(({ position, nanoseconds }) => {
    const x = Math.max(0, zoom.xOf(position - 0.5));
    if (x < free) return [];
    free = x + 56;
    return [
      <g key={position} transform={`translate(${indent + x} 0)`}>
        <path d="M0 2V13" />
        <text x={3} y={10}>
          {describeTime(nanoseconds)}
        </text>
      </g>,
    ];
  });
  return (
    <svg class="axis" role="img" aria-label="Virtual time" height={13}>
      <text x={12} y={10}>
        virtual time
      </text>
      {labels}
    </svg>
  );
}

export function markId({ id }: Action): string {
  return `action-${id}`;
}

export function targetOf({ id, kind, done }: Action): MenuTarget {
  if (!done) return { revgoUndone: id };
  return kind === 'send'
    ? { revgoSend: id }
    : kind === 'receive'
      ? { revgoReceive: id }
      : { revgoAction: id };
}
