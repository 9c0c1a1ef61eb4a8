import { isStuck, type Finding } from './finding';
import type { Story } from './story/story';

/**
 * Sorts findings into groups that share a cause, keeping their order. They share one if they are the same finding in
 * two tests, race on one variable, wait at one place or on one channel, or if one came after the other's failed test.
 * A race is the cause of another failure if that one's story has both of its accesses, or two goroutines' uses of
 * its variable.
 */
export function groupByCause<Item extends { finding: Finding; story?: Story }>(
  items: readonly Item[],
): Item[][] {
  let groups: Item[][] = [];
  for (const item of items) {
    const related = groups.filter((group) =>
      group.some((other) => shareCause(item, other) || shareCause(other, item)),
    );
    const merged = [...related.flat(), item].sort(
      (first, second) => items.indexOf(first) - items.indexOf(second),
    );
    groups = [...groups.filter((group) => !related.includes(group)), merged];
  }
  // What followed a failed test is told after it.
  const isConsequence = ({ finding }: Item): boolean =>
    (isStuck(finding.kind) || finding.kind === 'panic') &&
    finding.causes.some((cause) => cause.startsWith('test '));
  return groups
    .sort(([first], [second]) => items.indexOf(first) - items.indexOf(second))
    .map((group) =>
      group.sort((first, second) => Number(isConsequence(first)) - Number(isConsequence(second))),
    );
}

function shareCause({ finding }: { finding: Finding }, other: { finding: Finding; story?: Story }): boolean {
  if (finding.causes.some((cause) => other.finding.causes.includes(cause))) return true;
  if (finding.kind !== 'race' || other.finding.kind === 'race') return false;
  const accesses =
    other.story?.events.filter(({ text }) => /\) (reads|writes|sends|closes|finds) /.test(text)) ?? [];
  const name = /^data race on (\S+):/.exec(finding.message)?.[1];
  const users = new Set(
    accesses
      .filter(({ text }) => text.split(/[ ,]/).includes(name ?? '\n'))
      .map(({ goroutine }) => goroutine),
  );
  return (
    users.size > 1 ||
    finding.marks.every((mark) => accesses.some(({ file, line }) => mark === `${file}:${line}`))
  );
}
