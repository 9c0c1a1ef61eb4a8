// The packages of one program: where each comes from, and how finely it runs.
import { NEWEST_GO_VERSION } from '../language/entities';
import type { FunctionEntity, Importer, Package, PackageFile } from '../language/entities';
import { lookupMember } from '../language/members';
import type { Expression, FunctionDeclaration } from '../language/syntax-tree';
import type { ProgramSources } from '../library/sources';
import type { Grain, Library } from '../machine/program';

/** The built-in library follows this release of Go. */
const BUILTIN_LIBRARY_VERSION = 22;

export class PackageSet {
  readonly library: Library;
  readonly goVersion: number;
  readonly libraryVersion: number;
  readonly subject: Package;
  /** Those of grain `statement`. */
  readonly stepped: Package[];
  private readonly grains = new Map<PackageFile, Grain>();
  private readonly unraced = new Map<PackageFile, boolean>();

  constructor(
    /** It has `main`, or the tests of a single file. */
    readonly root: Package,
    private readonly importer: Importer,
    /** Absent on the built-in library. */
    readonly sources?: ProgramSources,
    goVersion = sources?.goVersion ?? root.files[0].goVersion,
  ) {
    this.library = sources ? 'go' : 'builtin';
    this.goVersion = Math.min(goVersion, NEWEST_GO_VERSION);
    this.libraryVersion = sources?.libraryVersion ?? BUILTIN_LIBRARY_VERSION;
    this.subject = (sources && this.load(sources.subject)) ?? root;
    this.stepped = sources
      ? Object.entries(sources.packages).flatMap(([path, { stepped }]) => (stepped && this.load(path)) || [])
      : [root];
  }

  load(path: string): Package | undefined {
    return this.importer.load(path);
  }

  grainOf(owner: Package, file: PackageFile): Grain {
    let grain = this.grains.get(file);
    if (!grain) this.grains.set(file, (grain = this.findGrain(owner, file)));
    return grain;
  }

  isUnraced(file: PackageFile): boolean {
    let unraced = this.unraced.get(file);
    if (unraced === undefined)
      this.unraced.set(file, (unraced = /^\/\/revgo:norace$/m.test(file.source.text)));
    return unraced;
  }

  /** The functions and methods that a file declares, also where its package is checked on demand. */
  functionsIn(owner: Package, file: PackageFile): FunctionEntity[] {
    return file.tree.declarations.flatMap((declaration) => {
      if (declaration.kind !== 'FunctionDeclaration') return [];
      const entity = owner.facts.definitions.get(declaration.name) ?? declaredBy(owner, declaration);
      return entity?.kind === 'function' && entity.file === file ? [entity] : [];
    });
  }

  private findGrain(owner: Package, file: PackageFile): Grain {
    if (!this.sources) return owner === this.root ? 'statement' : 'opaque';
    const given = owner.origin === 'own' ? undefined : this.sources.packages[owner.path];
    // A file that the package was not given is one of revGo's patches.
    if (!given?.files.some(({ name }) => name === file.source.name)) return 'opaque';
    return given.stepped ? 'statement' : 'synchronisation';
  }
}

function declaredBy(owner: Package, { name, receiver }: FunctionDeclaration): FunctionEntity | undefined {
  const found = owner.scope.entities.get(receiver ? baseName(receiver.type) : name.name);
  if (found?.kind !== 'type') return found?.kind === 'function' ? found : undefined;
  const member = lookupMember(found.type, { name: name.name, package: owner });
  return typeof member === 'object' && member.entity.kind === 'function' ? member.entity : undefined;
}

function baseName(receiver: Expression): string {
  if (receiver.kind === 'Identifier') return receiver.name;
  return 'operand' in receiver ? baseName(receiver.operand) : '';
}
