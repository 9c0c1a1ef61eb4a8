// What the simulated kernel, own/internal/kernel, cannot write in Go.
import { decodeText } from '../../../language/byte-strings';
import { ActionKind, Draw } from '../../../machine/action';
import { cannotRun, Termination } from '../../../machine/endings';
import { canonical } from '../../../machine/integers';
import { reserveString } from '../../../machine/limits';
import type { Machine } from '../../../machine/machine';
import { sliceOf } from '../../../machine/slices';
import { Notes } from '../../../machine/snapshot';
import type { Block, Integer, Pointer } from '../../../machine/values';
import { native, printTo, pure, type Primitives } from '../../native/define';
import { START_SECONDS } from '../runtime/clock';
import { randomSource } from '../runtime/random';
import { fastCrypto } from './crypto';
import { eventPrimitives } from './events';
import { originalTreeOf } from './original-tree';
import { queuePrimitives } from './queues';
import { noteOn, tablePrimitives } from './tables';

const START_NANOSECONDS = BigInt(START_SECONDS) * 1_000_000_000n;

const kernel: Primitives = {
  ...tablePrimitives,
  ...eventPrimitives,
  ...queuePrimitives,

  'series.next': native(nextInSeries),
  Now: native(clockReading),
  WallClock: native((machine) => canonical(START_NANOSECONDS + BigInt(clockReading(machine)))),
  draw: native((machine) => machine.draw() >>> 0),
  zeros: native((machine, count: number) => {
    reserveString(machine, count);
    return '\0'.repeat(count);
  }),

  Arguments: native((machine) => sliceOf(machine, [...machine.program.process.args])),
  startingEnvironment: native((machine) => sliceOf(machine, [...machine.program.process.env])),
  startingFolder: native(({ program }) => program.process.directory),
  inputAt: native(({ program }, offset: number) => program.process.readInput?.(offset) ?? ''),
  printOutput: printTo('stdout'),
  printError: printTo('stderr'),
  Exit: {
    kind: ActionKind.Exit,
    run(_, [status]) {
      throw new Termination({ kind: 'exit', status: Number(BigInt.asUintN(8, BigInt(status as Integer))) });
    },
  },
  CannotRun: pure((thing: string) => {
    throw cannotRun(decodeText(thing));
  }),

  describeOriginal: native(({ program }, path: string) => {
    const found = originalTreeOf(program.process).describe(path);
    if (!found) return [0, 0, 0, '', 0, 0];
    return [found.mode, found.size, found.inode, found.target, found.device, START_NANOSECONDS];
  }),
  originalContents: native(({ program }, path: string) => originalTreeOf(program.process).contentsOf(path)),
};

/** By import path. */
export const worldSupplied: Record<string, Primitives> = {
  ...fastCrypto,
  'internal/kernel': kernel,
  net: { runtime_rand: randomSource },
  'net/http/httptest': { noteOn },
  os: { runtime_rand: randomSource },
};

function clockReading(machine: Machine): Integer {
  return canonical(BigInt(machine.readClock()));
}

/** The highest number that each series has given, whatever has been undone. */
const highestNumbers = new Notes<Block, number>();

/** The number is recorded, so a replay in another order gets it again. */
function nextInSeries(machine: Machine, { block }: Pointer): number {
  const highest = highestNumbers.get(block) ?? 0;
  const next = machine.recorded(highest + 1, Draw.Serial);
  highestNumbers.set(block, Math.max(highest, next));
  return next;
}
