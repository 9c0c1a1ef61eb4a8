// Keeps the editor's open documents, and their diagnostics up to date.
import * as lsp from 'vscode-languageserver/node';
import { readSource, SourceError } from '../host/read-source';
import { diagnosticsOf } from './diagnostics';
import type { LibrarySources } from './library-sources';
import { Document } from './document';
import type { GoLibraries } from './go-libraries';
import { LibraryChoice } from './library-choice';
import { isRange, pathOf } from './requests';
import { sourceOf } from '../core/language/analysis/only-file';

/** Diagnostics for a huge file wait a millisecond for each so many characters, so that typing stays ahead of them. */
const charactersPerMillisecond = 4000;
const largestFileCheckedAtOnce = 200_000;

export class Documents {
  private readonly open = new Map<string, Document>();
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly connection: lsp.Connection,
    private readonly client: lsp.ClientCapabilities,
    private readonly library: LibrarySources,
    private readonly goLibraries: GoLibraries,
  ) {
    connection.onDidOpenTextDocument(({ textDocument }) => this.add(textDocument));
    connection.onDidChangeTextDocument((parameters) => this.change(parameters));
    connection.onDidCloseTextDocument(({ textDocument }) => this.remove(textDocument.uri));
  }

  /** The protocol allows requests about a document that is not open. */
  get(uri: string): Document | undefined {
    return this.open.get(uri) ?? this.read(uri);
  }

  private read(uri: string): Document | undefined {
    const library = this.library.packageAt(uri);
    if (library) return new Document(uri, null, sourceOf(library).text, library);
    const path = pathOf(uri);
    if (!path || !/\.rgo$/i.test(path)) return undefined;
    try {
      return new Document(
        uri,
        null,
        readSource(path).text,
        undefined,
        new LibraryChoice(this.goLibraries, uri),
      );
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }

  private add(item: lsp.TextDocumentItem): void {
    if (!lsp.TextDocumentItem.is(item))
      throw new Error('a document needs a uri, a languageId, a version and a text');
    const { uri, languageId, version, text } = item;
    const library = this.library.packageAt(uri);
    const isForGopls = /\.go$/i.test(uri) || (languageId === 'go' && !/\.rgo$/i.test(uri));
    if (isForGopls && !library) return;
    const document = new Document(
      uri,
      version,
      text,
      library,
      library ? undefined : new LibraryChoice(this.goLibraries, uri),
    );
    this.open.set(uri, document);
    this.publishSoon(document);
  }

  private change({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams): void {
    const document = this.open.get(uri);
    if (!document) return;
    const isSound = (change: { text: unknown; range?: unknown }): boolean =>
      typeof change.text === 'string' && (change.range === undefined || isRange(change.range));
    if (!contentChanges.every(isSound))
      throw new Error('a change needs a text, and either a valid range or none');
    document.update(contentChanges, version);
    this.publishSoon(document);
  }

  private remove(uri: string): void {
    if (!this.open.delete(uri)) return;
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.send({ uri, diagnostics: [] });
  }

  /** Changes that are already waiting get their turn first, so a burst of them is analysed once. */
  private publishSoon(document: Document): void {
    if (document.library) return;
    const { uri, text } = document;
    const delay =
      text.length > largestFileCheckedAtOnce ? Math.min(text.length / charactersPerMillisecond, 500) : 1;
    clearTimeout(this.timers.get(uri));
    this.timers.set(
      uri,
      setTimeout(() => void this.publish(document), delay),
    );
  }

  private async publish(document: Document): Promise<void> {
    const { uri, version, text } = document;
    const abilities = this.client.textDocument?.publishDiagnostics;
    let diagnostics: lsp.Diagnostic[];
    try {
      diagnostics = await diagnosticsOf(document, this.client);
    } catch (error) {
      this.connection.console.error(`Could not analyse ${uri}: ${(error as Error).stack}`);
      const message = `revGo could not check this file: ${(error as Error).message}`;
      const range = document.rangeOf({ start: 0, end: 0 });
      diagnostics = [{ range, severity: lsp.DiagnosticSeverity.Error, source: 'revgo', message }];
    }
    // The document may have been edited or closed while `go` was running.
    if (this.open.get(uri) !== document || document.text !== text) return;
    this.send({ uri, diagnostics, ...(abilities?.versionSupport && { version: version! }) });
  }

  private send(parameters: lsp.PublishDiagnosticsParams): void {
    // If the client is gone, the server is about to end.
    this.connection.sendDiagnostics(parameters).catch(() => {});
  }
}
