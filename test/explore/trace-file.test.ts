import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { createHash } from 'node:crypto';
import { afterAll, expect, test } from 'vitest';
import { TraceError } from '../../core/explore/trace/trace';
import { Random } from '../../core/machine/random';
import { readTrace, writeTrace } from '../../host/trace-file';
import { parseTrace, traceText } from '../../host/trace-text';
import { compile } from '../support/run-go';
import { go, play, record } from './support';

const folder = mkdtempSync(join(tmpdir(), 'revgo-traces-'));
afterAll(() => rmSync(folder, { recursive: true }));

const program = compile(
  go(`func main() {
    var mu sync.Mutex
    jobs, results := make(chan int, 2), make(chan int)
    for w := 0; w < 2; w++ {
      go func() { for n := range jobs { mu.Lock(); time.Sleep(time.Duration(rand.Intn(9))); mu.Unlock(); results <- n } }()
    }
    for i := 0; i < 6; { select { case jobs <- i: i++; case n := <-results: fmt.Println("é", n); case <-time.After(3): } }
    for {}
  }`),
);
const { trace } = record(program, { maxActions: 300 });
const text = traceText(trace);

/** A file whose checksum is right, whatever is in it. */
function forged(change) {
  const file = JSON.parse(text);
  change(file.run);
  return JSON.stringify({
    ...file,
    checksum: createHash('sha256').update(JSON.stringify(file.run)).digest('hex'),
  });
}

test.each(
  [
    ['nothing', '', /is empty/],
    ['a program', trace.program.file.text, /is not a revGo trace/],
    ['other JSON', '{"version": 1}', /is not a revGo trace/],
    ['half a trace', text.slice(0, text.length / 2), /truncated/],
    ['a newer version', text.replace('"version": 2', '"version": 3'), /version 3, from a newer revGo/],
    [
      'a newer version that is not JSON',
      '{"format": "revgo-trace", "version": 12 \0\0',
      /version 12, from a newer/,
    ],
    ['edited source', text.replace('i < 6', 'i < 7'), /edited: its checksum does not match/],
    ['an edited seed', text.replace('"seed": 1', '"seed": 2'), /checksum/],
    [
      'an added member',
      text.replace('"seed"', '"speed": 1, "seed"'),
      /edited: run is not as the format has it/,
    ],
    ['a wrong type', forged((run) => (run.actions = 'many')), /run.actions is not/],
    [
      'deep nesting',
      text.replace('"seed": 1', `"seed": ${'['.repeat(200_000)}${']'.repeat(200_000)}`),
      /run.seed is not/,
    ],
    ['a flood of items', text.replace('"seed": 1', `"seed": [${'{},'.repeat(3_000_000)}1]`), /too large/],
    ['bytes that do not unpack', forged((run) => (run.schedule = 'AAAA')), /cannot be unpacked/],
    [
      'bytes that unpack to too many',
      forged((run) => (run.draws = deflateRawSync(Buffer.alloc(257 << 20), { level: 1 }).toString('base64'))),
      /too large/,
    ],
  ].map(([name, content, refusal]) => ({ name, content, refusal })),
)('$name is refused', ({ content, refusal }) => {
  expect(() => parseTrace(content)).toThrow(refusal);
});

test('line endings, a byte-order mark and layout do not matter', () => {
  for (const saved of [text.replaceAll('\n', '\r\n'), `\uFEFF${text}`, JSON.stringify(JSON.parse(text))]) {
    expect(parseTrace(saved)).toEqual(trace);
  }
});

test('every prefix, and every change of a character, is refused', () => {
  const random = new Random(1);
  for (let at = 0; at < text.length - 1; at++) {
    expect(() => parseTrace(text.slice(0, at))).toThrow(TraceError);
    const other = String.fromCharCode(33 + random.below(94));
    if (other !== text[at])
      expect(() => parseTrace(text.slice(0, at) + other + text.slice(at + 1))).toThrow(TraceError);
  }
});

test('nonsense decisions are refused or give a legal run, and never hang or crash', () => {
  const random = new Random(2);
  const mutated = (bytes) => {
    const list = [...bytes];
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const inserted = Array.from({ length: random.below(3) }, () =>
        random.below(random.below(2) ? 256 : 16),
      );
      list.splice(random.below(list.length), random.below(3), ...inserted);
    }
    return Uint8Array.from(list);
  };
  const outcomes = new Set();
  for (let round = 0; round < 500; round++) {
    const part = round % 4 === 0 ? 'draws' : 'schedule';
    try {
      const { ending } = play({ ...trace, [part]: mutated(trace[part]) }, program);
      expect(ending).toBeUndefined();
      outcomes.add('played');
    } catch (error) {
      if (!(error instanceof TraceError)) throw error;
      outcomes.add(error.message.replace(/\d+/g, 'N'));
    }
  }
  expect([...outcomes]).toEqual(
    expect.arrayContaining([
      'played',
      'the trace is damaged: its decisions are malformed',
      'the trace does not fit its program: goroutine N cannot go on as recorded from line N',
      'the trace does not fit its program: the run is far longer than recorded',
    ]),
  );
});

test('a flood of steps that do nothing is refused early', () => {
  const schedule = Uint8Array.from({ length: 1 << 20 }, (_, index) => (index % 2 === 0 ? 6 : 0));
  expect(() => play({ ...trace, actions: 2 ** 31, schedule }, program)).toThrow(/malformed/);
});

test('a file is replaced whole, with nothing left beside it', () => {
  const place = join(folder, 'un dossier à part');
  mkdirSync(place);
  const path = join(place, 'run.rgotrace');
  writeFileSync(path, 'old');
  expect(() => writeTrace(path, { ...trace, draws: new Uint8Array(257 << 20) })).toThrow(/too large/);
  expect(readFileSync(path, 'utf8')).toBe('old');
  writeTrace(path, trace);
  expect(readTrace(path)).toEqual(trace);
  expect(readdirSync(place)).toEqual(['run.rgotrace']);
});

test('a bad path is refused by name', () => {
  const huge = join(folder, 'huge.rgotrace');
  writeFileSync(huge, text);
  truncateSync(huge, 1 << 30);
  expect(() => readTrace(huge)).toThrow(`${huge}: the trace is too large`);
  expect(() => readTrace(folder)).toThrow(`${folder}: is a directory`);
  expect(() => readTrace(join(folder, 'none'))).toThrow('none: no such file');
  expect(() => writeTrace(folder, trace)).toThrow('cannot write the trace: it is a directory');
  expect(() => writeTrace(join(folder, 'none', 'a.rgotrace'), trace)).toThrow('no such folder');
  expect(() => writeTrace(join(folder, 'main.go'), trace)).toThrow('the name of a source file');
});
