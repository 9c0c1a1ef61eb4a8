// All the Go of one program that is loaded through the `go` command. It is plain data, so that a worker thread or a
// trace can carry it. revGo's own packages and patches are not part of it.

export interface ProgramSources {
  /** The import path of the package that has `main`: for tests, the one that Go generates. */
  root: string;
  /** The import path of the package that the user asked for. */
  subject: string;
  /** The N of the Go 1.N whose standard library this is. */
  libraryVersion: number;
  /** The N of the main module's `go 1.N` line. */
  goVersion: number;
  /** By import path. A package under test includes its test files. */
  packages: Record<string, PackageSource>;
}

export interface PackageSource {
  origin: 'user' | 'dependency' | 'standard';
  /** It is recorded statement by statement: the user's own, and those that `stepInto` names. */
  stepped: boolean;
  /** The N of its module's `go 1.N` line. */
  goVersion: number;
  files: SourceText[];
  /** From a path as written to the package that it means, where vendoring makes them differ. */
  importMap?: Record<string, string>;
  /** What its `//go:embed` lines name, by path from its folder. A string holds one byte in each character. */
  embedded?: Record<string, string>;
}

export interface SourceText {
  /** An absolute path. */
  name: string;
  text: string;
}
