import type { Primitives } from '../../native/define';

/** By import path. */
export const worldSupplied: Record<string, Primitives> = {};
