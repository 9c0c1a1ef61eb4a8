export type { Substitution } from './types';
