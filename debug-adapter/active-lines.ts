// What each line of a file can do at the cut, for an editor's menus.
import type { Session } from '../core/debugger/session';
import type { SourceFile } from '../core/language/source-file';
import { ActionKind } from '../core/machine/action';
import type { ActiveLines } from './protocol';

/** This is asked at every stop, so a longer recording is not read, and neither is one with stretches. */
const MOST_ACTIONS_READ = 500_000;

export function activeLines({ run, actions }: Session, file: SourceFile): Omit<ActiveLines, 'file'> {
  const { history, journal } = run;
  if (history.atTip || history.recorded > MOST_ACTIONS_READ || journal.stretches.length > 0) {
    const recorded = actions.activeLines(file);
    return { ...recorded, undone: history.atTip ? [] : recorded.any };
  }
  const [send, receive, any, undone] = Array.from({ length: 4 }, () => new Set<number>());
  for (let action = 0; action < history.recorded; action++) {
    const site = journal.site(action);
    if (site.file !== file) continue;
    if (!history.isDone(action)) {
      undone.add(site.line);
      continue;
    }
    any.add(site.line);
    if (journal.kind(action) === ActionKind.Send) send.add(site.line);
    if (journal.kind(action) === ActionKind.Receive) receive.add(site.line);
  }
  const sorted = (lines: Set<number>): number[] => [...lines].sort((first, second) => first - second);
  return { send: sorted(send), receive: sorted(receive), any: sorted(any), undone: sorted(undone) };
}
