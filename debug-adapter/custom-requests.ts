import { resolve } from 'node:path';
import { checkEdit } from '../core/debugger/edits';
import { findOrigin } from '../core/debugger/origin';
import { peekBefore } from '../core/debugger/peek';
import { refusals } from '../core/debugger/refusals';
import { sendSignal } from '../core/debugger/signals';
import type { Stop } from '../core/debugger/stops';
import { baseName } from '../core/debugger/wording';
import type { Work } from '../core/debugger/work';
import type { Direction, Plan } from '../core/history/plan';
import { activeLines } from './active-lines';
import type { Adapter } from './adapter';
import type { CustomArguments } from './arguments';
import { pathFromClient } from './client';
import { inquiry } from './inquiry';
import { panelHandlers } from './panel/requests';
import type { Move, Requests, ResponseOf } from './protocol';
import { respondThen, type Task } from './task';
import { timeline } from './timeline';
import { save } from './traces';
import * as views from './views';

export type Handlers = {
  [Name in keyof Requests]: (
    adapter: Adapter,
    given: CustomArguments<Name>,
  ) => ResponseOf<Name> | Task<ResponseOf<Name>>;
};

export const customHandlers: Handlers = {
  ...panelHandlers,
  'revgo/state': (adapter) => {
    const { launched, runner } = adapter;
    const { run, order, bookmarks, program } = launched.session;
    const source = adapter.sourceOf(program.package.files[0].source);
    const { recorded, done } = run.history;
    return {
      status: runner.isBusy ? 'running' : run.status,
      recorded,
      done,
      order,
      seed: run.machine.seed,
      source,
      title: program.library === 'go' && launched.target ? baseName(launched.target.package) : source.name,
      edits: [...run.journal.interventions].filter(
        ([action, { kind }]) => kind === 'edit' && run.history.isDone(action),
      ).length,
      bookmarks: [...bookmarks.keys()],
      failure: views.failureView(launched),
      exitStatus: run.ending?.kind === 'exit' ? run.ending.status : undefined,
    };
  },
  'revgo/actions': ({ launched }, given) => views.actionsPage(launched, given),
  'revgo/cause': ({ launched }, filter) => {
    const action = launched.session.latestCause(views.filterOf(launched, filter));
    return { action: action === undefined ? undefined : views.actionView(launched, action) };
  },
  'revgo/source': (adapter, { file: path }) => {
    const file = adapter.launched.sources.fileNamed({ path });
    if (!file) throw refusals.unknownSource();
    return { source: adapter.sourceOf(file) };
  },
  'revgo/lines': ({ launched: { sources, session } }, { source }) => {
    const file = sources.fileNamed(source);
    if (!file) throw refusals.unknownSource();
    if (sources.isChanged(file, source)) throw refusals.changedSource(baseName(file.name));
    return { file: sources.pathOf(file), ...activeLines(session, file) };
  },
  'revgo/goroutines': ({ session }, given) => views.goroutinesPage(session, given),
  'revgo/channels': ({ session }, given) => views.channelsPage(session, given),
  'revgo/messages': ({ session }, given) => views.messagesPage(session, given),
  'revgo/output': ({ session }, given) => views.outputPage(session.run, given),
  'revgo/timeline': ({ launched }, window) => timeline(launched, window),

  'revgo/rollback': (adapter, given) => {
    const { run } = adapter.session;
    const action =
      'action' in given ? run.action(given.action) : run.recentAction(given.goroutine, given.steps);
    return moveOrPreview(adapter, 'back', action, given.preview);
  },
  'revgo/replay': (adapter, { action, preview }) =>
    moveOrPreview(adapter, 'forward', adapter.session.run.action(action), preview),
  'revgo/replayAll': (adapter) => jump(adapter, adapter.idleSession.run.history.planTip()),
  'revgo/causes': (adapter) =>
    jump(adapter, adapter.idleSession.planCauses(), (plan) => adapter.session.showCauses(plan)),
  'revgo/step': (adapter, given) => {
    const session = adapter.idleSession;
    const { action, stop } = session.stepByHand(given.goroutine, given.case);
    adapter.launcher.cancelStart();
    return respondThen({ action: views.actionView(adapter.launched, action) }, () => adapter.moved(stop));
  },
  'revgo/signal': (adapter, { signal }) => {
    const { action, stop } = sendSignal(adapter.idleSession, signal);
    adapter.launcher.cancelStart();
    return respondThen({ action: views.actionView(adapter.launched, action) }, () => adapter.moved(stop));
  },
  'revgo/edit': (adapter, planned) => {
    checkEdit(adapter.idleSession, planned);
    adapter.edit(planned);
    return respondThen({}, () =>
      adapter.moved({ reason: 'step', goroutine: planned.goroutine, description: 'Edited' }),
    );
  },
  'revgo/stepBack': (adapter, { goroutine, call }) =>
    adapter.move('Stepping back', adapter.idleSession.stepBack(goroutine, call, 'statement'), () => ({})),
  'revgo/branch': (adapter, { seed }) => {
    const session = adapter.idleSession;
    const { recorded, done } = session.run.history;
    return adapter.move('Branching', session.branch(seed), (interrupted) => {
      if (interrupted) throw refusals.interrupted();
      adapter.breakpoints.rebindData();
      return { dropped: recorded - done };
    });
  },

  'revgo/stackAt': ({ idleSession, launched: { sources } }, { action }) => ({
    frames: peekBefore(idleSession, idleSession.run.action(action)).map(({ site, ...frame }) => ({
      ...frame,
      file: sources.pathOf(site.file),
      line: site.line,
    })),
  }),
  'revgo/compare': (adapter, { action }) =>
    inquiry(adapter, ({ run, plans }) => plans.compare(run.action(action))),
  'revgo/why': (adapter, { action, moved }) =>
    inquiry(adapter, function* ({ run, order }) {
      const chain = yield* run.history.why(run.action(action), run.action(moved), order);
      return { chain: views.chainView(adapter.launched, chain) };
    }),
  'revgo/origin': ({ launched, session: { run }, inspection }, variable) => {
    const { entry } = inspection.find(variable);
    const { write, send = entry.send } =
      typeof entry.content === 'string' ? {} : findOrigin(run, entry.content);
    return {
      write: write === undefined ? undefined : views.actionView(launched, write),
      send: send === undefined ? undefined : views.actionView(launched, send),
    };
  },

  'revgo/edited': ({ launched }, { path, text }) => {
    launched.sources.noteEdit(path, text);
    return {};
  },
  'revgo/setOrder': ({ session }, { order }) => {
    session.order = order;
    return {};
  },
  'revgo/freeze': ({ session, client, connection }, { goroutine, frozen }) => {
    session.setFrozen(goroutine, frozen);
    return respondThen({}, () => {
      if (client.says.supportsInvalidatedEvent) connection.announce('invalidated', { areas: ['threads'] });
    });
  },
  'revgo/setChannelBreakpoints': ({ session }, { channel, breakOn }) => {
    session.breakpoints.setOnChannel(session.run.channel(channel).id, breakOn);
    return {};
  },
  'revgo/bookmark': ({ idleSession }, { name }) => {
    idleSession.bookmarks.set(name, { cut: idleSession.run.history.saveCut(), focus: idleSession.focus });
    return {};
  },
  'revgo/goToBookmark': (adapter, { name }) => {
    const session = adapter.idleSession;
    const bookmark = session.bookmarks.get(name);
    if (!bookmark) throw refusals.unknownBookmark(name);
    return jump(adapter, session.run.history.planner.toCut(bookmark.cut), (plan) =>
      session.jump(plan, bookmark.focus),
    );
  },
  'revgo/save': (adapter, { path }) => save(adapter, resolve(pathFromClient(path))),
};

