import type { Primitives } from '../../native/define';

/** By import path. */
export const reflectSupplied: Record<string, Primitives> = {};
