import { DebugClient } from '@vscode/debugadapter-testsupport';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cacheFolder } from '../../scripts/setup/install-code-server.mjs';
import { DapClient } from '../support/dap-client';
import { buildNative, revgo, save } from './measure';

const DELVE_VERSION = 'v1.27.2';

/** Does some work in a new `revgo dap` that stands at the entry of a program. */
export async function inRevgo(text, work, breakpoints = [], options = {}) {
  const client = new DapClient([process.execPath, revgo, 'dap']);
  const program = save(text, options.test ? '_test.go' : 'go');
  try {
    await client.ask('initialize', { adapterID: 'revgo' });
    const launched = client.ask('launch', { program, stopOnEntry: true, ...options });
    await client.event('initialized');
    const setBreakpoints = (list) =>
      client.ask('setBreakpoints', { source: { path: program }, breakpoints: list });
    await setBreakpoints(breakpoints);
    await client.ask('configurationDone');
    await launched;
    await client.event('stopped');
    return await work({
      ask: (command, args) => client.ask(command, args),
      move: async (command, args = { threadId: 1 }) => (await client.move(command, args)).body,
      setBreakpoints,
      client,
      residentBytes: () =>
        Number(execFileSync('ps', ['-o', 'rss=', '-p', String(client.process.pid)])) * 1024,
    });
  } finally {
    await client.close();
  }
}

/** Builds it from its Go module the first time, as the one that a system comes with may be too old for this Go. */
function delve() {
  const folder = join(cacheFolder, `delve-${DELVE_VERSION}`);
  if (!existsSync(join(folder, 'dlv'))) {
    console.error(`Building Delve into ${folder} (once)`);
    const env = { ...process.env, GOBIN: folder };
    execFileSync('go', ['install', `github.com/go-delve/delve/cmd/dlv@${DELVE_VERSION}`], {
      env,
      cwd: tmpdir(),
    });
  }
  return join(folder, 'dlv');
}

/** The same in Delve's own DAP server. */
export async function inDelve(text, work, breakpoints) {
  const path = save(text);
  const program = buildNative(path, '-gcflags=all=-N -l');
  const server = spawn(delve(), ['dap', '--listen=127.0.0.1:0', '--check-go-version=false']);
  const client = new DebugClient('', '', 'go');
  try {
    const [greeting] = await once(server.stdout, 'data');
    client.defaultTimeout = 600_000;
    await client.start(Number(/:(\d+)/.exec(greeting)[1]));
    const ask = async (command, args?) => (await client.customRequest(command, args)).body;
    const move = (command, args = { threadId: 1 }) =>
      Promise.all([once(client, 'stopped'), ask(command, args)]);
    const setBreakpoints = (list) => ask('setBreakpoints', { source: { path }, breakpoints: list });
    await client.initializeRequest();
    await ask('launch', { mode: 'exec', program, stopOnEntry: true });
    await setBreakpoints(breakpoints);
    await move('configurationDone');
    const result = await work({ ask, move, setBreakpoints });
    await client.stop();
    return result;
  } finally {
    server.kill();
  }
}

/** What an editor fetches at each stop. */
export async function lookAround({ ask }) {
  await ask('threads');
  const { stackFrames } = await ask('stackTrace', { threadId: 1, levels: 20 });
  const { scopes } = await ask('scopes', { frameId: stackFrames[0].id });
  await ask('variables', { variablesReference: scopes[0].variablesReference });
}
