// Commands on one goroutine or channel.
import * as vscode from 'vscode';
import type { Channel, ChannelOperation, Goroutine } from '../../debug-adapter/protocol';
import { askForNumber, pick } from '../pickers';
import { findGoroutine } from '../queries';
import type { EditorSession } from '../session';
import type { SessionCommand } from '../sessions';
import type { MenuTarget } from '../view-messages';
import { describeGoroutine, describeGoroutineStatus, labelOf } from '../wording';

/** A thread of the Call Stack view, or a lane of the timeline. */
type Target = number | MenuTarget;

export function stepBack(call: 'into' | 'out'): SessionCommand<unknown> {
  return (session) => session.ask('revgo/stepBack', { goroutine: session.goroutine, call });
}

export async function stepByHand(session: EditorSession, target?: Target): Promise<void> {
  const goroutine = await chooseGoroutine(session, target, 'Step One Action');
  if (!goroutine) return;
  const { done, recorded } = await session.ask('revgo/state', {});
  if (done < recorded && goroutine.done === goroutine.recorded && goroutine.status !== 'finished') {
    return session.offerWaysOn({ goroutine: goroutine.id });
  }
  const ready = (goroutine.cases ?? []).flatMap(({ text, ready }, value) =>
    ready ? { label: text, value } : [],
  );
  if (ready.length < 2) return void (await session.ask('revgo/step', { goroutine: goroutine.id }));
  const chosen = await pick({
    title: 'Step One Action',
    placeholder: 'Pick the case that the select takes',
    total: ready.length,
    load: async ({ start, count }) => ready.slice(start, start + count),
  });
  if (chosen !== undefined) await session.ask('revgo/step', { goroutine: goroutine.id, case: chosen });
}

export async function rollBackSteps(session: EditorSession, target?: Target): Promise<void> {
  const title = 'Roll Back Last Steps';
  const goroutine = await chooseGoroutine(session, target, title);
  if (!goroutine) return;
  const prompt = `How many steps of ${describeGoroutine(goroutine.id, labelOf(goroutine))}?`;
  const steps = await askForNumber({ title, prompt, value: 1, least: 1 });
  if (steps) await session.ask('revgo/rollback', { goroutine: goroutine.id, steps });
}

export function setFrozen(frozen: boolean): SessionCommand<Target> {
  return async (session, target) => {
    const goroutine = await chooseGoroutine(session, target, frozen ? 'Freeze' : 'Thaw');
    if (goroutine) await session.change('revgo/freeze', { goroutine: goroutine.id, frozen });
  };
}

export async function setChannelBreakpoints(session: EditorSession, target?: MenuTarget): Promise<void> {
  const title = 'Break on a Channel';
  const channel = await chooseChannel(session, target, title);
  if (!channel) return;
  const operations: ChannelOperation[] = ['send', 'receive'];
  const picked = await vscode.window.showQuickPick(
    operations.map((operation) => ({
      label: `Break on each ${operation}`,
      picked: channel.breakOn.includes(operation),
      operation,
    })),
    { title, placeHolder: `Stop at ${channel.name}, going forwards or backwards`, canPickMany: true },
  );
  if (!picked) return;
  const breakOn = picked.map(({ operation }) => operation);
  await session.change('revgo/setChannelBreakpoints', { channel: channel.id, breakOn });
}

async function chooseGoroutine(
  session: EditorSession,
  target: Target | undefined,
  title: string,
): Promise<Goroutine | undefined> {
  const id = typeof target === 'number' ? target : target?.revgoGoroutine;
  if (id !== undefined) return findGoroutine(session.ask, id);
  return pick({
    title,
    placeholder: 'Pick a goroutine',
    total: (await session.ask('revgo/goroutines', { count: 1 })).total,
    load: async (page) =>
      (await session.ask('revgo/goroutines', page)).goroutines.map((value) => ({
        label: labelOf(value),
        description: describeGoroutineStatus(value),
        value,
      })),
  });
}

async function chooseChannel(
  session: EditorSession,
  target: MenuTarget | undefined,
  title: string,
): Promise<Channel | undefined> {
  const { total, channels } = await session.ask('revgo/channels', { start: target?.revgoChannel, count: 1 });
  if (total === 0) throw new Error('The program has made no channel yet.');
  if (target?.revgoChannel !== undefined) return channels[0];
  return pick({
    title,
    placeholder: 'Pick a channel',
    total,
    load: async (page) =>
      (await session.ask('revgo/channels', page)).channels.map((value) => ({
        label: value.name,
        description: value.type,
        value,
      })),
  });
}
