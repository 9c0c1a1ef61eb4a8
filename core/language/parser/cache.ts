import type { Span } from '../source-file';
import type { Declaration } from '../syntax-tree';
import { isRegionBoundary } from './scanner';

/** A function without errors, and whatever follows it up to the next function. */
export interface Region {
  start: number;
  text: string;
  declarations: Declaration[];
  comments: Span[];
}

/** Carries the trees of unchanged functions from one parse of a file to the next. */
export class ParseCache {
  /** By their first line. */
  private regions = new Map<string, Region>();

  /** The region that stands at `start`, if the last parse met it anywhere. */
  regionAt(text: string, start: number): Region | undefined {
    const region = this.regions.get(lineAt(text, start));
    if (!region) return undefined;
    const end = start + region.text.length;
    if (text.slice(start, end) !== region.text || !isRegionBoundary(text, end)) return undefined;
    if (region.start === start) return region;
    const distance = start - region.start;
    const declarations = region.declarations.map((declaration) => shifted(declaration, distance));
    const comments = region.comments.map((comment) => shifted(comment, distance));
    return { start, text: region.text, declarations, comments };
  }

  replaceRegions(regions: Region[]): void {
    this.regions = new Map(regions.map((region) => [lineAt(region.text, 0), region]));
  }
}

function lineAt(text: string, start: number): string {
  const end = text.indexOf('\n', start);
  return text.slice(start, end < 0 ? undefined : end);
}

/** A copy, because a tree that has been returned must not change. */
function shifted<Moved extends Span>(node: Moved, distance: number): Moved {
  const copy = { ...node } as Record<string, unknown>;
  for (const key in copy) {
    const value = copy[key];
    // Every number in a tree is an offset.
    if (typeof value === 'number') copy[key] = value + distance;
    else if (Array.isArray(value)) copy[key] = value.map((item: Span) => shifted(item, distance));
    else if (typeof value === 'object') copy[key] = shifted(value as Span, distance);
  }
  return copy as Moved;
}
