// A debug session in the words of someone watching it: each move answers with where the program then stands.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { DapClient } from '../support/dap-client';

export function casePath(name) {
  return resolve(import.meta.dirname, '../cases', `${name}.rgo`);
}

/** A path in a folder that lasts as long as the test. */
export function scratchPath(name, text?) {
  const folder = mkdtempSync(join(tmpdir(), 'revgo-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (text !== undefined) writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** An initialized adapter with nothing launched. */
export async function connect(client = {}, command?) {
  const debug = await initialized(client, command);
  onTestFinished(() => debug.close());
  return debug;
}

/** Starting a process costs more than most tests do, so one that has served a test well serves the next. */
let spare;

/**
 * Launches a program's text or a file, and waits for the first stop, by default at the entry. Given what the `client`
 * supports, it has a process of its own.
 */
export async function launch(program, options = {}, client?) {
  const path = program.endsWith('.rgo') ? program : scratchPath('main.rgo', program);
  const given = { program: path, stopOnEntry: true, seed: 1, ...options };
  if (client) {
    const debug = await connect(client);
    await debug.open(given);
    return debug;
  }
  const used = spare;
  spare = undefined;
  const debug = used ?? (await initialized());
  onTestFinished(async ({ task }) => {
    if (spare || task.result.state !== 'pass' || debug.process.exitCode !== null) return debug.close();
    await debug.reset();
    spare = debug;
  });
  debug.path = path;
  await (used ? debug.do('restart', { arguments: given }) : debug.open(given));
  return debug;
}

async function initialized(client = {}, command?) {
  const debug = new Debugging(command);
  await debug.ask('initialize', { adapterID: 'revgo', supportsVariableType: true, ...client });
  await debug.event('initialized');
  return debug;
}

class Debugging extends DapClient {
  path;
  /** The body of the last `stopped`. */
  stop;
  /** The body of the last move's response. */
  answer;

  async open(options) {
    this.path = options.program ?? this.path;
    await this.ask('launch', { stopOnEntry: true, ...options });
    return this.do('configurationDone');
  }

  /** Ends the session and clears all that a restart would keep. */
  async reset() {
    await this.ask('terminate');
    await this.breakAt();
    await this.ask('setFunctionBreakpoints', { breakpoints: [] });
    await this.ask('setDataBreakpoints', { breakpoints: [] });
    await this.ask('setExceptionBreakpoints', { filters: ['panic', 'deadlock'] });
    this.forgetMessages();
  }

  /** Moves, by default in the goroutine last stopped in. Answers `reason goroutine: text of the line`. */
  async do(command, args = {}) {
    const { body, stop } = await this.move(command, { threadId: this.stop?.threadId, ...args });
    [this.answer, this.stop] = [body, stop];
    return `${stop.reason} ${stop.threadId}: ${await this.lineOf(stop.threadId)}`;
  }

  async repeat(times, command, args = {}) {
    const transcript = [];
    while (transcript.length < times) transcript.push(await this.do(command, args));
    return transcript;
  }

  /** One `revgo/step` for each goroutine listed. */
  async stepEach(goroutines) {
    for (const goroutine of goroutines.split(' '))
      await this.do('revgo/step', { goroutine: Number(goroutine) });
  }

  async lineOf(threadId) {
    const { line, source } = await this.frame(threadId);
    if (!source) return '(no source)';
    const text = source.sourceReference
      ? (await this.ask('source', { ...source, source })).content
      : readFileSync(source.path, 'utf8');
    return text.split('\n')[line - 1].trim();
  }

  /** The number of the first line that holds this text. */
  line(text) {
    const index = readFileSync(this.path, 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(text));
    if (index < 0) throw new Error(`no line holds ${text}`);
    return index + 1;
  }

  /** Each is the text of a line, or `{ at: text, …options }`. */
  async breakAt(...places) {
    const breakpoints = places.map((place) =>
      typeof place === 'string' ? { line: this.line(place) } : { line: this.line(place.at), ...place },
    );
    return (await this.ask('setBreakpoints', { source: { path: this.path }, breakpoints })).breakpoints;
  }

  async frame(threadId = this.stop.threadId) {
    return (await this.ask('stackTrace', { threadId, levels: 1 })).stackFrames[0];
  }

  async stack(threadId = this.stop.threadId) {
    return (await this.ask('stackTrace', { threadId })).stackFrames.map(({ name }) => name);
  }

  async threads() {
    return (await this.ask('threads')).threads.map(({ name }) => name);
  }

  async scope(name = 'Locals', threadId?) {
    const { scopes } = await this.ask('scopes', { frameId: (await this.frame(threadId)).id });
    return scopes.find((scope) => scope.name === name);
  }

  /** The text of each child, by name. */
  async children({ variablesReference }, page = {}) {
    const { variables } = await this.ask('variables', { variablesReference, ...page });
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  async locals(threadId?) {
    return this.children(await this.scope('Locals', threadId));
  }

  async evaluate(expression, context = 'watch') {
    return this.ask('evaluate', { expression, context, frameId: (await this.frame()).id });
  }

  async value(expression) {
    return (await this.evaluate(expression)).result;
  }

  /** `status done/recorded`. */
  async state() {
    const { status, done, recorded } = await this.ask('revgo/state');
    return `${status} ${done}/${recorded}`;
  }

  async actionIds(filter) {
    return (await this.ask('revgo/actions', filter)).actions.map(({ id }) => id);
  }

  async undone() {
    return (await this.actionIds({ done: false })).sort().join(' ');
  }

  /** The values in each part of a channel. */
  async queue(name) {
    const { id } = (await this.ask('revgo/channels')).channels.find((channel) => channel.name === name);
    const parts = {};
    for (const part of ['replay', 'queued', 'received']) {
      const { messages } = await this.ask('revgo/messages', { channel: id, part });
      parts[part] = messages.map(({ value }) => value).join(' ');
    }
    return parts;
  }
}
