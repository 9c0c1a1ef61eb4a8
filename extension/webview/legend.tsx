import type { JSX } from 'preact';
import { explanations } from '../wording';
import { failureShape, otherShape, shapes } from './lanes';

const marks: [shape: string | undefined, meaning: string][] = [
  [shapes.send, 'send'],
  [shapes.receive, 'receive'],
  [shapes.spawn, 'go'],
  [otherShape, 'lock, close, print…'],
  [shapes.internal, 'step'],
];

export function Legend(): JSX.Element {
  const item = (meaning: string, picture: JSX.Element, title?: string): JSX.Element => (
    <span key={meaning} title={title}>
      <svg width={18} height={16} viewBox="-9 -8 18 16" aria-hidden="true">
        {picture}
      </svg>
      {meaning}
    </span>
  );
  const mark = (shape: string | undefined, style = ''): JSX.Element => (
    <g class={`key ${style}`}>
      {style === 'fails' && <circle r={7} />}
      <path d={shape} />
    </g>
  );
  return (
    <div class="legend colour-1" role="note" aria-label="Legend">
      {marks.map(([shape, meaning]) => item(meaning, mark(shape)))}
      {item('undone', mark(shapes.send, 'undone'))}
      {item('failure', mark(failureShape, 'fails'))}
      {item('blocked', <rect class="blocked-interval" x={-9} y={-4} width={18} height={8} />)}
      {item('busy, when zoomed out', <rect class="density" x={-5} y={-7} width={10} height={14} />)}
      {item('done up to here', <path class="cut" d="M0-7V7" />, explanations.cut)}
    </div>
  );
}
