// Stretches must change nothing but the cost. So each run is recorded twice, action by action and in tiny stretches,
// and the same is done to both.
import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, expect, test } from 'vitest';
import { dataTarget } from '../../core/debugger/data-targets';
import { findOrigin } from '../../core/debugger/origin';
import type { StoredValue } from '../../core/debugger/places';
import { Session } from '../../core/debugger/session';
import { stackPage } from '../../core/debugger/stack';
import { Inspector } from '../../core/debugger/variables';
import { finish } from '../../core/history/sliced';
import { traceOfRun } from '../../core/explore/trace/record';
import type { History } from '../../core/history/history';
import { heat } from '../../core/machine/direct-runs';
import type { Goroutine } from '../../core/machine/goroutine';
import type { Program } from '../../core/machine/program';
import { Random } from '../../core/machine/random';
import { Scheduler } from '../../core/machine/scheduler';
import { STRETCH_SIZES, type StretchSizes } from '../../core/machine/stretch';
import { loadTargets } from '../../host/targets';
import { withFiles } from '../support/archive';
import { randomGoProgram } from './support/random-go';
import { allActions, compile, movedBy, open, ORDERS, planMove, seeds, witnessOf } from './support/sessions';
import { stateAtCut, stateOfWitness, statesOfCutAndWitness } from './support/whole-state';

const PROGRAMS = new URL('../programs/', import.meta.url);
const NO_STRETCHES: StretchSizes = { ...STRETCH_SIZES, firstRows: Infinity };

const { uses } = heat;
afterEach(() => void (heat.uses = uses));

/** Also chooses how soon code is run directly. */
function tinySizes(random: Random): StretchSizes {
  heat.uses = [0, 3, uses][random.below(3)];
  const [warmUp, actions, singles] = [random.below(3), 2 + random.below(60), 1 + random.below(4)];
  return { firstRows: 0, warmUp, actions, parts: 2 + random.below(2), singles };
}

/** In turns that are long enough for stretches, and running ahead where it can. */
function recordInTurns(history: History, seed: number, actions: number): History {
  const random = new Random(seed);
  let [current, left]: [Goroutine | undefined, number] = [undefined, 0];
  const scheduler = new Scheduler(history.machine, {
    pick({ runnable }) {
      if (current === undefined || current.runIndex < 0 || --left < 0)
        [current, left] = [runnable[random.below(runnable.length)], random.below(40)];
      return current;
    },
    certainPicks: () => left,
    skipPicks: (count) => (left -= count),
    chooseCase: (count) => random.below(count),
  });
  while (history.recorded < actions && scheduler.step(actions - 1));
  return history;
}

function describeAction(history: History, action: number): string {
  const { journal } = history;
  const places = [journal.start(action).id, journal.finish(action).id, journal.site(action).id];
  return `${history.idOf(action)} ${journal.kind(action)} ${places} ${JSON.stringify(journal.decision(action))}`;
}

/** Returns how many actions were in stretches. */
function compareMoves(
  program: Program,
  random: Random,
  actions: number,
  moves: number,
  text: string,
): number {
  const both = [NO_STRETCHES, tinySizes(random)].map((sizes) =>
    recordInTurns(open(program, 1, sizes), 7, actions),
  );
  const [plain, folded] = both;
  const expectSame = (look: (history: History) => unknown) => expect(look(folded), text).toEqual(look(plain));
  expectSame(({ recorded }) => recorded);
  for (let count = 0; count < moves; count++) {
    const [action, other] = [random.below(plain.recorded), random.below(plain.recorded)];
    const [order, fromTip] = [ORDERS[random.below(3)], random.below(4) === 0];
    expectSame((history) => {
      if (fromTip) history.apply(history.planTip());
      const plan = planMove(history, action, order);
      const chain = finish(history.why(action, other, order));
      const described = describeAction(history, other);
      history.apply(plan);
      const state = stateAtCut(history);
      return [
        plan.goroutines,
        plan.widening?.explanation,
        chain.length > 0,
        described,
        witnessOf(history),
        state,
      ];
    });
  }
  const [atCut, ofWitness] = statesOfCutAndWitness(folded);
  expect(atCut, text).toEqual(ofWitness);
  expectSame((history) => allActions(history).map((action) => describeAction(history, action)));
  expectSame((history) => history.tourNow(traceOfRun(history.machine, {})));
  expectSame((history) => {
    const branch = history.branch();
    branch.advance(Infinity);
    return [stateAtCut(branch.history), stateAtCut(recordInTurns(branch.history, 8, actions))];
  });
  return folded.journal.stretches.reduce((sum, { count }) => sum + count, 0);
}

