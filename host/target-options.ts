import type { Recipe, Target } from './recipe';

export interface TargetOptions {
  /**
   * `run` wants `main`, and `test` wants tests. `auto` takes `main` where there is one, but for a wildcard prefers
   * tests. `check` wants all of a package's code, whether it can run or not.
   */
  mode: 'run' | 'test' | 'auto' | 'check';
  library?: 'builtin' | 'go';
  /** Build tags, as a list or as Go's `-tags` has them. */
  tags?: string | readonly string[];
  stepInto?: readonly string[];
  args?: readonly string[];
  env?: Readonly<Record<string, string>>;
  cwd?: string;
  /** False forbids running `go`. */
  trusted?: boolean;
  inheritsInput?: boolean;
  /** A single file runs on the built-in library only where there is no Go. */
  prefersGo?: boolean;
  /** A file of a module that needs its siblings stands for its package, as suits F5. */
  widenToPackage?: boolean;
}

/** A package that a pattern names but that gives nothing to run. */
export interface Unrunnable {
  package: string;
  reason: 'nothing to run' | 'broken' | 'unsupported';
  message: string;
  warnings: string[];
}

export type Found = Target | Unrunnable;

export function commonRecipe(
  options: TargetOptions,
): Pick<Recipe, 'args' | 'env' | 'inheritsInput' | 'advice'> {
  const { args = [], env = {}, inheritsInput = false } = options;
  return {
    args: [...args],
    env: Object.entries(env).map((pair) => pair.join('=')),
    inheritsInput,
    advice: [],
  };
}

export function tagsOf({ tags = [] }: TargetOptions): string[] {
  return (typeof tags === 'string' ? tags.split(/[\s,]+/) : tags).filter((tag) => tag !== '');
}
