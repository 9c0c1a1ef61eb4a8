import { waitCycle } from '../../core/debugger/deadlock';
import { waitsOn } from '../../core/debugger/goroutines';
import { syncObjects } from '../../core/debugger/locks';
import { treeOf } from '../../core/debugger/message-values';
import { refusals } from '../../core/debugger/refusals';
import type { Session } from '../../core/debugger/session';
import type { Stop } from '../../core/debugger/stops';
import type { Work } from '../../core/debugger/work';
import type { Debuggee } from '../adapter';
import type { Handlers } from '../custom-requests';
import type { PanelRequests, ResponseOf } from '../protocol';
import { actionView, moveView } from '../views';
import { channelGroups } from './channel-groups';
import { findingsView, openFinding } from './findings';
import { rowsPage } from './rows';

const MOST_OBJECTS = 50;
const MOST_WAITERS = 20;

export const panelHandlers: Pick<Handlers, keyof PanelRequests> = {
  'revgo/findings': ({ session }) => findingsView(session),
  'revgo/openFinding': (adapter, { index }) => {
    void adapter.idleSession;
    return adapter.move('Opening the finding', openFinding(adapter, index), (interrupted) => {
      if (interrupted) throw refusals.interrupted();
      adapter.breakpoints.rebindData();
      return {};
    });
  },
  'revgo/goTo': (adapter, { action, after = false }) => {
    const session = adapter.idleSession;
    const { history, journal } = session.run;
    const before = journal.goroutines.flatMap(({ id }) => [{ id, from: history.doneBy(id) }]);
    return adapter.move(
      'Moving through the recording',
      goTo(session, session.run.action(action), after),
      () =>
        moveView({
          goroutines: before.map((one) => ({ ...one, to: history.doneBy(one.id) })),
          widening: undefined,
        }),
    );
  },
  'revgo/channelGroups': ({ session }, given) => channelGroups(session, given),
  'revgo/message': ({ launched, idleSession: session }, { send }) => {
    const { run } = session;
    const message = run.history.messageOf(run.action(send));
    if (!message) throw refusals.noMessage(send);
    const now = treeOf(session, message);
    // A number or a string cannot have changed.
    const sent =
      typeof message.value === 'object'
        ? run.history.asOf(message.send, () => treeOf(session, message))
        : now;
    const hasChanged = JSON.stringify(now) !== JSON.stringify(sent);
    return { send: actionView(launched, message.send), sent, now: hasChanged ? now.text : undefined };
  },
  'revgo/waits': ({ launched }) => waitsView(launched),
  'revgo/rows': ({ session }, given) => rowsPage(session, given),
};

function* goTo(session: Session, action: number, after: boolean): Work<Stop> {
  const { history, journal } = session.run;
  const goroutine = journal.goroutine(action);
  const undone = after ? history.actionAt(goroutine, history.indexOf(action) + 1) : action;
  // With nothing to undo, the goroutine stands where the recording leaves it, and so do the others.
  if (undone === undefined) return { ...(yield* session.jump(history.planTip(), goroutine)), goroutine };
  yield* session.apply(yield* history.planner.move('forward', [undone], session.order));
  return yield* session.jump(yield* history.planner.move('back', [undone], session.order), goroutine);
}

function waitsView({ session, sources }: Debuggee): ResponseOf<'revgo/waits'> {
  const { run } = session;
  const waiters = session.waiters();
  const isStuck = run.failure?.kind === 'deadlock' && run.history.atTip;
  const blocked = [...run.liveGoroutines()].filter(
    (goroutine) => waiters.isBlocked(goroutine) && (isStuck || goroutine.next.wait?.kind === 'primitive'),
  );
  const objects = syncObjects(session).slice(0, MOST_OBJECTS);
  const holdsLock = (id: number): boolean => objects.some(({ holder }) => holder === id);
  return {
    objects: objects.map((object) => ({
      ...object,
      waiters: object.waiters.slice(0, MOST_WAITERS),
      waiterCount: object.waiters.length,
    })),
    // Short of a deadlock, only those who hold a lock and wait for another are sure to be in a cycle.
    cycle: waitCycle(run, isStuck ? blocked : blocked.filter(({ id }) => holdsLock(id))).map((goroutine) => ({
      goroutine: goroutine.id,
      waitsOn: waitsOn(run, goroutine) ?? '',
      file: sources.pathOf(goroutine.site.file),
      line: goroutine.site.line,
    })),
  };
}
