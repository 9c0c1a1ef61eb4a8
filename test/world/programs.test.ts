// The programs hold the expectations. Go runs them too, which shows that they are those of Linux.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { goEnvironment, goRoot } from '../support/real-go';
import { runGo } from '../support/run-go';
import { withProgram } from '../support/run-module';
import { programOf, programs } from './support';

function go(...args: string[]): string {
  return execFileSync(join(goRoot(), 'bin/go'), args, {
    cwd: programs,
    env: goEnvironment(),
    encoding: 'utf8',
  });
}

test.each(['files', 'sockets', 'web'])('the tests of %s pass', async (name) => {
  const { stdout, stderr, status } = runGo(await programOf(`./${name}`));
  expect({ stdout, stderr, status }).toEqual({ stdout: 'PASS\n', stderr: '', status: 0 });
});

test.runIf(process.platform === 'linux')('real Linux passes the tests of files and sockets', () => {
  expect(go('test', '-vet=off', './files', './sockets').match(/^ok/gm)).toHaveLength(2);
});

test('the cryptographic primitives give what Go gives', async () => {
  expect(runGo(await programOf('./ciphers')).stdout).toBe(go('run', './ciphers'));
});

test.each([
  ['listener.Accept()', true],
  ['select {}', false],
])('a deadlock in %s says whether Go would wait for ever', (wait, isIdle) => {
  const main = `-- main.go --
package main

import "net"

func main() {
	listener, _ := net.Listen("tcp", "127.0.0.1:0")
	defer listener.Close()
	${wait}
}
`;
  return withProgram(main, {}, (program) => {
    const { stderr, status } = runGo(program);
    expect(status).toBe(2);
    expect(stderr.includes('Go would wait for ever, as goroutine 1 waits for a socket')).toBe(isIdle);
  });
});
