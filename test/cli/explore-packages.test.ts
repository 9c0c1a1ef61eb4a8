import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseArchive } from '../support/archive';
import { commandLine } from './support';

const { revgo, file, folder } = commandLine();

/** A line that ends in `// KIND TEST` is the place of a finding. */
const { files } = parseArchive(`
-- go.mod --
module example.com/shop

go 1.26

require example.com/pipes v0.0.0

replace example.com/pipes => ./pipes
-- pipes/go.mod --
module example.com/pipes

go 1.26
-- pipes/pipes.go --
package pipes

import "time"

var jobs = make(chan func())

func init() {
	go func() {
		for job := range jobs {
			job()
		}
	}()
}

func First[T any](values ...T) T {
	results := make(chan T)
	for _, value := range values {
		go func() { results <- value }()
	}
	return <-results
}

func CloseLater[T any](c chan T) {
	go func() {
		for range 2000 {
			time.Sleep(time.Second)
		}
		close(c)
	}()
}
-- stock/apples.go --
package stock

var apples int

func AddApple() { apples++ } // race TestRaces
-- stock/pears.go --
package stock

var pears int

func AddPear() { pears++ } // race TestRaces
-- stock/stock_test.go --
package stock

import (
	"fmt"
	"os"
	"sync"
	"testing"
	"time"

	"example.com/pipes"
)

func TestMain(m *testing.M) {
	go func() { select {} }()
	os.Exit(m.Run())
}

func TestRaces(t *testing.T) {
	var wg sync.WaitGroup
	for _, add := range []func(){AddApple, AddApple, AddPear, AddPear} {
		wg.Go(add)
	}
	wg.Wait()
}

func TestLeaksInside(t *testing.T) {
	pipes.First(1, 2) // leak TestLeaksInside
}

func TestDependencyReleases(t *testing.T) {
	done := make(chan int)
	pipes.CloseLater(done)
	go func() { <-done }()
}

func TestGuard(t *testing.T) {
	done := make(chan int, 1)
	go func() { done <- 1 }()
	select {
	case <-done:
	case <-time.After(100 * time.Millisecond):
		t.Fatal("<late> & \\x01")
	}
}

func Example() { // test Example
	done := make(chan int)
	go func() { fmt.Println("a"); close(done) }()
	fmt.Println("b")
	<-done
	// Output:
	// b
	// a
}
-- till/main.go --
package main

func main() {}
-- till/till_test.go --
package main

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestLogsInBubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		go func() { t.Log("early") }()
		time.Sleep(1)
	})
}

func TestSubtests(t *testing.T) {
	t.Run("fine", func(t *testing.T) {})
	t.Run("stuck", func(t *testing.T) {
		var mu sync.Mutex
		mu.Lock()
		mu.Lock() // deadlock TestSubtests
	})
}
`);
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  file(name, text);
}

test(
  "a module's tests are searched one by one, and each finding is saved",
  { timeout: 300_000 },
  async () => {
    const flags = [
      '--runs',
      '100',
      '--max-actions',
      '1500',
      '--record',
      'found/',
      '--junit',
      'found/junit.xml',
    ];
    const { status, stdout, stderr } = await revgo('explore', './...', '-json', ...flags);
    expect([status, stderr.replace(/.* tried.*\n/g, '')]).toEqual([2, '']);
    const { findings, timing, tests } = JSON.parse(stdout);
    const marked = Object.entries(files).flatMap(([name, text]) =>
      text.split('\n').flatMap((line, index) => {
        const mark = / \/\/ (\w+ \w+)$/.exec(line)?.[1];
        return mark ? [`${name}:${index + 1} ${mark}`] : [];
      }),
    );
    const placeOf = ({ file, line, kind, test }) =>
      `${file.split('/').slice(-2).join('/')}:${line} ${kind} ${test}`;
    expect(findings.map(placeOf).sort()).toEqual(marked.sort());
    expect(timing).toMatchObject([
      { kind: 'test', test: 'TestGuard', stall: 1e8, package: 'example.com/shop/stock' },
    ]);
    expect(tests.map(({ runs }) => runs)).toEqual(Array(7).fill(100));

    const example = findings.find(({ test }) => test === 'Example');
    expect(example.message).toContain('it prints "a" where its comment has "b"');
    expect(example.story.at(-1)).toMatchObject({ file: example.file, line: example.line });
    expect(example.story.filter(({ text }) => text.includes('pipe from'))).toEqual([]);
    expect(example.story.filter(({ text }) => text.endsWith('prints 2 bytes'))).toHaveLength(2);

    const leak = findings.find(({ kind }) => kind === 'leak');
    expect(leak.message).toMatch(/chan send on results inside pipes\.First.* \(pipes\.go:18\)/);
    expect(leak.story.at(-1)).toMatchObject({ file: expect.stringMatching(/pipes\.go$/), line: 18 });
    expect(readdirSync(join(folder, 'found'))).toHaveLength(findings.length + 1);
    const replayed = await revgo('replay', leak.trace);
    expect([replayed.status, replayed.stderr]).toEqual([
      2,
      expect.stringMatching(/^[^\n]*goroutine leak[^\n]*\n$/),
    ]);

    const junit = readFileSync(join(folder, 'found/junit.xml'), 'utf8');
    expect(junit).toContain(
      '<testsuites name="revgo explore" tests="7" failures="4" errors="0" skipped="0">',
    );
    expect(junit).toContain('&#60;late&#62; &#38; \ufffd');
  },
);

test('-run chooses subtests', { timeout: 300_000 }, async () => {
  expect(await revgo('explore', './till', '-run', 'Subt/fine', '--runs', '3')).toMatchObject({ status: 0 });
});

test(
  'a command is searched by its tests, and no schedule at all is no pass',
  { timeout: 300_000 },
  async () => {
    expect(await revgo('explore', './till', '--runs', '1')).toMatchObject({ status: 2 });
    expect(await revgo('explore', './till', '--timeout', '1ms')).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('Nothing was searched'),
    });
    const several = await revgo('explore', './...', '--timeout', '1ms');
    expect(several.stdout).toMatch(/^\? +\t.*till\t.* 0 schedules$/m);
    expect(several.stdout).not.toMatch(/^ok/m);
  },
);

test('shards share out the tests, and then the seeds', async () => {
  const failing = (name) => `func Test${name}(t *testing.T) { t.Fail() }\n`;
  const three = file('three.rgo', `package p\nimport "testing"\n${['A', 'B', 'C'].map(failing).join('')}`);
  const shard = async (part) => {
    const { findings } = JSON.parse(
      (await revgo('explore', three, '--json', '--runs', '1', '--shard', part)).stdout,
    );
    return findings.map(({ test, seed }) => `${test} ${seed}`);
  };
  expect(await Promise.all(['1/2', '2/2', '5/5'].map(shard))).toEqual([
    ['TestA 1', 'TestC 1'],
    ['TestB 1'],
    ['TestB 1000000001'],
  ]);
});

test("the end of a test is told at the test's own line", { timeout: 300_000 }, async () => {
  const late = file(
    'late_test.go',
    'package late\n\nimport "testing"\n\nfunc TestLate(t *testing.T) {\n\tgo func() { t.Log("late") }()\n}\n',
  );
  const { stdout } = await revgo('explore', late, '--library', 'go', '--ignore', 'panic', '--runs', '20');
  expect(stdout).toMatch(/line 5 .* ends its test/);
});
