// Run and Find a Failing Schedule: `revgo test` and `revgo explore`, a package at a time, with their results.
import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import { runRevgo, type CommandEnding } from './revgo-command';
import type { Test, TestTree } from './test-tree';

/** Tests that one command can run. */
interface Batch {
  folder: string;
  /** Its `-run` flag and its target. */
  args: string[];
  tests: Test[];
}

/** The part of `go test -json`'s events that is shown. */
interface TestEvent {
  Action: string;
  Test?: string;
  Elapsed?: number;
  Output?: string;
}

interface Finding {
  kind: string;
  message: string;
  file: string;
  line: number;
  test?: string;
  story: { file: string; line: number; text: string }[];
}

export function runTests(
  tree: TestTree,
  command: string,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<void> {
  return inBatches(tree, request, token, async (run, { folder, args, tests }) => {
    const outputs = new Map<string | undefined, string>();
    const running = new Map<string, Test>();
    const concluded = new Set<string>();
    const testOf = (name: string): Test | undefined => {
      const chosen = tests.find((test) => `${name}/`.startsWith(`${test.name}/`));
      return chosen && tree.subtestOf(chosen, name);
    };
    const onLine = (line: string): void => {
      const { Action: action, Test: name, Output: output, Elapsed: seconds } = eventOf(line);
      const test = name === undefined ? undefined : testOf(name);
      if (output !== undefined) {
        outputs.set(test?.name, (outputs.get(test?.name) ?? '') + output);
        run.appendOutput(forTerminal(output), undefined, test?.item);
      }
      if (!test) return;
      if (action === 'run') {
        running.set(test.name, test);
        run.started(test.item);
      }
      if (!['pass', 'fail', 'skip'].includes(action)) return;
      running.delete(test.name);
      concluded.add(test.name);
      const milliseconds = seconds && seconds * 1000;
      if (action === 'pass') run.passed(test.item, milliseconds);
      else if (action === 'skip') run.skipped(test.item);
      else run.failed(test.item, messagesOf(outputs.get(test.name) ?? '', folder), milliseconds);
    };
    const ending = await runRevgo({ command, args: ['test', '-json', ...args], cwd: folder, token, onLine });
    run.appendOutput(forTerminal(ending.errorOutput));
    if (token.isCancellationRequested) return;
    // A crash or a deadlock ends the tests that were running without a word on each.
    for (const { item, name } of running.values())
      run.failed(item, new vscode.TestMessage(outputs.get(name) || ending.errorOutput));
    const unreached = tests.filter(({ name }) => !concluded.has(name) && !running.has(name));
    concludeUnreached(
      run,
      unreached,
      { ...ending, errorOutput: (outputs.get(undefined) ?? '') + ending.errorOutput },
      concluded.size + running.size > 0,
    );
  });
}

export function searchTests(
  tree: TestTree,
  command: string,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<void> {
  return inBatches(tree, request, token, async (run, { folder, args, tests }) => {
    for (const { item } of tests) run.started(item);
    let json = '';
    const ending = await runRevgo({
      command,
      args: ['explore', '--json', ...args],
      cwd: folder,
      token,
      onLine: (line) => (json += line),
    });
    run.appendOutput(forTerminal(ending.errorOutput));
    if (token.isCancellationRequested) return;
    if (!json.startsWith('{')) return concludeUnreached(run, tests, ending, false);
    const result = JSON.parse(json) as { findings: Finding[]; tests: { test?: string; runs: number }[] };
    for (const test of tests) {
      const isOfTest = (other: { test?: string }): boolean =>
        other.test?.split('/')[0] === test.name.split('/')[0];
      const findings = result.findings.filter(isOfTest);
      const runs = result.tests.find(isOfTest)?.runs ?? 0;
      const verdict = findings.map(storyOf).join('\n') || `nothing found in ${runs} schedules`;
      run.appendOutput(forTerminal(`${test.name}: ${verdict}\n`), undefined, test.item);
      if (findings.length > 0)
        run.failed(
          test.item,
          findings.map((finding) => messageAt(storyOf(finding), resolve(folder, finding.file), finding.line)),
        );
      else if (runs > 0) run.passed(test.item);
      else concludeUnreached(run, [test], ending, result.tests.length > 0);
    }
  });
}

async function inBatches(
  tree: TestTree,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
  perform: (run: vscode.TestRun, batch: Batch) => Promise<void>,
): Promise<void> {
  if (!vscode.workspace.isTrusted)
    throw new Error('Tests need the go command, which revGo runs only in a trusted workspace.');
  const tests = await tree.testsOf(request);
  const run = tree.controller.createTestRun(request);
  try {
    for (const { item } of tests) run.enqueued(item);
    for (const batch of batchesOf(tests)) if (!token.isCancellationRequested) await perform(run, batch);
  } finally {
    run.end();
  }
}

/** A `-run` pattern can name any tests that share a package and a parent. A .rgo file is a package by itself. */
function batchesOf(tests: Test[]): Batch[] {
  const groups = new Map<string, Test[]>();
  const targetOf = ({ file }: Test): string =>
    file.path.endsWith('.rgo') ? file.fsPath : dirname(file.fsPath);
  for (const test of tests) {
    const key = `${targetOf(test)}\0${test.name.replace(/[^/]*$/, '')}`;
    if (!groups.get(key)?.push(test)) groups.set(key, [test]);
  }
  return [...groups.values()].map((group) => {
    const paths = group.map(({ name }) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').split('/'));
    const levels = [...paths[0].slice(0, -1), `(${paths.map((path) => path.at(-1)).join('|')})`];
    const args = ['-run', levels.map((level) => `^${level}$`).join('/'), targetOf(group[0])];
    return { folder: dirname(group[0].file.fsPath), args, tests: group };
  });
}

/** They were left out by a build constraint or by an earlier crash, unless the package could not be run at all. */
function concludeUnreached(
  run: vscode.TestRun,
  tests: Test[],
  { status, errorOutput }: CommandEnding,
  hasRunOthers: boolean,
): void {
  for (const { item } of tests) {
    if (status === 0 || hasRunOthers) run.skipped(item);
    else run.errored(item, new vscode.TestMessage(errorOutput.trim() || 'revgo ended without a result.'));
  }
}

function eventOf(line: string): TestEvent {
  try {
    return JSON.parse(line) as TestEvent;
  } catch {
    return { Action: 'output', Output: `${line}\n` };
  }
}

/** One for each `file.go:12: text` that the test logged, shown on that line. */
function messagesOf(output: string, folder: string): vscode.TestMessage[] {
  const logged = [...output.matchAll(/^( +)(\S+\.r?go):(\d+): ?(.*(?:\n\1\s.*)*)/gm)];
  const messages = logged.map(([, , file, line, text]) =>
    messageAt(text.replace(/^ +\t?/gm, '').trim(), resolve(folder, file), Number(line)),
  );
  const hasMore = messages.length === 0 || /^(panic|fatal error): /m.test(output);
  return hasMore ? [...messages, new vscode.TestMessage(output.replace(/^=== .*\n/gm, '').trim())] : messages;
}

/** Given as a string, the text is never read as Markdown. */
function messageAt(text: string, path: string, line: number): vscode.TestMessage {
  const message = new vscode.TestMessage(text);
  message.location = new vscode.Location(
    vscode.Uri.file(path),
    new vscode.Position(Math.max(line - 1, 0), 0),
  );
  return message;
}

function storyOf({ kind, message, story }: Finding): string {
  const steps = story.map(
    ({ file, line, text }) => `  ${vscode.workspace.asRelativePath(file, false)}:${line}: ${text}`,
  );
  return [`${kind}: ${message}`, ...steps].join('\n');
}

/** The output is shown in a terminal, where a program's escape sequences could make links. */
function forTerminal(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '').replaceAll('\n', '\r\n');
}
