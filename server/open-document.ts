import type { Position, Range, TextDocumentContentChangeEvent, TextEdit } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../core/language/analyze';
import type { Package } from '../core/language/entities';
import { ParseCache } from '../core/language/parser/parse';
import { SourceFile, type Span } from '../core/language/source-file';
import { libraryImporter } from '../core/library/packages';

export interface Replacement extends Span {
  text: string;
}

/** A text that the editor has open. It counts lines as the protocol does, where a lone CR ends one too. */
export class OpenDocument {
  private readonly cache = new ParseCache();
  private readonly content: TextDocument;
  private analyzed: Package | undefined;

  constructor(
    readonly uri: string,
    version: number,
    text: string,
  ) {
    this.content = TextDocument.create(uri, 'revgo', version, text);
  }

  get version(): number {
    return this.content.version;
  }

  get text(): string {
    return this.content.getText();
  }

  /** What the text means, worked out once for each version. */
  get pkg(): Package {
    return (this.analyzed ??= analyze(new SourceFile(this.uri, this.text), libraryImporter, this.cache));
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    TextDocument.update(this.content, changes, version);
    this.analyzed = undefined;
  }

  offsetAt(position: Position): number {
    return this.content.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.content.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** The new text gets the document's line endings. */
  editOf(replacement: Replacement): TextEdit {
    const ending = /\r?\n/.exec(this.text)?.[0] ?? '\n';
    return { range: this.rangeOf(replacement), newText: replacement.text.replaceAll('\n', ending) };
  }
}
