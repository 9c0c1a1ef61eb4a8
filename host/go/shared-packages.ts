import { importerFor, type CheckedPackages } from '../../core/library/go-importer';
import type { PackageSource } from '../../core/library/sources';
import { isMemoryExhausted } from '../memory';

/** Beyond this, what has been checked is dropped between two programs, so that a very large module still fits. */
const MEMORY_SHARE = 0.4;

/**
 * The packages that are the same in all the programs of one listing: all but those that Go compiles again for a test.
 * Each is read and checked once. Otherwise testing a module would take time in the square of its size.
 */
export class SharedPackages {
  readonly sources: Record<string, PackageSource> = Object.create(null);
  private checked: CheckedPackages | undefined = undefined;

  constructor(private readonly libraryVersion: number) {}

  forNextProgram(): CheckedPackages {
    const { sources: packages, libraryVersion } = this;
    if (!this.checked || isMemoryExhausted(MEMORY_SHARE))
      this.checked = { packages, importer: importerFor({ packages, libraryVersion }) };
    return this.checked;
  }
}
