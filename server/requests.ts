import { fileURLToPath } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import type { LibrarySources } from './library-sources';
import type { Document } from './document';

/** What a feature works with, besides the parameters of its request. */
export interface RequestContext {
  document: Document;
  client: lsp.ClientCapabilities;
  library: LibrarySources;
}

export interface RequestParameters {
  textDocument: lsp.TextDocumentIdentifier;
  position: lsp.Position;
  range: lsp.Range;
  context: object;
  newName: string;
}

export function requireShape(method: string, parameters: unknown, names: (keyof RequestParameters)[]): void {
  const given = (parameters ?? {}) as Record<string, unknown>;
  const wrong = names.find((name) => !shapes[name](given[name] ?? undefined));
  if (wrong) throw invalidParameters(`${method} needs a valid "${wrong}".`);
}

export function invalidParameters(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
}

export function isRange(value: unknown): value is lsp.Range {
  const { start, end } = (value ?? {}) as Partial<lsp.Range>;
  return isPosition(start) && isPosition(end);
}

/** The file that a URI names, if it names one. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** A client that lists no kinds knows those of the protocol's first version, which has eighteen of each. */
export function supportsKind(kind: number, valueSet: number[] | undefined): boolean {
  return valueSet !== undefined || kind <= 18;
}

function isPosition(value: unknown): boolean {
  const { line, character } = (value ?? {}) as Partial<lsp.Position>;
  return [line, character].every((count) => Number.isInteger(count) && count! >= 0);
}

const shapes: Record<keyof RequestParameters, (value: unknown) => boolean> = {
  textDocument: lsp.TextDocumentIdentifier.is,
  position: isPosition,
  range: isRange,
  context: (value) => typeof value === 'object',
  newName: (value) => typeof value === 'string',
};
