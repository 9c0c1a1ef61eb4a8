import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Client, serverPath } from './support/client';
import { inMain, useServer } from './support/fixtures';

/** Gives a server all its input at once. */
function converse(...messages: (object | string)[]) {
  const input = messages
    .map((message) =>
      typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message }),
    )
    .map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
    .join('');
  const { stdout, stderr, status } = spawnSync(process.execPath, [serverPath()], {
    input,
    encoding: 'utf8',
    timeout: 30_000,
  });
  expect(stderr).toBe('');
  const received = stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body));
  const answers = received
    .filter((message) => 'id' in message)
    .map(({ id, error }) => `${id} ${error?.code ?? 'ok'}`);
  return { answers, status };
}

const initialize = {
  id: 'start',
  method: 'initialize',
  params: { processId: null, rootUri: null, capabilities: {} },
};
const textDocument = { uri: 'file:///a.rgo' };
const position = { line: 0, character: 0 };
const hover = (id: number, params: unknown = { textDocument, position }) => ({
  id,
  method: 'textDocument/hover',
  params,
});

describe('the life cycle', () => {
  test('runs from initialize to shutdown and exit', () => {
    expect(
      converse(
        hover(1),
        { id: 2, method: 'initialize', params: {} },
        initialize,
        { ...initialize, id: 3 },
        hover(4),
        { id: 5, method: 'shutdown' },
        hover(6),
        { method: 'exit' },
      ),
    ).toEqual({
      answers: ['1 -32002', '2 -32602', 'start ok', '3 -32600', '4 ok', '5 ok', '6 -32600'],
      status: 0,
    });
  });

  test('ends with status 1 without a shutdown', () => {
    expect(converse(initialize, { method: 'exit' }).status).toBe(1);
    expect(converse(initialize)).toEqual({ answers: ['start ok'], status: 1 });
  });

  test('ends when the input does, even inside a message', () => {
    expect(
      spawnSync(process.execPath, [serverPath()], { input: 'Content-Length: 900\r\n\r\n{', timeout: 30_000 })
        .status,
    ).toBe(1);
  });

  test('ends when the editor’s process does', async () => {
    const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const client = await Client.start({}, editor.pid);
    editor.stdin.end();
    expect(await client.exited).toBe(1);
  });

  test('answers a cancelled request once, and ignores the cancelling of any other', () => {
    const cancel = (id: number) => ({ method: '$/cancelRequest', params: { id } });
    const { answers } = converse(initialize, hover(1), cancel(1), cancel(1), cancel(9), hover(2));
    expect(answers.sort()).toEqual([expect.stringMatching(/^1 (-32800|ok)$/), '2 ok', 'start ok']);
  });

  test('survives broken messages', () => {
    const { answers, status } = converse(
      initialize,
      ...['{', 'null', '[]'],
      { id: 'unasked', result: null },
      { id: 1, method: 'no/such' },
      { id: 2, method: '$/unknown' },
      { id: 3, method: 'textDocument/hover' },
      hover(4, null),
      hover(5, { textDocument, position: { line: -1, character: 0.5 } }),
      { id: 6, method: 'workspace/textDocumentContent', params: { uri: 'file:///a.go' } },
      { method: '$/cancelRequest' },
      { method: 'textDocument/didOpen', params: { textDocument } },
      {
        method: 'textDocument/didOpen',
        params: { textDocument: { ...textDocument, languageId: 'revgo', version: 1, text: '' } },
      },
      {
        method: 'textDocument/didChange',
        params: { textDocument, contentChanges: [{ range: {}, text: 1 }] },
      },
      { method: 'textDocument/didClose' },
      hover(7, { textDocument, position: { line: 99, character: 99 } }),
      { id: 8, method: 'shutdown' },
    );
    expect(answers.sort()).toEqual([
      ...['1 -32601', '2 -32601', '3 -32602', '4 -32602', '5 -32602', '6 -32602', '7 ok', '8 ok'],
      ...['null -32600', 'null -32600', 'null -32700', 'start ok'],
    ]);
    expect(status).toBe(0);
  });
});

describe('synchronisation', () => {
  const { open, client } = useServer();
  const ask = (method: string, uri: string, more = {}) =>
    client().request(`textDocument/${method}`, {
      textDocument: { uri },
      position: { line: 0, character: 4 },
      ...more,
    });

  test('applies changes in turn, with any line ending and with positions past the end', async () => {
    const { uri } = await open('var a int\r\n\rvar b int');
    const change = (line: number, character: number, endLine: number, text: string) => ({
      range: { start: { line, character }, end: { line: endLine, character } },
      text,
    });
    const contentChanges = [change(2, 0, 2, '\n'), change(2, 99, 2, '\n'), change(7, 0, 8, 'var c = x\n')];
    const textDocument = { uri, version: 2 };
    expect(
      await client().diagnosticsAfter('textDocument/didChange', { textDocument, contentChanges }),
    ).toMatchObject([{ message: 'undefined: x', range: { start: { line: 3, character: 8 } } }]);
  });

  test('leaves a file to be read from disk while it is not open', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'revgo-closed-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [uri, goUri] = ['my café.rgo', 'main.go'].map((name) => {
      writeFileSync(join(folder, name), '\ufeffvar saved int');
      return pathToFileURL(join(folder, name)).href;
    });
    const document = await client().open('var edited int', uri);
    expect(await ask('documentSymbol', uri)).toMatchObject([{ name: 'edited' }]);
    await document.close();
    expect(await ask('documentSymbol', uri)).toMatchObject([{ name: 'saved' }]);
    expect((await ask('rename', uri, { newName: 'n' })).documentChanges).toMatchObject([
      { textDocument: { uri, version: null }, edits: [{ range: { start: { character: 4 } } }] },
    ]);
    expect(await ask('documentSymbol', 'revgo-library:/sync.go')).toContainEqual(
      expect.objectContaining({ name: 'Mutex' }),
    );

    for (const other of [goUri, `${uri}.missing.rgo`, 'untitled:a.rgo']) {
      expect(await ask('hover', other)).toBeNull();
      await expect(ask('rename', other, { newName: 'n' })).rejects.toMatchObject({ code: -32803 });
    }
  });
});

