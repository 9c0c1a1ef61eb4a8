// Gives the library's source an address that the editor can open and cannot change.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ClientCapabilities, Location } from 'vscode-languageserver/node';
import type { Package, PackageFile } from '../core/language/entities';
import type { Span } from '../core/language/source-file';
import { libraryImporter } from '../core/library/packages';
import { Document } from './document';
import { pathOf, type RequestContext } from './requests';
import { sourceOf } from '../core/language/analysis/only-file';

export const libraryScheme = 'revgo-library';

/** Where a span of the document, or of a file that it imports, is. */
export function locationOf({ document, library }: RequestContext, file: PackageFile, span: Span): Location {
  const holder = file === document.pkg.files[0] ? document : library.documentOf(file);
  return { uri: holder.uri, range: holder.rangeOf(span) };
}

/** For the built-in library, an editor that can ask the server for a text does so. Any other gets read-only copies, which end with the server. */
export class LibrarySources {
  private readonly documents = new Map<Package, Document>();
  private folder: string | undefined;

  constructor(private readonly client: ClientCapabilities) {}

  documentOf(file: PackageFile): Document {
    const { name, text } = file.source;
    if (isAbsolute(name)) return new Document(pathToFileURL(name).href, null, text);
    const pkg = libraryImporter.load(name.replace(/\.go$/, ''))!;
    let document = this.documents.get(pkg);
    if (!document) {
      const uri = this.client.workspace?.textDocumentContent
        ? `${libraryScheme}:/${pkg.path}.go`
        : this.copy(pkg);
      this.documents.set(pkg, (document = new Document(uri, null, text, pkg)));
    }
    return document;
  }

  packageAt(uri: string): Package | undefined {
    const path = new RegExp(`^${libraryScheme}:/+(.*)\\.go$`).exec(uri)?.[1];
    if (path !== undefined) return libraryImporter.load(path);
    // Editors differ in what they escape and in the case of a drive letter, so paths are compared.
    const file = pathOf(uri);
    if (!file || !this.folder) return undefined;
    return [...this.documents.values()].find((copy) => relative(pathOf(copy.uri)!, file) === '')?.library;
  }

  /** Named .rgo, so that gopls is not started on it. */
  private copy(pkg: Package): string {
    if (!this.folder) {
      const folder = (this.folder = mkdtempSync(join(tmpdir(), `${libraryScheme}-`)));
      process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
      for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.once(signal, () => process.exit(1));
    }
    const copy = join(this.folder, `${pkg.path}.rgo`);
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, sourceOf(pkg).text, { mode: 0o444 });
    return pathToFileURL(copy).href;
  }
}