function moveOrPreview(adapter: Adapter, direction: Direction, action: number, preview = false): Task<Move> {
  if (preview) {
    const id = adapter.session.run.history.idOf(action);
    return inquiry(adapter, function* ({ run, plans, order }) {
      return views.moveView(yield* plans.of(direction, run.action(id), order));
    });
  }
  const session = adapter.idleSession;
  const goroutine = session.run.journal.goroutine(action);
  return jump(adapter, session.plans.of(direction, action, session.order), (plan) =>
    session.jump(plan, goroutine),
  );
}

function jump(
  adapter: Adapter,
  planning: Plan | Work<Plan>,
  follow = (plan: Plan): Work<Stop> => adapter.session.jump(plan),
): Task<Move> {
  const { history } = adapter.session.run;
  let plan: Plan | undefined;
  function* work(): Work<Stop> {
    plan = 'next' in planning ? yield* planning : planning;
    return yield* follow(plan);
  }
  return adapter.move('Moving through the recording', work(), (interrupted) => {
    if (plan && !interrupted) return views.moveView(plan);
    const goroutines = (plan?.goroutines ?? []).map((move) => ({ ...move, to: history.doneBy(move.id) }));
    return { ...views.moveView({ goroutines, widening: undefined }), interrupted };
  });
}
