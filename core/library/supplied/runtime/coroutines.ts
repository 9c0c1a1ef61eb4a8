// The turns of `iter.Pull`. The Go side is patches/iter.
import { ActionKind } from '../../../machine/action';
import { Synchronisation } from '../../../machine/observer';
import type { Pointer } from '../../../machine/values';
import type { Primitives } from '../../native/define';
import { cell, cellQueue, report, setCell, signalCell } from '../../native/shared-object';

const TURN = 0;

export const iterSupplied: Primitives = {
  'coro.pass': {
    kind: ActionKind.Internal,
    run(machine, values) {
      const coroutine = values[0] as Pointer;
      const turn = (cell(coroutine, TURN) as number) + 1;
      report(machine, Synchronisation.Unlock, coroutine, 1);
      setCell(machine, coroutine, TURN, turn);
      signalCell(machine, coroutine, TURN);
      return turn;
    },
  },
  'coro.await': {
    kind: ActionKind.Internal,
    run: (machine, [coroutine]) => void report(machine, Synchronisation.Lock, coroutine as Pointer, 1),
    blocker: {
      reason: 'coroutine',
      isReady: ([coroutine, turn]) => cell(coroutine as Pointer, TURN) !== turn,
      queue: ([coroutine]) => cellQueue(coroutine as Pointer, TURN),
      isDurable: () => true,
    },
  },
};
