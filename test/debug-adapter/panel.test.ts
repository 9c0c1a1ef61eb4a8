// The requests that arrange a recording for the panel.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { launch } from './debugging';

const fetchers = readFileSync('test/editor/programs/fetchers.go', 'utf8');

async function toEnd(program, options = {}) {
  return launch(program, { stopOnEntry: false, ...options });
}

async function channelNamed(debug, name) {
  return (await debug.ask('revgo/channels')).channels.find((channel) => channel.name === name).id;
}

test('a search keeps all its findings, each with a story whose steps can be gone to', async () => {
  const debug = await toEnd(
    `func main() {
	n := 0
	done := make(chan bool)
	go func() {
		n++
		done <- true
	}()
	go func() {
		done <- false
	}()
	n++
	<-done
}`,
    { explore: true },
  );
  const { findings, open } = await debug.ask('revgo/findings');
  expect(new Set(findings.map(({ kind }) => kind))).toEqual(new Set(['race', 'leak']));
  expect(open).toBe(0);
  const index = findings.findIndex(({ kind }) => kind === 'leak');
  await debug.do('revgo/openFinding', { index });
  expect((await debug.ask('revgo/state')).failure.kind).toBe('leak');
  expect((await debug.ask('revgo/findings')).open).toBe(index);

  await debug.do('revgo/openFinding', { index: 0 });
  const access = findings[0].story.find(({ goroutine, text }) => goroutine === 2 && text.includes('access'));
  expect(await debug.do('revgo/goTo', { action: access.action })).toBe('step 2: n++');
  await expect(debug.ask('revgo/openFinding', { index: 99 })).rejects.toThrow('no finding 99');
});

test("the failure's channels come first, then the blocked and the busy, and the rest are folded", async () => {
  const debug = await toEnd(`import "time"
func main() {
	unused := make(chan int)
	busy := make(chan int, 9)
	ignored := make(chan int)
	bad := make(chan int, 1)
	_ = unused
	go func() { <-ignored }()
	for i := range 5 {
		busy <- i
		<-time.After(time.Second)
		reply := make(chan int, 1)
		reply <- i
	}
	bad <- 0
	println(1 / <-bad)
}`);
  const { groups, idle } = await debug.ask('revgo/channelGroups');
  expect(
    groups.map(({ reason, total, channels }) => `${reason} ${channels[0]?.name ?? '(folded)'} ${total}`),
  ).toEqual(['failure bad 1', 'blocked ignored 1', 'busy busy 1', 'busy reply 5', 'busy (folded) 5']);
  expect(groups.at(-1).madeBy).toBe('timers');
  expect(idle).toEqual({ total: 1, names: ['unused'] });
  const unfolded = await debug.ask('revgo/channelGroups', { unfolded: [groups[3].key, 'idle'] });
  expect(unfolded.groups.map(({ channels }) => channels.length)).toEqual([1, 1, 1, 5, 0, 1]);
});

test('messages are labelled by what differs, and filtered by a Go expression', async () => {
  const debug = await toEnd(`import "errors"
type Job struct { Kind string; ID int }
type Result struct { Job *Job; Err error }
const wanted = 2
func main() {
	out := make(chan Result, 9)
	for i := range 3 { out <- Result{Job: &Job{"fetch", i}} }
	out <- Result{&Job{"fetch", 3}, errors.New("flaky")}
	out <- Result{}
}`);
  const page = { channel: await channelNamed(debug, 'out'), part: 'queued', labels: true };
  const labels = async (where?) =>
    (await debug.ask('revgo/messages', { ...page, where })).messages.map(({ label }) => label);
  expect((await labels())[3]).toMatch(/^Err: .*flaky.*ID: 3/);
  expect(await labels('v.Job.ID == wanted')).toEqual([expect.stringContaining('ID: 2')]);
  expect(await debug.ask('revgo/messages', { ...page, where: 'v.Err == nil', start: 3 })).toMatchObject({
    total: 4,
    messages: [{}],
  });
  await expect(labels('v.Job')).rejects.toThrow('must be true or false');
  await expect(labels('v.Missing')).rejects.toThrow('Missing');
});