test('random programs move in the same way', () => {
  let inStretches = 0;
  for (const random of seeds(150)) {
    const text = randomGoProgram(random, true);
    inStretches += compareMoves(compile(text), random, 1500, 15, text);
  }
  expect(inStretches).toBeGreaterThan(20_000);
});

const RACING_FOR_NEW_OBJECTS = `import "sync/atomic"
type node struct { value int; next *node }
var head = &node{}
var numbers []int
var byNumber = map[int]*node{}
var boxed any = head
var call = func() int { return 0 }
var total int64
func work(n int) {
  for i := range 12 {
    switch (i + n) % 6 {
    case 0: head = &node{i, head}; head.next.value++
    case 1: numbers = append(numbers, i); numbers[0] += head.value
    case 2: byNumber[i%3] = &node{i, nil}; for _, one := range byNumber { one.value++ }
    case 3: boxed.(*node).value++; boxed = &node{n, head}
    case 4: count := call(); call = func() int { count++; return count }
    case 5: total++; atomic.AddInt64(&total, 1); if n == 0 { clear(byNumber) }
    }
  }
}
func main() { for n := range 3 { go work(n) }; select {} }`;

test('a race for what a stretch has made moves no less, and leads to a state that can happen', () => {
  const program = compile(RACING_FOR_NEW_OBJECTS);
  for (const [seed, random] of seeds(60).entries()) {
    const [plain, folded] = [NO_STRETCHES, tinySizes(random)].map((sizes) =>
      recordInTurns(open(program, 1, sizes), seed, 2000),
    );
    for (let count = 0; count < 20; count++) {
      const action = random.below(plain.recorded);
      const plan = planMove(folded, action, 'causal');
      if (folded.atTip)
        expect(movedBy(plan)).toEqual(expect.arrayContaining(movedBy(planMove(plain, action, 'causal'))));
      folded.apply(random.below(4) === 0 ? folded.planTip() : plan);
      expect(stateAtCut(folded), `${seed}`).toEqual(stateOfWitness(folded));
    }
  }
});

test('a long computation takes next to no memory, and short turns make no stretches', () => {
  const recorded = (workers: number): History => {
    const history = open(`func spin() { for n := 0; ; n++ {} }
      func main() { for range ${workers} { go spin() }; select {} }`);
    const scheduler = new Scheduler(history.machine);
    while (history.recorded < (workers === 1 ? 30_000_000 : 400_000)) scheduler.step(Infinity);
    return history;
  };
  expect(recorded(1).bytes).toBeLessThan(5_000_000);
  expect(recorded(4).journal.stretches.length).toBeLessThan(10);
});

const files = ['run', 'modern'].flatMap((folder) =>
  readdirSync(new URL(folder, PROGRAMS))
    .filter((name) => /\.r?go$/.test(name))
    .map((name) => `${folder}/${name}`),
);

test.each(files)('%s moves in the same way', (name) => {
  compareMoves(compile(readFileSync(new URL(name, PROGRAMS), 'utf8'), name), new Random(1), 3000, 4, name);
});

const ON_GO_LIBRARY = `package main

import ("bytes"; "container/heap"; "crypto/sha256"; "encoding/json"; "fmt"; "maps"; "math/big"; "reflect"; "regexp"; "slices"; "sort"; "strings"; "sync")

type record struct { ID int; Name string; Scores map[string]float64; Next *record }
type queue []int

func (q queue) Len() int { return len(q) }
func (q queue) Less(a, b int) bool { return q[a] < q[b] }
func (q queue) Swap(a, b int) { q[a], q[b] = q[b], q[a] }
func (q *queue) Push(v any) { *q = append(*q, v.(int)) }
func (q *queue) Pop() any { last := (*q)[len(*q)-1]; *q = (*q)[:len(*q)-1]; return last }

var pattern = regexp.MustCompile("[a-z]+[0-9]")

func work(n int) string {
	var text strings.Builder
	var waiting queue
	product := big.NewInt(1)
	for i := range 6 {
		one := record{i, fmt.Sprintf("name%d", i*n), map[string]float64{"a": 1, "b": 2.5}, &record{ID: n}}
		data, _ := json.Marshal(one)
		var back record
		json.Unmarshal(bytes.ToLower(data), &back)
		keys := slices.Sorted(maps.Keys(back.Scores))
		sort.Slice(keys, func(a, b int) bool { return keys[a] > keys[b] })
		heap.Push(&waiting, int(sha256.Sum256(data)[0]))
		product.Mul(product, big.NewInt(int64(1<<40 + i)))
		fmt.Fprintln(&text, keys, pattern.FindAllString(back.Name, -1), reflect.DeepEqual(one, back), product)
	}
	return fmt.Sprint(text.String(), heap.Pop(&waiting))
}

func main() {
	var group sync.WaitGroup
	results := make([]string, 2)
	for n := range results { group.Add(1); go func() { defer group.Done(); results[n] = work(n) }() }
	group.Wait()
	println(results[0], results[1])
}`;

