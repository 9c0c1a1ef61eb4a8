import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { TraceError, type Trace } from '../core/explore/trace/trace';
import { causeOf } from './file-errors';
import { lackOfMemoryFor } from './limits';
import { MOST_FILE_BYTES, parseTrace, traceText, traceTooLarge } from './trace-text';

export function readTrace(path: string): Trace {
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw new TraceError('is a directory, not a trace');
    // Reading a pipe or a device might never end.
    if (!status.isFile()) throw new TraceError('is not a regular file');
    if (status.size > MOST_FILE_BYTES) throw new TraceError(traceTooLarge);
    const trace = parseTrace(readFileSync(path, 'utf8'));
    const lack = trace.program.library === 'go' && lackOfMemoryFor(trace.program.sources);
    if (lack) throw new TraceError(lack);
    return trace;
  } catch (error) {
    throw new TraceError(`${path}: ${error instanceof TraceError ? error.message : causeOf(error)}`);
  }
}

/** The file is afterwards either the whole trace or just as it was. */
export function writeTrace(path: string, trace: Trace): void {
  withDraft(path, (draft) => {
    writeFileSync(draft, traceText(trace), { flag: 'wx', flush: true });
    renameSync(draft, path);
  });
}

/** Throws what `writeTrace` would for a bad path, so that a long run is not wasted on one. */
export function checkTracePath(path: string): void {
  withDraft(path, (draft) => writeFileSync(draft, '', { flag: 'wx' }));
}

/** Gives `write` a fresh name beside `path`, and leaves no file of that name behind. */
function withDraft(path: string, write: (draft: string) => void): void {
  const draft = join(dirname(path), `.${randomUUID()}.partial`);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw new TraceError(existing.isDirectory() ? 'it is a directory' : 'it is not a regular file');
    if (/\.r?go$/i.test(path))
      throw new TraceError('that is the name of a source file; a trace ends in .rgotrace');
    write(draft);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = error instanceof TraceError ? error.message : isMissing ? 'no such folder' : causeOf(error);
    throw new TraceError(`${path}: cannot write the trace: ${cause}`);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}
