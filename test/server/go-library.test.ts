import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import type * as lsp from 'vscode-languageserver/node';
import { Client, richClient } from './support/client';
import { inMain, useServer } from './support/fixtures';

const { ask, client, expectDiagnostics, expectRanges, open } = useServer();

const messagesOf = ({ diagnostics }: { diagnostics: lsp.Diagnostic[] }): string[] =>
  diagnostics.map(({ message }) => message);
const sorting = inMain(
  'for _, s := range slices.Sor‸ted(maps.Keys(map[string]int{})) { _ = s }',
  'import ("maps"; "slices")',
);

test("a package that the built-in library lacks comes from Go's", async () => {
  const document = await open(sorting);
  expect(messagesOf(document)).toEqual([]);
  const { contents } = await document.ask('hover');
  expect(contents.value).toMatch(
    /func slices\.Sorted\[E cmp\.Ordered\]\(seq iter\.Seq\[E\]\) \[\]E\n```\n\nSorted /,
  );
  expect((await document.ask('definition'))[0].uri).toMatch(/^file:.*\/src\/slices\/iter\.go$/);
});

test('so does a member that it lacks', () =>
  expectDiagnostics(inMain('_ = time.LoadLocationFromTZData', 'import "time"')));

test('a misspelt member is still an error', () =>
  expectDiagnostics(inMain('slices.«Srot»([]int{})', 'import "slices"'), 'undefined: slices.Srot'));

test('a package that is not imported is completed, and offered as a fix', async () => {
  const { items } = (await ask('completion', inMain('slices.So‸'))) as lsp.CompletionList;
  expect(items.find(({ label }) => label === 'SortFunc')?.additionalTextEdits?.[0].newText).toContain(
    '"slices"',
  );
  const fixes = (await ask('codeAction', inMain('_ = ‸maps.Keys'))) as lsp.CodeAction[];
  expect(fixes.map(({ title }) => title)).toEqual(['Add import "maps"']);
});

test("a channel is followed through Go's generic code", () =>
  expectRanges(
    'definition',
    inMain(
      'c := make(chan int); c ‸<- 1\nfor d := range slices.Values([]chan int{c}) { «<-d» }',
      'import "slices"',
    ),
  ));

test("a package of the file's module is read again when it changes", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'revgo-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'shop'));
  writeFileSync(join(folder, 'go.mod'), 'module example.com/m\n\ngo 1.24\n');
  writeFileSync(join(folder, 'shop', 'shop.go'), 'package shop\n');
  const text = inMain('shop.Open()', 'import "example.com/m/shop"\nimport _ "example.com/absent"');
  const document = await client().open(text, pathToFileURL(join(folder, 'main.rgo')).href);
  expect(messagesOf(document)).toEqual([
    expect.stringContaining('go get example.com/absent'),
    expect.stringContaining('undefined: shop.Open'),
  ]);
  writeFileSync(join(folder, 'shop', 'open.go'), 'package shop\n\nfunc Open() {}\n');
  await document.edit(0, 0, ' ');
  expect(messagesOf(document)).toHaveLength(1);
});

test('in a workspace that is not trusted, the message says so', async () => {
  const untrusted = await Client.start(richClient, null, { trusted: false });
  const expected = /^package "(maps|slices)" is not in the built-in library; .*Trust the workspace/;
  expect(messagesOf(await untrusted.open(sorting))).toEqual([
    expect.stringMatching(expected),
    expect.stringMatching(expected),
  ]);
  await untrusted.stop();
});
