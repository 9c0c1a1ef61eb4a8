// `revgo test -short` on the whole corpus against `go test -short -count=1`, a package at a time.
import { corpus, runTests, withoutNetwork } from '../conformance/corpus-packages';
import { atMost, revgo, round, timeOf } from './measure';

const SECONDS_FOR_A_PACKAGE = 900;
const SLOWEST_NAMED = 3;

export async function wholeCorpus() {
  const times = [];
  for (const { path } of corpus) {
    const timeFor = (...command) =>
      timeOf(() => runTests([...command, '-json', path], SECONDS_FOR_A_PACKAGE));
    const goTest = [...withoutNetwork(), 'go', 'test', '-short', '-count=1'];
    // This fills Go's build cache, and runs no test.
    await timeFor(...goTest, '-run=^$');
    times.push({
      path,
      native: await timeFor(...goTest),
      ours: await timeFor(process.execPath, revgo, 'test', '-short'),
    });
  }
  const seconds = (side, among = times) => among.reduce((sum, time) => sum + time[side], 0) / 1000;
  const slowest = times
    .toSorted((one, other) => other.ours - one.ours)
    .slice(0, SLOWEST_NAMED)
    .map((time) => `${time.path} ${round(seconds('ours', [time]))} s`);
  atMost(
    '`revgo test -short` on the whole corpus, against `go test`',
    seconds('ours') / seconds('native'),
    1,
    '×',
    `${Math.round(seconds('ours'))} s; Go ${Math.round(seconds('native'))} s. Slowest: ${slowest.join(', ')}`,
  );
}
