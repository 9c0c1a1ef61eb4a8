import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { markedLine, parseArchive } from '../support/archive';
import { connect, scratchPath } from './debugging';

const SHOP = `
-- go.mod --
module example.com/shop

go 1.26

require example.com/each v0.0.0

replace example.com/each => ../each
-- ../each/go.mod --
module example.com/each

go 1.26
-- ../each/each.go --
package each

func Do[T any](items []T, f func(T)) {
	for index, item := range items {
		f(item) // call
		_ = index
	}
}
-- stock/stock.go --
package stock

var Count int

type Box[T any] struct{ Items []T }

func (b *Box[T]) Put(item T) {
	b.Items = append(b.Items, item) // put
	Count++
}

func Upto(n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for i := range n {
			yield(i)
		}
	}
}
-- tagged.go --
//go:build special

package main

const edition = "special"
-- main.go --
package main

import (
	"bytes"
	"context"
	"errors"
	"os"
	"reflect"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"example.com/each"
	"example.com/shop/stock"
)

func main() {
	var numbers stock.Box[int]
	var words stock.Box[string]
	numbers.Put(7)
	each.Do([]string{"tea"}, words.Put)
	sum := 0 // sum
	for i := range stock.Upto(2) {
		sum += i
	}
	values(edition + " " + os.Args[1] + " " + os.Getenv("WHO"))
}

func values(greeting string) {
	z := complex(1.5, -2)
	raw := unsafe.Pointer(&z)
	when := time.Date(2024, 2, 29, 12, 0, 0, 5e8, time.FixedZone("CET", 3600))
	now := time.Now()
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	keyed := context.WithValue(ctx, "user", 7)
	err := errors.Join(errors.New("one"), context.DeadlineExceeded)
	seen := reflect.ValueOf(stock.Box[int]{Items: []int{1}})
	kind := seen.Type()
	var table sync.Map
	table.Store("k", 1)
	var latest atomic.Pointer[complex128]
	latest.Store(&z)
	text := bytes.NewBufferString("hi")
	_, _, _, _, _, _, _ = raw, when, now, keyed, err, kind, text // values
}
`;

/** Writes the module, and gives the paths of its files and the places of its marks. */
function shop() {
  const { files } = parseArchive(SHOP);
  const folder = scratchPath('shop');
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const at = (name, marker) => ({ file: join(folder, name), line: markedLine(files[name], marker) });
  return { folder, at };
}

async function breakAt(debug, { file, line }, options = {}) {
  const breakpoints = line ? [{ line, ...options }] : [];
  return (await debug.ask('setBreakpoints', { source: { path: file }, breakpoints })).breakpoints[0];
}

async function frames(debug) {
  return (await debug.ask('stackTrace', { threadId: debug.stop.threadId })).stackFrames;
}

const given = { args: ['first'], env: { WHO: 'me' }, tags: 'special' };

test('a package folder is debugged across its files, generic functions and dependencies', async () => {
  const { folder, at } = shop();
  const debug = await connect();
  expect(await debug.open({ program: folder, ...given })).toBe('entry 1: var numbers stock.Box[int]');

  const put = at('stock/stock.go', 'put');
  expect(await breakAt(debug, put)).toMatchObject({ verified: true, line: put.line });
  expect(await breakAt(debug, at('../each/each.go', 'call'))).toMatchObject({
    verified: false,
    message: expect.stringContaining('stepInto'),
  });
  await debug.do('continue');
  expect(await debug.locals()).toEqual({ b: '&Box[int]{Items: nil}', item: '7' });
  expect(await debug.do('continue')).toMatch(/^breakpoint 1: b.Items/);
  expect(await debug.evaluate('item', 'hover')).toMatchObject({ result: '"tea"', type: 'string' });
  expect(await debug.children(await debug.scope('Globals'))).toEqual({ Count: '1' });

  const stack = await frames(debug);
  expect(stack.map(({ source, presentationHint }) => [source.name, presentationHint])).toEqual([
    ['stock.go', undefined],
    ['each.go', 'subtle'],
    ['main.go', undefined],
  ]);
  expect(stack[1]).toMatchObject({ source: { path: resolve(folder, '../each/each.go') }, line: 5 });
  const { scopes } = await debug.ask('scopes', { frameId: stack[1].id });
  expect(await debug.children(scopes[0])).toMatchObject({ index: '0', item: '"tea"' });
  expect((await debug.ask('evaluate', { expression: 'len(items)', frameId: stack[1].id })).result).toBe('1');

  // A data breakpoint on another package's variable, and a function breakpoint on a generic method.
  await breakAt(debug, { ...put, line: undefined });
  const { variablesReference } = await debug.scope('Globals');
  const { dataId } = await debug.ask('dataBreakpointInfo', { variablesReference, name: 'Count' });
  await debug.ask('setDataBreakpoints', { breakpoints: [{ dataId }] });
  expect(await debug.do('continue')).toBe('data breakpoint 1: }');
  await debug.ask('setDataBreakpoints', { breakpoints: [] });
  expect(await debug.do('stepOut')).toBe('step 1: sum := 0 // sum');

  // The body of a range over a function is stepped through like any loop's.
  const loop = await debug.repeat(8, 'next');
  expect(loop.filter((stop) => stop.endsWith('sum += i'))).toHaveLength(2);
  expect(loop.join('\n')).not.toMatch(/yield|range n/);

  await debug.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'stock.(*Box).Put' }] });
  expect(await debug.do('reverseContinue')).toMatch(/^function breakpoint 1: b.Items/);
  await debug.ask('setFunctionBreakpoints', { breakpoints: [] });
  expect(await debug.do('reverseContinue')).toBe('entry 1: var numbers stock.Box[int]');
  const { actions } = await debug.ask('revgo/actions', put);
  expect(new Set(actions.map(({ file, line }) => `${file}:${line}`))).toEqual(
    new Set([`${put.file}:${put.line}`]),
  );

  await breakAt(debug, at('main.go', 'values'));
  await debug.do('continue');
  expect(await debug.locals()).toEqual({
    greeting: '"special first me"',
    z: '(1.5-2i)',
    raw: 'unsafe.Pointer(&(1.5-2i))',
    when: '2024-02-29 12:00:00.5 CET',
    now: expect.stringMatching(/^20\d\d-\d\d-\d\d \d\d:\d\d:\d\d\S* UTC$/),
    ctx: 'context.Context (done: error("context canceled"))',
    cancel: 'context.WithCancel.func1',
    keyed: 'context.Context (done: error("context canceled")) with {"user": 7}',
    err: 'errors.Join(error("one"), error("context deadline exceeded"))',
    seen: 'reflect.Value(stock.Box[int]{Items: []int{1}})',
    kind: 'reflect.Type(stock.Box[int])',
    table: 'sync.Map{"k": 1}',
    latest: 'atomic.Pointer(&(1.5-2i))',
    text: '&bytes.Buffer("hi")',
  });
  expect(await debug.value('keyed.Err().Error() + when.Format(" Jan 2")')).toBe('"context canceled Feb 29"');
  expect(await debug.value('context.Cause(ctx)')).toBe('error("context canceled")');
  await debug.evaluate('table.Store("other", 2)');
  expect(await debug.children(await debug.evaluate('table'))).toEqual({ '["k"]': '1' });
}, 120_000);

