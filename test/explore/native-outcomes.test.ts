import { expect, test } from 'vitest';
import { nativeOutcomes, unreached } from './native-outcomes';

// `npm run conformance -- schedules` does the same with many more programs.
test('the search reaches every outcome that Go shows under load', { timeout: 120_000 }, async () => {
  const seeds = Array.from({ length: 18 }, (_, index) => index + 1);
  const outcomes = await nativeOutcomes(seeds, 200);
  expect(outcomes.flat().length).toBeGreaterThan(seeds.length);
  expect(
    seeds.flatMap((seed, index) => unreached(seed, outcomes[index]).map((one) => `${seed}: ${one}`)),
  ).toEqual([]);
});
