import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sourceLimits } from '../../core/language/limits';
import { readSource, SourceError } from '../../host/read-source';

const folder = mkdtempSync(join(tmpdir(), 'revgo é '));
const path = join(folder, 'my program.rgo');
afterAll(() => rmSync(folder, { recursive: true }));

function read(bytes: Uint8Array) {
  writeFileSync(path, bytes);
  return readSource(path);
}

const text = 'var größe = "世界😀"\r\n';
const utf16 = (content: string) => Buffer.from(content, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE', utf16(text)],
  ['UTF-16 LE with a mark', utf16(`\ufeff${text}`)],
  ['UTF-16 BE', utf16(text).swap16()],
  ['UTF-16 BE with a mark', utf16(`\ufeff${text}`).swap16()],
])('reads %s', (_encoding, bytes) => {
  expect(read(bytes)).toMatchObject({ name: path, text });
});

test.each([
  [
    ':2:4: byte 0xE9 is not valid UTF-8',
    Buffer.concat([Buffer.from('\ufeff//\n😀 a'), Buffer.from('é!', 'latin1')]),
  ],
  [':1:2: byte 0xE4 is not valid UTF-8', Buffer.from('a世').subarray(0, 3)],
  [':1:3: the file is not valid UTF-16', utf16('\ufeffab\ud83dc')],
  [':1:1: the file is encoded as UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 97, 0, 0, 0])],
  [':1:5: the file is not text', Buffer.from('\x7fELF\0\0\0\0\xff', 'latin1')],
  [': the file is too large', Buffer.alloc(sourceLimits.size + 1, ' ')],
])('refuses with %j', (message, bytes) => {
  expect(() => read(bytes)).toThrow(SourceError);
  expect(() => read(bytes)).toThrow(path + message);
});

test('names a missing file and a directory', () => {
  expect(() => readSource(join(folder, 'absent.rgo'))).toThrow('absent.rgo: no such file');
  expect(() => readSource(folder)).toThrow(`${folder}: is a directory`);
});