test('stepInto records a dependency by statement, and an untrusted workspace runs no go', async () => {
  const { folder, at } = shop();
  const debug = await connect();
  expect(await debug.refusal('launch', { program: folder, trusted: false })).toMatch(/trusted workspace/);
  await breakAt(debug, at('../each/each.go', 'call'));
  const options = { program: folder, stepInto: ['example.com/each/...'], stopOnEntry: false, ...given };
  expect(await debug.open(options)).toBe('breakpoint 1: f(item) // call');
}, 120_000);

test("a test stops in the user's code, and its trace opens in another checkout or with no source", async () => {
  const folder = scratchPath('invoices');
  cpSync(resolve(import.meta.dirname, '../../examples/invoices'), folder, { recursive: true });
  execFileSync('go', ['mod', 'download'], { cwd: folder });
  const debug = await connect();
  await debug.ask('setExceptionBreakpoints', { filters: ['panic', 'test'] });
  expect(await debug.open({ program: join(folder, 'invoice_test.go'), test: 'TestTotal' })).toMatch(
    /^entry 1: var order/,
  );
  expect(await debug.do('next')).toMatch(/^step \d+: invoice, err := Prepare/);
  await debug.do('continue');
  expect(debug.stop).toMatchObject({
    reason: 'exception',
    text: expect.stringMatching(/expected: 2975 actual : 1075$/),
  });
  const failing = (await frames(debug)).find(({ presentationHint }) => !presentationHint);
  const lines = readFileSync(failing.source.path, 'utf8').split('\n');
  expect(lines[failing.line - 1]).toContain('assert.Equal(t, 2975');
  expect((await debug.ask('revgo/state')).failure).toMatchObject({
    file: failing.source.path,
    line: failing.line,
  });

  const moved = scratchPath('checkout');
  cpSync(folder, moved, { recursive: true });
  await debug.ask('revgo/save', { path: join(moved, 'failure.rgotrace') });
  for (const path of [
    join(moved, 'stage.go'),
    ...['stage.go', 'invoice_test.go'].map((name) => join(folder, name)),
  ])
    rmSync(path);
  const other = await connect();
  await other.open({ trace: join(moved, 'failure.rgotrace'), stopOnEntry: false });
  expect((await frames(other)).map(({ source }) => source.path)).toContain(join(moved, 'invoice_test.go'));
  const sends = (await other.ask('revgo/actions', { kind: 'send' })).actions;
  const zero = sends.find(({ value }) => value?.includes('Cents: 0'));
  expect(basename(zero.file)).toBe('stage.go');
  expect(await other.do('revgo/rollback', { action: zero.id })).toMatch(/results <- convert\(input\)$/);
  expect((await other.frame()).source).toMatchObject({ name: 'stage.go', origin: 'trace' });
  const labels = sends.filter(({ value }) => value?.startsWith('"1 x'));
  expect(labels).toHaveLength(3);
  expect(other.answer.goroutines.map(({ id }) => id)).not.toContain(labels[0].goroutine);
}, 120_000);

test("a test that is paused shows a goroutine in the user's code", async () => {
  const folder = scratchPath('endless');
  mkdirSync(folder);
  writeFileSync(join(folder, 'go.mod'), 'module endless\n\ngo 1.24\n');
  const body = 'for c := make(chan int, 1); ; <-c { c <- 1 }';
  writeFileSync(
    join(folder, 'a_test.go'),
    `package a\nimport "testing"\nfunc TestA(*testing.T) { ${body} }\n`,
  );
  const debug = await connect();
  expect(await debug.open({ program: folder, stopOnEntry: false, maxActions: 2000 })).toMatch(
    /^pause 2: func TestA/,
  );
});
