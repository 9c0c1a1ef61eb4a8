import { fileLineOf } from '../../machine/code-addresses';
import { stackOf, type StackEntry } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { isUnwinder } from '../../machine/panics';
import type { Site } from '../../machine/program';
import { encodeText } from '../../language/byte-strings';
import type { Integer } from '../../machine/values';

/** The user's calls that led to the running library function, innermost first. */
export function* userCalls(machine: Machine): Generator<StackEntry> {
  for (const entry of stackOf(machine.goroutine)) if (!entry.frame.routine.library) yield entry;
}

/** Where the user called the library or, past the first `skip`, an outer call. As in Go, a panic counts as one. */
export function callerSite(machine: Machine, skip: Integer): Site | undefined {
  for (const { frame, site } of stackOf(machine.goroutine)) {
    if ((!frame.routine.library || isUnwinder(frame)) && skip-- <= 0) return site;
  }
  return undefined;
}

/** `file.go:12`, without the folders. */
export function shortPlace(site: Site): string {
  return longPlace(site).replace(/^.*[/\\]/, '');
}

export function longPlace(site: Site): string {
  const { file, line } = fileLineOf(site);
  return encodeText(`${file}:${line}`);
}
