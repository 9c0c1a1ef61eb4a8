// Which library a document is checked against. As when it is run, that is the built-in one unless it lacks
// something that Go's has: a package such as `slices`, or a member of one of its own packages.
import { isError, type Diagnostic } from '../core/language/diagnostic';
import type { Importer, Package } from '../core/language/entities';
import { outline } from '../core/language/parser/outline';
import { libraryImporter } from '../core/library/packages';
import type { GoLibraries, GoLibrary } from './go-libraries';

export class LibraryChoice {
  importer: Importer = libraryImporter;
  /** Absent until something in the document has needed it. */
  private go: GoLibrary | undefined;

  constructor(
    private readonly libraries: GoLibraries,
    private readonly uri: string,
  ) {}

  /** What the document could import: the library in use, and whatever more Go is known to have. */
  get catalog(): Importer {
    const { importer, go } = this;
    if (typeof go !== 'object' || importer === go) return importer;
    return {
      paths: [...new Set([...importer.paths, ...go.paths])],
      load: (path) => importer.load(path) ?? go.load(path),
    };
  }

  /** Chooses by what a text imports. */
  async followImports(text: string): Promise<void> {
    const paths = importPathsIn(text);
    const needsGo = paths.some((path) => !isBuiltIn(path));
    if (!needsGo && this.importer === libraryImporter) return;
    const go = (this.go = await this.libraries.libraryFor(this.uri, paths));
    this.importer = typeof go === 'string' ? libraryImporter : go;
  }

  /** Turns to Go's library if that mends some errors. `analyze` checks the document against a library. */
  async followErrors(
    diagnostics: Diagnostic[],
    text: string,
    analyze: (importer: Importer) => Package,
  ): Promise<void> {
    const lacking = diagnostics
      .filter(({ code }) => code === 'unsupported')
      .map(({ start, end }) => text.slice(start, end));
    const mayLackImport = diagnostics.some(
      ({ code, end }) => code === 'undeclared-name' && text[end] === '.',
    );
    if (this.importer !== libraryImporter || (lacking.length === 0 && !mayLackImport)) return;
    const go = (this.go = await this.libraries.libraryFor(this.uri, []));
    // Most such errors are a name that is half typed, which is not worth checking the whole document for.
    if (typeof go === 'string' || !lacking.some((name) => isMentionedBy(go, importPathsIn(text), name)))
      return;
    if (analyze(go).diagnostics.filter(isError).length < diagnostics.filter(isError).length)
      this.importer = go;
  }

  /** Adds to the message about a missing package or member why Go could not supply it, and the cure. */
  explained(diagnostic: Diagnostic, text: string): Diagnostic {
    const { go } = this;
    if (diagnostic.code !== 'unsupported' || go === undefined) return diagnostic;
    const written = text.slice(diagnostic.start, diagnostic.end);
    const path = /^["`]/.test(written) ? written.slice(1, -1) : undefined;
    if (typeof go === 'string') {
      const subject =
        path === undefined ? diagnostic.message : `package ${written} is not in the built-in library`;
      return { ...diagnostic, message: `${subject}; ${go}` };
    }
    if (path === undefined) return diagnostic;
    return { ...diagnostic, message: go.problemWith(path) ?? `cannot find package ${written}` };
  }
}

function isMentionedBy(library: Importer, paths: string[], name: string): boolean {
  const word = /^\w+$/.test(name) && new RegExp(`\\b${name}\\b`);
  return word && paths.some((path) => library.load(path)?.files.some(({ source }) => word.test(source.text)));
}

function isBuiltIn(path: string): boolean {
  return path === 'unsafe' || libraryImporter.paths.includes(path);
}

/** Imports precede every other declaration, so the rest of a large file is not looked at. */
function importPathsIn(text: string): string[] {
  const firstOther = text.search(/^(func|type|var|const)\b/m);
  return outline(firstOther < 0 ? text : text.slice(0, firstOther)).flatMap((each) => {
    const literal = each.keyword === 'import' ? text.slice(each.valueStart, each.end) : '';
    return /^(["`])(.+)\1$/.exec(literal)?.[2] ?? [];
  });
}
