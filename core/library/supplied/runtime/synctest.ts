// The Go side is own/internal/synctest.
import { ActionKind } from '../../../machine/action';
import { Bubble } from '../../../machine/bubble';
import type { Machine } from '../../../machine/machine';
import type { Closure } from '../../../machine/values';
import { native, stringPanic, type Primitives } from '../../native/define';

export const synctestSupplied: Primitives = {
  IsInBubble: native(({ goroutine }) => goroutine.bubble !== undefined),

  begin: {
    kind: ActionKind.Spawn,
    run(machine, [main]) {
      const bubble = (machine.goroutine.bubble = new Bubble(machine));
      machine.spawn(main as Closure, []);
      [bubble.main] = bubble.members;
      return undefined;
    },
  },

  advance: {
    kind: ActionKind.Wait,
    run(machine) {
      const bubble = bubbleOf(machine);
      bubble.settle();
      return bubble.main?.frame !== undefined && bubble.advance();
    },
    blocker: {
      reason: 'synctest.Run',
      isReady: (_, goroutine) => (goroutine.bubble as Bubble).isIdle(goroutine),
      queue: (_, { bubble }) => (bubble as Bubble).root,
    },
  },

  end: native((machine) => {
    const { members, main } = bubbleOf(machine);
    machine.goroutine.bubble = undefined;
    return [[...members].filter(({ system }) => !system).length, main?.frame !== undefined];
  }),

  beginWait: {
    kind: ActionKind.Internal,
    run(machine) {
      const { bubble } = machine.goroutine;
      if (bubble === undefined) throw stringPanic(machine, 'goroutine is not in a bubble');
      if (!bubble.beginWait()) throw stringPanic(machine, 'wait already in progress');
      return undefined;
    },
  },

  awaitIdle: {
    kind: ActionKind.Wait,
    run: (machine) => void bubbleOf(machine).settle(),
    blocker: {
      reason: 'synctest.Wait',
      isReady: (_, goroutine) => (goroutine.bubble as Bubble).isIdle(goroutine),
      queue: (_, { bubble }) => (bubble as Bubble).waiters,
    },
  },
};

function bubbleOf({ goroutine }: Machine): Bubble {
  return goroutine.bubble as Bubble;
}
