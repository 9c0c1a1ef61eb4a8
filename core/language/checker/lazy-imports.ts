import type { Importer, Package, PackageFile } from '../entities';
import type { OutlinedSpecifications } from '../parser/outline';
import type { OutlinedFile } from '../parser/outlined-file';
import type { ImportSpecification } from '../syntax-tree';
import type { Checker } from './checker';
import { checkImport, likelyNameOf } from './imports';
import { noteImport } from './late-errors';
import type { EntitySupply } from './lazy-entities';

/** The imports of a file that is checked on demand. Each package is loaded when the file first uses its name. */
export class LazyImports implements EntitySupply {
  private readonly loaded = new Map<OutlinedSpecifications, Package | undefined>();
  private waiting: Map<string, OutlinedSpecifications> | undefined = undefined;

  constructor(
    private readonly checker: Checker,
    private readonly importer: Importer,
    private readonly file: PackageFile,
    private readonly outlined: OutlinedFile,
    /** Whether the package or the universe declares a name. */
    private readonly isDeclaredOutside: (name: string) => boolean,
  ) {}

  /** Only loading a package tells its name, and loading declares it. */
  names(): string[] {
    this.packages();
    return [];
  }

  declare(name: string): void {
    const waiting = (this.waiting ??= this.loadUnpredictable());
    const likely = waiting.get(name);
    if (likely) this.load(likely);
    if (this.file.scope.entities.has(name) || this.isDeclaredOutside(name)) return;
    for (const specification of waiting.values()) this.load(specification);
  }

  /** Loads the imports, or only those named `_`. */
  packages(only?: '_'): Package[] {
    return this.specifications()
      .filter(({ names }) => !only || names[0] === only)
      .flatMap((specification) => this.load(specification) ?? []);
  }

  private specifications(): OutlinedSpecifications[] {
    return this.outlined.declarations.filter(
      (each): each is OutlinedSpecifications => each.keyword === 'import',
    );
  }

  /** Only the standard library can be trusted to name a package after its path. Gives the imports that can wait. */
  private loadUnpredictable(): Map<string, OutlinedSpecifications> {
    const waiting = new Map<string, OutlinedSpecifications>();
    for (const specification of this.specifications()) {
      const [name] = specification.names;
      const path = this.file.source.text.slice(specification.valueStart + 1, specification.end - 1);
      const isPredictable = this.checker.pkg.origin === 'standard' || !path.includes('.');
      if (name === '.' || (!name && !isPredictable)) this.load(specification);
      else if (name !== '_') waiting.set(name ?? likelyNameOf(path), specification);
    }
    return waiting;
  }

  private load(outlined: OutlinedSpecifications): Package | undefined {
    if (!this.loaded.has(outlined)) {
      const { checker } = this;
      this.loaded.set(outlined, undefined);
      const [specification] = this.outlined.specificationsOf(outlined) as ImportSpecification[];
      const checked =
        specification &&
        checker.at({ scope: this.file.scope }, () =>
          checkImport(checker, specification, this.importer, false),
        );
      if (checked) noteImport(checker.pkg, checked.imported);
      this.loaded.set(outlined, checked?.imported);
    }
    return this.loaded.get(outlined);
  }
}
