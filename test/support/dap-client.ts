// A plain DAP client for a real adapter process. It also holds every session to the protocol's ordering rules.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
let isBuilt = false;

/** The command that starts the adapter as the extension does, built from today's source. */
export function adapterCommand() {
  if (!isBuilt)
    execFileSync(
      process.execPath,
      ['--import', 'tsx', 'scripts/build.ts', 'debug-adapter', 'explore-worker'],
      { cwd: root },
    );
  isBuilt = true;
  return [process.execPath, resolve(root, 'dist/debug-adapter.js')];
}

export class DapClient {
  /** Everything received, in order. */
  readonly messages = [];
  readonly process;
  readonly exit;
  private readonly unread = [];
  private buffer = Buffer.alloc(0);
  private seq = 0;
  private received = 0;
  private wake = [];
  private fault;

  constructor([command, ...args] = adapterCommand()) {
    this.process = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.process.stdout.on('data', (data) => this.read(data));
    this.process.stdin.on('error', () => undefined);
    this.exit = once(this.process, 'close').then(([code]) => {
      this.fail(`the adapter exited with ${code}`);
      return code;
    });
  }

  /** Resolves to the whole response, successful or not. */
  send(command, args?) {
    const seq = ++this.seq;
    this.write(JSON.stringify({ seq, type: 'request', command, arguments: args }));
    return Object.assign(
      this.take(({ request_seq }) => request_seq === seq),
      { seq },
    );
  }

  write(json) {
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }

  /** Resolves to the body of a request that must succeed. */
  async ask(command, args?) {
    const response = await this.send(command, args);
    if (!response.success) throw new Error(`${command} failed: ${response.body.error.format}`);
    return response.body;
  }

  /** Resolves to the message of a request that must be refused. */
  async refusal(command, args?) {
    const response = await this.send(command, args);
    if (response.success) throw new Error(`${command} was not refused`);
    return response.body.error.format;
  }

  /** The body of the next event of this name that has not been taken yet. */
  async event(name) {
    return (await this.take(({ event }) => event === name)).body;
  }

  /** A request that moves: its body, and the `stopped` event that must come after its response. */
  async move(command, args?) {
    const response = await this.send(command, args);
    if (!response.success) throw new Error(`${command} failed: ${response.body.error.format}`);
    const stopped = await this.take(({ event }) => event === 'stopped');
    if (stopped.seq < response.seq) throw new Error(`stopped came before the response to ${command}`);
    if (!stopped.body.threadId || !stopped.body.allThreadsStopped) throw new Error('stopped names no thread');
    return { body: response.body, stop: stopped.body };
  }

  bodiesOf(name) {
    return this.messages.filter(({ event }) => event === name).map(({ body }) => body);
  }

  output(category = 'stdout') {
    return this.bodiesOf('output')
      .filter((body) => body.category === category)
      .map(({ output }) => output)
      .join('');
  }

  forgetMessages() {
    this.messages.length = this.unread.length = 0;
  }

  async close() {
    this.process.stdin.end();
    await this.exit;
  }

  private async take(matches) {
    for (;;) {
      const index = this.unread.findIndex(matches);
      if (index >= 0) return this.unread.splice(index, 1)[0];
      if (this.fault) throw new Error(this.fault);
      await new Promise((wake) => this.wake.push(wake));
    }
  }

  private read(data) {
    this.buffer = Buffer.concat([this.buffer, data]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.buffer.toString('latin1', 0, 40));
      const end = header && header[0].length + Number(header[1]);
      if (!header || this.buffer.length < end) break;
      const message = JSON.parse(this.buffer.toString('utf8', header[0].length, end));
      this.buffer = this.buffer.subarray(end);
      this.messages.push(message);
      if (message.seq !== ++this.received) this.fail(`message ${message.seq} is out of sequence`);
      if (message.event !== 'output' && message.event !== 'progressUpdate') this.unread.push(message);
    }
    for (const wake of this.wake.splice(0)) wake();
  }

  private fail(fault) {
    this.fault ??= fault;
    for (const wake of this.wake.splice(0)) wake();
  }
}
