// Stacks as a program sees them, in Go's exact form: goleak and testify's mocks parse it.
import { encodeText } from '../../../language/byte-strings';
import { GoroutineExit } from '../../../machine/endings';
import { stackOf, type Frame, type Goroutine } from '../../../machine/goroutine';
import type { Machine } from '../../../machine/machine';
import { isUnwinder } from '../../../machine/panics';
import type { Program, Routine } from '../../../machine/program';
import { pendingWait } from '../../../machine/waits';
import {
  addressOfLine,
  locate,
  placeIn,
  returnAddressOf,
  type FunctionPlace,
} from '../../../machine/code-addresses';

const MOST_FRAMES = 100;

/** What Go has on top of the stack of a goroutine that waits in one of revGo's primitives. */
const WAITING_FUNCTIONS: Record<string, string[] | undefined> = {
  'sync.Mutex.Lock': ['internal/sync.runtime_SemacquireMutex', 'sync.(*Mutex).Lock'],
  'sync.RWMutex.Lock': ['sync.runtime_SemacquireRWMutex'],
  'sync.RWMutex.RLock': ['sync.runtime_SemacquireRWMutexR', 'sync.(*RWMutex).RLock'],
  'sync.WaitGroup.Wait': ['sync.runtime_SemacquireWaitGroup', 'sync.(*WaitGroup).Wait'],
  'sync.Cond.Wait': ['sync.runtime_notifyListWait'],
  'IO wait': ['internal/poll.runtime_pollWait'],
};

/** In bytes. */
export function goRootOf({ program }: Machine): string {
  const file = program.libraryEntity('errors', 'New')?.file?.source.name ?? '';
  return encodeText(file.replace(/[/\\]src[/\\]errors[/\\][^/\\]*$/, ''));
}

function runtimeFile(machine: Machine, name: string): string {
  return `${goRootOf(machine)}/src/runtime/${name}`;
}

const runtimeAddresses = new WeakMap<Program, Map<string, number>>();

function addressInRuntime(machine: Machine, name: string, file: string): number {
  let known = runtimeAddresses.get(machine.program);
  if (!known) runtimeAddresses.set(machine.program, (known = new Map<string, number>()));
  if (!known.has(name))
    known.set(name, addressOfLine({ name: `runtime.${name}`, file: runtimeFile(machine, file), line: 1 }));
  return known.get(name) as number;
}

/** The calls that have not returned, innermost first. */
export function* returnAddresses(machine: Machine, goroutine: Goroutine): Generator<number> {
  const inRuntime = (name: string, file: string): number => addressInRuntime(machine, name, file);
  let callee: Routine | undefined;
  for (const { frame, site } of stackOf(goroutine)) {
    const isPatch = callee !== undefined && wraps(frame.routine, callee);
    callee = frame.routine;
    if (isPatch) continue;
    // The innermost frame of the running goroutine has moved on since its action began.
    const isRunning = frame === goroutine.frame && goroutine === machine.goroutine;
    if (frame.routine.package) yield returnAddressOf(frame.routine, isRunning ? frame.routine.site : site);
    else if (isUnwinder(frame)) yield inRuntime(unwinderName(frame), 'panic.go');
  }
  if (goroutine === machine.main) yield inRuntime('main', 'proc.go');
  yield inRuntime('goexit', 'asm_amd64.s');
}

/** A patch that calls the function which it replaces has no frame, since Go's library counts frames. */
function wraps(caller: Routine, callee: Routine): boolean {
  return (
    caller.grain === 'opaque' &&
    callee.grain !== 'opaque' &&
    caller.name === callee.name.replace('.replaced_', '.')
  );
}

function unwinderName({ registers: [cause] }: Frame): string {
  return cause instanceof GoroutineExit ? 'Goexit' : 'gopanic';
}

/** One goroutine's part of what `runtime.Stack` writes. */
export function stackTraceOf(machine: Machine, goroutine: Goroutine): string {
  const isRunning = goroutine === machine.goroutine;
  const reason = isRunning ? undefined : waitReason(machine, goroutine);
  const { bubble, creator, parent, spawnSite } = goroutine;
  let state = isRunning ? 'running' : (reason ?? 'runnable');
  if (bubble)
    state += `${reason && bubble.isBlocked(goroutine) ? ' (durable)' : ''}, synctest bubble ${bubble.id}`;

  const calls: FunctionPlace[] = (WAITING_FUNCTIONS[reason ?? ''] ?? []).map((name) => ({
    name,
    file: runtimeFile(machine, 'sema.go'),
    line: 1,
  }));
  for (const address of returnAddresses(machine, goroutine)) {
    const place = locate(address) as FunctionPlace;
    if (place.name === 'runtime.gopanic') calls.push({ ...place, name: 'panic' });
    else if (!/^runtime\.(?:[a-z]|Stack$)/.test(place.name)) calls.push(place);
    if (calls.length > MOST_FRAMES) break;
  }
  const where = ({ file, line }: FunctionPlace): string => `\t${file}:${line} +0x1d\n`;
  let text = `goroutine ${goroutine.id} [${state}]:\n`;
  for (const call of calls.slice(0, MOST_FRAMES))
    text += `${call.name}(${call.takesNothing ? '' : '...'})\n${where(call)}`;
  if (calls.length > MOST_FRAMES) text += '...additional frames elided...\n';
  if (creator === undefined) return text;
  const place = placeIn(creator, creator.library ? creator.site : spawnSite);
  return `${text}created by ${parent > 0 ? `${place.name} in goroutine ${parent}` : 'time.goFunc'}\n${where(place)}`;
}

function waitReason(machine: Machine, goroutine: Goroutine): string | undefined {
  const pending = pendingWait(machine, goroutine);
  return pending?.ready ? undefined : pending?.reason;
}

/** The others may stand elsewhere in a repeat of the run, so their part is recorded. */
export function allStackTraces(machine: Machine, mostBytes: number): string {
  machine.observer?.countGoroutines();
  let text = stackTraceOf(machine, machine.goroutine);
  for (const goroutine of machine.alive.values()) {
    if (text.length >= mostBytes) break;
    if (!goroutine.system && goroutine !== machine.goroutine) text += `\n${stackTraceOf(machine, goroutine)}`;
  }
  return recordedText(machine, text.slice(0, mostBytes));
}

const BYTES_PER_DRAW = 6;

function recordedText(machine: Machine, fresh: string): string {
  const length = machine.recorded(fresh.length);
  let text = '';
  for (let start = 0; start < length; start += BYTES_PER_DRAW) {
    let packed = 0;
    for (let at = start + BYTES_PER_DRAW - 1; at >= start; at--)
      packed = packed * 256 + (fresh.charCodeAt(at) || 0);
    packed = machine.recorded(packed);
    for (let left = BYTES_PER_DRAW; left > 0; left--, packed = Math.floor(packed / 256))
      text += String.fromCharCode(packed % 256);
  }
  return text.slice(0, length);
}
