// Talks to the real server process, as an editor does.
import { execFileSync, spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as lsp from 'vscode-languageserver/node';

export const root = resolve(import.meta.dirname, '../../..');

let isBuilt = false;

export function serverPath() {
  if (!isBuilt)
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts', 'language-server'], { cwd: root });
  isBuilt = true;
  return resolve(root, 'dist/language-server.js');
}

export const richClient: lsp.ClientCapabilities = {
  workspace: { workspaceEdit: { documentChanges: true }, textDocumentContent: {} },
  textDocument: {
    publishDiagnostics: { versionSupport: true, tagSupport: { valueSet: [1, 2] } },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [23] } },
    completion: { completionItemKind: { valueSet: [21, 22] } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } },
      isPreferredSupport: true,
    },
  },
};

export class Client {
  readonly process = spawn(process.execPath, [serverPath(), '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  readonly exited = new Promise<number | null>((done) => this.process.once('exit', done));
  readonly connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
  readonly published: lsp.PublishDiagnosticsParams[] = [];
  readonly logged: string[] = [];
  capabilities: lsp.ServerCapabilities = {};
  private opened = 0;
  private readonly waiting = new Map<string, (diagnostics: lsp.Diagnostic[]) => void>();

  static async start(
    capabilities = richClient,
    processId: number | null = null,
    initializationOptions?: object,
  ) {
    const client = new Client();
    const result = await client.request('initialize', {
      processId,
      rootUri: null,
      capabilities,
      initializationOptions,
    });
    client.capabilities = result.capabilities;
    await client.notify('initialized', {});
    return client;
  }

  constructor() {
    this.connection.onNotification('textDocument/publishDiagnostics', (parameters) => {
      this.published.push(parameters);
      this.waiting.get(parameters.uri)?.(parameters.diagnostics);
    });
    this.connection.onNotification('window/logMessage', ({ message }) => void this.logged.push(message));
    this.connection.listen();
  }

  request<Result = lsp.LSPAny>(method: string, ...parameters: unknown[]) {
    return this.connection.sendRequest<Result>(method, ...parameters);
  }

  notify(method: string, ...parameters: unknown[]) {
    return this.connection.sendNotification(method, ...parameters);
  }

  /** Sends a notification, and waits for the diagnostics that it causes. */
  async diagnosticsAfter(
    method: string,
    parameters: { textDocument: { uri: string }; contentChanges?: unknown },
  ) {
    const published = new Promise<lsp.Diagnostic[]>((done) =>
      this.waiting.set(parameters.textDocument.uri, done),
    );
    await this.notify(method, parameters);
    return published;
  }

  /** In the fixture, `‸` marks the cursor, and `«` and `»` what an answer is expected to cover. */
  async open(fixture: string, uri = `file:///my%20programs/caf%C3%A9-${++this.opened}.rgo`) {
    const text = fixture.replace(/[‸«»]/g, '');
    const textDocument = { uri, languageId: 'revgo', version: 1, text };
    const document = new Document(this, uri, text, fixture.replace(/[«»]/g, '').indexOf('‸'));
    document.diagnostics = await this.diagnosticsAfter('textDocument/didOpen', { textDocument });
    return document;
  }

  async stop() {
    await this.request('shutdown');
    await this.notify('exit');
    const status = await this.exited;
    this.connection.dispose();
    return status;
  }
}

export class Document {
  readonly content: TextDocument;
  diagnostics: lsp.Diagnostic[] = [];

  constructor(
    private readonly client: Client,
    readonly uri: string,
    text: string,
    public cursor: number,
  ) {
    this.content = TextDocument.create(uri, 'revgo', 1, text);
  }

  get text() {
    return this.content.getText();
  }

  /** A `textDocument/` request at the cursor. */
  ask<Result = lsp.LSPAny>(method: string, more: object = {}) {
    const position = this.content.positionAt(this.cursor);
    const range = { start: position, end: position };
    const common = method === 'semanticTokens/full' ? {} : { position, range, context: { diagnostics: [] } };
    return this.client.request<Result>(`textDocument/${method}`, {
      textDocument: { uri: this.uri },
      ...common,
      ...more,
    });
  }

  async edit(start: number, end: number, text: string) {
    const { content, uri } = this;
    const contentChanges = [
      { range: { start: content.positionAt(start), end: content.positionAt(end) }, text },
    ];
    TextDocument.update(content, contentChanges, content.version + 1);
    const textDocument = { uri, version: content.version };
    this.diagnostics = await this.client.diagnosticsAfter('textDocument/didChange', {
      textDocument,
      contentChanges,
    });
  }

  close() {
    return this.client.diagnosticsAfter('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  /** The text after the edits. */
  applied(edits: lsp.TextEdit[] | lsp.WorkspaceEdit) {
    const list = Array.isArray(edits)
      ? edits
      : (edits.changes?.[this.uri] ??
        ((edits.documentChanges![0] as lsp.TextDocumentEdit).edits as lsp.TextEdit[]));
    return TextDocument.applyEdits(this.content, list);
  }

  /** The text with `«` and `»` around each range. */
  marked(items: { range: lsp.Range }[]) {
    const insert = (at: lsp.Position, newText: string) => ({ range: { start: at, end: at }, newText });
    return this.applied(items.flatMap(({ range }) => [insert(range.start, '«'), insert(range.end, '»')]));
  }
}
