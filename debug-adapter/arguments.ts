// The arguments of every request. Unknown ones are ignored, and `null` counts as absent, as clients send both.
import * as z from 'zod';
import { refusals } from '../core/debugger/refusals';
import { SIGNALS, type SignalName } from '../core/debugger/signals';
import { orders, type ArgumentsOf, type LaunchOptions, type Requests } from './protocol';

const natural = z.int().min(0);
const positive = z.int().min(1);
const flag = z.boolean().optional();
const text = z.string().optional();
const path = z.string().min(1);
const none = z.object({});

const launch = z
  .object({
    program: path.optional(),
    trace: path.optional(),
    seed: z.int().optional(),
    order: z.enum(orders).optional(),
    stopOnEntry: flag,
    test: text,
    maxActions: positive.optional(),
    explore: flag,
    noDebug: flag,
    args: z.array(z.string()).optional(),
    env: z.preprocess(asObject, z.record(z.string(), z.string())).optional(),
    cwd: path.optional(),
    tags: z.union([z.string(), z.array(z.string())], 'give a string or a list of strings').optional(),
    library: z.enum(['builtin', 'go']).optional(),
    stepInto: z.array(z.string()).optional(),
    trusted: flag,
  })
  .refine(
    ({ program, trace }) => (program === undefined) !== (trace === undefined),
    'give either program or trace',
  )
  .refine(
    ({ trace, explore }) => !(trace && explore),
    'explore needs a program, not a trace',
  ) satisfies z.ZodType<LaunchOptions>;

const source = z.preprocess(asObject, z.object({ path: text, sourceReference: natural.optional() }));
const conditions = { condition: text, hitCondition: text };
const step = z.object({
  threadId: z.int(),
  granularity: z.enum(['statement', 'line', 'instruction']).optional(),
});
const thread = z.object({ threadId: z.int().optional() });

export const standardArguments = {
  initialize: z.object({
    clientID: text,
    linesStartAt1: flag,
    columnsStartAt1: flag,
    pathFormat: text,
    supportsVariableType: flag,
    supportsProgressReporting: flag,
    supportsInvalidatedEvent: flag,
  }),
  launch,
  restart: z.object({
    arguments: z
      .preprocess((given) => (isEmptyList(given) ? undefined : asObject(given)), launch.optional())
      .optional(),
  }),
  configurationDone: none,
  disconnect: none,
  terminate: none,
  cancel: z.object({ requestId: z.int().optional(), progressId: text }),

  setBreakpoints: z.object({
    source,
    breakpoints: listOf({
      line: natural,
      column: natural.optional(),
      logMessage: text,
      ...conditions,
    }).optional(),
    lines: z.array(natural).optional(),
  }),
  setFunctionBreakpoints: z.object({ breakpoints: listOf({ name: z.string(), ...conditions }) }),
  setDataBreakpoints: z.object({
    breakpoints: listOf({ dataId: z.string(), accessType: text, ...conditions }),
  }),
  setExceptionBreakpoints: z.object({ filters: z.array(z.string()).default([]) }),
  breakpointLocations: z.object({
    source,
    line: natural,
    column: natural.optional(),
    endLine: natural.optional(),
    endColumn: natural.optional(),
  }),
  dataBreakpointInfo: z.object({
    variablesReference: natural.optional(),
    name: z.string(),
    frameId: z.int().optional(),
  }),

  continue: thread,
  reverseContinue: thread,
  pause: thread,
  next: step,
  stepIn: step,
  stepOut: step,
  stepBack: step,

  threads: none,
  stackTrace: z.object({ threadId: z.int(), startFrame: natural.optional(), levels: natural.optional() }),
  scopes: z.object({ frameId: z.int() }),
  variables: z.object({
    variablesReference: z.int(),
    filter: z.enum(['indexed', 'named']).optional(),
    start: natural.optional(),
    count: natural.optional(),
  }),
  evaluate: z.object({ expression: z.string(), frameId: z.int().optional(), context: text }),
  setVariable: z.object({ variablesReference: z.int(), name: z.string(), value: z.string() }),
  setExpression: z.object({ expression: z.string(), value: z.string(), frameId: z.int().optional() }),
  exceptionInfo: thread,
  source: z.object({ source: source.optional(), sourceReference: natural.optional() }),
};

export type StandardArguments<Name extends keyof typeof standardArguments> = z.output<
  (typeof standardArguments)[Name]
>;

const DEFAULT_PAGE = 1000;
const LARGEST_PAGE = 10_000;

