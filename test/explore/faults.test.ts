// Each program in faults/ is one kind of false alarm, blind spot or poor story, with what is wanted of it.
import { describe, expect, test } from 'vitest';
import { testsOf } from '../../core/language/entry-points';
import { exploreSuite } from '../../host/explore';
import { compile } from '../support/run-go';
import { filesIn, storiesOf } from './support';

const files = filesIn('test/explore/faults', /\.go$/);

test.each(files.filter(({ text }) => text.includes('// want: ')))('$name', async ({ name, text }) => {
  const [, wanted, ignored] = /^\/\/ want: (\S+)(?: --ignore (\w+))?$/m.exec(text);
  const names = testsOf(compile(text).package).map((entity) => entity.name);
  const tests = (names.length > 0 ? names : [undefined]).map((test) => ({ name: test }));
  const outcomes = await exploreSuite(
    { tests, load: (test) => compile(text, { name, test }) },
    {
      runs: name.includes('heavy') ? 15 : 300,
      seed: name.includes('heavy') ? 65 : 1,
      ignore: ignored ? [ignored] : [],
    },
  );
  const kinds = outcomes.flatMap(({ findings }) => findings.map(({ kind }) => kind));
  expect(kinds).toEqual(wanted === 'clean' ? [] : [expect.stringMatching(wanted)]);
});

describe.each(files.filter(({ text }) => text.includes('// tells: ')))('$name', ({ text }) => {
  test('tells what each marked line says', async () => {
    const [{ events }] = await storiesOf(text);
    text.split('\n').forEach((source, index) => {
      const told = events.filter(({ line }) => line === index + 1).map((event) => event.text);
      const wanted = /\/\/ tells: (.*)/.exec(source)?.[1];
      if (wanted) expect(told).toContainEqual(expect.stringContaining(wanted));
      if (source.endsWith('// untold')) expect(told).toEqual([]);
    });
  });
});
