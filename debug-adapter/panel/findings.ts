// What a launch's search found, kept so that the user can go from one finding to another.
import { placeOf } from '../../core/debugger/places';
import { refusals } from '../../core/debugger/refusals';
import type { Run } from '../../core/debugger/run';
import type { Session } from '../../core/debugger/session';
import { failureStop, type Stop } from '../../core/debugger/stops';
import { valueText } from '../../core/debugger/value-text';
import type { Work } from '../../core/debugger/work';
import type * as explore from '../../core/explore/finding';
import { traceOfFinding } from '../../core/explore/reproduce';
import { storyOf, type ValueText } from '../../core/explore/story/story';
import { isMemoryExhausted } from '../../host/memory';
import type { Adapter } from '../adapter';
import type { Finding, ResponseOf } from '../protocol';
import { recordingOf } from '../traces';

const MOST_FINDINGS = 20;
const ROOM_FOR_A_VALUE = 20;

export interface ReportedFinding {
  subject: explore.Subject;
  finding: explore.Finding;
}

interface Kept {
  found: ReportedFinding[];
  views: Finding[];
  open?: { index: number; run: Run };
}

const kept = new WeakMap<Session, Kept>();

const textOf: ValueText = (history, type, value) =>
  valueText(history, placeOf(type, value), ROOM_FOR_A_VALUE);

export function* keepFindings({ launched: { session, sources } }: Adapter, all: ReportedFinding[]): Work {
  const found = all.slice(0, MOST_FINDINGS);
  const views: Finding[] = [];
  for (const { subject, finding } of found) {
    const { kind, message, file, line } = finding;
    const { omitted, events } = yield* storyOf(subject.program, finding, textOf);
    const story = events.map(({ file, line, goroutine, text, action }) => {
      return { file: sources.pathOfName(file), line, goroutine, text, action };
    });
    views.push({ kind, message, file: sources.pathOfName(file), line, test: subject.test, omitted, story });
  }
  kept.set(session, { found, views });
}

export function findingsView(session: Session): ResponseOf<'revgo/findings'> {
  const { views = [], open } = kept.get(session) ?? {};
  return { findings: views, open: open?.run === session.run ? open.index : undefined };
}

/** Nothing changes unless the work completes. */
export function openFinding(adapter: Adapter, index: number): Work<Stop> {
  const { session } = adapter;
  const known = kept.get(session);
  if (!known?.found[index]) throw refusals.unknownFinding(index);
  const { subject, finding } = known.found[index];
  return (function* open(): Work<Stop> {
    const trace = yield* traceOfFinding(subject, finding, isMemoryExhausted);
    const { history, played } = yield* recordingOf(adapter, subject.program, trace);
    session.bookmarks.clear();
    session.options.test = subject.test;
    session.open(history, played);
    known.open = { index, run: session.run };
    return session.endStop() ?? failureStop(session.run) ?? { reason: 'pause' };
  })();
}
