import { useState } from 'preact/hooks';
import type { TimelineWindow } from '../../debug-adapter/protocol';

/** In pixels for one action. */
const spacing = { widest: 48, usual: 11, narrowestAtFirst: 6 };
const columnWidth = 5;

/** Which positions of the recording the timeline spreads over its width. */
export interface Zoom {
  width: number;
  /** The pixels between one position and the next. */
  spacing: number;
  xOf(position: number): number;
  window: Omit<TimelineWindow, 'goroutines'>;
  /** Multiplies the number of positions in view, keeping the one under `x` in place. */
  scale(factor: number, x?: number): void;
  pan(pixels: number): void;
  show(position: number): void;
}

export function useZoom(recorded: number, width: number): Zoom {
  const [chosen, choose] = useState<{ from?: number; span?: number }>({});
  // One position to spare at each end leaves room for the cut.
  const whole = recorded + 2;
  const clampSpan = (wanted: number): number => Math.max(Math.min(wanted, whole), width / spacing.widest, 1);
  const span = clampSpan(
    chosen.span ?? (whole * spacing.narrowestAtFirst <= width ? whole : width / spacing.usual),
  );
  const clampFrom = (wanted = Infinity): number => Math.max(-1, Math.min(wanted, whole - 1 - span));
  const from = clampFrom(chosen.from);
  const pixels = width / span;

  // Columns are aligned to a power of two, so the same actions stay drawn while the user pans.
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(columnWidth / (pixels || columnWidth))));
  const columns = Math.min(2000, Math.ceil(span / step) + 1);
  const first = Math.max(0, Math.floor(from / step) * step);

  return {
    width,
    spacing: pixels,
    xOf: (position) => (position + 0.5 - from) * pixels,
    window: { from: first, to: first + columns * step, columns },
    scale(factor, x = width / 2) {
      const scaled = clampSpan(span * factor);
      choose({ span: scaled, from: from + ((span - scaled) * x) / width });
    },
    pan: (distance) => choose((old) => ({ ...old, from: clampFrom(old.from) + distance / pixels })),
    show(position) {
      if (position < from + 1 || position > from + span - 2) choose({ ...chosen, from: position - span / 2 });
    },
  };
}
