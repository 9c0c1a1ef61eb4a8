// A script is an archive whose head is a shell session in the folder of its files:
//
//   # A comment.
//   $ revgo run .
//   a line of standard output
//   ! a line of standard error
//   ? 2
//
// The last line is the exit status, where that is not 0. A command may end in one of these comments:
//
//   # as go    `go` in the place of `revgo` must print the same on standard output.
//   # marked   Each error that it prints stands at the end of its line in the files, as `// error: message`.
//
// `npm run update-scripts` rewrites the scripts to say what happens now. Read the difference before you keep it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { archiveText, parseArchive, withFiles, type Archive } from './archive';
import { goEnvironment, goRoot } from './real-go';

const bin = fileURLToPath(new URL('../../dist/revgo.js', import.meta.url));
const ERROR_MARKER = / \/\/ error: .*/g;

/** The command must have been built. */
export async function checkScript(path: string): Promise<void> {
  const expected = readFileSync(path, 'utf8');
  const { head, files } = parseArchive(expected);
  const actual = await withFiles(files, async (folder) => {
    let session = '';
    for (const line of head.split('\n').filter((text) => /^[#$]( |$)/.test(text))) {
      const isNewParagraph =
        line.startsWith('#') && /^(?!#).*\n$/m.test(session.split(/(?<=\n)/).at(-1) ?? '');
      session += `${isNewParagraph ? '\n' : ''}${line}\n`;
      if (line.startsWith('$')) session += await transcriptOf(line.slice(2), folder, files);
    }
    return archiveText({ head: `${session}\n`, files });
  });
  if (process.env.npm_lifecycle_event === 'update-scripts') writeFileSync(path, actual);
  else expect(actual).toBe(expected);
}

async function transcriptOf(command: string, folder: string, files: Archive['files']): Promise<string> {
  const [ours, gos] = await Promise.all([
    shell(command, folder),
    command.endsWith('# as go') ? shell(command.replaceAll('revgo ', 'go '), folder) : undefined,
  ]);
  if (gos) expect(ours.stdout, command).toBe(gos.stdout);
  const stdout = command.endsWith('# marked') ? markErrors(ours.stdout, files) : ours.stdout;
  // A line of output that looks like one of the session's own is set off by a bar.
  const lines = [
    ...linesOf(stdout).map((line) => (/^([#$!?|]( |$)|-- |$)/.test(line) ? `| ${line}`.trimEnd() : line)),
    ...linesOf(ours.stderr).map((line) => `! ${line}`.trimEnd()),
    ...(ours.status === 0 ? [] : [`? ${ours.status}`]),
  ];
  return lines.map((line) => `${line}\n`).join('');
}

/** Moves the errors of the output onto their lines of the files, and returns the rest of it. */
function markErrors(output: string, files: Archive['files']): string {
  for (const name of Object.keys(files)) files[name] = files[name].replace(ERROR_MARKER, '');
  return output.replace(/^(.+?):(\d+):\d+: (.*)\n/gm, (whole, name, line, message) => {
    if (!Object.hasOwn(files, name)) return whole;
    const lines = files[name].split('\n');
    lines[line - 1] += ` // error: ${message}`;
    files[name] = lines.join('\n');
    return '';
  });
}

async function shell(
  command: string,
  cwd: string,
): Promise<{ stdout: string; stderr: string; status: number }> {
  const PATH = [join(goRoot(), 'bin'), process.env.PATH].join(delimiter);
  const env = { ...goEnvironment(), GOWORK: '', PATH, NODE: process.execPath, REVGO: bin, WORK: cwd };
  const script = `revgo() { "$NODE" "$REVGO" "$@"; }\n${command}`;
  const child = spawn('sh', ['-c', script], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  const [status] = await once(child, 'close');
  return { stdout: withoutAccidents(stdout, cwd), stderr: withoutAccidents(stderr, cwd), status };
}

/** Paths and times differ from run to run. */
function withoutAccidents(text: string, folder: string): string {
  return text
    .replaceAll(folder, '$WORK')
    .replaceAll(goRoot(), '$GOROOT')
    .replace(/\d+\.\d{2,3}s\b/g, '0.00s')
    .replace(/"Time":"[^"]+",|,"Elapsed":[\d.e-]+/g, '');
}

function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}
