// Why the program has stopped, in the user's words.
import { isStuck } from '../explore/finding';
import { idleNote } from '../machine/crash-report';
import { exitStatus } from '../machine/endings';
import type { BreakpointKind } from './breakpoints';
import { explainWaits } from './deadlock';
import type { Hit } from './hits';
import type { Run } from './run';
import { inOneLine } from './wording';

export interface Stop {
  reason: 'entry' | 'step' | 'pause' | 'failure' | 'exit' | BreakpointKind;
  /** The one to show. Absent to keep the focus where it is. */
  goroutine?: number;
  description?: string;
  /** A failure's message, in one line. */
  summary?: string;
  /** More than a description has room for. */
  explanation?: string;
  breakpoints?: number[];
  /** It shows how the run has ended. */
  isEnd?: boolean;
  /** The goroutine was stepped past its last recorded action, behind the tip. */
  endOfRecording?: boolean;
}

/**
 * The kinds of failure that stop the program as such. Any other ending stops it as an exit. With `test`, it stops
 * where a test first fails, and not only when all have run.
 */
export type FailureFilter = 'panic' | 'deadlock' | 'test';

// Short, because an editor shows the description beside the goroutine's name and lets it crowd that out.
const failureNames = {
  panic: 'Panic',
  deadlock: 'Deadlock',
  leak: 'Leak',
  race: 'Data race',
  test: 'Failed test',
  exit: 'Failing exit',
  hang: 'Hang',
};

export interface FailureReport {
  kind: keyof typeof failureNames;
  /** One line. */
  summary: string;
  details: string;
  goroutine: number | undefined;
}

export const frozenStop: Stop = { reason: 'pause', description: 'Only frozen goroutines can go on' };

export function hitStop({ goroutine, traps, description }: Hit): Stop {
  return { reason: traps[0].kind, goroutine, description, breakpoints: traps.flatMap(({ id }) => id ?? []) };
}

/** Absent while the run can go on from the cut. */
export function endStop(run: Run, filters: ReadonlySet<FailureFilter>): Stop | undefined {
  const { ending } = run;
  if (!ending) {
    if (run.status !== 'limit') return undefined;
    return { reason: 'pause', description: 'Paused at the recording limit', explanation: run.limit };
  }
  const { goroutine: last } = run.machine;
  if (ending.kind === 'limit') {
    const explanation = `The run has ended at a limit: ${ending.message}. It can still be rolled back and saved.`;
    return {
      reason: 'pause',
      goroutine: last.id,
      description: `Limit reached: ${ending.message}`,
      explanation,
    };
  }
  if (run.isIdle) {
    const explanation =
      'The program has nothing to do until a signal comes. "revGo: Send Signal…" sends one.';
    return {
      reason: 'pause',
      goroutine: run.signalWaiter?.id,
      description: 'Waiting for a signal',
      explanation,
    };
  }
  const failure = failureStop(run);
  if (failure && (ending.kind === 'exit' || filters.has(ending.kind))) return failure;
  const description = `Exited with status ${exitStatus(ending)}`;
  return { reason: 'exit', goroutine: failure?.goroutine ?? (run.machine.ending && last.id), description };
}

/** Absent unless the recording fails and all of the failure is done. */
export function failureStop(run: Run): Stop | undefined {
  const report = failureAtCut(run);
  if (!report) return undefined;
  return {
    reason: 'failure',
    goroutine: report.goroutine,
    description: failureNames[report.kind],
    summary: report.summary,
    explanation: report.details,
  };
}

export function failureAtCut(run: Run): FailureReport | undefined {
  const { failure, history, finalEnding } = run;
  if (!failure?.actions.every((action) => history.isDone(action))) return undefined;
  const { kind, message, goroutines, actions } = failure;
  if (!isStuck(kind)) {
    const goroutine = actions.length > 0 ? run.journal.goroutine(Math.max(...actions)) : goroutines[0];
    const details = kind === 'panic' && finalEnding?.kind === 'panic' ? finalEnding.message : message;
    return {
      kind,
      summary: kind === 'test' ? inOneLine(details) : details.split('\n')[0],
      details,
      goroutine,
    };
  }
  const isHalted = finalEnding?.kind === 'deadlock' && history.atTip;
  const stuck = isHalted ? [...run.liveGoroutines()] : goroutines.map((id) => run.goroutine(id));
  const summary = finalEnding?.kind === 'deadlock' ? finalEnding.message : message;
  const details = `${summary}\n${isHalted ? idleNote(run.machine, stuck) : ''}${explainWaits(run, stuck)}`;
  return { kind, summary, details, goroutine: goroutines[0] };
}
