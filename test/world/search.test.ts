import { expect, test } from 'vitest';
import { commandLine } from '../cli/support';
import { programs, shutdownExample } from './support';

const { shell } = commandLine();

async function findingsIn(folder: string, words: string) {
  const { stdout } = await shell(`cd '${folder}' && revgo explore --json --threads 1 ${words}`);
  return JSON.parse(stdout).findings;
}

test('a search splits a write among reads, and says so', async () => {
  const [{ story }, ...others] = await findingsIn(programs, '--runs 60 ./framing');
  const texts = story.map(({ text }) => text).join('\n');
  expect(others).toEqual([]);
  expect(texts).toContain('writes 15 bytes to the connection from framing_test.go:12');
  expect(texts).toMatch(/reads only \d+ bytes? of those sent on the connection from framing_test.go:12/);
});

test("a search finds the request that a shutdown loses, and tells it in the example's own lines", async () => {
  const [{ message, story }, ...others] = await findingsIn(shutdownExample, '--run Stop --runs 400 .');
  expect(others).toEqual([]);
  expect(message).toContain('the cake was accepted, but only [tea] was saved');
  expect(story.filter(({ file }) => !file.startsWith(shutdownExample))).toEqual([]);
  expect(story.map(({ text }) => text).join('\n')).toMatch(
    /s.stopping = false[^]*s.stopping = true[^]*sends "cake"/,
  );
});

test('the fixed shutdown is clean', async () => {
  expect(await findingsIn(shutdownExample, '--run Stop --runs 250 --tags fixed .')).toEqual([]);
});
