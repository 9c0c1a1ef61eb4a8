/** A request that was not carried out, and changed nothing. The message is for the user. */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor(
    /** Stays the same across versions, whatever the wording. */
    readonly id: number,
    message: string,
  ) {
    super(message);
  }
}

function refusal<Details extends unknown[]>(
  id: number,
  word: (...details: Details) => string,
): (...details: Details) => Refusal {
  return (...details) => new Refusal(id, word(...details));
}

const WAYS_ON = 'Replay the rest, or branch here.';

/** Every way in which the debugger says no. */
export const refusals = {
  unknownRequest: refusal(1001, (name: string) => `revGo does not support the request ${quoted(name)}.`),
  malformedRequest: refusal(1002, (name: string, problem: string) => `Invalid ${name} request: ${problem}.`),
  internalError: refusal(1003, (problem: string) => `revGo could not do that: ${problem}`),
  notLaunched: refusal(1004, () => 'No program is being debugged. Launch one first.'),
  alreadyLaunched: refusal(1005, () => 'A program is already launched. Use restart to run it again.'),
  cannotLaunch: refusal(1006, (problems: string) => problems),
  running: refusal(1007, () => 'The program is running. Pause it first.'),
  interrupted: refusal(1008, () => 'The request was interrupted.'),
  cannotSave: refusal(1009, (problem: string) => problem),
  terminated: refusal(1010, () => 'The session has ended. Use restart to run the program again.'),

  unknownAction: refusal(
    2001,
    (id: string) =>
      `No action ${quoted(id)} is recorded. An action's id is goroutine:index, counting from 1:0.`,
  ),
  unknownGoroutine: refusal(2002, (id: number) => `There is no goroutine ${id}.`),
  unknownChannel: refusal(2003, (id: number) => `There is no channel ${id}.`),
  unknownBookmark: refusal(2004, (name: string) => `There is no bookmark ${quoted(name)}.`),
  unknownSource: refusal(2005, () => 'That source is not part of the program being debugged.'),
  staleReference: refusal(
    2006,
    (what: string, id: number) => `There is no ${what} ${id}. Such ids last only until the program moves.`,
  ),
  unknownVariable: refusal(2007, (name: string) => `There is no variable ${quoted(name)} here.`),
  unknownFinding: refusal(2030, (index: number) => `The search has no finding ${index}.`),
  noMessage: refusal(2031, (id: string) => `Action ${quoted(id)} neither sends nor receives a message.`),
  cannotEvaluate: refusal(2008, (problem: string) => problem),
  tooLongToSearch: refusal(
    2040,
    () =>
      'The recording has too many actions to list them by that. Set a breakpoint and use Reverse Continue.',
  ),
  changedSource: refusal(
    2009,
    (name: string) =>
      `${name} has changed since this run began. Choose a line of the copy that the debugger shows, or restart.`,
  ),

  unborn: refusal(3001, (id: number) => `Goroutine ${id} has not started: its spawn is undone.`),
  finished: refusal(3002, (id: number) => `Goroutine ${id} has finished.`),
  blocked: refusal(3003, (id: number, wait: string) => `Goroutine ${id} is blocked: ${wait}.`),
  needsCauses: refusal(
    3004,
    (action: string) =>
      `Action ${action} is blocked behind undone actions of other goroutines. Replay it instead.`,
  ),
  pastRecording: refusal(3005, (id: number) => `The recording of goroutine ${id} ends here. ${WAYS_ON}`),
  notAtSelect: refusal(
    3006,
    (id: number) =>
      `The next action of goroutine ${id} is not at a select, so it has no case to take. ` +
      'Step without a case until it is: a select first evaluates its operands.',
  ),
  unknownCase: refusal(
    3007,
    (given: number, count: number) => `There is no case ${given}: the select has ${count}, counted from 0.`,
  ),
  caseNotReady: refusal(3008, (given: number) => `Case ${given} of the select is blocked.`),
  otherCaseRecorded: refusal(
    3009,
    (action: string) => `Action ${action} is recorded with another case. Branch here to take this one.`,
  ),
  ended: refusal(3010, (how: string) => `The run cannot go on. ${how}`),
  nothingDone: refusal(3011, (id: number) => `Goroutine ${id} has no done action to roll back.`),
  noFailure: refusal(3012, () => 'The recording has no failure to show the causes of.'),
  cannotBranch: refusal(3013, (problem: string) => problem),
  noRoomToBranch: refusal(
    3014,
    () => 'There is not enough memory to branch this late in the run. Roll back further first.',
  ),
  nothingThrown: refusal(3015, () => 'The program is not stopped at a failure.'),
  behindTip: refusal(3016, () => `That changes the run, so it needs the end of the recording. ${WAYS_ON}`),
  noSignals: refusal(
    3017,
    () => 'A program on the built-in library has no signals. Launch it with "library": "go".',
  ),
};

function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
