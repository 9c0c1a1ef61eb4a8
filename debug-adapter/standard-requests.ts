import type { DebugProtocol } from '@vscode/debugprotocol';
import { refusals } from '../core/debugger/refusals';
import type { Granularity, StepKind } from '../core/debugger/stepping';
import { failureAtCut } from '../core/debugger/stops';
import { exitStatus, type Ending } from '../core/machine/endings';
import type { Adapter } from './adapter';
import type { standardArguments, StandardArguments } from './arguments';
import { failureFilters } from './breakpoint-table';
import { Client } from './client';
import { respondThen } from './task';

const capabilities: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsSteppingGranularity: true,
  supportsRestartRequest: true,
  supportsTerminateRequest: true,
  supportsCancelRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsBreakpointLocationsRequest: true,
  exceptionBreakpointFilters: failureFilters,
  supportsExceptionInfoRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
};

type Handlers = {
  [Name in keyof typeof standardArguments]: (
    adapter: Adapter,
    given: StandardArguments<Name>,
  ) => object | void;
};

export const standardHandlers: Handlers = {
  initialize: (adapter, given) =>
    respondThen(capabilities, () => {
      adapter.client = new Client(given);
      adapter.connection.announce('initialized', undefined);
    }),
  launch: ({ launcher }, options) => launcher.launch(options),
  restart: ({ launcher }, given) => launcher.restart(given.arguments),
  configurationDone: ({ launcher }) => respondThen(undefined, () => launcher.configured()),
  terminate: (adapter) => respondThen(undefined, () => adapter.terminate()),
  disconnect: (adapter) => {
    adapter.terminate();
    return respondThen(undefined, () => adapter.connection.shutdown());
  },
  cancel: ({ runner, inquiries, launcher }, given) =>
    respondThen(undefined, () => {
      launcher.cancelLoading(given);
      for (const one of [runner, ...inquiries]) one.cancel(given.requestId, given.progressId);
    }),

  setBreakpoints: ({ breakpoints }, given) => ({ breakpoints: breakpoints.setLines(given) }),
  setFunctionBreakpoints: ({ breakpoints }, given) => ({ breakpoints: breakpoints.setFunctions(given) }),
  setDataBreakpoints: ({ breakpoints }, given) => ({ breakpoints: breakpoints.setData(given) }),
  setExceptionBreakpoints: ({ breakpoints }, { filters }) => ({
    breakpoints: breakpoints.setFilters(filters),
  }),
  breakpointLocations: ({ breakpoints }, range) => ({ breakpoints: breakpoints.locations(range) }),
  dataBreakpointInfo: ({ breakpoints }, variable) => breakpoints.dataInfo(variable),

  continue: (adapter) => {
    const session = adapter.idleSession;
    const body = { allThreadsContinued: true };
    if (!session.isOver) return adapter.resume('Running', session.continue('forward'), body);
    return respondThen(body, () => adapter.terminated(exitStatus(session.run.ending as Ending)));
  },
  reverseContinue: (adapter) =>
    adapter.resume('Running backwards', adapter.idleSession.continue('back'), undefined),
  next: stepForward('over'),
  stepIn: stepForward('into'),
  stepOut: stepForward('out'),
  stepBack: (adapter, given) =>
    adapter.resume(
      'Stepping back',
      adapter.idleSession.stepBack(given.threadId, 'over', granularityOf(given)),
      undefined,
    ),
  pause: ({ debuggee, runner }) => {
    if (!debuggee) throw refusals.notLaunched();
    return respondThen(undefined, () => runner.interrupt());
  },

  threads: ({ debuggee, inspection }) => ({
    threads: debuggee ? inspection.threads(debuggee.session) : [{ id: 1, name: '1 main' }],
  }),
  stackTrace: ({ inspection }, given) => inspection.stackTrace(given),
  scopes: ({ inspection }, { frameId }) => ({ scopes: inspection.scopes(frameId) }),
  variables: ({ inspection }, given) => ({ variables: inspection.variables(given) }),
  evaluate: ({ inspection }, given) => inspection.evaluate(given),
  setVariable: ({ inspection }, given) => inspection.setVariable(given),
  setExpression: ({ inspection }, given) => inspection.setExpression(given),
  exceptionInfo: ({ session }): DebugProtocol.ExceptionInfoResponse['body'] => {
    const failure = failureAtCut(session.run);
    if (!failure) throw refusals.nothingThrown();
    const { kind, summary, details } = failure;
    return { exceptionId: kind, description: details, breakMode: 'unhandled', details: { message: summary } };
  },
  source: ({ launched }, { source, sourceReference }) => {
    const file = launched.sources.fileNamed({
      ...source,
      sourceReference: source?.sourceReference || sourceReference,
    });
    if (!file) throw refusals.unknownSource();
    return { content: file.text };
  },
};

function stepForward(kind: StepKind): Handlers['next'] {
  return (adapter, given) =>
    adapter.resume(
      'Stepping',
      adapter.idleSession.stepForward(given.threadId, kind, granularityOf(given)),
      undefined,
    );
}

function granularityOf({ granularity = 'statement' }: StandardArguments<'next'>): Granularity {
  return granularity === 'instruction' ? 'action' : granularity;
}
