import { readFileSync, statSync } from 'node:fs';
import { decode } from '../core/language/decode';
import { sourceLimits, sourceTooLarge } from '../core/language/limits';
import { SourceFile } from '../core/language/source-file';

/** A file that cannot be read as a program. The message starts with its path and is ready to show. */
export class SourceError extends Error {
  override name = 'SourceError';
}

export function readSource(path: string): SourceFile {
  const decoded = decode(readBytes(path));
  if ('text' in decoded) return new SourceFile(path, decoded.text);
  throw new SourceError(`${path}:${decoded.position.line}:${decoded.position.column}: ${decoded.problem}`);
}

const causes: Record<string, string | undefined> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'too many levels of symbolic links',
  ENAMETOOLONG: 'the name is too long',
};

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
    const { code, message } = error as NodeJS.ErrnoException;
    cause = causes[code ?? ''] ?? `cannot be read: ${message}`;
  }
  throw new SourceError(`${path}: ${cause}`);
}
