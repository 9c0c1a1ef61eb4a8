import { refusals } from '../core/debugger/refusals';
import type { Adapter } from './adapter';
import { customArguments, parseArguments, standardArguments } from './arguments';
import type { Reply } from './connection';
import { customHandlers } from './custom-requests';
import { standardHandlers } from './standard-requests';
import { Task } from './task';

const schemas = { ...standardArguments, ...customArguments };
const handlers = { ...standardHandlers, ...customHandlers };

export function handleRequest(adapter: Adapter, command: string, given: unknown, reply: Reply): void {
  if (!Object.hasOwn(handlers, command)) throw refusals.unknownRequest(command);
  const name = command as keyof typeof handlers;
  const answer = handlers[name](adapter, parseArguments(name, schemas[name], given) as never);
  if (/^set\w*Breakpoints$/.test(name)) adapter.launcher.noteConfiguring();
  if (answer instanceof Task) answer.start(reply);
  else reply.send(answer);
}
