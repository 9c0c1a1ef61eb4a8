import type { DebugProtocol } from '@vscode/debugprotocol';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position } from '../core/language/source-file';
import type { Source } from './protocol';

/** How the client counts and names things, and what it can show. */
export class Client {
  private readonly firstLine: number;
  private readonly firstColumn: number;

  constructor(readonly says: Omit<DebugProtocol.InitializeRequestArguments, 'adapterID'> = {}) {
    this.firstLine = says.linesStartAt1 === false ? 0 : 1;
    this.firstColumn = says.columnsStartAt1 === false ? 0 : 1;
  }

  /** Its forks give the same id. */
  get isVsCode(): boolean {
    return this.says.clientID === 'vscode';
  }

  toClient({ line, column }: Position): Position {
    return { line: line - 1 + this.firstLine, column: column - 1 + this.firstColumn };
  }

  fromClient({ line, column }: { line: number; column?: number }): { line: number; column?: number } {
    return {
      line: line + 1 - this.firstLine,
      column: column === undefined ? column : column + 1 - this.firstColumn,
    };
  }

  sourceToClient(source: Source): Source {
    if (!source.path) return source;
    return this.says.pathFormat === 'uri' ? { ...source, path: pathToFileURL(source.path).href } : source;
  }
}

/** A file URI is understood whatever format the client has announced. */
export function pathFromClient(path: string): string {
  try {
    return path.startsWith('file://') ? fileURLToPath(path) : path;
  } catch {
    return path;
  }
}
