// A trace as the text of a file. docs/trace-format.md defines it, and every version must open for ever.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { ZodMiniType } from 'zod/mini';
import { recordOf, type ProcessRecord } from '../core/explore/trace/process-record';
import { TRACE_VERSION, TraceError, type Trace } from '../core/explore/trace/trace';
import type { ProgramSources } from '../core/library/sources';
import { bareProcess } from '../core/machine/process';
import { endingSchema, fileSchema, FORMAT, processSchema, sourcesSchema } from './trace-schema';
import type { Version1Run, Version2Run } from './trace-schema';

/** Each item costs the parser far more memory than it takes in the file. */
const MOST_ITEMS = 4 << 20;

export const MOST_FILE_BYTES = 128 << 20;
const MOST_UNPACKED_BYTES = 256 << 20;
export const traceTooLarge = `the trace is too large: the limit is ${MOST_FILE_BYTES >> 20} MB, and ${MOST_UNPACKED_BYTES >> 20} MB unpacked`;

export function traceText(trace: Trace): string {
  const run = runOf(trace);
  const members = Object.entries(run).flatMap(([name, value]) =>
    value === undefined ? [] : `    "${name}": ${JSON.stringify(value)}`,
  );
  const head = `  "format": "${FORMAT}",\n  "version": ${TRACE_VERSION},\n  "checksum": "${checksumOf(run)}"`;
  const text = `{\n${head},\n  "run": {\n${members.join(',\n')}\n  }\n}\n`;
  if (Buffer.byteLength(text) > MOST_FILE_BYTES) throw new TraceError(traceTooLarge);
  return text;
}

export function parseTrace(text: string): Trace {
  // The head is read first and by itself, so that a newer version may hold anything after it.
  const head = /^\uFEFF?\s*\{\s*"format":\s*"revgo-trace"\s*(?:,\s*"version":\s*(\d+))?/.exec(
    text.slice(0, 200),
  );
  if (!head)
    throw new TraceError(
      text === '' ? 'is empty, not a trace' : 'is not a revGo trace, or its start is damaged',
    );
  if (Number(head[1]) > TRACE_VERSION) {
    throw new TraceError(
      `the trace has version ${head[1]}, from a newer revGo; this one reads up to version ${TRACE_VERSION}`,
    );
  }
  const json = parseJson(text.trimStart());
  const file = validated(fileSchema, json, []);
  if (file.checksum !== checksumOf((json as { run: object }).run)) {
    throw new TraceError('the trace is damaged or was edited: its checksum does not match');
  }
  return file.version === 1 ? traceOfVersion1(file.run) : traceOfVersion2(file.run);
}

function runOf({ version, program, process, schedule, draws, checks, ending, ...rest }: Trace): Version2Run {
  if (version !== TRACE_VERSION) throw new TraceError(`only version ${TRACE_VERSION} can be written`);
  return {
    program: program.library === 'go' ? { library: 'go', sources: packSources(program.sources) } : program,
    process: packProcess(process),
    ...rest,
    schedule: pack(schedule),
    draws: pack(draws),
    checks: pack(checks),
    ending: ending && endingSchema.parse(ending),
  };
}

function traceOfVersion1({ source, statements, schedule, draws, failure, ...rest }: Version1Run): Trace {
  return {
    ...rest,
    version: 1,
    program: { library: 'builtin', file: source },
    process: recordOf(bareProcess),
    files: [source.name],
    statements: statements.map(([line, column]) => [0, line, column]),
    schedule: unpack(schedule),
    draws: unpack(draws),
    checks: new Uint8Array(),
    checkInterval: 1,
    failure: failure && { ...failure, file: source.name },
  };
}

function traceOfVersion2({ program, process, schedule, draws, checks, ...rest }: Version2Run): Trace {
  return {
    ...rest,
    version: 2,
    program:
      program.library === 'go'
        ? {
            library: 'go',
            sources: validated(sourcesSchema, unpackJson(program.sources), ['run', 'program', 'sources']),
          }
        : program,
    process: validated(processSchema, unpackJson(process), ['run', 'process']),
    schedule: unpack(schedule),
    draws: unpack(draws),
    checks: unpack(checks),
  };
}

function validated<Value>(schema: ZodMiniType<Value>, json: unknown, path: string[]): Value {
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const place = [...path, ...parsed.error.issues[0].path].join('.') || 'its top level';
  throw new TraceError(`the trace is damaged or was edited: ${place} is not as the format has it`);
}

function parseJson(text: string): unknown {
  if (itemsIn(text) > MOST_ITEMS) throw new TraceError(traceTooLarge);
  try {
    return JSON.parse(text);
  } catch {
    throw new TraceError('the trace is truncated or damaged: it is not complete JSON');
  }
}

/** About how many members and elements some JSON has. */
function itemsIn(json: string): number {
  let items = 0;
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (!isInString && (character === ',' || character === '[' || character === '{')) items++;
  }
  return items;
}

function packSources(sources: ProgramSources): string {
  const packages = mapValues(sources.packages, (source) => ({
    ...source,
    embedded: source.embedded && mapValues(source.embedded, bytesAsJson),
  }));
  return packJson({ ...sources, packages });
}

function packProcess({ input, disk, ...rest }: ProcessRecord): string {
  return packJson({
    ...rest,
    input: input.map(bytesAsJson),
    disk: disk && { ...disk, contents: mapValues(disk.contents, bytesAsJson) },
  });
}

/** JSON spends six characters on a control character, so a binary file would soon fill a trace. */
function bytesAsJson(bytes: string): string | { base64: string } {
  const isText = !/[^\t\n\r -\xff]/.test(bytes);
  return isText ? bytes : { base64: Buffer.from(bytes, 'latin1').toString('base64') };
}

function mapValues<From, To>(record: Record<string, From>, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value)]));
}

function packJson(value: object): string {
  return pack(Buffer.from(JSON.stringify(value)));
}

function unpackJson(text: string): unknown {
  return parseJson(new TextDecoder().decode(unpack(text)));
}

/** Of the content and not the layout, so that changed line endings do no harm. */
function checksumOf(run: object): string {
  return createHash('sha256').update(JSON.stringify(run)).digest('hex');
}

function pack(bytes: Uint8Array): string {
  if (bytes.length > MOST_UNPACKED_BYTES) throw new TraceError(traceTooLarge);
  return deflateRawSync(bytes, { level: 5 }).toString('base64');
}

function unpack(text: string): Uint8Array {
  try {
    return inflateRawSync(Buffer.from(text, 'base64'), { maxOutputLength: MOST_UNPACKED_BYTES });
  } catch (error) {
    throw new TraceError(
      error instanceof RangeError ? traceTooLarge : 'the trace is damaged: it cannot be unpacked',
    );
  }
}