const page = {
  start: natural.default(0),
  count: natural.default(DEFAULT_PAGE).transform((count) => Math.min(count, LARGEST_PAGE)),
};
const action = z.string();
const goroutine = z.int();
const channel = z.int();
const name = z.string().min(1).max(1000);
const unfolded = z.array(z.string()).optional();
const actionFilter = {
  goroutine: goroutine.optional(),
  channel: channel.optional(),
  kind: text,
  file: path.optional(),
  line: z.int().optional(),
  done: flag,
};

export const customArguments = {
  'revgo/state': none,
  'revgo/actions': z.object({ ...actionFilter, ...page }),
  'revgo/cause': z.object(actionFilter),
  'revgo/source': z.object({ file: path }),
  'revgo/lines': z.object({ source }),
  'revgo/edited': z.object({ path, text }),
  'revgo/goroutines': z.object({ ids: z.array(goroutine).optional(), channel: channel.optional(), ...page }),
  'revgo/channels': z.object(page),
  'revgo/messages': z.object({
    channel,
    part: z.enum(['replay', 'queued', 'received']),
    where: text,
    labels: flag,
    ...page,
  }),
  'revgo/output': z.object(page),
  'revgo/timeline': z.object({
    from: z.number(),
    to: z.number(),
    goroutines: z.array(goroutine).max(200),
    columns: natural.max(2000),
    channel: channel.optional(),
    causes: flag,
    groups: z.array(z.string()).max(200).optional(),
  }),
  'revgo/findings': none,
  'revgo/openFinding': z.object({ index: natural }),
  'revgo/goTo': z.object({ action, after: flag }),
  'revgo/channelGroups': z.object({ unfolded, ...page }),
  'revgo/message': z.object({ send: action }),
  'revgo/waits': none,
  'revgo/rows': z.object({
    ids: z.array(goroutine).optional(),
    channel: channel.optional(),
    causes: flag,
    unfolded,
    find: goroutine.optional(),
    ...page,
  }),
  'revgo/rollback': z.union(
    [z.object({ action, preview: flag }), z.object({ goroutine, steps: positive, preview: flag })],
    'give action (a string such as "1:0"), or goroutine and steps; preview is true or false',
  ),
  'revgo/replay': z.object({ action, preview: flag }),
  'revgo/replayAll': none,
  'revgo/causes': none,
  'revgo/step': z.object({ goroutine, case: natural.optional() }),
  'revgo/stepBack': z.object({ goroutine, call: z.enum(['into', 'out']) }),
  'revgo/signal': z.object({ signal: z.enum(Object.keys(SIGNALS) as SignalName[]) }),
  'revgo/branch': z.object({ seed: z.int().optional() }),
  'revgo/edit': z.object({
    goroutine,
    edit: z.object({
      kind: z.literal('edit'),
      depth: natural,
      offset: natural,
      target: z.string(),
      value: z.string(),
    }),
  }),
  'revgo/stackAt': z.object({ action }),
  'revgo/compare': z.object({ action }),
  'revgo/why': z.object({ action, moved: action }),
  'revgo/origin': z.object({ variablesReference: z.int(), name: z.string() }),
  'revgo/setOrder': z.object({ order: z.enum(orders) }),
  'revgo/freeze': z.object({ goroutine, frozen: z.boolean() }),
  'revgo/setChannelBreakpoints': z.object({ channel, breakOn: z.array(z.enum(['send', 'receive'])) }),
  'revgo/bookmark': z.object({ name }),
  'revgo/goToBookmark': z.object({ name }),
  'revgo/save': z.object({ path }),
} satisfies { [Name in keyof Requests]: z.ZodType<ArgumentsOf<Name>> };

export type CustomArguments<Name extends keyof Requests> = z.output<(typeof customArguments)[Name]>;

export function parseArguments(command: string, schema: z.ZodType, given: unknown): unknown {
  // Compiling a parser for each request would cost more than it saves.
  const parsed = schema.safeParse(asObject(given ?? {}), { jitless: true, reportInput: true });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const place = issue.path.join('.');
  const problem = issue.message.replace(/^Invalid \w+: /, '').replace(/^\w/, (first) => first.toLowerCase());
  if (place === '') throw refusals.malformedRequest(command, problem);
  throw refusals.malformedRequest(
    command,
    issue.input === undefined ? `${place} is missing` : `${place}: ${problem}`,
  );
}

function listOf<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>[]> {
  return z.array(z.preprocess(asObject, z.object(shape)));
}

/** Lua has one kind of table, so its clients send an empty object as an empty list. */
function isEmptyList(given: unknown): boolean {
  return Array.isArray(given) && given.length === 0;
}

function asObject(given: unknown): unknown {
  if (isEmptyList(given)) return {};
  if (typeof given !== 'object' || given === null || Array.isArray(given)) return given;
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
}
