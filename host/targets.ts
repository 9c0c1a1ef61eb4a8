// The one way in for every front end: from files, folders and package patterns to programs that can be loaded.
import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileTarget } from './file-targets';
import { moduleAround } from './go/module-file';
import { packageTargets } from './go/package-targets';
import { NoGoError, Toolchain } from './go/toolchain';
import { SourceError } from './read-source';
import type { Target } from './recipe';
import { TargetError } from './target-error';
import { tagsOf, type Found, type TargetOptions } from './target-options';

export { targetOf, type Recipe, type Target } from './recipe';
export { TargetError } from './target-error';
export type { Found, TargetOptions, Unrunnable } from './target-options';

/** At least one target. Packages with nothing to run are passed over, and any other problem is thrown. */
export async function loadTargets(patterns: string[], options: TargetOptions): Promise<Target[]> {
  const found = await findTargets(patterns, options);
  const unrunnable = found.filter((one) => 'reason' in one);
  const targets = found.filter((one) => 'recipe' in one);
  const problem = unrunnable.find(({ reason }) => reason !== 'nothing to run');
  if (problem) throw new TargetError(problem.message);
  if (targets.length === 0) throw new TargetError(unrunnable.map(({ message }) => message).join('\n'));
  return targets;
}

/** All that the patterns name, in Go's order, for a command that goes on when one package cannot be run. */
export async function findTargets(patterns: string[], options: TargetOptions): Promise<Found[]> {
  const cwd = resolve(options.cwd ?? '.');
  const found: Found[] = [];
  const placesByFolder = new Map<string, Place[]>();
  try {
    for (const written of patterns) {
      const place = placeOf(written, cwd);
      if (!place) found.push(await fileTarget(written, options));
      else placesByFolder.set(place.folder, [...(placesByFolder.get(place.folder) ?? []), place]);
    }
    for (const places of placesByFolder.values()) {
      const toolchain = await toolchainFor(places[0], options);
      found.push(
        ...(await packageTargets(toolchain, { patterns: places.map(({ pattern }) => pattern) }, options)),
      );
    }
  } catch (error) {
    throw error instanceof SourceError ? new TargetError(error.message) : error;
  }
  if (found.length === 0) throw new TargetError(`${patterns.join(' ')}: matches no packages`);
  return found;
}

async function toolchainFor(
  { written, folder, isOnDisk }: Place,
  options: TargetOptions,
): Promise<Toolchain> {
  const subject = isOnDisk ? `${written}:` : `${written}: no such file. If it is a package,`;
  if (options.library === 'builtin')
    throw new TargetError(
      `${subject} the built-in library runs only single files; name one, or use Go's library`,
    );
  try {
    return await Toolchain.find({ cwd: folder, tags: tagsOf(options), trusted: options.trusted });
  } catch (error) {
    throw error instanceof NoGoError ? new TargetError(`${subject} ${error.message}`) : error;
  }
}

/** Where to ask `go` about a pattern, and how to spell it there. */
interface Place {
  written: string;
  folder: string;
  pattern: string;
  isOnDisk: boolean;
}

/** A folder is asked about from inside its own module, which need not be the current one. Absent for a file. */
function placeOf(pattern: string, cwd: string): Place | undefined {
  const [, stem, wildcard = ''] = /^(.*?)([\\/]\.\.\.)?$/s.exec(pattern) as RegExpExecArray;
  const path = resolve(cwd, stem);
  const kind = kindOf(path);
  if (kind === 'file' || (kind === undefined && /\.r?go$/.test(pattern) && !looksLikeImportPath(pattern)))
    return undefined;
  if (kind === undefined) {
    const isPath = isAbsolute(pattern) || /^\.\.?[\\/]/.test(pattern);
    if (isPath && !stem.includes('...')) throw new TargetError(`${pattern}: no such file or folder`);
    return { written: pattern, folder: cwd, pattern, isOnDisk: false };
  }
  const module = moduleAround(path);
  const folder = module && module.folder === moduleAround(cwd)?.folder ? cwd : path;
  const inside = relative(folder, path).replaceAll(sep, '/');
  const spelled = inside === '' ? '.' : /^\.\.(\/|$)/.test(inside) ? inside : `./${inside}`;
  return { written: pattern, folder, pattern: spelled + (wildcard && '/...'), isOnDisk: true };
}

/** Such as `github.com/nats-io/nats.go`. */
function looksLikeImportPath(pattern: string): boolean {
  return /^[a-z\d-]+(\.[a-z\d-]+)+\//.test(pattern);
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch (error) {
    // Reading it will say what is wrong.
    return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '') ? undefined : 'file';
  }
}
