import { generatedProgram, nativeOutcomes, unreached } from '../explore/native-outcomes';
import type { Part } from './part';

const PROGRAMS = 240;
const PROGRAMS_PER_BINARY = 60;
const NATIVE_RUNS = 1000;

export const parts: Part[] = [
  {
    name: 'schedules',
    async run() {
      let [total, missed] = [0, 0];
      for (let first = 1; first <= PROGRAMS; first += PROGRAMS_PER_BINARY) {
        const seeds = Array.from({ length: PROGRAMS_PER_BINARY }, (_, index) => first + index);
        for (const [index, outcomes] of (await nativeOutcomes(seeds, NATIVE_RUNS)).entries()) {
          const missing = unreached(seeds[index], outcomes);
          if (missing.length > 0)
            console.log(`${generatedProgram(seeds[index])}\nnever gives ${missing.join(' or ')}\n`);
          total += outcomes.length;
          missed += missing.length;
        }
      }
      return {
        summary: `the search reaches ${total - missed} of the ${total} outcomes that Go shows on ${PROGRAMS} programs`,
        met: missed === 0,
      };
    },
  },
];
