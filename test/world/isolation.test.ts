// A real server at an address other than loopback is out of a program's reach, by that address and by its name.
// The test owns both: they exist only in a network namespace of its own, which holds nothing else.
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { withFiles } from '../support/archive';

const ADDRESS = '192.0.2.1';
const NAME = 'own-server.test';

const revgo = fileURLToPath(new URL('../../dist/revgo.js', import.meta.url));
const unshare = ['--map-root-user', '--net', '--mount', 'sh', '-c'];
const addAddress = `ip link set lo up && ip address add ${ADDRESS}/32 dev lo`;
const canIsolate = spawnSync('unshare', [...unshare, addAddress]).status === 0;

const files = {
  hosts: `${ADDRESS} ${NAME}\n`,
  'go.mod': 'module example.com/m\n\ngo 1.26\n',
  'main.go': `package main

import (
	"fmt"
	"net"
	"time"
)

func main() {
	start := time.Now()
	for _, network := range []string{"tcp", "udp"} {
		for _, host := range []string{"${ADDRESS}", "${NAME}"} {
			_, err := net.Dial(network, host+":8080")
			fmt.Println(err)
		}
	}
	fmt.Println("at once:", time.Since(start) < time.Millisecond)
}
`,
  'server.mjs': `import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { promisify } from 'node:util';

let connections = 0;
const server = createServer(() => connections++).listen(8080, '${ADDRESS}');
await once(server, 'listening');
connect(8080, '${NAME}');
await once(server, 'connection');
console.log('connections before:', connections);
const { stdout } = await promisify(execFile)(process.execPath, [process.argv[2], 'run', '.']);
console.log(stdout + 'connections after:', connections);
process.exit();
`,
};

test.runIf(canIsolate)('another address is unreachable and another name unknown, at once', () =>
  withFiles(files, (cwd) => {
    const script = `${addAddress} && mount --bind hosts /etc/hosts && exec "$@"`;
    const command = [...unshare, script, 'sh', process.execPath, 'server.mjs', revgo];
    const env = { ...process.env, FORCE_COLOR: '0' };
    expect(execFileSync('unshare', command, { cwd, env, encoding: 'utf8' }).split('\n')).toEqual([
      'connections before: 1',
      `dial tcp ${ADDRESS}:8080: connect: network is unreachable`,
      `dial tcp: lookup ${NAME}: no such host`,
      `dial udp ${ADDRESS}:8080: connect: network is unreachable`,
      `dial udp: lookup ${NAME}: no such host`,
      'at once: true',
      'connections after: 1',
      '',
    ]);
  }),
);
