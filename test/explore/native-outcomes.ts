// Holds the search against Go from outside: small generated programs are run natively under load, and every outcome
// that Go shows must be one that the search reaches. The programs have no races and always end.
import { join } from 'node:path';
import { MachineSupply } from '../../core/explore/prelude';
import { profileFor, actionBudget, isOver } from '../../core/explore/profile';
import { SearchStrategy } from '../../core/explore/schedules/search-strategy';
import { finish } from '../../core/explore/sliced';
import { Machine } from '../../core/machine/machine';
import { Random } from '../../core/machine/random';
import { Scheduler } from '../../core/machine/scheduler';
import { withFiles } from '../support/archive';
import { runInRealGo } from '../support/real-go';
import { compile } from '../support/run-go';

const MOST_SCHEDULES = 400_000;

const imports = `import ("context"; "fmt"; "runtime"; "sync"; "sync/atomic"; "time")
var _ = []any{context.Background, fmt.Sprint, runtime.Gosched, time.Sleep}`;

/** Each family works on one shared thing. `note` adds to the goroutine's own log, and `ID` is its number. */
const families: string[][] = [
  [
    'mu.Lock(); note(shared); shared = ID; mu.Unlock()',
    'mu.Lock(); PAUSE; mu.Unlock(); mu.Lock(); note(shared); shared = ID; mu.Unlock()',
    'if mu.TryLock() { note(shared); mu.Unlock() }',
  ],
  ['rw.RLock(); note(guarded); rw.RUnlock()', 'rw.Lock(); guarded = ID; PAUSE; rw.Unlock()'],
  [
    'select { case direct <- ID: note("sent"); default: }',
    'select { case v := <-direct: note(v); default: }',
    'select { case direct <- ID: note("sent"); case <-time.After(DURATION): }',
    'select { case v := <-direct: note(v); case <-time.After(DURATION): }',
  ],
  [
    'select { case buffered <- ID: note("sent"); default: }',
    'select { case v := <-buffered: note(v); case <-time.After(DURATION): }',
    'note(len(buffered))',
  ],
  [
    'note(count.Add(1))',
    'note(time.AfterFunc(DURATION, func() { count.Add(10) }).Stop())',
    'time.AfterFunc(DURATION, func() { count.Add(100) })',
    '{ t := time.NewTimer(DURATION); PAUSE; select { case <-t.C: note("rang"); default: } }',
  ],
  [
    'cancel()',
    'note(ctx.Err() != nil)',
    '{ c, stop := context.WithTimeout(ctx, DURATION); PAUSE; note(c.Err()); stop() }',
    'once.Do(func() { note("first") })',
  ],
];

export function generatedProgram(seed: number): string {
  const random = new Random(seed);
  const oneOf = <Item>(items: Item[]): Item => items[random.below(items.length)];
  const family = families[seed % families.length];
  const count = 2 + random.below(2);
  const bodyOf = (id: number): string =>
    Array.from({ length: count === 2 ? 2 : 1 }, () => `jolt(); ${oneOf(['', '', 'PAUSE; '])}${oneOf(family)}`)
      .join('\n\t\t')
      .replace(/PAUSE/g, 'jolt(); PAUSE')
      .replace(/PAUSE/g, () => oneOf(['runtime.Gosched()', 'time.Sleep(DURATION)', 'time.Sleep(DURATION)']))
      .replace(/DURATION/g, () =>
        oneOf(['0', 'time.Microsecond', '20*time.Microsecond', '100*time.Microsecond']),
      )
      .replace(/\bID\b/g, String(id + 1));
  const goroutines = Array.from({ length: count }, (_, id) => {
    const call = `func() {\n\t\tdefer wg.Done()\n\t\tnote := func(v any) { logs[${id}] += fmt.Sprint(v, ",") }; _ = note\n\t\t${bodyOf(id)}\n\t}()`;
    return id === count - 1 ? call : `go ${call}`;
  });
  return `func program${seed}() string {
	var (mu sync.Mutex; rw sync.RWMutex; once sync.Once; wg sync.WaitGroup; count atomic.Int32; shared, guarded int; logs [${count}]string)
	direct, buffered := make(chan int), make(chan int, 1)
	ctx, cancel := context.WithCancel(context.Background())
	_ = []any{&mu, &rw, &once, &count, &shared, &guarded, direct, buffered, ctx, cancel}
	wg.Add(${count})
	${goroutines.join('\n\t')}
	wg.Wait()
	return fmt.Sprintf("%q", logs[:])
}`;
}

/**
 * For each seed, the distinct outcomes of many native runs, made side by side with threads that hog the cores. There
 * `jolt` now and then holds a goroutine up, as an operating system may; for the search it does nothing.
 */
export async function nativeOutcomes(seeds: number[], runs: number): Promise<string[][]> {
  const source = `package main
${imports}
${seeds.map(generatedProgram).join('\n')}
var jolts atomic.Uint32
func jolt() {
	switch n := jolts.Add(1) * 2654435761 >> 24; n % 4 {
	case 0: runtime.Gosched()
	case 1: time.Sleep(time.Duration(n) * time.Microsecond)
	}
}
func main() {
	runtime.GOMAXPROCS(4)
	for range 2 { go func() { for { for start := time.Now(); time.Since(start) < 50*time.Microsecond; {}; runtime.Gosched() } }() }
	for index, program := range []func() string{${seeds.map((seed) => `program${seed}`).join(', ')}} {
		var seen sync.Map
		var wg sync.WaitGroup
		for range 20 { wg.Go(func() { for range ${Math.ceil(runs / 20)} { seen.Store(program(), true) } }) }
		wg.Wait()
		for outcome := range seen.Range { fmt.Println(index, outcome) }
	}
}`;
  const { stdout, stderr, status } = await withFiles({ 'outcomes.go': source }, (folder) =>
    runInRealGo(join(folder, 'outcomes.go'), { language: '1.26' }),
  );
  if (status !== 0) throw new Error(stderr);
  const lines = stdout.split('\n');
  return seeds.map((_, index) =>
    lines.flatMap((line) => (line.startsWith(`${index} `) ? line.replace(/^\d+ /, '') : [])),
  );
}

/** Those of the outcomes that the search's schedules do not reach. */
export function unreached(seed: number, outcomes: string[]): string[] {
  const program = compile(
    `package main\n${imports}\n${generatedProgram(seed)}\nfunc jolt() {}\nfunc main() { fmt.Print(program${seed}()) }`,
  );
  const profile = finish(profileFor(new MachineSupply(program), 1, {}));
  const missing = new Set(outcomes);
  for (let run = 1; run <= MOST_SCHEDULES && missing.size > 0; run++) {
    const machine = new Machine(program, { seed: run, output: (_, text) => missing.delete(text) });
    const scheduler = new Scheduler(machine, new SearchStrategy(run, profile));
    while (machine.actionCount < actionBudget(run, profile) && !isOver(machine) && scheduler.step());
  }
  return [...missing];
}
