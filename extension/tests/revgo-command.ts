// Runs the `revgo` command that ships with the extension, so that tests never block the editor.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type * as vscode from 'vscode';

export interface CommandLine {
  /** The path of the command's bundle. */
  command: string;
  args: string[];
  cwd: string;
  token: vscode.CancellationToken;
  onLine(line: string): void;
}

export interface CommandEnding {
  /** Null if it was ended by a signal. */
  status: number | null;
  errorOutput: string;
}

export function runRevgo({ command, args, cwd, token, onLine }: CommandLine): Promise<CommandEnding> {
  return new Promise((resolve) => {
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    const child = spawn(process.execPath, [command, ...args], {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const cancellation = token.onCancellationRequested(() => child.kill());
    let errorOutput = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errorOutput += text));
    createInterface({ input: child.stdout }).on('line', onLine);
    child.on('error', (error) => (errorOutput += `cannot run revgo in ${cwd}: ${error.message}\n`));
    child.on('close', (status) => {
      cancellation.dispose();
      resolve({ status, errorOutput });
    });
  });
}
