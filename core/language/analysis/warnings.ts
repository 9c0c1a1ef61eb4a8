import type { Diagnostic } from '../diagnostic';
import type { Package } from '../entities';
import { findCopiedLocks } from './copied-locks';
import { findSilentChannels } from './silent-channels';

/** What is wrong with a program, and what is probably a mistake though it runs, in source order. */
export function diagnosticsWithWarnings(pkg: Package): Diagnostic[] {
  const warnings = [...findSilentChannels(pkg), ...findCopiedLocks(pkg)];
  return [...pkg.diagnostics, ...warnings].sort((first, second) => first.start - second.start);
}
