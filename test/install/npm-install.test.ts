import { DebugClient } from '@vscode/debugadapter-testsupport';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { root, run } from '../../scripts/setup/run.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'revgo install '));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// Under `npm test` these would carry this project's folders and settings into the other one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const shell = (command: string, cwd: string) => run(command, { cwd, env, quiet: true });

const sources = {
  async tarball() {
    await shell(`npm pack --ignore-scripts --pack-destination "${scratch}"`, root);
    return (await shell('ls "$PWD"/*.tgz', scratch)).trim();
  },

  /** A new repository of the files as they stand, so that uncommitted changes are tested too. */
  async 'git URL'() {
    const repository = mkdtempSync(join(tmpdir(), 'revgo-repository-'));
    onTestFinished(() => rmSync(repository, { recursive: true, force: true }));
    const files = (await shell('git ls-files -z --cached --others --exclude-standard', root)).split('\0');
    for (const file of files.filter((file) => file && existsSync(join(root, file)))) {
      cpSync(join(root, file), join(repository, file));
    }
    const author = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
    await shell(`git init -q && git add . && git ${author} commit -qm test`, repository);
    return `git+${pathToFileURL(repository)}`;
  },
};

test.each(Object.keys(sources))(
  'npm install of the %s gives a revgo that runs, tests a module, explores and serves DAP',
  async (source) => {
    const project = join(scratch, source);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    await shell(`npm install --no-audit --no-fund --prefer-offline "${await sources[source]()}"`, project);
    const command = join(project, 'node_modules/.bin/revgo');
    const example = (name: string) => join(project, 'node_modules/revgo/examples', name);
    const revgo = (...words: string[]) => spawnSync(command, words, { cwd: project, encoding: 'utf8' });

    expect(revgo('run', example('leaked-sender.rgo'))).toMatchObject({
      status: 0,
      stdout: 'fastest: south\n',
    });

    writeFileSync(join(project, 'go.mod'), 'module example.com/m\n\ngo 1.24\n');
    writeFileSync(join(project, 'm_test.go'), 'package m\nimport "testing"\nfunc TestM(*testing.T) {}\n');
    expect(revgo('test', '.')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^ok\s+example.com/),
    });

    const search = revgo('explore', example('leaked-sender.rgo'), '--json', '--runs', '50');
    expect(search.status).toBe(2);
    expect(JSON.parse(search.stdout).findings).toContainEqual(expect.objectContaining({ kind: 'leak' }));

    const client = new DebugClient(command, 'dap', 'revgo');
    await client.start();
    onTestFinished(() => client.stop());
    const [stop] = await Promise.all([
      client.waitForEvent('stopped', 60_000),
      client.waitForEvent('initialized', 60_000).then(() => client.configurationDoneRequest()),
      client.launch({ program: example('division.rgo') }),
    ]);
    expect(stop.body.reason).toBe('exception');
  },
  400_000,
);
