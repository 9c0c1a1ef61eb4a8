/** One thing that `npm run conformance` measures. A file of this folder offers some by exporting `parts`. */
export interface Part {
  name: string;
  /** Prints each shortfall with its reason, and then its figure. Filters narrow it to the cases whose names hold one. */
  run(filters: string[]): Promise<{ summary: string; met: boolean }>;
}

export function isChosen(name: string, filters: string[]): boolean {
  return filters.length === 0 || filters.some((filter) => name.includes(filter));
}

export function percent(share: number): string {
  return `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;
}
