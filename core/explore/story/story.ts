// A finding's causes, as the few steps that a person would tell of. The run is repeated twice: once to note all
// that happens in it (event-log.ts), and once into a history, which knows what the failure depends on. Then
// selection.ts chooses among the events, and wording.ts says them.
import { History } from '../../history/history';
import type { Goroutine } from '../../machine/goroutine';
import { Machine } from '../../machine/machine';
import type { Program, Site } from '../../machine/program';
import { pendingWait } from '../../machine/waits';
import { authoredSite, innermostAuthored, standardEntry } from '../blame';
import { isEndless, isStuck, WAITS_FOR_EVER, type Finding } from '../finding';
import { waitText } from '../leaks/stuck-failures';
import { machineOptionsFor, reproduce } from '../reproduce';
import type { Sliced } from '../sliced';
import { durationText } from '../stalls';
import { EventLog } from './event-log';
import { selectEvents } from './selection';
import { EventWording, type ValueText } from './wording';

export type { ValueText } from './wording';

const MOST_STUCK = 5;
const MOST_OVERDUE = 2;
const SHORTEST_TIMEOUT = 1e6;

export interface Story {
  /** How many operations among the causes are left out. */
  omitted: number;
  events: StoryEvent[];
}

export interface StoryEvent {
  file: string;
  line: number;
  goroutine: number;
  /** A sentence that starts with who acts. */
  text: string;
  /** The text of the line. */
  source: string;
  /** Its id in the finding's run. For a wait or a stall, that of the goroutine's last action, if it has one. */
  action: string | undefined;
}

interface Sentence {
  /** In the run. */
  position: number;
  goroutine: Goroutine;
  site: Site;
  predicate: string;
  races?: boolean;
}

export function* storyOf(program: Program, finding: Finding, valueText: ValueText): Sliced<Story> {
  const machine = new Machine(program, { ...machineOptionsFor(finding), reversible: false });
  const log = (machine.observer = new EventLog(machine, finding.kind === 'race' ? finding.actions : []));
  yield* reproduce(machine, finding);
  const history = new History(new Machine(program, machineOptionsFor(finding)));
  const { failure } = yield* reproduce(history.machine, finding);

  const stuck = isStuck(finding.kind)
    ? finding.goroutines.slice(0, MOST_STUCK).flatMap((id) => machine.alive.get(id) ?? [])
    : [];
  const overdue = finding.deliberate ? overdueIn(machine, finding) : [];
  const waiting = [
    ...stuck.slice(isEndless(finding) && !finding.message.includes(WAITS_FOR_EVER) ? 1 : 0),
    ...overdue,
  ];
  const tip = history.saveCut();
  history.apply(history.planCauses(failure.actions));
  const { events, omitted, unreleased, racing } = selectEvents(machine, log, finding, waiting, (action) =>
    history.isDone(action),
  );
  history.apply(history.planCut(tip));

  const wording = new EventWording(machine, history, valueText);
  const sentences = events.map((event): Sentence => {
    const { action: position, goroutine, site } = event;
    const note = unreleased.has(event) ? ', and never releases it' : '';
    return {
      position,
      goroutine,
      site,
      predicate: wording.predicateOf(event) + note,
      races: racing.includes(event),
    };
  });
  sentences.push(...stallSentences(history, finding), ...failingSentences(history, finding, sentences));
  for (const goroutine of overdue) {
    const predicate = `still waits in ${waitText(machine, goroutine, false)}`;
    sentences.push({
      position: finding.actions[0] - 0.25,
      goroutine,
      site: authoredSite(goroutine),
      predicate,
    });
  }
  sentences.sort((first, second) => first.position - second.position);
  for (const goroutine of stuck) {
    const isLooping = !waiting.includes(goroutine) || pendingWait(machine, goroutine) === undefined;
    const predicate = isLooping
      ? 'goes round its loop for ever'
      : `waits for good in ${waitText(machine, goroutine, false)}`;
    const site = isLooping ? siteAt(goroutine.site, finding) : authoredSite(goroutine);
    sentences.push({ position: history.recorded, goroutine, site, predicate });
  }
  return { omitted, events: eventsOf(sentences, history, wording) };
}