describe('a client with no capabilities', () => {
  const { ask, open, client } = useServer({});

  test('is offered nothing that it cannot take', async () => {
    expect(client().capabilities).toMatchObject({ renameProvider: true, codeActionProvider: false });
    expect(client().capabilities.workspace?.textDocumentContent).toBeUndefined();
    expect(client().capabilities.semanticTokensProvider!.legend.tokenTypes).not.toContain('label');
    const document = await open('import "os"\n// *T*\ntype ‸T struct{ n int }');
    expect(document.diagnostics[0]).not.toHaveProperty('tags');
    expect(client().published.at(-1)).not.toHaveProperty('version');
    expect((await document.ask('hover')).contents).toEqual({
      kind: 'plaintext',
      value: 'type T struct {\n\tn int\n}\n\n*T*',
    });
    expect(await document.ask('documentSymbol')).toMatchObject([
      { name: 'T', kind: 5, location: { uri: document.uri, range: { start: { line: 2 } } } },
      { name: 'n', containerName: 'T' },
    ]);
    expect(Object.keys(await document.ask('rename', { newName: 'U' }))).toEqual(['changes']);
    const { items } = await ask('completion', inMain('time.‸'));
    expect(Math.max(...items.map(({ kind }) => kind))).toBeLessThanOrEqual(18);
    expect((await ask('signatureHelp', inMain('len(‸'))).signatures[0].parameters).toEqual([
      { label: 'v T' },
    ]);
  });

  test('has its .go files left to gopls', async () => {
    const uri = 'file:///main.go';
    await client().notify('textDocument/didOpen', {
      textDocument: { uri, languageId: 'go', version: 1, text: 'var x = y' },
    });
    await open('');
    expect(await client().request('textDocument/documentSymbol', { textDocument: { uri } })).toBeNull();
    expect(client().published.map((published) => published.uri)).not.toContain(uri);
  });

  test('reads the library in a read-only copy that ends with the server', async () => {
    const own = await Client.start({});
    const [{ uri, range }] = await (
      await own.open('import "sync/atomic"\nvar n atomic.‸Int32')
    ).ask('definition');
    const path = fileURLToPath(uri);
    expect(readFileSync(path, 'utf8').split('\n')[range.start.line]).toMatch(/^type Int32/);
    expect(statSync(path).mode & 0o222).toBe(0);

    // As a program it would have errors, so it has to be recognised however its URI is escaped.
    const respelt = uri.replace('atomic', '%61tomic');
    await own.notify('textDocument/didOpen', {
      textDocument: { uri: respelt, languageId: 'revgo', version: 1, text: readFileSync(path, 'utf8') },
    });
    await expect(
      own.request('textDocument/prepareRename', { textDocument: { uri: respelt }, position: range.start }),
    ).rejects.toThrow('belongs to the package sync/atomic');
    await own.stop();
    expect(existsSync(path)).toBe(false);
  });
});

describe('a client with particular wishes', () => {
  const legend = { tokenTypes: ['type', 'variable'], tokenModifiers: ['readonly'] };
  const { ask, open, client } = useServer({
    textDocument: {
      definition: { linkSupport: true },
      foldingRange: { rangeLimit: 1 },
      semanticTokens: { ...legend, requests: { full: true }, formats: ['relative'] },
    },
  });

  test('gets links, and no more folds than it can show', async () => {
    const span = (start: number, end: number) => ({
      start: { line: 0, character: start },
      end: { line: 0, character: end },
    });
    expect(await ask('definition', 'var a, b = 1, ‸a')).toMatchObject([
      { originSelectionRange: span(14, 15), targetSelectionRange: span(4, 5), targetRange: span(0, 15) },
    ]);
    expect(await ask('foldingRange', inMain('for {\nprintln()\n}'))).toHaveLength(1);
  });

  test.each(['«// f is.\nfunc f() { ‸f() }»', 'var (\n\t«// a is.\n\ta = 1»\n\tb = ‸a\n)'])(
    'previews the comment too in %j',
    async (fixture) => {
      const document = await open(fixture);
      const [{ targetRange }] = await document.ask('definition');
      expect(document.marked([{ range: targetRange }])).toBe(fixture.replace('‸', ''));
    },
  );

  test('gets only the token types and modifiers that it knows', async () => {
    expect(client().capabilities.semanticTokensProvider!.legend).toEqual(legend);
    const { data } = await ask('semanticTokens/full', 'type T struct{}\nconst c = 1\nfunc f(p T) {}');
    const [type, variable, readonly] = [0, 1, 1];
    expect(data).toEqual(
      [
        [0, 5, 1, type, 0],
        [1, 6, 1, variable, readonly],
        [1, 7, 1, variable, 0],
        [0, 2, 1, type, 0],
      ].flat(),
    );
  });
});
