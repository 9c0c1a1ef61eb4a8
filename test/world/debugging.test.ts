import { expect, test } from 'vitest';
import { connect, launch, scratchPath } from '../debug-adapter/debugging';
import { shutdownExample } from './support';

test('a write and a signal can be rolled back, and a trace keeps the signal', async () => {
  const debug = await connect();
  const output = async (): Promise<string[]> =>
    (await debug.ask('revgo/output', {})).lines.map(({ text }) => text);
  await debug.open({ program: shutdownExample, stopOnEntry: false });
  expect(debug.stop.description).toBe('Waiting for a signal');

  await debug.do('revgo/signal', { signal: 'SIGTERM' });
  const signal = debug.answer.action.id;
  await debug.do('continue');
  const whole = ['accepted: true', 'signal: terminated', 'saved: [tea]'];
  expect(await output()).toEqual(whole);
  expect(await debug.state()).toMatch(/^exited/);
  const trace = scratchPath('run.rgotrace');
  await debug.ask('revgo/save', { path: trace });

  await debug.do('revgo/rollback', { action: signal });
  expect(await output()).toEqual(['accepted: true']);
  expect(await debug.refusal('revgo/signal', { signal: 'SIGINT' })).toMatch(/branch here/);
  await debug.do('revgo/branch');
  await debug.do('revgo/signal', { signal: 'SIGHUP' });
  await debug.do('continue');
  expect(debug.stop.description).toBe('Exited with status 129');

  const { channels } = await debug.ask('revgo/channels', { count: 100 });
  const toServer = channels.find(({ name }) => name.startsWith('tcp client → :8080'));
  const { actions } = await debug.ask('revgo/actions', { channel: toServer.id, kind: 'send' });
  expect(actions).toMatchObject([
    { file: expect.stringMatching(/client\.go$/), value: expect.stringContaining('POST /tea') },
  ]);
  await debug.do('revgo/rollback', { action: actions[0].id });
  expect(await output()).toEqual([]);

  await debug.do('restart', { arguments: { trace, stopOnEntry: false } });
  expect(await output()).toEqual(whole);
});

test('a program on the built-in library cannot be sent a signal', async () => {
  const debug = await launch('package main\n\nfunc main() {}\n');
  expect(await debug.refusal('revgo/signal', { signal: 'SIGINT' })).toMatch(/"library": "go"/);
});
