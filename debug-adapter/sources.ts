import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { readSource } from '../host/read-source';
import { pathFromClient } from './client';

export interface SourceName {
  path?: string;
  sourceReference?: number;
}

/** The program's file or, for a trace whose file has changed or gone, a reference to the text in the trace. */
export interface ProgramSource extends SourceName {
  name: string;
}

export function sourceAt(path: string): ProgramSource {
  return { name: basename(path), path };
}

/** The file where it was when the trace was recorded, or beside the trace, if its text is still the same. */
export function sourceOfTrace(
  tracePath: string,
  { name, text }: { name: string; text: string },
): ProgramSource {
  const fileName = name.split(/[\\/]/).at(-1) || 'program.rgo';
  const folder = dirname(tracePath);
  const path = [resolve(folder, name), resolve(name), join(folder, fileName)].find(
    (place) => textAt(place) === text,
  );
  return path === undefined ? { name: fileName, sourceReference: 1 } : sourceAt(path);
}

export function isProgramSource(program: ProgramSource, { path, sourceReference }: SourceName): boolean {
  if (sourceReference) return sourceReference === program.sourceReference;
  return (
    path !== undefined &&
    program.path !== undefined &&
    realPath(pathFromClient(path)) === realPath(program.path)
  );
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

function textAt(path: string): string | undefined {
  try {
    return readSource(path).text;
  } catch {
    return undefined;
  }
}