test('a message opens as it was sent, at any cut, and the cut stays as it is', async () => {
  const debug = await toEnd(`func main() {
	c := make(chan []int, 2)
	buffer := []int{1}
	c <- buffer
	buffer[0] = 2
	c <- buffer
}`);
  const [first, second] = await debug.actionIds({ kind: 'send' });
  expect(await debug.ask('revgo/message', { send: first })).toMatchObject({
    sent: { text: '[]int{1} (len 1, cap 1)' },
    now: '[]int{2} (len 1, cap 1)',
  });
  expect((await debug.ask('revgo/message', { send: second })).now).toBeUndefined();
  await debug.do('revgo/rollback', { action: first });
  expect(await debug.ask('revgo/message', { send: second })).toMatchObject({
    sent: { text: '[]int{2} (len 1, cap 1)' },
    now: '[]int{1} (len 1, cap 1)',
  });
  expect(await debug.value('buffer[0]')).toBe('1');
});

test('a deadlock is given as its cycle, with who holds and who awaits each lock', async () => {
  const debug = await toEnd(readFileSync('examples/bank-deadlock.rgo', 'utf8'));
  const { objects, cycle } = await debug.ask('revgo/waits');
  expect(cycle.map(({ goroutine }) => goroutine).sort()).toEqual([2, 3]);
  expect(objects.toSorted((one, other) => one.name.localeCompare(other.name))).toMatchObject([
    { name: 'current.mu', type: 'sync.Mutex', holder: 3, waiters: [2] },
    { name: 'savings.mu', type: 'sync.Mutex', holder: 2, waiters: [3] },
    { name: 'wg', type: 'sync.WaitGroup', state: 'counter 2', waiters: [1] },
  ]);
});

test('a Cond is listed with its waiters, and a lock that is only held with its holder', async () => {
  const debug = await toEnd(`import "sync"
func main() {
	var held, guard sync.Mutex
	ready := sync.NewCond(&guard)
	held.Lock()
	guard.Lock()
	ready.Wait()
}`);
  expect((await debug.ask('revgo/waits')).objects).toMatchObject([
    { name: 'ready', type: 'sync.Cond', waiters: [1] },
    { name: 'held', holder: 1, waiters: [] },
  ]);
});

test("the timeline folds a crowd, keeps to the failure's causes on request, and tells of waits and time", async () => {
  const debug = await toEnd(`import "time"
func idle() { println() }
func late(c chan int) { time.Sleep(time.Second); c <- 0 }
func main() {
	c := make(chan int)
	go late(c)
	for range 20 { go idle() }
	println(1 / <-c)
}`);
  const rows = async (filter) =>
    (await debug.ask('revgo/rows', filter)).rows.map(
      (row) => row.goroutine?.name ?? `${row.group} ×${row.size}`,
    );
  expect(await rows({})).toEqual(['main', 'late', 'idle ×20']);
  expect(await rows({ unfolded: ['idle'] })).toHaveLength(22);
  expect(await rows({ causes: true })).toEqual(['main', 'late']);

  const { recorded } = await debug.ask('revgo/state');
  const window = { from: 0, to: recorded, columns: recorded, goroutines: [1], groups: ['idle'] };
  const { lanes, groups, times } = await debug.ask('revgo/timeline', window);
  const [receive] = (await debug.ask('revgo/actions', { kind: 'receive' })).actions;
  expect(lanes[0].blocked.map(([, to]) => to)).toEqual([receive.position]);
  const { goroutines } = await debug.ask('revgo/goroutines');
  const idleActions = goroutines
    .filter(({ name }) => name === 'idle')
    .reduce((sum, one) => sum + one.recorded, 0);
  expect(groups[0].density.reduce((sum, share) => sum + share)).toBe(idleActions);
  expect(times.at(-1).nanoseconds / 1e9).toBeCloseTo(1);
});

test('a worker pool shows its jobs, and not its timers, first', async () => {
  const debug = await toEnd(fetchers);
  const { groups } = await debug.ask('revgo/channelGroups');
  expect(
    groups
      .slice(0, 2)
      .map(({ channels }) => channels[0].name)
      .sort(),
  ).toEqual(['jobs', 'out']);
  expect(groups.length).toBeLessThanOrEqual(4);
});
