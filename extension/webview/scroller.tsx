// Scrolling through lists of any length, of which only the part in view exists.
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Page } from '../../debug-adapter/protocol';
import { useLoad } from './host';

/** Browsers cap an element's size. Beyond this, a pixel of scrolling passes more than a pixel of items. */
const largestExtent = 4_000_000;

const axes = {
  across: { size: 'width', start: 'left', client: 'clientWidth', scroll: 'scrollLeft' },
  down: { size: 'height', start: 'top', client: 'clientHeight', scroll: 'scrollTop' },
} as const;
export type Axis = keyof typeof axes;

export interface List<Item> extends Scrolling {
  /** Undefined until the first page has loaded. */
  total?: number;
  error?: string;
  /** The items in view. One that has yet to load is undefined. */
  rows: { index: number; item?: Item }[];
  /** An item in view or near it. */
  itemAt(index: number): Item | undefined;
}

export type LoadPage<Item> = (page: Required<Page>) => Promise<{ total: number; items: Item[] }>;

/** Loads the items in view and a margin around them, so that most scrolling needs no request. */
export function useList<Item>(
  axis: Axis,
  itemSize: number,
  load: LoadPage<Item>,
  inputs: unknown[],
): List<Item> {
  const margin = 16;
  const [total, setTotal] = useState<number>();
  const scrolling = useScrolling(axis, total ?? 0, itemSize);
  const { first, end } = scrolling;
  const start = Math.max(0, Math.floor(first / margin) - 1) * margin;
  const count = (Math.ceil(end / margin) + 1) * margin - start;
  const { value, error } = useLoad(
    async () => ({ start, ...(await load({ start, count })) }),
    [start, count, inputs],
  );
  useLayoutEffect(() => setTotal(value?.total), [value?.total]);
  const itemAt = (index: number): Item | undefined => value?.items[index - value.start];
  const rows = Array.from({ length: end - first }, (_, offset) => ({
    index: first + offset,
    item: itemAt(first + offset),
  }));
  return { ...scrolling, total, error, rows, itemAt };
}

interface Scrolling {
  /** The items in view are those from `first` up to `end`. */
  first: number;
  end: number;
  /** How many whole items fit in view. */
  fitting: number;
  scrollTo(index: number): void;
  axis: Axis;
  extent: number;
  windowStart: number;
  attach(element: HTMLElement | null): void;
  onScroll(): void;
}

function useScrolling(axis: Axis, total: number, itemSize: number): Scrolling {
  const { client, scroll } = axes[axis];
  const [element, attach] = useState<HTMLElement | null>(null);
  const [position, setPosition] = useState(0);
  const viewport = useSize(element, client);
  const extent = Math.min(total * itemSize, largestExtent);
  const scale = extent < largestExtent ? 1 : (total * itemSize - viewport) / (extent - viewport);
  const scrolled = Math.min(position, Math.max(0, extent - viewport));
  const offset = scrolled * scale;
  const first = Math.floor(offset / itemSize);
  const onScroll = (): void => setPosition(element?.[scroll] ?? 0);
  return {
    first,
    end: Math.min(total, Math.ceil((offset + viewport) / itemSize)),
    fitting: Math.max(1, Math.floor(viewport / itemSize)),
    scrollTo(index) {
      if (!element || viewport === 0) return;
      const [start, end] = [index * itemSize, (index + 1) * itemSize];
      if (start < offset) element[scroll] = Math.floor(start / scale);
      else if (end > offset + viewport) element[scroll] = Math.ceil((end - viewport) / scale);
      onScroll();
    },
    axis,
    extent,
    windowStart: scrolled - (offset - first * itemSize),
    attach,
    onScroll,
  };
}

type ScrollerProperties = {
  scrolling: Scrolling;
  children: ComponentChildren;
} & JSX.HTMLAttributes<HTMLDivElement>;

export function Scroller({ scrolling, children, ...attributes }: ScrollerProperties): JSX.Element {
  const { axis, extent, windowStart, attach, onScroll } = scrolling;
  return (
    <div
      {...attributes}
      class={`scroller ${axis} ${attributes.class ?? ''}`}
      ref={attach}
      onScroll={onScroll}
    >
      <div class="extent" role="presentation" style={{ [axes[axis].size]: extent }}>
        <div class="window" role="presentation" style={{ [axes[axis].start]: windowStart }}>
          {children}
        </div>
      </div>
    </div>
  );
}

export function useSize(element: Element | null, dimension: 'clientWidth' | 'clientHeight'): number {
  const [size, setSize] = useState(0);
  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(() => setSize(element[dimension]));
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
