import type { Package } from '../entities';
import { universe } from '../universe';
import { emptyFacts } from './facts';

/** A package with no files and no declarations yet. */
export function emptyPackage(identity: Pick<Package, 'path' | 'name' | 'notation' | 'origin'>): Package {
  return {
    ...identity,
    files: [],
    scope: { start: 0, end: Infinity, parent: universe, children: [], entities: new Map() },
    imports: [],
    blankImports: [],
    initializers: [],
    initFunctions: [],
    facts: emptyFacts(),
    diagnostics: [],
    checkBody: () => [],
    tableOf: () => undefined,
  };
}
