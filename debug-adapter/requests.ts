import { refusals } from '../core/debugger/refusals';
import type { Adapter } from './adapter';
import { customArguments, parseArguments, standardArguments } from './arguments';
import type { Reply } from './connection';
import { customHandlers } from './custom-requests';
import { standardHandlers } from './standard-requests';
import { Task } from './task';

const schemas = { ...standardArguments, ...customArguments };
const handlers = { ...standardHandlers, ...customHandlers };

/** Any other request that comes while a program is being loaded is about that program, and waits for it. */
const endingRequests = ['cancel', 'terminate', 'disconnect'];

export function handleRequest(adapter: Adapter, command: string, given: unknown, reply: Reply): void {
  if (adapter.launcher.isLoading && !endingRequests.includes(command))
    return adapter.launcher.afterLoading(() => handleRequest(adapter, command, given, reply));
  try {
    if (!Object.hasOwn(handlers, command)) throw refusals.unknownRequest(command);
    const name = command as keyof typeof handlers;
    const answer = handlers[name](adapter, parseArguments(name, schemas[name], given) as never);
    if (/^set\w*Breakpoints$/.test(name)) adapter.launcher.noteConfiguring();
    if (answer instanceof Task) answer.start(reply);
    else reply.send(answer);
  } catch (thrown) {
    reply.fail(thrown);
  }
}
