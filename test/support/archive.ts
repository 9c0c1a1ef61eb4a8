// Several files in one text, as in Go's txtar: a free part, and then each file after a line `-- name --`.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export interface Archive {
  head: string;
  files: Record<string, string>;
}

export function parseArchive(text: string): Archive {
  const [head, ...rest] = text.split(/^-- (.+) --\n/m);
  const files: Record<string, string> = {};
  for (let at = 0; at < rest.length; at += 2) files[rest[at]] = rest[at + 1];
  return { head, files };
}

export function archiveText({ head, files }: Archive): string {
  return (
    head +
    Object.entries(files)
      .map(([name, text]) => `-- ${name} --\n${text}`)
      .join('')
  );
}

/** Writes the files to a fresh folder, which lasts as long as `use` takes. */
export async function withFiles<Result>(
  files: Archive['files'],
  use: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'revgo-fixture-')));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
    }
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The line, from 1, that ends in the comment `// marker`. */
export function markedLine(text: string, marker: string): number {
  const index = text.split('\n').findIndex((line) => line.endsWith(`// ${marker}`));
  if (index < 0) throw new Error(`no line is marked "${marker}"`);
  return index + 1;
}
