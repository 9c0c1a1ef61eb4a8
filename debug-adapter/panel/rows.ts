// The timeline's rows: goroutines grouped by the function that they started with, and a crowd folded into one row.
import type { Session } from '../../core/debugger/session';
import { goroutineName } from '../../core/explore/goroutine-name';
import type { CustomArguments } from '../arguments';
import type { ResponseOf, Row } from '../protocol';
import { goroutineIds, goroutineView } from '../views';

const MOST_UNFOLDED = 8;

export function rowsPage(session: Session, given: CustomArguments<'revgo/rows'>): ResponseOf<'revgo/rows'> {
  const { unfolded = [], find, start, count } = given;
  const { run } = session;
  const causes = given.causes ? causeCounts(session) : undefined;
  const groups = new Map<string, number[]>();
  for (const id of goroutineIds(session, given)) {
    if (causes?.(id) === 0) continue;
    const name = functionOf(session, id);
    if (groups.has(name)) groups.get(name)?.push(id);
    else groups.set(name, [id]);
  }
  // Whoever fails or is looked at keeps a row, even in a crowd.
  const apart = new Set([...(run.failure?.goroutines.slice(0, MOST_UNFOLDED) ?? []), session.focus]);
  const rows = [...groups].flatMap(([name, ids]): (number | { group: string; size: number })[] =>
    ids.length <= MOST_UNFOLDED || unfolded.includes(name) || given.ids
      ? ids
      : [...ids.filter((id) => apart.has(id)), { group: name, size: ids.length }],
  );
  const index = find === undefined ? -1 : rows.indexOf(find);
  return {
    total: rows.length,
    rows: rows.slice(start, start + count).map((row): Row => {
      if (typeof row !== 'number') return row;
      return {
        goroutine: goroutineView(session, row),
        foldable: unfolded.includes(functionOf(session, row)),
      };
    }),
    index: index < 0 ? undefined : index,
  };
}

export function functionOf({ run }: Session, id: number): string {
  return goroutineName(run.history, run.goroutine(id));
}

const knownCauses = new WeakMap<object, Map<number, number>>();

/** For each goroutine, how many of its first actions the failure depends on. Absent if there is no failure. */
export function causeCounts(session: Session): ((goroutine: number) => number) | undefined {
  const { failure, history, journal } = session.run;
  if (!failure) return undefined;
  let counts = knownCauses.get(failure);
  if (!counts) {
    counts = new Map(journal.goroutines.flatMap(({ id }) => [[id, history.doneBy(id)]]));
    for (const { id, to } of history.planCauses(failure.actions).goroutines) counts.set(id, to);
    knownCauses.set(failure, counts);
  }
  return (goroutine) => counts.get(goroutine) ?? 0;
}
