import type { Reply } from './connection';

/** A request that answers for itself, because something must follow its response or come before it. */
export class Task<Body> {
  constructor(readonly start: (reply: Reply<Body>) => void) {}
}

export function respondThen<Body>(body: Body, then: () => void): Task<Body> {
  return new Task((reply) => {
    reply.send(body);
    then();
  });
}
