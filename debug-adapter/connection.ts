import { DebugSession, Event, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Refusal, refusals } from '../core/debugger/refusals';
import { withoutLinks } from '../core/debugger/wording';
import { Interrupted } from '../core/debugger/work';
import { MessageReader } from './framing';
import type { Events } from './protocol';

/** The answer that one request is owed. Only the first given is sent. */
export interface Reply<Body = unknown> {
  readonly request: number;
  send(body: Body): void;
  fail(thrown: unknown): void;
}

type BodyOf<Message extends DebugProtocol.Event> = Message['body'];

interface AllEvents extends Events {
  initialized: undefined;
  stopped: BodyOf<DebugProtocol.StoppedEvent>;
  continued: BodyOf<DebugProtocol.ContinuedEvent>;
  exited: BodyOf<DebugProtocol.ExitedEvent>;
  terminated: undefined;
  output: BodyOf<DebugProtocol.OutputEvent>;
  breakpoint: BodyOf<DebugProtocol.BreakpointEvent>;
  invalidated: BodyOf<DebugProtocol.InvalidatedEvent>;
  progressStart: BodyOf<DebugProtocol.ProgressStartEvent>;
  progressUpdate: BodyOf<DebugProtocol.ProgressUpdateEvent>;
  progressEnd: BodyOf<DebugProtocol.ProgressEndEvent>;
}

const LAST_WORDS_MILLISECONDS = 1000;

/** The wire: every request goes to one handler, and nothing that arrives can end the process but the end of input. */
export class Connection extends DebugSession {
  private output: NodeJS.WritableStream | undefined;

  constructor(private readonly handle: (command: string, given: unknown, reply: Reply) => void) {
    super();
  }

  override start(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
    this.output = output;
    const reader = new MessageReader(
      (message) => this.receive(message),
      (problem) => this.ignore(problem),
    );
    this.onDidSendMessage((message) => {
      const json = JSON.stringify(message);
      output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
    });
    input.on('data', (data: Buffer) => reader.read(data));
    for (const event of ['end', 'close', 'error']) input.on(event, () => this.shutdown());
    output.on('error', () => process.exit(0));
  }

  /** Ends the process once all that was sent has left. */
  override shutdown(): void {
    this.output?.write('', () => process.exit(0));
    setTimeout(() => process.exit(0), LAST_WORDS_MILLISECONDS);
  }

  announce<Name extends keyof AllEvents>(name: Name, body: AllEvents[Name]): void {
    this.sendEvent(new Event(name, body));
  }

  /** Writes a line of the debugger's own in the console. */
  tell(text: string): void {
    this.announce('output', { category: 'console', output: `${text}\n` });
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    const reply: Reply = {
      request: request.seq,
      send: (body) => {
        if (response.seq === 0) this.sendResponse(Object.assign(response, { body }));
      },
      fail: (thrown) => {
        const refusal = refusalFor(thrown);
        if (response.seq === 0) this.refuse(response, refusal);
        else this.tell(refusal.message);
      },
    };
    this.handle(request.command, request.arguments, reply);
  }

  private receive(message: unknown): void {
    const { type, seq, command } = Object(message) as Partial<DebugProtocol.Request>;
    if (type === 'response' || type === 'event') return;
    if (type !== 'request' || typeof seq !== 'number') return this.ignore('it is no request with a seq');
    this.dispatchRequest({
      ...(message as DebugProtocol.Request),
      command: typeof command === 'string' ? command : '',
    });
  }

  private ignore(problem: string): void {
    this.tell(`revGo ignored a message, as ${problem}.`);
  }

  private refuse(response: DebugProtocol.Response, { id, message }: Refusal): void {
    // A client shows what goes wrong in an evaluation or a custom request in its own way.
    const showUser = /^(launch|attach|restart|continue|reverseContinue|next|step(In|Out|Back))$/.test(
      response.command,
    );
    const error: DebugProtocol.Message = { id, format: withoutLinks(message), showUser };
    // Many clients show only `message`, so it is a sentence, but for the word by which they know a cancellation.
    const brief = id === refusals.interrupted().id ? 'cancelled' : error.format;
    this.sendResponse(Object.assign(response, { success: false, message: brief, body: { error } }));
  }
}

function refusalFor(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  return thrown instanceof Interrupted ? refusals.interrupted() : refusals.internalError(String(thrown));
}
