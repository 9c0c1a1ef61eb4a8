// From Go's listing to all the source of one program: its root, and whatever that reaches by imports.
import { readFileSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { NEWEST_GO_VERSION } from '../../core/language/entities';
import { patchesOf, replacementOf } from '../../core/library/own-sources';
import type { PackageSource, ProgramSources, SourceText } from '../../core/library/sources';
import { causeOf } from '../file-errors';
import { hostLimits, lackOfMemoryFor, megabytes } from '../limits';
import { readSource } from '../read-source';
import { TargetError } from '../target-error';
import { listWithImports, plainPath, type ListedPackage, type Listing } from './listing';
import { SharedPackages } from './shared-packages';
import { narrowingFile, skippingFile } from './test-main';
import { minorVersionOf, type Toolchain } from './toolchain';

/** What Go assumes of a module whose go.mod has no `go` line. */
const VERSION_WITHOUT_GO_LINE = 16;

/** A program needs these whether it imports them or not. */
const ALWAYS_LOADED = ['runtime'];

export interface SourceOptions {
  stepInto?: readonly string[];
  /** By the path that `go` was given, what to use in place of reading that file. */
  substitutes?: ReadonlyMap<string, SourceText>;
  /** The `go` line that holds for files that were named one by one. */
  looseGoVersion?: number;
}

/** Reads each file once, however many programs use it. */
export class SourceReader {
  private readonly texts = new Map<string, SourceText>();
  private readonly shared: SharedPackages;

  constructor(
    private readonly toolchain: Toolchain,
    private readonly listing: Listing,
    private readonly options: SourceOptions,
  ) {
    this.shared = new SharedPackages(toolchain.version);
  }

  /** A subject from outside the main module counts as the user's code, so its program has nothing in common with others. */
  sharedBy({ Module, Standard }: ListedPackage): SharedPackages | undefined {
    return Module?.Main && !Standard ? this.shared : undefined;
  }

  /**
   * The packages of a program, by plain import path. What only a replaced package imports is left out. What only
   * revGo's own code imports is listed now.
   */
  async packagesOf(root: ListedPackage): Promise<Map<string, ListedPackage>> {
    for (let asked = new Set<string>(); ;) {
      const { packages, unlisted } = this.reach(root);
      const wanted = unlisted.filter((path) => !asked.has(path));
      if (wanted.length === 0) return packages;
      asked = new Set([...asked, ...wanted]);
      for (const [path, listed] of await listWithImports(this.toolchain, wanted))
        if (!this.listing.has(path) && !listed.Error) this.listing.set(path, { ...listed, Match: undefined });
    }
  }

  sourcesOf(
    root: ListedPackage,
    subject: ListedPackage,
    packages: Map<string, ListedPackage>,
  ): ProgramSources {
    if (packages.size > hostLimits.packages) throw tooLarge(subject, `${hostLimits.packages} packages`);
    if (embeddedBytesOf([...packages.values()]) > hostLimits.embeddedBytes)
      throw tooLarge(subject, `${megabytes(hostLimits.embeddedBytes)} of embedded files`);
    let sourceBytes = 0;
    const entries = [...packages].map(([path, listed]): [string, PackageSource] => {
      const isTestMain = listed === root && root !== subject && path.endsWith('.test');
      const source = isTestMain ? this.testMainOf(listed) : this.sharedSourceOf(listed, subject);
      for (const { text } of source.files) sourceBytes += text.length;
      if (sourceBytes > hostLimits.sourceBytes)
        throw tooLarge(subject, `${megabytes(hostLimits.sourceBytes)} of source`);
      return [path, source];
    });
    const mainModule = [...this.listing.values()].find(({ Module }) => Module?.Main);
    const sources = {
      root: plainPath(root.ImportPath),
      subject: subject.ImportPath,
      libraryVersion: this.toolchain.version,
      goVersion: this.goVersionOf(
        subject.Module?.Main || !subject.Module ? subject : (mainModule ?? subject),
      ),
      packages: Object.fromEntries(entries),
    };
    const lack = lackOfMemoryFor(sources);
    if (lack) throw new TargetError(`${subject.ImportPath}: ${lack}`);
    return sources;
  }

  private reach(root: ListedPackage): { packages: Map<string, ListedPackage>; unlisted: string[] } {
    const { version } = this.toolchain;
    const packages = new Map<string, ListedPackage>();
    const unlisted: string[] = [];
    const seen = new Set(['unsafe', 'C']);
    const rootPath = plainPath(root.ImportPath);
    const visit = (path: string, depth: number): void => {
      if (seen.has(path)) return;
      if (depth > hostLimits.importDepth)
        throw tooLarge(root, `${hostLimits.importDepth} imports in a chain`);
      seen.add(path);
      const replacement = replacementOf(path, version);
      if (!replacement) {
        const forThisTest = this.listing.get(`${path} [${rootPath}]`);
        const listed = path === rootPath ? root : (forThisTest ?? this.listing.get(path));
        if (!listed) return void unlisted.push(path);
        packages.set(path, listed);
        for (const imported of listed.Imports ?? []) visit(plainPath(imported), depth + 1);
      }
      for (const { imports } of replacement ?? patchesOf(path, version))
        for (const imported of imports) visit(imported, depth + 1);
    };
    for (const path of [rootPath, ...ALWAYS_LOADED]) visit(path, 0);
    return { packages, unlisted };
  }

  private sharedSourceOf(listed: ListedPackage, subject: ListedPackage): PackageSource {
    const shared = this.sharedBy(subject)?.sources;
    const path = listed.ImportPath;
    if (!shared || path !== plainPath(path)) return this.sourceOf(listed, subject);
    return (shared[path] ??= this.sourceOf(listed, subject));
  }

  private sourceOf(listed: ListedPackage, subject: ListedPackage): PackageSource {
    const { Dir: folder = '', GoFiles: names = [] } = listed;
    const path = plainPath(listed.ImportPath);
    const isUsers = listed.Module?.Main || folder === subject.Dir;
    const renamed = Object.entries(listed.ImportMap ?? {})
      .map(([written, meant]) => [written, plainPath(meant)])
      .filter(([written, meant]) => written !== meant);
    const embedded = embeddedNamesOf(listed).map((name) => [name, readFile(join(folder, name), 'latin1')]);
    return {
      origin: isUsers ? 'user' : listed.Standard ? 'standard' : 'dependency',
      stepped:
        isUsers || (this.options.stepInto ?? []).some((pattern) => this.matches(pattern, path, folder)),
      goVersion: this.goVersionOf(listed),
      files: names.map((name) => this.textOf(resolve(folder, name), isUsers && !listed.Standard)),
      ...(renamed.length > 0 && { importMap: Object.fromEntries(renamed) }),
      ...(embedded.length > 0 && { embedded: Object.fromEntries(embedded) }),
    };
  }

  /** Go writes it to its build cache, under a name that means nothing. */
  private testMainOf({ Dir: folder = '', GoFiles: [cached] = [] }: ListedPackage): PackageSource {
    const file = { name: join(folder, '_testmain.go'), text: readFile(resolve(folder, cached), 'utf8') };
    return {
      origin: 'dependency',
      stepped: false,
      goVersion: this.toolchain.version,
      files: [file, skippingFile, narrowingFile],
    };
  }

  private goVersionOf({ Standard, Module }: ListedPackage): number {
    if (Standard) return this.toolchain.version;
    if (Module) return minorVersionOf(Module.GoVersion) ?? VERSION_WITHOUT_GO_LINE;
    return this.options.looseGoVersion ?? NEWEST_GO_VERSION;
  }

  private textOf(name: string, isChecked: boolean): SourceText {
    let source = this.options.substitutes?.get(name) ?? this.texts.get(name);
    if (!source) {
      source = {
        name,
        text: isChecked ? readSource(name).text : readFile(name, 'utf8').replace(/^\uFEFF/, ''),
      };
      this.texts.set(name, source);
    }
    return source;
  }

  /** As Go matches a pattern: by folder if it starts with a dot, and otherwise by import path. */
  private matches(pattern: string, path: string, folder: string): boolean {
    const byFolder = `./${relative(this.toolchain.cwd, folder).replaceAll(sep, '/')}`;
    const expression = pattern
      .replace(/[^\w/]/g, '\\$&')
      .replace(/\/(\\\.){3}$/, '(/.*)?')
      .replace(/(\\\.){3}/g, '.*');
    return new RegExp(`^${expression}$`).test(pattern.startsWith('.') ? byFolder : path);
  }
}

function tooLarge({ ImportPath }: ListedPackage, limit: string): TargetError {
  return new TargetError(`${ImportPath}: with all that it imports, it has more than the limit of ${limit}`);
}

function embeddedNamesOf(listed: ListedPackage): string[] {
  const own = listed.EmbedFiles ?? [];
  const hasTestFiles = listed.GoFiles?.some((name) => name.endsWith('_test.go'));
  return hasTestFiles ? [...new Set([...own, ...(listed.TestEmbedFiles ?? [])])] : own;
}

/** Reads none of them. One that is missing is reported when it is read. */
function embeddedBytesOf(packages: ListedPackage[]): number {
  return packages
    .flatMap((listed) => embeddedNamesOf(listed).map((name) => join(listed.Dir ?? '', name)))
    .reduce((sum, path) => sum + (statSync(path, { throwIfNoEntry: false })?.size ?? 0), 0);
}

function readFile(path: string, encoding: 'utf8' | 'latin1'): string {
  try {
    return readFileSync(path, encoding);
  } catch (error) {
    throw new TargetError(`${path}: ${causeOf(error)}`);
  }
}
