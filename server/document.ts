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
import type { Importer, Package } from '../core/language/entities';
import { ParseCache } from '../core/language/parser/parse';
import { SourceFile, type Span } from '../core/language/source-file';
import { libraryImporter } from '../core/library/packages';
import type { LibraryChoice } from './library-choice';
import { sourceOf } from '../core/language/analysis/only-file';

/** A text that requests are about. It counts lines as the protocol does, where a lone CR ends one too. */
export class Document {
  private readonly cache = new ParseCache();
  private checker = new IncrementalChecker((text) => this.analyze(text));
  private importer: Importer = libraryImporter;
  private readonly content: TextDocument;
  private analyzed: Package | undefined;

  constructor(
    readonly uri: string,
    /** Null if the editor does not have it open. */
    public version: number | null,
    text: string,
    /** Set if the text is the source of one of the library's packages. */
    readonly library?: Package,
    /** Absent where the built-in library is the only one. */
    private readonly choice?: LibraryChoice,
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
    return (this.analyzed ??=
      this.library && sourceOf(this.library).text === this.text ? this.library : this.analyze(this.text));
  }

  /** What it could import. */
  get catalog(): Importer {
    return this.choice?.catalog ?? this.importer;
  }

  /** Fetches the packages that the text imports. Comes before anything that asks what the text means. */
  async prepare(): Promise<void> {
    await this.choice?.followImports(this.text);
    this.adoptChoice();
  }

  /** Far quicker after an edit than asking for `pkg`. */
  async diagnose(): Promise<Diagnostic[]> {
    const { choice, text } = this;
    await this.prepare();
    const check = (): Diagnostic[] => this.checker.diagnose(this.text, () => this.pkg);
    const found = check();
    await choice?.followErrors(found, text, (importer) => this.analyze(text, importer));
    return (this.adoptChoice() ? check() : found).map(
      (diagnostic) => choice?.explained(diagnostic, text) ?? diagnostic,
    );
  }

  /** What a variant of the text would mean. */
  analyze(text: string, importer = this.importer): Package {
    return analyze(new SourceFile(this.uri, text), importer, this.cache);
  }

  /** Says whether the library has changed. */
  private adoptChoice(): boolean {
    if (!this.choice || this.choice.importer === this.importer) return false;
    this.importer = this.choice.importer;
    this.analyzed = undefined;
    this.checker = new IncrementalChecker((text) => this.analyze(text));
    return true;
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
