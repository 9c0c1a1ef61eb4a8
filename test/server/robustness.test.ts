import { expect, test } from 'vitest';
import type { Document } from './support/client';
import { programsIn, useServer } from './support/fixtures';

const { open } = useServer();

const methods = [
  ...['hover', 'definition', 'implementation', 'references', 'documentHighlight', 'prepareRename', 'rename'],
  ...['completion', 'signatureHelp', 'codeAction', 'documentSymbol', 'foldingRange', 'semanticTokens/full'],
  ...['codeLens', 'formatting'],
];

/** A refused rename is an answer. Any other error fails the test. */
async function askAll(document: Document, asked = methods) {
  const ask = (method: string) =>
    document.ask(method, { newName: 'renamed' }).catch((error) => {
      if (error.code !== -32803)
        throw new Error(`${error.message} at ${document.cursor} of:\n${document.text.slice(0, 3000)}`);
    });
  await Promise.all(asked.map(ask));
}

test.each(programsIn('examples'))('every prefix of $name is analysed', async ({ text }) => {
  const document = await open('');
  for (let length = 1; length <= text.length; length++) {
    await document.edit(length - 1, length - 1, text[length - 1]);
    document.cursor = length;
    await askAll(document, [methods[length % methods.length]]);
  }
  expect(document.diagnostics).toEqual((await open(text)).diagnostics);
});

test.each(programsIn('examples'))('random edits of $name are survived', async ({ text }) => {
  let state = text.length;
  const below = (limit: number) => (state = (state * 48271) % 0x7fffffff) % limit;
  const pieces = [
    ...'{}()[]<>.,;:"`\'!?*&=_ \n\r😀“',
    '<-',
    ':=',
    'func ',
    '//',
    '/*',
    'range ',
    'type ',
    'in ',
  ];
  const document = await open(text);
  for (let round = 1; round <= 24; round++) {
    const start = (document.cursor = below(document.text.length));
    const from = below(text.length);
    const inserted = below(2) ? pieces[below(pieces.length)] : text.slice(from, from + below(30));
    await document.edit(start, start + below(8), inserted);
    await askAll(document);
    if (round % 6 > 0) continue;
    expect(document.diagnostics).toEqual((await open(document.text)).diagnostics);
    await document.edit(0, document.text.length, text);
  }
});

test.each([
  ['10,000 nested parentheses', `var x = ${'('.repeat(10_000)}1${')'.repeat(10_000)}`, /nest/],
  ['10,000 open calls', `func main() { ${'f('.repeat(10_000)}`, /nest|long|expected/],
  ['10,000 open blocks', `func main() ${'{\n'.repeat(10_000)}`, /nest|expected/],
  ['a chain of 10,000 selectors', `func main() { x${'.y'.repeat(10_000)}.`, /nest|long|expected/],
  ['10,000 nested processes', `in ${'('.repeat(10_000)}0`, /nest/],
  [
    '10,000 structs around a lock',
    `import "sync"\ntype T0 = sync.Mutex\n${Array.from({ length: 10_000 }, (_, n) => `type T${n + 1} struct{ a T${n} }\n`).join('')}func f(T10000) {}`,
    /copies/,
  ],
  ['a file over the size limit', 'var x int\n'.repeat(300_000), /too large/],
])('%s get a clear message', async (_, text, message) => {
  const document = await open(`${text}‸`);
  expect(document.diagnostics[0].message).toMatch(message);
  await askAll(document);
  await document.close();
});
