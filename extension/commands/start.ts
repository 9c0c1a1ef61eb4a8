// Ways to start a session.
import { basename, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { LaunchOptions } from '../../debug-adapter/protocol';

type Configuration = vscode.DebugConfiguration & LaunchOptions;

/** A command for a code lens (a URI's text and a test's name), a menu (a URI) or the palette (nothing). */
export function start(options: { noDebug?: boolean; explore?: boolean }) {
  return async (file?: vscode.Uri | string, test?: unknown): Promise<boolean> => {
    const uri = typeof file === 'string' ? vscode.Uri.parse(file) : file;
    const program = saved(uri instanceof vscode.Uri ? uri : openProgram());
    return launch(program, {
      program: program.fsPath,
      ...options,
      ...(typeof test === 'string' && { test }),
    });
  };
}

export async function openTrace(file?: vscode.Uri): Promise<boolean> {
  const trace = file ?? (await vscode.window.showOpenDialog({ filters: traceFilters }))?.[0];
  return trace !== undefined && launch(trace, { trace: trace.fsPath });
}

export const traceFilters = { 'revGo trace': ['rgotrace'] };

export async function openExample(extension: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.joinPath(extension, 'examples', 'division.rgo'));
}

export function registerLaunchConfigurations(): vscode.Disposable {
  return vscode.debug.registerDebugConfigurationProvider('revgo', {
    resolveDebugConfiguration(folder, given: Configuration): Configuration {
      const program = given.program || given.trace ? undefined : saved(openProgram());
      return {
        order: vscode.workspace.getConfiguration('revgo', folder).get('order'),
        // The Recording view shows the output, and shares the panel with the console.
        internalConsoleOptions: given.noDebug ? 'openOnSessionStart' : 'neverOpen',
        ...(program && { ...configurationFor(program), program: program.fsPath }),
        ...given,
      };
    },
    resolveDebugConfigurationWithSubstitutedVariables(folder, given: Configuration): Configuration {
      for (const key of ['program', 'trace', 'cwd'] as const) {
        const path = given[key];
        if (folder && typeof path === 'string' && path) given[key] = resolve(folder.uri.fsPath, path);
      }
      // A go.mod can name a toolchain for `go` to download and run.
      return vscode.workspace.isTrusted ? given : { ...given, trusted: false };
    },
  });
}

async function launch(file: vscode.Uri, options: LaunchOptions & { noDebug?: boolean }): Promise<boolean> {
  const folder = vscode.workspace.getWorkspaceFolder(file);
  const configuration = { ...configurationFor(file, options.test), ...options };
  return vscode.debug.startDebugging(folder, configuration, { noDebug: options.noDebug });
}

function configurationFor(file: vscode.Uri, test?: string): Configuration {
  return { type: 'revgo', request: 'launch', name: test ?? basename(file.fsPath) };
}

function openProgram(): vscode.Uri {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((candidate) =>
    ['revgo', 'go'].includes(candidate?.document.languageId ?? ''),
  );
  if (!editor) throw new Error('Open the .rgo or .go file to run first.');
  return editor.document.uri;
}

function saved(uri: vscode.Uri): vscode.Uri {
  if (uri.scheme !== 'file') throw new Error('Save the program as a file first.');
  return uri;
}
