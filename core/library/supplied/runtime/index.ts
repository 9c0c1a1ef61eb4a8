import type { Primitives } from '../../native/define';

/** By import path. */
export const runtimeSupplied: Record<string, Primitives> = {};
