// What a trace file may hold, in each version. Nothing in a file is trusted until it has passed these.
import * as z from 'zod/mini';
import { failureKinds } from '../core/explore/finding';
import { sourceLimits } from '../core/language/limits';

export const FORMAT = 'revgo-trace';

const count = z.int().check(z.nonnegative());
const strings = z.array(z.string());
const stringsByName = z.record(z.string(), z.string());
/** One byte in each character. */
const bytes = z.union([
  z.string(),
  z.pipe(
    z.strictObject({ base64: z.string() }),
    z.transform(({ base64 }) => Buffer.from(base64, 'base64').toString('latin1')),
  ),
]);
const bytesByName = z.record(z.string(), bytes);
const singleFile = z.strictObject({
  name: z.string(),
  text: z.string().check(z.maxLength(sourceLimits.size)),
});

/** Parsing an ending with it drops whatever else a machine keeps there. */
export const endingSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('exit'), status: count.check(z.maximum(255)) }),
  z.object({ kind: z.literal('panic'), message: z.string(), goroutine: count }),
  z.object({ kind: z.literal('deadlock'), message: z.string() }),
  z.object({ kind: z.literal('limit'), message: z.string(), unsupported: z.optional(z.boolean()) }),
]);

const commonMembers = {
  test: z.optional(z.string()),
  seed: z.int(),
  outliveMain: z.boolean(),
  actions: count.check(z.maximum(2 ** 31)),
  schedule: z.string(),
  draws: z.string(),
  outputHash: z.int32(),
  ending: z.optional(endingSchema),
};

const failureMembers = { kind: z.enum(failureKinds), message: z.string(), line: count, slow: z.boolean() };

const version1Run = z.strictObject({
  ...commonMembers,
  source: singleFile,
  statements: z.array(z.tuple([count, count])),
  failure: z.optional(z.strictObject(failureMembers)),
});

const version2Run = z.strictObject({
  ...commonMembers,
  program: z.discriminatedUnion('library', [
    z.strictObject({ library: z.literal('builtin'), file: singleFile, goVersion: z.optional(count) }),
    z.strictObject({ library: z.literal('go'), sources: z.string() }),
  ]),
  process: z.string(),
  files: strings,
  statements: z.array(z.tuple([count, count, count])),
  checks: z.string(),
  checkInterval: z.int().check(z.positive()),
  failure: z.optional(z.strictObject({ ...failureMembers, file: z.string() })),
});

export type Version1Run = z.infer<typeof version1Run>;
export type Version2Run = z.infer<typeof version2Run>;

const head = { format: z.literal(FORMAT), checksum: z.string() };

export const fileSchema = z.discriminatedUnion('version', [
  z.strictObject({ ...head, version: z.literal(1), run: version1Run }),
  z.strictObject({ ...head, version: z.literal(2), run: version2Run }),
]);

const packageSchema = z.strictObject({
  origin: z.enum(['user', 'dependency', 'standard']),
  stepped: z.boolean(),
  goVersion: count,
  files: z.array(z.strictObject({ name: z.string(), text: z.string() })).check(z.minLength(1)),
  importMap: z.optional(stringsByName),
  embedded: z.optional(bytesByName),
});

export const sourcesSchema = z
  .strictObject({
    root: z.string(),
    subject: z.string(),
    libraryVersion: count,
    goVersion: count,
    packages: z.record(z.string(), packageSchema),
  })
  .check(z.refine(({ root, packages }) => Object.hasOwn(packages, root)));

const diskEntry = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('file'), size: count, mode: count }),
  z.strictObject({ kind: z.literal('folder'), names: strings }),
  z.strictObject({ kind: z.literal('link'), target: z.string() }),
]);

export const processSchema = z.strictObject({
  args: strings,
  env: strings,
  directory: z.string(),
  input: z.array(bytes),
  disk: z.optional(z.strictObject({ entries: z.record(z.string(), diskEntry), contents: bytesByName })),
});
