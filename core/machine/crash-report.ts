import type { Ending } from './endings';
import { stackOf, type Goroutine } from './goroutine';
import type { Machine } from './machine';
import type { Site } from './program';
import { IO_WAIT, pendingWait } from './waits';

const MOST_FRAMES = 100;
const MOST_GOROUTINES = 100;

/** What goes to standard error when a run ends, laid out as Go does. Empty for an exit. */
export function crashReport(machine: Machine, ending: Ending): string {
  switch (ending.kind) {
    case 'exit':
      return '';
    case 'limit': {
      const { file, line, column } = machine.site;
      return `${file.name}:${line}:${column}: limit reached: ${ending.message}\n`;
    }
    case 'panic':
      return `${ending.message}\n\n${stackTrace(machine.goroutine, 'running')}`;
    case 'deadlock': {
      const blocked = [...machine.alive.values()].filter(({ system }) => !system);
      const traces = blocked.slice(0, MOST_GOROUTINES).map((goroutine) => {
        const wait = pendingWait(machine, goroutine);
        return stackTrace(goroutine, wait?.reason ?? 'runnable');
      });
      if (blocked.length > traces.length)
        traces.push(`...${blocked.length - traces.length} more goroutines\n`);
      return [`${ending.message}\n${idleNote(machine, blocked)}`, ...traces].join('\n');
    }
  }
}

/** Go sees no deadlock while a goroutine waits for the network, so the user needs to know why revGo does. */
export function idleNote(machine: Machine, blocked: readonly Goroutine[]): string {
  const waiter = blocked.find((goroutine) => pendingWait(machine, goroutine)?.reason === IO_WAIT);
  if (!waiter) return '';
  return (
    `Go would wait for ever, as goroutine ${waiter.id} waits for a socket or a pipe. ` +
    "Nothing outside the program can reach revGo's simulated network, so a server's clients must run in the same program or test.\n"
  );
}

function stackTrace(goroutine: Goroutine, state: string): string {
  const place = ({ file, line }: Site): string => `\t${file.name}:${line}\n`;
  let text = `goroutine ${goroutine.id} [${state}]:\n`;
  let shown = 0;
  for (const { frame, site } of stackOf(goroutine)) {
    const { name, library, parameterCount } = frame.routine;
    if (library) continue;
    if (shown++ === MOST_FRAMES) {
      text += '...additional frames elided...\n';
      break;
    }
    text += `${name}(${parameterCount > 0 ? '...' : ''})\n${place(site)}`;
  }
  if (goroutine.parent === 0) return text;
  const creator = goroutine.parent < 0 ? 'a timer' : `goroutine ${goroutine.parent}`;
  return `${text}created by ${creator}\n${place(goroutine.spawnSite)}`;
}
