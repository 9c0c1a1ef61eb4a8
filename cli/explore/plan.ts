// Which tests of which packages a search takes, and with what seeds.
import { DEFAULT_SEED } from '../../core/machine/machine';
import type { Suite } from '../../host/explore';
import { TargetError, type Target } from '../../host/targets';
import { alternativesOf, matchesName, type ExploreFlags } from './flags';

/** Shards that search the same test start their seeds this far apart. */
const SEEDS_PER_SHARD = 1_000_000_000;

/** What `--test` takes for the `main` of a package that has tests too. */
export const MAIN = 'main';

export interface PackagePlan {
  target: Target;
  tests: Suite['tests'];
}

export function planSearch(targets: Target[], flags: ExploreFlags): PackagePlan[] {
  const all = targets.flatMap((target) =>
    testsOf(target, flags, targets.length).map((test) => ({ target, test })),
  );
  if (all.length === 0)
    throw new TargetError('revgo: no test is left to search; check -run, -skip and --test');
  const { index, count } = flags.shard ?? { index: 0, count: 1 };
  // Tests are dealt out in turn. With more shards than tests, several take one test and share out its seeds.
  const mine = all.filter((_, at) => at % count === index % Math.min(count, all.length));
  const seed = (flags.seed ?? DEFAULT_SEED) + SEEDS_PER_SHARD * Math.floor(index / all.length);
  return targets
    .map((target) => ({
      target,
      tests: mine.filter((one) => one.target === target).map(({ test }) => ({ ...test, seed })),
    }))
    .filter(({ tests }) => tests.length > 0);
}

/** For every test binary. */
export function testArguments({ short, skip }: ExploreFlags): string[] {
  return [...(short ? ['-test.short'] : []), ...(skip ? [`-test.skip=${skip}`] : [])];
}

/** The built-in library has no flags for its tests. */
export function needsGo({ short, run = '', skip = '' }: ExploreFlags): boolean {
  return (
    short === true ||
    [run, skip].some((pattern) => alternativesOf(pattern).some((levels) => levels.length > 1))
  );
}

function testsOf({ isTest, tests }: Target, flags: ExploreFlags, targets: number): Suite['tests'] {
  const { test, run, skip } = flags;
  const args = isTest ? testArguments(flags) : [];
  if (test === MAIN) return [{ name: undefined }];
  // For one target, loading it says which tests there are instead.
  if (test !== undefined)
    return targets === 1 || tests.includes(test.split('/')[0]) ? [{ name: test, args }] : [];
  // A file that does not compile has no tests, and loading it says why.
  if (!isTest && (run === undefined || (tests.length === 0 && targets === 1))) return [{ name: undefined }];
  const skipped = skip ? alternativesOf(skip).filter((levels) => levels.length === 1) : [];
  // A package and its external test package may each have a test of one name, and they run together.
  return [...new Set(tests)].flatMap((name) => {
    const chosen = alternativesOf(run ?? '').filter(([level]) => matchesName(level, name));
    if (chosen.length === 0 || skipped.some(([level]) => matchesName(level, name))) return [];
    if (chosen.some((levels) => levels.length === 1)) return [{ name, args }];
    const pattern = chosen.map(([, ...levels]) => [`^${name}$`, ...levels].join('/')).join('|');
    return [{ name, args: [...args, `-test.run=${pattern}`] }];
  });
}
