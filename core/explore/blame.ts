// Who answers for what a goroutine does. The user's call answers for the libraries that it leads into, but a fault
// inside a dependency is also given its own place, since that is where it is to be mended.
import { Panic } from '../machine/endings';
import { Frame, stackOf, type Goroutine, type StackEntry } from '../machine/goroutine';
import type { Routine, Site } from '../machine/program';

/** Whether it is the user's or a dependency's, and so not the standard library's or revGo's. */
function isAuthored({ library, package: owner }: Routine): boolean {
  return !library || owner?.origin === 'dependency' || owner?.origin === 'user';
}

export function innermostAuthored(frame: Frame | undefined): Frame | undefined {
  while (frame && !isAuthored(frame.routine)) frame = frame.caller;
  return frame;
}

/** The function of the standard library that authored code called, if the frame is inside one. */
export function standardEntry(innermost: Frame | undefined): Frame | undefined {
  let entry: Frame | undefined;
  for (let frame = innermost; frame && !isAuthored(frame.routine); frame = frame.caller)
    if (frame.routine.package) entry = frame;
  return entry;
}

/** Where a goroutine stands in a dependency, if that is nearer than any of the user's code. */
export function dependencyPlace(goroutine: Goroutine): StackEntry | undefined {
  for (const entry of stackOf(goroutine))
    if (isAuthored(entry.frame.routine)) return entry.frame.routine.library ? entry : undefined;
  return undefined;
}

/** ` inside pool.(*Pool).Go (pool.go:41)`, or nothing. */
export function insideText(place: StackEntry | undefined): string {
  return place ? ` inside ${shortName(place.frame.routine)} (${shortPlace(place.site)})` : '';
}

/** Without the folders of its package's path. */
export function shortName({ name, package: owner }: Routine): string {
  return owner && name.startsWith(`${owner.path}.`) ? owner.name + name.slice(owner.path.length) : name;
}

/** `Lock` of `sync.(*Mutex).Lock`. */
export function lastName({ name }: Routine): string {
  const plain = name.replace(/\[.*\]|-fm$/g, '');
  return plain.slice(plain.lastIndexOf('.') + 1);
}

export function shortPlace({ file, line }: Site): string {
  return `${file.name.replace(/^.*[\\/]/, '')}:${line}`;
}

/** For a message that is shown at `home`: `line 7`, or `queue.go:7` in another file. */
export function placeText(site: Site, home: Site): string {
  return site.file.name === home.file.name ? `line ${site.line}` : shortPlace(site);
}

/**
 * The user's call that answers for where a goroutine stands. A dependency's deferred call that runs during a panic is
 * put down to the call that led to that dependency, rather than to whatever panicked.
 */
export function blamedSite(goroutine: Goroutine): Site {
  for (let frame = goroutine.frame; frame?.routine.library; frame = frame.caller) {
    const [cause, unwound] = frame.registers;
    if (cause instanceof Panic && unwound instanceof Frame && unwound.routine.library)
      return unwound.userSite;
  }
  return goroutine.site;
}

/** What the call at a site calls, as it is written, if its last name is `method`. */
export function calleeAt({ file, line, column }: Site, method: string | undefined): string | undefined {
  const text = file.lineText(line).slice(column - 1);
  const calls = text.matchAll(/([\p{L}_][\p{L}\p{N}_]*(?:\[[^\]]*\]|\(\)|\.[\p{L}\p{N}_]+)*)\(/gu);
  const callees = [...calls].map(([, callee]) => callee);
  return callees.find((callee) => method === undefined || callee === method || callee.endsWith(`.${method}`));
}

/** Where a goroutine stands in the innermost of the user's or a dependency's code. */
export function authoredSite(goroutine: Goroutine): Site {
  return dependencyPlace(goroutine)?.site ?? goroutine.site;
}

export function markOf({ file, line }: Site): string {
  return `${file.name}:${line}`;
}
