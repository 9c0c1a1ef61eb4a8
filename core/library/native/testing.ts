import { ActionKind } from '../../machine/action';
import type { Frame } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import type { Site } from '../../machine/program';
import { decodeText, encodeRune, runesOf } from '../../language/byte-strings';
import { quoteRune } from '../text/quoting';
import { isPrintable, isSpace } from '../text/runes';
import { shortPlace, userCalls } from './callers';
import { printTo, pure, readingStack, type Primitives } from './define';

/** Kept by call and outside the program's memory, so that `Helper` ties no two goroutines together. */
const helperFrames = new WeakSet<Frame>();

export const testingPrimitives: Primitives = {
  write: printTo('stdout'),

  log: {
    kind: ActionKind.Print,
    run(machine, [text]) {
      const message = (text as string).replace(/\n$/, '');
      machine.print(
        'stdout',
        `    ${shortPlace(reportedSite(machine))}: ${message.replaceAll('\n', '\n        ')}\n`,
      );
      return message;
    },
  },

  markHelper: readingStack((machine) => {
    const [caller] = userCalls(machine);
    if (caller) helperFrames.add(caller.frame);
  }),

  noteFailure: readingStack((machine, test: string, message: string) => {
    machine.testFailures.push({
      action: machine.actionCount,
      goroutine: machine.goroutine.id,
      site: reportedSite(machine),
      test: decodeText(test),
      message: decodeText(message === '' ? `${test} failed` : `${test}: ${message}`),
    });
  }),

  plainName: pure((name: string) =>
    runesOf(name)
      .map((rune) =>
        isSpace(rune) ? '_' : isPrintable(rune) ? encodeRune(rune) : quoteRune(rune).slice(1, -1),
      )
      .join(''),
  ),
};

/** The innermost call that is not in a helper. */
function reportedSite(machine: Machine): Site {
  let reported = machine.goroutine.spawnSite;
  for (const { frame, site } of userCalls(machine)) {
    reported = site;
    if (!helperFrames.has(frame)) break;
  }
  return reported;
}
