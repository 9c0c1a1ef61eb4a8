// Says what the server can do, and hands each request to its feature.
import * as lsp from 'vscode-languageserver/node';
import { EditRefusal } from '../core/language/analysis/refusal';
import { codeLenses } from './code-lenses';
import { completion } from './completion';
import { definition, implementation } from './definition';
import { Documents } from './documents';
import { foldingRanges } from './folding';
import { formatting } from './formatting';
import { GoLibraries } from './go-libraries';
import { hover } from './hover';
import { LibrarySources, libraryScheme } from './library-sources';
import { quickFixes } from './quick-fixes';
import { highlights, references } from './references';
import { prepareRename, rename } from './rename';
import { invalidParameters, requireShape, type RequestContext, type RequestParameters } from './requests';
import { legendFor, semanticTokens } from './semantic-tokens';
import { signatureHelp } from './signature-help';
import { documentSymbols } from './symbols';
import { sourceOf } from '../core/language/analysis/only-file';

export function serve(connection: lsp.Connection): void {
  connection.onInitialize(({ capabilities: client, initializationOptions }) => {
    // Only an editor that knows of workspace trust says anything about it.
    const { trusted } = (initializationOptions ?? {}) as { trusted?: unknown };
    const goLibraries = new GoLibraries(trusted === undefined || trusted === true);
    const library = new LibrarySources(client);
    answerRequests(connection, client, library, new Documents(connection, client, library, goLibraries));
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'revgo' } };
  });
  connection.listen();
}

function capabilitiesFor(client: lsp.ClientCapabilities): lsp.ServerCapabilities {
  const { textDocument, workspace } = client;
  return {
    positionEncoding: lsp.PositionEncodingKind.UTF16,
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
    hoverProvider: true,
    definitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: legendFor(client), full: true, range: true },
    signatureHelpProvider: { triggerCharacters: ['(', ',', '<', '⟨'], retriggerCharacters: [')', '>', '⟩'] },
    completionProvider: { triggerCharacters: ['.'] },
    documentFormattingProvider: true,
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: [lsp.CodeActionKind.QuickFix] }
      : false,
    codeLensProvider: { resolveProvider: false },
    ...(workspace?.textDocumentContent && {
      workspace: { textDocumentContent: { schemes: [libraryScheme] } },
    }),
  };
}

function answerRequests(
  connection: lsp.Connection,
  client: lsp.ClientCapabilities,
  library: LibrarySources,
  documents: Documents,
): void {
  /** A document that cannot be read, or is left to gopls, gets no answer rather than an error. */
  function answer<Parameters extends Pick<RequestParameters, 'textDocument'>>(
    { method }: { method: string },
    feature: (context: RequestContext, parameters: Parameters) => unknown,
    ...required: (keyof Parameters & keyof RequestParameters)[]
  ): void {
    connection.onRequest(method, async (parameters: Parameters) => {
      requireShape(method, parameters, ['textDocument', ...required]);
      const document = documents.get(parameters.textDocument.uri);
      try {
        // No answer to a rename would mean that it succeeded.
        if (!document && method === lsp.RenameRequest.method)
          throw new EditRefusal('This is not a revGo file that can be read.');
        await document?.prepare();
        return document && feature({ document, client, library }, parameters);
      } catch (error) {
        throw error instanceof EditRefusal
          ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message)
          : error;
      }
    });
  }

  answer(lsp.HoverRequest, hover, 'position');
  answer(lsp.DefinitionRequest, definition, 'position');
  answer(lsp.ImplementationRequest, implementation, 'position');
  answer(lsp.ReferencesRequest, references, 'position', 'context');
  answer(lsp.DocumentHighlightRequest, highlights, 'position');
  answer(lsp.PrepareRenameRequest, prepareRename, 'position');
  answer(lsp.RenameRequest, rename, 'position', 'newName');
  answer(lsp.DocumentSymbolRequest, documentSymbols);
  answer(lsp.FoldingRangeRequest, foldingRanges);
  answer(lsp.SemanticTokensRequest, semanticTokens);
  answer(lsp.SemanticTokensRangeRequest, semanticTokens, 'range');
  answer(lsp.SignatureHelpRequest, signatureHelp, 'position');
  answer(lsp.CompletionRequest, completion, 'position');
  answer(lsp.DocumentFormattingRequest, formatting);
  answer(lsp.CodeActionRequest, quickFixes, 'range', 'context');
  answer(lsp.CodeLensRequest, codeLenses);
  connection.onRequest(lsp.TextDocumentContentRequest.type, (parameters) => {
    const pkg = library.packageAt(String(parameters?.uri));
    if (!pkg) throw invalidParameters(`${parameters?.uri} is not a file of the library.`);
    return { text: sourceOf(pkg).text };
  });
}
