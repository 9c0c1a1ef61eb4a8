// What the protocol demands of any server and its library leaves open: the life cycle and broken messages.
import { PassThrough, type Readable, type Writable } from 'node:stream';
import {
  createConnection,
  ErrorCodes,
  LSPErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type RequestMessage,
  type ResponseMessage,
} from 'vscode-languageserver/node';

type Phase = 'new' | 'serving' | 'shutDown';

/** How long messages that were sent before the input ended may still take. */
const lastMessagesMilliseconds = 2000;

export function connect(input: Readable, output: Writable): Connection {
  const reader = new StreamMessageReader(endingInExit(input));
  const writer = new StreamMessageWriter(output);
  const send = (response: ResponseMessage): Promise<void> => writer.write(response).catch(() => {});
  reader.onError((error) => {
    if (error instanceof SyntaxError) void send(failure(null, ErrorCodes.ParseError, error.message));
  });
  output.on('error', () => process.exit(1));

  let phase: Phase = 'new';
  return createConnection(reader, writer, {
    // One at a time, so that every answer is written before `exit` is read.
    maxParallelism: 1,
    connectionStrategy: {
      cancelUndispatched: (message) =>
        failure((message as RequestMessage).id, LSPErrorCodes.RequestCancelled, 'The request was cancelled.'),
    },
    messageStrategy: {
      handleMessage(message, next) {
        if (Message.isNotification(message)) {
          return phase === 'serving' || message.method === 'exit' ? next(message) : undefined;
        }
        if (Message.isResponse(message)) return next(message);
        const refusal = refusalOf(message, phase);
        if (refusal) return send(refusal);
        const { method } = message as RequestMessage;
        if (method === 'initialize') phase = 'serving';
        if (method === 'shutdown') phase = 'shutDown';
        return next(message);
      },
    },
  });
}

function refusalOf(message: Message, phase: Phase): ResponseMessage | undefined {
  if (!Message.isRequest(message)) {
    return failure(null, ErrorCodes.InvalidRequest, 'The message is neither a request nor a notification.');
  }
  const { id, method, params } = message;
  if (phase === 'shutDown') return failure(id, ErrorCodes.InvalidRequest, 'The server has been shut down.');
  if (method !== 'initialize') {
    return phase === 'new'
      ? failure(id, ErrorCodes.ServerNotInitialized, 'The first request must be initialize.')
      : undefined;
  }
  if (phase !== 'new') return failure(id, ErrorCodes.InvalidRequest, 'The server is already initialized.');
  const { capabilities } = (params ?? {}) as { capabilities?: unknown };
  return typeof capabilities === 'object' && capabilities !== null
    ? undefined
    : failure(id, ErrorCodes.InvalidParams, 'initialize needs the capabilities of the client.');
}

function failure(id: ResponseMessage['id'], code: number, message: string): ResponseMessage {
  return { jsonrpc: '2.0', id, error: { code, message } };
}

/** The end of the input counts as `exit`, and takes its turn after the messages before it. */
function endingInExit(input: Readable): Readable {
  const messages = input.pipe(new PassThrough(), { end: false });
  const end = (): void => {
    const exit = JSON.stringify({ jsonrpc: '2.0', method: 'exit' });
    messages.write(`Content-Length: ${exit.length}\r\n\r\n${exit}`);
    // Half a message would swallow it.
    setTimeout(() => process.exit(1), lastMessagesMilliseconds);
  };
  input.once('end', end).on('error', end);
  return messages;
}
