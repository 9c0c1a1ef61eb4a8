// A debugged program sees only its module, changes no real file, and reaches no real socket or process.
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { diskOf } from '../../core/machine/process';
import { diskFor } from '../../host/disk';
import { withFiles } from '../support/archive';
import { runGo } from '../support/run-go';
import { programOf } from './support';

const main = `package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	outside, port, socket := os.Args[1], os.Args[2], os.Args[3]
	for _, path := range []string{
		"data/kept.txt", "inner-link", "../module/data/kept.txt",
		"../secret.txt", outside + "/secret.txt", "data/../../secret.txt", "../module-2/secret.txt",
		"file-link", "absolute-link", "folder-link/secret.txt", "folder-link/module/../secret.txt",
	} {
		contents, err := os.ReadFile(path)
		fmt.Printf("%s %v\\n", contents, os.IsNotExist(err))
	}
	fmt.Println(filepath.Glob("../*"))

	fmt.Println(
		os.WriteFile("data/kept.txt", []byte("changed"), 0o644), os.WriteFile("file-link", []byte("changed"), 0o644),
		os.Chmod("main.go", 0), os.Rename("go.mod", "moved"), os.Mkdir("../made", 0o755))
	contents, _ := os.ReadFile("inner-link")
	fmt.Println(string(contents), os.RemoveAll(outside))

	fmt.Println(os.Environ())
	_, err := net.Dial("tcp", "127.0.0.1:"+port)
	fmt.Println(err.(*net.OpError).Err)
	_, err = net.Dial("unix", socket)
	fmt.Println(err.(*net.OpError).Err)
	_, err = net.Listen("tcp", "127.0.0.1:"+port)
	fmt.Println(err)
	exec.Command(outside + "/module/script").Run()
}
`;

const files = {
  'secret.txt': 'secret',
  'module-2/secret.txt': 'secret',
  'module/go.mod': 'module example.com/m\n\ngo 1.26\n',
  'module/main.go': main,
  'module/data/kept.txt': 'kept',
  'module/script': '#!/bin/sh\ntouch "$(dirname "$0")/ran"\n',
};

function addLinks(folder: string): void {
  symlinkSync('data/kept.txt', join(folder, 'module/inner-link'));
  symlinkSync('../secret.txt', join(folder, 'module/file-link'));
  symlinkSync(join(folder, 'secret.txt'), join(folder, 'module/absolute-link'));
  symlinkSync('..', join(folder, 'module/folder-link'));
}

test('a program that tries everything leaves no mark', () =>
  withFiles(files, async (folder) => {
    addLinks(folder);
    let connections = 0;
    const socket = join(folder, 'module/socket');
    const servers = [createServer().listen(0, '127.0.0.1'), createServer().listen(socket)];
    for (const server of servers) {
      server.on('connection', () => connections++);
      onTestFinished(() => void server.close());
    }
    await once(servers[0], 'listening');
    const before = readdirSync(join(folder, 'module'));

    const args = [folder, String((servers[0].address() as AddressInfo).port), socket];
    const program = await programOf('.', { cwd: join(folder, 'module'), args, env: { ONLY: 'this' } });
    const { stdout, machine } = runGo(program);
    await new Promise((resolve) => setImmediate(resolve));

    expect(stdout.split('\n')).toEqual([
      ...Array(3).fill('kept false'),
      ...Array(8).fill(' true'),
      '[../module] <nil>',
      '<nil> <nil> <nil> <nil> <nil>',
      'changed <nil>',
      '[ONLY=this]',
      'connect: connection refused',
      'connect: no such file or directory',
      '<nil>',
      '',
    ]);
    expect(machine.ending).toMatchObject({
      unsupported: true,
      message: expect.stringContaining('another process'),
    });
    expect(connections).toBe(0);
    expect(readdirSync(join(folder, 'module'))).toEqual(before);
    expect(existsSync(join(folder, 'made'))).toBe(false);
    for (const [name, text] of Object.entries(files))
      expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
  }));

test('the disk itself follows no link and no "..", whatever it is asked', () =>
  withFiles(files, (folder) => {
    addLinks(folder);
    const disk = diskFor([join(folder, 'module')]);
    const hidden = [
      'secret.txt',
      'module/../secret.txt',
      'module/folder-link/secret.txt',
      'module-2',
      'module//../secret.txt',
    ];
    for (const path of hidden) expect(disk.entryAt(`${folder}/${path}`), path).toBeUndefined();
    for (const path of [...hidden, 'module/file-link'])
      expect(disk.contentsOf(`${folder}/${path}`), path).toBe('');
    expect(disk.entryAt(folder)).toEqual({ kind: 'folder', names: ['module'] });

    const kept = `${folder}/module/data/kept.txt`;
    expect(disk.contentsOf(kept)).toBe('kept');
    expect(disk.record().contents).toEqual({ [kept]: 'kept' });
    expect(diskOf(disk.record()).entryAt(kept)).toEqual({ kind: 'file', size: 4, mode: 0o644 });
  }));
