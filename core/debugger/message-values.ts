// Looking into messages: what one held when it was sent, what tells it from the others, and which ones match a filter.
import { compileMessageExpression } from '../compiler/console-expression';
import type { Message, Part } from '../history/history';
import { isBoolean } from '../language/type-relations';
import type { Channel } from '../machine/channel';
import { failureText } from './expressions';
import { placeOf } from './places';
import { refusals } from './refusals';
import type { Run } from './run';
import type { Session } from './session';
import { Inspector, type VariableRow } from './variables';

const DEEPEST = 4;
const MOST_PARTS = 30;
const MOST_NODES = 400;
const MESSAGES_COMPARED = 20;

export interface ValueTree {
  name: string;
  text: string;
  parts: ValueTree[];
}

export function treeOf(session: Session, { channel, value }: Message, mostNodes = MOST_NODES): ValueTree {
  const inspector = new Inspector(session.run, () => session.waiters(), session.program.package);
  let room = mostNodes;
  const build = (entry: VariableRow, depth: number): ValueTree => {
    const children = depth < DEEPEST && room > 0 ? inspector.childrenOf(entry) : undefined;
    const named = children?.named().slice(0, MOST_PARTS) ?? [];
    const parts = [...named, ...(children?.indexed(0, Math.min(children.indexedCount, MOST_PARTS)) ?? [])];
    room -= parts.length;
    return {
      name: entry.name,
      text: inspector.text(entry),
      parts: parts.map((part) => build(part, depth + 1)),
    };
  };
  return build({ name: 'v', content: placeOf(channel.element, value) }, 0);
}

/** For each message, the fields in which the channel's messages differ. Absent where the whole value says as much. */
export function labelsOf(session: Session, channel: Channel, messages: Message[]): (string | undefined)[] {
  const { history } = session.run;
  const leaves = (message: Message): Map<string, string> => leavesOf(treeOf(session, message, 40));
  const own = messages.map(leaves);
  if (own.every((found) => found.size < 2)) return [];
  const parts: Part[] = ['received', 'queued', 'replay'];
  const sample = parts.flatMap((part) => history.messages(channel, part, 0, MESSAGES_COMPARED)).map(leaves);
  const variety = new Map<string, number>();
  const varietyOf = (path: string): number => {
    if (!variety.has(path)) variety.set(path, new Set(sample.map((other) => other.get(path))).size);
    return variety.get(path) as number;
  };
  return own.map((found) => {
    const differing = [...found].filter(
      ([path, text]) => varietyOf(path) > 1 || sample[0]?.get(path) !== text,
    );
    const shown = differing.filter(([, text]) => !['nil', '""', 'false'].includes(text));
    // A field that is usually empty, such as an error, is the news where it is not.
    const emptiness = (path: string): number =>
      sample.filter((other) => (other.get(path) ?? 'nil') === 'nil').length;
    shown.sort(([first], [second]) => emptiness(second) - emptiness(first));
    return shown.map(([path, text]) => `${path.replace(/^.*\./, '')}: ${text}`).join(', ') || undefined;
  });
}

function leavesOf({ parts }: ValueTree, path = '', found = new Map<string, string>()): Map<string, string> {
  for (const part of parts) {
    const isField = !part.name.startsWith('[');
    if (!isField) continue;
    const hasFields = part.parts.some(({ name }) => !name.startsWith('[')) && /\{/.test(part.text);
    if (hasFields) leavesOf(part, `${path}${part.name}.`, found);
    else found.set(path + part.name, part.text);
  }
  return found;
}

const lastFilter = new WeakMap<Run, { key: string; indexes: number[] }>();
const MESSAGES_PER_BATCH = 10_000;

/** The places, within the part, of the messages for which a Go expression over `v` is true. One that panics is left out. */
export function matchingMessages(run: Run, channel: Channel, part: Part, where: string): number[] {
  const { history, machine } = run;
  const key = JSON.stringify([history.version, channel.id, part, where]);
  const known = lastFilter.get(run);
  if (known?.key === key) return known.indexes;
  const filter = compileMessageExpression(machine.program, channel, where);
  if ('problem' in filter) throw refusals.cannotEvaluate(filter.problem);
  if (!isBoolean(filter.type))
    throw refusals.cannotEvaluate('the filter must be true or false, as in v.ID == 3');
  const total = history.messageCount(channel, part);
  const indexes: number[] = [];
  let failures = 0;
  let problem: unknown;
  for (let start = 0; start < total; start += MESSAGES_PER_BATCH) {
    history.messages(channel, part, start, MESSAGES_PER_BATCH).forEach(({ value }, index) => {
      try {
        if (filter.evaluate([value], machine)) indexes.push(start + index);
      } catch (thrown) {
        failures++;
        problem = thrown;
      }
    });
  }
  if (failures > 0 && failures === total) throw refusals.cannotEvaluate(failureText(problem));
  lastFilter.set(run, { key, indexes });
  return indexes;
}
