import type { Diagnostic } from '../diagnostic';
import type { Package } from '../entities';
import { findCopiedLocks } from './copied-locks';
import { findSilentChannels, summarizeChannels, type ChannelSummary } from './silent-channels';
import { sourceOf, treeOf } from './only-file';

/** What is wrong with a program, and what is probably a mistake though it runs, in source order. */
export function diagnosticsWithWarnings(
  pkg: Package,
  channels: ChannelSummary[] = summarizeChannels(pkg, treeOf(pkg).declarations),
): Diagnostic[] {
  const warnings = [...findSilentChannels(sourceOf(pkg), pkg.notation, channels), ...findCopiedLocks(pkg)];
  return [...pkg.diagnostics, ...warnings].sort((first, second) => first.start - second.start);
}
