// A trace as the text of a file. docs/trace-format.md defines it, and version 1 must open for ever.
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import * as z from 'zod/mini';
import { failureKinds } from '../core/explore/finding';
import { TraceError, type Trace } from '../core/explore/trace/trace';
import { sourceLimits } from '../core/language/limits';

const FORMAT = 'revgo-trace';
const VERSION = 1;

export const MOST_FILE_BYTES = 128 << 20;
const MOST_UNPACKED_BYTES = 256 << 20;
export const traceTooLarge = `the trace is too large: the limit is ${MOST_FILE_BYTES >> 20} MB, and ${MOST_UNPACKED_BYTES >> 20} MB unpacked`;

const count = z.int().check(z.nonnegative());

const runSchema = z.strictObject({
  source: z.strictObject({ name: z.string(), text: z.string().check(z.maxLength(sourceLimits.size)) }),
  test: z.optional(z.string()),
  seed: z.int(),
  outliveMain: z.boolean(),
  actions: count.check(z.maximum(2 ** 31)),
  statements: z.array(z.tuple([count, count])),
  schedule: z.string(),
  draws: z.string(),
  outputHash: z.int32(),
  ending: z.optional(
    z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('exit'), status: count.check(z.maximum(255)) }),
      z.strictObject({ kind: z.literal('panic'), message: z.string(), goroutine: count }),
      z.strictObject({ kind: z.enum(['deadlock', 'limit']), message: z.string() }),
    ]),
  ),
  failure: z.optional(
    z.strictObject({ kind: z.enum(failureKinds), message: z.string(), line: count, slow: z.boolean() }),
  ),
});

const fileSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  checksum: z.string(),
  run: runSchema,
});

export function traceText(trace: Trace): string {
  const run = { ...trace, schedule: pack(trace.schedule), draws: pack(trace.draws) };
  const members = Object.entries(run).flatMap(([name, value]) =>
    value === undefined ? [] : `    "${name}": ${JSON.stringify(value)}`,
  );
  const head = `  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "checksum": "${checksumOf(run)}"`;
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
  if (Number(head[1]) > VERSION) {
    throw new TraceError(
      `the trace has version ${head[1]}, from a newer revGo; this one reads version ${VERSION}`,
    );
  }
  const json = parseJson(text.trimStart());
  const parsed = fileSchema.safeParse(json);
  if (!parsed.success) {
    const place = parsed.error.issues[0].path.join('.') || 'its top level';
    throw new TraceError(`the trace is damaged or was edited: ${place} is not as the format has it`);
  }
  const { run, checksum } = parsed.data;
  if (checksum !== checksumOf((json as { run: object }).run)) {
    throw new TraceError('the trace is damaged or was edited: its checksum does not match');
  }
  return { ...run, schedule: unpack(run.schedule), draws: unpack(run.draws) };
}

function parseJson(text: string): unknown {
  // Each item costs the parser far more memory than it takes in the file.
  const items = /[[{,]/g;
  for (let seen = 0; items.test(text); seen++)
    if (seen > 2 * sourceLimits.size) throw new TraceError(traceTooLarge);
  try {
    return JSON.parse(text);
  } catch {
    throw new TraceError('the trace is truncated or damaged: it is not complete JSON');
  }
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
