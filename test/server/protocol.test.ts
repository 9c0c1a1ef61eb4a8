import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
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

describe('a client with no capabilities', () => {
  const { ask, open, client } = useServer({});

  test('is offered nothing that it cannot take', async () => {
    expect(client().capabilities).toMatchObject({ renameProvider: true, codeActionProvider: false });
    expect(client().capabilities.workspace?.textDocumentContent).toBeUndefined();
    const document = await open('import "os"\n// *T*\ntype ‸T struct{ n int }');
    expect(document.diagnostics[0]).not.toHaveProperty('tags');
    expect(client().published.at(-1)).not.toHaveProperty('version');
    expect((await document.ask('hover')).contents).toEqual({
      kind: 'plaintext',
      value: 'type T struct {\n\tn int\n}\n\n*T*',
    });
    expect(await document.ask('documentSymbol')).toMatchObject([
      { name: 'T', kind: 5, location: { uri: document.uri } },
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
    await own.stop();
    expect(existsSync(path)).toBe(false);
  });
});

describe('a client with particular wishes', () => {
  const { ask } = useServer({
    textDocument: { definition: { linkSupport: true }, foldingRange: { rangeLimit: 1 } },
  });

  test('gets links, and no more folds than it can show', async () => {
    const span = (start: number, end: number) => ({
      start: { line: 0, character: start },
      end: { line: 0, character: end },
    });
    expect(await ask('definition', 'var a, b = 1, ‸a')).toMatchObject([
      { originSelectionRange: span(14, 15), targetSelectionRange: span(4, 5), targetRange: span(4, 15) },
    ]);
    expect(await ask('foldingRange', inMain('for {\nprintln()\n}'))).toHaveLength(1);
  });
});