/** A failure that comes after time has passed is most likely a timeout, and these are who kept it waiting. */
function overdueIn(machine: Machine, { goroutines, profile }: Finding): Goroutine[] {
  if (machine.clock < SHORTEST_TIMEOUT) return [];
  const blocked = [...machine.alive.values()].filter((goroutine) => {
    const { id, system, frame, clock } = goroutine;
    const wait = system || goroutines.includes(id) ? undefined : pendingWait(machine, goroutine);
    const isOfTest = innermostAuthored(frame) && standardEntry(frame)?.routine.package?.path !== 'testing';
    return (
      wait &&
      !wait.ready &&
      !wait.sleeps &&
      isOfTest &&
      clock < machine.clock &&
      (frame?.born ?? 0) >= profile.prelude
    );
  });
  return blocked.slice(-MOST_OVERDUE);
}

function stallSentences(history: History, { stall }: Finding): Sentence[] {
  const goroutine = stall && history.journal.goroutineById(stall.goroutine);
  if (!goroutine) return [];
  const next = history.actionAt(goroutine.id, history.countBefore(goroutine.id, stall.position));
  const site = siteAt(
    next === undefined
      ? goroutine.frame
        ? goroutine.site
        : goroutine.routine.site
      : history.journal.site(next),
    stall,
  );
  return [
    {
      position: stall.position - 0.5,
      goroutine,
      site,
      predicate: `stalls for ${durationText(stall.nanoseconds)}`,
    },
  ];
}

function failingSentences({ journal, machine }: History, finding: Finding, told: Sentence[]): Sentence[] {
  const { kind, actions } = finding;
  if (isStuck(kind)) return [];
  // An example fails after it has returned, in another file than its finding's.
  const file = machine.program.userPackages
    .flatMap(({ files }) => files)
    .find(({ source }) => source.name === finding.file)?.source;
  return actions.flatMap((action, index) => {
    const order = index === 0 ? 'first' : 'second';
    const access = told.find(({ position, races }) => races && position === action);
    if (access) access.predicate += `: the ${order} access`;
    const predicate =
      { race: `makes the ${order} access`, panic: 'panics', exit: 'exits' }[kind as string] ??
      'fails the test';
    const near = journal.site(action);
    const site = kind === 'race' ? near : siteAt({ ...near, file: file ?? near.file }, finding);
    return access ? [] : [{ position: action, goroutine: journal.performer(action), site, predicate }];
  });
}

/** A site on the given line, if that is in the same file. */
function siteAt(near: Site, { file, line }: { file: string; line: number }): Site {
  return near.file.name === file ? { ...near, line } : near;
}

/** Tells a step that is repeated only once. */
function eventsOf(sentences: Sentence[], history: History, wording: EventWording): StoryEvent[] {
  const runs: { event: StoryEvent; times: number }[] = [];
  for (const {
    position,
    goroutine,
    site: { file, line },
    predicate,
  } of sentences) {
    const text = `${wording.who(goroutine)} ${predicate}`;
    const last = runs.at(-1);
    const latest = history.actionAt(
      goroutine.id,
      history.countBefore(goroutine.id, Math.floor(position) + 1) - 1,
    );
    const action = latest === undefined ? undefined : history.idOf(latest);
    const event = {
      file: file.name,
      line,
      goroutine: goroutine.id,
      text,
      source: file.lineText(line).trim(),
      action,
    };
    if (last?.event.text === text && last.event.line === line) last.times++;
    else runs.push({ event, times: 1 });
  }
  return runs.map(({ event, times }) =>
    times > 1 ? { ...event, text: `${event.text}, ${times} times` } : event,
  );
}
