import type {
  Position,
  Range,
  TextDocumentContentChangeEvent,
  TextEdit,
  ClientCapabilities,
  WorkspaceEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { analyze } from '../core/language/analyze';
import { IncrementalChecker } from '../core/language/analysis/incremental';
import type { Replacement } from '../core/language/analysis/spans';
import type { Diagnostic } from '../core/language/diagnostic';
import type { Package } from '../core/language/entities';
import { ParseCache } from '../core/language/parser/parse';
import { SourceFile, type Span } from '../core/language/source-file';
import { libraryImporter } from '../core/library/packages';

/** A text that requests are about. It counts lines as the protocol does, where a lone CR ends one too. */
export class Document {
  private readonly cache = new ParseCache();
  private readonly checker = new IncrementalChecker((text) => this.analyze(text));
  private readonly content: TextDocument;
  private analyzed: Package | undefined;

  constructor(
    readonly uri: string,
    /** Null if the editor does not have it open. */
    public version: number | null,
    text: string,
    /** Set if the text is the source of one of the library's packages. */
    readonly library?: Package,
  ) {
    this.content = TextDocument.create(uri, 'revgo', 0, text);
  }

  get text(): string {
    return this.content.getText();
  }

  get lineEnding(): string {
    return this.text[this.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  }

  /** What the text means, worked out once for each version. */
  get pkg(): Package {
    return (this.analyzed ??= this.library?.file.text === this.text ? this.library : this.analyze(this.text));
  }

  /** Far quicker after an edit than asking for `pkg`. */
  diagnose(): Diagnostic[] {
    return this.checker.diagnose(this.text, () => this.pkg);
  }

  /** What a variant of the text would mean. */
  analyze(text: string): Package {
    return analyze(new SourceFile(this.uri, text), libraryImporter, this.cache);
  }

  update(changes: TextDocumentContentChangeEvent[], version: number): void {
    // A line past the end would corrupt the table of lines.
    const clamped = ({ start, end }: Range): Range =>
      this.rangeOf({ start: this.offsetAt(start), end: this.offsetAt(end) });
    for (const change of changes) {
      const { text } = change;
      TextDocument.update(
        this.content,
        ['range' in change ? { range: clamped(change.range), text } : { text }],
        0,
      );
    }
    this.version = version;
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
    return {
      range: this.rangeOf(replacement),
      newText: replacement.text.replace(/\r?\n/g, () => this.lineEnding),
    };
  }

  /** Names the version that it was made for, if the editor can check that. */
  workspaceEditOf(replacements: Replacement[], client: ClientCapabilities): WorkspaceEdit {
    const { uri, version } = this;
    const edits = replacements.map((replacement) => this.editOf(replacement));
    return client.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
  }
}
