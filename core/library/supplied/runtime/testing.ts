// The Go side is patches/testing.
import { decodeText } from '../../../language/byte-strings';
import { basicTypes } from '../../../language/universe';
import { ActionKind } from '../../../machine/action';
import { cannotRun } from '../../../machine/endings';
import { hasher } from '../../../machine/equality';
import { stackOf } from '../../../machine/goroutine';
import type { Machine } from '../../../machine/machine';
import { makeMap } from '../../../machine/maps';
import { Synchronisation } from '../../../machine/observer';
import type { Routine, Site } from '../../../machine/program';
import { Notes } from '../../../machine/snapshot';
import type { Block, Pointer } from '../../../machine/values';
import { native, pure, readingStack, type Primitives } from '../../native/define';
import { SideTable } from '../../native/side-table';
import { fullNameOf } from '../../../machine/code-addresses';

/** A function that calls `Helper` does so whenever it runs, so no goroutine depends on another's mark. */
const helpers = new Notes<Machine, Map<Routine, string>>();
/** By the block of a test: the lines that it has logged and not yet reported, by the order in which they came. */
const postponed = new Notes<Block, SideTable<number>>();
/** By the block of a printer: whose text it printed last. */
const lastPrinted = new Notes<Block, string>();

const hashOfString = hasher(basicTypes.string);

export const testingSupplied: Primitives = {
  Testing: native(
    ({ program }) => program.libraryEntity('testing/internal/testdeps', 'TestDeps') !== undefined,
  ),
  AllocsPerRun: pure(() => {
    throw cannotRun('testing.AllocsPerRun, as allocations are not measured');
  }),

  markHelper: readingStack((machine) => {
    let caller = machine.goroutine.frame?.caller;
    while (caller && !caller.routine.package) caller = caller.caller;
    const marked = helpersOf(machine);
    if (caller && !marked.has(caller.routine)) marked.set(caller.routine, fullNameOf(caller.routine));
  }),
  helperNames: native((machine) => {
    const keysAndValues = [...helpersOf(machine).values()].flatMap((name) => [name, []]);
    return makeMap(machine, hashOfString, keysAndValues);
  }),

  postpone: {
    kind: ActionKind.Print,
    run(machine, [test, text]) {
      const lines = linesOf(test as Pointer);
      const place = machine.recorded(lines.latest[0] ?? 0);
      lines.latest[0] = Math.max(lines.latest[0] ?? 0, place + 1);
      lines.report(machine, Synchronisation.Change);
      machine.account((text as string).length);
      machine.overwrite(lines.entry(machine, place).cells, 0, text);
      return undefined;
    },
  },
  takePostponed: native((machine, test: Pointer) => {
    const lines = linesOf(test);
    lines.report(machine, Synchronisation.Look);
    let text = '';
    for (const [place, entry] of [...lines.entries].sort(([first], [second]) => first - second)) {
      if (entry.cells[0] === undefined) continue;
      text += entry.cells[0] as string;
      lines.empty(machine, place, entry);
    }
    return text;
  }),
  printFor: {
    kind: ActionKind.Print,
    run(machine, values) {
      const [{ block }, test, heading, text] = values as [Pointer, string, string, string];
      const follows = (lastPrinted.get(block) || test) === test;
      lastPrinted.set(block, test);
      machine.print('stdout', heading === '' || machine.recorded(Number(follows)) ? text : heading + text);
      return undefined;
    },
  },

  noteFailure: readingStack((machine, name: string, message: string) => {
    const test = decodeText(name);
    // A panic fails the test too, and is a finding of its own.
    const isPanicking = machine.goroutine.frame?.caller?.caller?.routine.name.startsWith('testing.tRunner');
    if (isPanicking || machine.testFailures.some((failure) => failure.test === test)) return;
    machine.testFailures.push({
      action: machine.actionCount,
      goroutine: machine.goroutine.id,
      site: failureSite(machine),
      test,
      message: message === '' ? `${test} failed` : `${test}: ${decodeText(message)}`,
    });
  }),
};

export const testDependenciesSupplied: Primitives = {
  matchPlainly: pure((pattern: string, name: string) =>
    /^\^?\w*\$?$/.test(pattern) ? [true, new RegExp(pattern).test(name)] : [false, false],
  ),
};

function helpersOf(machine: Machine): Map<Routine, string> {
  let marked = helpers.get(machine);
  if (!marked) helpers.set(machine, (marked = new Map<Routine, string>()));
  return marked;
}

function linesOf({ block }: Pointer): SideTable<number> {
  let lines = postponed.get(block);
  if (!lines) postponed.set(block, (lines = new SideTable()));
  return lines;
}

/** The innermost of the user's calls that is not in a helper. */
function failureSite(machine: Machine): Site {
  let found = machine.goroutine.site;
  for (const { frame, site } of stackOf(machine.goroutine)) {
    if (frame.routine.library) continue;
    found = site;
    if (!helpersOf(machine).has(frame.routine)) break;
  }
  return found;
}
