import { readFileSync, statSync } from 'node:fs';
import { decode } from '../core/language/decode';
import { sourceLimits, sourceTooLarge } from '../core/language/limits';
import { SourceFile } from '../core/language/source-file';
import { causeOf } from './file-errors';

/** A file that cannot be read as a program. The message starts with its path and is ready to show. */
export class SourceError extends Error {
  override name = 'SourceError';
}

export function readSource(path: string): SourceFile {
  const decoded = decode(readBytes(path));
  if ('text' in decoded) return new SourceFile(path, decoded.text);
  throw new SourceError(`${path}:${decoded.position.line}:${decoded.position.column}: ${decoded.problem}`);
}

function readBytes(path: string): Uint8Array {
  let cause: string;
  try {
    const status = statSync(path);
    if (status.isDirectory()) cause = 'is a directory, not a source file';
    // Reading a pipe or a device might never end.
    else if (!status.isFile()) cause = 'is not a regular file';
    else if (status.size > sourceLimits.size) cause = sourceTooLarge;
    else return readFileSync(path);
  } catch (error) {
    cause = causeOf(error);
  }
  throw new SourceError(`${path}: ${cause}`);
}
