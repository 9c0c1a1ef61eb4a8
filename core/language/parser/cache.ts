import type { Span } from '../source-file';
import type { Declaration } from '../syntax-tree';
import { matchWithOhm, type Outcome } from './matcher';
import { isRegionBoundary, type Notation } from './scanner';
import { codeOfKind, type Token } from './tokens';

/** A function without errors, and whatever follows it up to the next function. */
export interface Region {
  start: number;
  text: string;
  declarations: Declaration[];
  comments: Span[];
}

const matchesPerGeneration = 10_000;

/** Carries work from one parse of a file to the next: trees by their text, and Ohm's matches by their tokens' kinds. */
export class ParseCache {
  private matches = new Map<string, Outcome>();
  private olderMatches = new Map<string, Outcome>();
  /** By their first line. */
  private regions = new Map<string, Region>();

  match(notation: Notation, rule: string, tokens: Token[]): Outcome {
    let input = '';
    for (const token of tokens) input += codeOfKind(token.kind);
    const key = `${rule} ${input}`;
    let outcome = this.matches.get(key);
    if (outcome) return outcome;
    outcome = this.olderMatches.get(key) ?? matchWithOhm(notation, rule, input);
    if (this.matches.size >= matchesPerGeneration)
      [this.olderMatches, this.matches] = [this.matches, new Map()];
    this.matches.set(key, outcome);
    return outcome;
  }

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
