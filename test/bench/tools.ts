import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import {
  atLeast,
  atMost,
  commandTime,
  median,
  medians,
  revgo,
  round,
  samples,
  save,
  timeOf,
} from './measure';
import { helloWorld, longFile, smallAndCorrect } from './programs';

export async function explore() {
  const args = [revgo, 'explore', save(smallAndCorrect), '--runs', '50000', '--timeout', '60', '--json'];
  let runs;
  const time = await timeOf(() => ({ runs } = JSON.parse(execFileSync(process.execPath, args))));
  atLeast('`revgo explore` on a small program', (runs * 1000) / time, 5000, ' schedules a second');
}

export async function editing() {
  const { first, edit } = await medians(3, editLongFile);
  atMost('First analysis of a 2,000-line file', first, 1000, ' ms');
  atMost('Diagnostics after one edit, against that', edit / first, 1 / 10, '×', `${round(edit)} ms`);
}

async function editLongFile() {
  const server = spawn(process.execPath, [revgo, 'lsp']);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const text = longFile(2000);
  const uri = pathToFileURL(save(text, 'rgo')).href;
  const analyse = (method, parameters, expected) =>
    timeOf(async () => {
      const published = new Promise((resolve) =>
        connection.onNotification('textDocument/publishDiagnostics', resolve),
      );
      await connection.sendNotification(`textDocument/${method}`, parameters);
      const { diagnostics } = await published;
      if (diagnostics.length !== expected)
        throw new Error(`unexpected diagnostics: ${JSON.stringify(diagnostics)}`);
    });
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});
  const first = await analyse('didOpen', { textDocument: { uri, languageId: 'revgo', version: 1, text } }, 0);
  const edits = await samples(9, (run) => {
    const contentChanges = [{ text: text.replace(`job*${10 * run + 20})`, `missing${run})`) }];
    return analyse('didChange', { textDocument: { uri, version: run + 2 }, contentChanges }, 1);
  });
  server.stdin.end();
  await once(server, 'close');
  return { first, edit: median(edits) };
}

export async function startUp() {
  const hello = save(helloWorld);
  const { node, ours } = await medians(15, async () => ({
    node: await commandTime(1, process.execPath, '-e', '0'),
    ours: await commandTime(1, process.execPath, revgo, 'run', hello),
  }));
  atMost('`revgo run` on hello world, against `node -e 0`', ours / node, 5, '×', `${round(ours)} ms`);
}
