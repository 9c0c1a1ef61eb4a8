import { analyze } from '../language/analyze';
import { isError, type Diagnostic } from '../language/diagnostic';
import { NEWEST_GO_VERSION, type Package } from '../language/entities';
import type { SourceFile } from '../language/source-file';
import { importerFor, type CheckedPackages } from '../library/go-importer';
import { libraryImporter } from '../library/packages';
import type { ProgramSources } from '../library/sources';
import { bareProcess, type Process } from '../machine/process';
import type { Program } from '../machine/program';
import { CompiledProgram } from './compiled-program';
import { findEntry } from './entry';
import { PackageSet } from './package-set';

export interface Loaded {
  /** Absent if any diagnostic is an error. */
  program?: Program;
  diagnostics: Diagnostic[];
}

export interface Settings {
  process?: Process;
  /** That of the file's module, or of the trace that holds it. The file's own build line comes first. */
  goVersion?: number;
  followsVersion1?: boolean;
}

/** From text to a program that runs `main`, or the named test, or all the tests of a file with no `main`. */
export function loadProgram(
  file: SourceFile,
  test?: string,
  { process = bareProcess, goVersion, followsVersion1 }: Settings = {},
): Loaded {
  const checked = analyze(file, libraryImporter);
  const { diagnostics, files } = checked;
  files[0].goVersion = files[0].tree.goVersion ?? goVersion ?? NEWEST_GO_VERSION;
  if (diagnostics.some(isError)) return { diagnostics };
  const entry = findEntry(checked, test);
  if ('problem' in entry) return refusal(file, diagnostics, entry.problem);
  const packages = new PackageSet(checked, libraryImporter, undefined, goVersion);
  return { program: new CompiledProgram(packages, entry, process, followsVersion1), diagnostics };
}

/** A program on the user's own standard library. The user's packages are checked now, and the rest as they are used. */
export function loadSources(sources: ProgramSources, process: Process, shared?: CheckedPackages): Loaded {
  const importer = importerFor(sources, shared);
  const root = importer.load(sources.root) as Package;
  const diagnostics = Object.entries(sources.packages).flatMap(([path, { origin }]) =>
    origin === 'user' ? (importer.load(path)?.diagnostics ?? []) : [],
  );
  if (diagnostics.some(isError)) return { diagnostics };
  const entry = findEntry(root, undefined);
  if ('problem' in entry) return refusal(root.files[0].source, diagnostics, entry.problem);
  return {
    program: new CompiledProgram(new PackageSet(root, importer, sources), entry, process),
    diagnostics,
  };
}

function refusal(file: SourceFile, diagnostics: Diagnostic[], message: string): Loaded {
  return { diagnostics: [...diagnostics, { file, start: 0, end: 0, severity: 'error', message }] };
}
