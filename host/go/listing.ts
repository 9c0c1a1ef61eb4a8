// What `go list -json` says of packages. Go resolves modules, vendoring, workspaces, build tags and embed patterns.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cgoMessage, explainGoFailure } from './messages';
import type { Toolchain } from './toolchain';

/** A package that is compiled again for a test has an import path such as `a/b [a/c.test]`. */
export interface ListedPackage {
  ImportPath: string;
  Name?: string;
  Dir?: string;
  Standard?: boolean;
  /** The patterns that name it. */
  Match?: string[];
  ForTest?: string;
  Module?: { Path: string; Main?: boolean; Dir?: string; GoVersion?: string };
  GoFiles?: string[];
  CgoFiles?: string[];
  IgnoredGoFiles?: string[];
  TestGoFiles?: string[];
  XTestGoFiles?: string[];
  EmbedFiles?: string[];
  TestEmbedFiles?: string[];
  XTestEmbedFiles?: string[];
  Imports?: string[];
  ImportMap?: Record<string, string>;
  Error?: { Err: string; Pos?: string; ImportStack?: string[] };
}

export type Listing = Map<string, ListedPackage>;

const FIELDS: (keyof ListedPackage)[] = [
  'ImportPath',
  'Name',
  'Dir',
  'Standard',
  'Match',
  'ForTest',
  'Module',
  'GoFiles',
  'CgoFiles',
  'IgnoredGoFiles',
  'TestGoFiles',
  'XTestGoFiles',
  'EmbedFiles',
  'TestEmbedFiles',
  'XTestEmbedFiles',
  'Imports',
  'ImportMap',
  'Error',
];

export const JSON_FLAG = `-json=${FIELDS.join()}`;

/** The packages that some patterns name, and all that those import. */
export async function listWithImports(
  toolchain: Toolchain,
  patterns: string[],
  flags: string[] = [],
  environment: NodeJS.ProcessEnv = {},
): Promise<Listing> {
  return parseListing(await toolchain.list([JSON_FLAG, '-deps', ...flags, '--', ...patterns], environment));
}

/** Go prints one object after another, and only their own braces start a line. */
export function parseListing(text: string): Listing {
  const packages = JSON.parse(`[${text.replace(/^\}\r?\n\{/gm, '},{')}]`) as ListedPackage[];
  return new Map(packages.map((listed) => [listed.ImportPath, listed]));
}

/** Without the test that it was compiled for. */
export function plainPath(importPath: string): string {
  return importPath.replace(/ \[.*\]$/, '');
}

/** Why Go could not list a package, if it could not. */
export function problemOf(listed: ListedPackage): { message: string; unsupported: boolean } | undefined {
  if (!listed.Error) return undefined;
  const { Err: cause, Pos: place, ImportStack: stack = [] } = listed.Error;
  const cgoFile = cause.startsWith('build constraints exclude') ? cgoFileOf(listed) : undefined;
  if (cgoFile) return { message: cgoMessage(plainPath(listed.ImportPath), cgoFile), unsupported: true };
  if (listed.Match && cause.includes(' is not in std '))
    return { message: `${listed.ImportPath}: no such file, folder or package`, unsupported: false };
  const chain = cause.includes('import cycle') ? `: ${stack.map(plainPath).join(' imports ')}` : '';
  const subject = cause.includes('GOPROXY=off') ? `package ${plainPath(listed.ImportPath)}: ` : '';
  const message = explainGoFailure(`${place ? `${place}: ` : ''}${subject}${cause.trim()}${chain}`);
  return { message, unsupported: false };
}

/** The first file of a package that is left out because it imports "C". */
export function cgoFileOf({ Dir = '', IgnoredGoFiles = [] }: ListedPackage): string | undefined {
  return IgnoredGoFiles.map((name) => join(Dir, name)).find((path) => {
    const text = readFileSync(path, 'latin1');
    return /^(import)?\s+"C"/m.test(text) && !/^\/\/go:build ignore/m.test(text);
  });
}