test("a program on Go's library moves in the same way", () =>
  withFiles({ 'main.go': ON_GO_LIBRARY }, async (cwd) => {
    const [target] = await loadTargets(['main.go'], { mode: 'auto', library: 'go', cwd });
    const { program } = target.load();
    for (const random of seeds(3)) expect(compareMoves(program!, random, 5000, 8, '')).toBeGreaterThan(200);
  }));

/** What each of a seed's commands shows. */
function playSession(text: string, seed: number, sizes: StretchSizes): unknown[] {
  const random = new Random(seed);
  const pick = <Item>(items: readonly Item[]): Item => items[random.below(items.length)];
  const shown: unknown[] = [];
  const history = open(text, 1, sizes);
  const log = (line: string) => void shown.push(line);
  const session = new Session(history, {
    order: 'keys',
    test: undefined,
    log,
    reportCrash: log,
    maxActions: 3000,
  });
  const { run, breakpoints, program } = session;
  const sites = breakpoints.sitesIn(program.package.files[0].source)!;
  const live = () => [...run.liveGoroutines()].sort((first, second) => first.id - second.id);
  const variable = () => {
    const inspector = new Inspector(run, () => session.waiters(), program.package);
    const page = { start: 0, count: 3, showsFailure: false };
    const frames = live().flatMap((goroutine) => stackPage(run, goroutine, page).frames);
    const entries = [
      ...frames.flatMap((frame) => inspector.locals(frame).named()),
      ...inspector.globals().named(),
    ];
    const parts = entries.flatMap((entry) => inspector.childrenOf(entry)?.named() ?? []);
    return pick(
      [...entries, ...parts].filter(({ content }) => typeof content !== 'string' && content.storage),
    );
  };
  const kinds = ['over', 'into', 'out'] as const;
  const granularities = ['statement', 'line', 'action'] as const;
  const commands = [
    () => session.continue('forward'),
    () => session.continue('back'),
    ...[1, 2, 3].flatMap(() => [
      () => session.stepForward(pick(live())?.id ?? 1, pick(kinds), pick(granularities)),
      () => session.stepBack(pick(live())?.id ?? 1, pick(kinds), pick(granularities)),
    ]),
    () =>
      session.jump(
        history.recorded ? planMove(history, random.below(history.recorded), 'keys') : history.planTip(),
      ),
    () =>
      session.jump(
        history.recorded ? planMove(history, random.below(history.recorded), 'causal') : history.planTip(),
      ),
    () => {
      const line = 12 + random.below(text.split('\n').length - 12);
      const extra = pick([
        {},
        {},
        { hitCondition: '%2' },
        { condition: 'counter > 1' },
        { logMessage: '{counter}' },
      ]);
      breakpoints.setLines('', sites, random.below(4) === 0 ? [] : [{ id: 1, line, ...extra }]);
    },
    () => {
      const { name, content } = variable();
      const target = dataTarget(run, name, (content as StoredValue).storage!, undefined);
      breakpoints.setData(run, random.below(2) === 0 ? [] : [{ id: 2, target }]);
    },
    () => {
      const { name, content } = variable();
      shown.push([name, findOrigin(run, content as StoredValue)]);
    },
    () => void shown.push(session.actions.page({ line: 12 + random.below(30), done: true }, 0, 5)),
  ];
  for (let count = 0; count < 50; count++) {
    const command = random.below(commands.length);
    const work = commands[command]();
    const stop = work && finish(work);
    if (stop) session.arrive(stop);
    shown.push({ count, command, stop, cut: history.saveCut(), state: stateAtCut(history) });
  }
  return shown;
}

test('the debugger stops at the same places', () => {
  for (const [seed, random] of seeds(100).entries()) {
    const text = randomGoProgram(random, true);
    const [plain, folded] = [NO_STRETCHES, tinySizes(random)].map((sizes) => playSession(text, seed, sizes));
    plain.forEach((shown, at) => expect(folded[at], `${seed}\n${text}`).toEqual(shown));
  }
});
