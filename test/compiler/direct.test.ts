// Code that runs often is printed a second time, as direct functions. Nothing may be able to tell.
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { afterEach, expect, it } from 'vitest';
import { crashReport } from '../../core/machine/crash-report';
import { heat } from '../../core/machine/direct-runs';
import { Machine } from '../../core/machine/machine';
import { Scheduler } from '../../core/machine/scheduler';
import { compile } from '../support/run-go';
import { withProgram } from '../support/run-module';

const usualHeat = heat.uses;
afterEach(() => void (heat.uses = usualHeat));

/** With a `stride`, the machine runs ahead by up to so many actions at a time. */
function outcome(program, { uses, stride = 0, seed = 1, reversible = false }) {
  heat.uses = uses;
  let output = '';
  const machine = new Machine(program, { seed, reversible, output: (_, bytes) => (output += bytes) });
  const scheduler = new Scheduler(machine);
  while (scheduler.step(stride && machine.actionCount + stride));
  const { actionCount, clock, testFailures } = machine;
  const report = crashReport(machine, scheduler.ending());
  return { output, report, actionCount, clock, failures: testFailures.map(({ site }) => site.line) };
}

function expectSameBothWays(program, seed = 1) {
  const stepwise = outcome(program, { uses: Infinity, seed });
  // A short stride stops the direct functions everywhere, and a long one hardly at all.
  for (const stride of [7, 1_000_000]) expect(outcome(program, { uses: 0, stride, seed })).toEqual(stepwise);
  return stepwise;
}

it.each(readdirSync('test/programs/run'))('%s has the same actions and output', (name) => {
  expectSameBothWays(compile(readFileSync(`test/programs/run/${name}`, 'utf8'), { name }), 2);
});

it('a hot function makes no frames', () => {
  const program = compile(`
    func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }
    func main() { println(fib(20)) }`);
  const fib = program.userRoutines().find(({ name }) => name === 'main.fib');
  const { newRegisters } = fib;
  let frames = 0;
  fib.newRegisters = (...given) => (frames++, newRegisters(...given));
  expect(outcome(program, { uses: usualHeat, stride: 1_000_000 }).output).toBe('6765\n');
  expect(frames).toBeLessThan(2 * usualHeat);
});

it("so it is on Go's library, with panics, reflection and stacks", async () => {
  const archive = `-- main_test.go --
package m
import ("encoding/json"; "errors"; "fmt"; "regexp"; "runtime"; "slices"; "sort"; "strings"; "sync"; "testing"; "time")
func depth(n int) string {
	if n > 0 { return depth(n - 1) }
	_, _, line, _ := runtime.Caller(1)
	return fmt.Sprint(line)
}
func safely(f func()) (err error) {
	defer func() { err = errors.New(fmt.Sprint(recover())) }()
	f()
	return
}
func TestAll(t *testing.T) {
	var group sync.WaitGroup
	lines := make([]string, 3)
	for n := range lines {
		group.Go(func() {
			words := regexp.MustCompile("[a-z]+[0-9]*").FindAllString(strings.Repeat("b2 a1 c ", 3+n), -1)
			sort.Slice(words, func(a, b int) bool { time.Now(); return words[a] < words[b] })
			text, _ := json.Marshal(map[string]any{"words": slices.Compact(words), "depth": depth(2000)})
			lines[n] = fmt.Sprint(string(text), safely(func() { sort.Slice(words, func(a, b int) bool { return words[a+99] < "" }) }))
		})
	}
	group.Wait()
	t.Error(lines[2])
}`;
  await withProgram(archive, {}, (program) => {
    const { output, failures } = expectSameBothWays(program);
    expect(output).toContain('{"depth":"4","words":["a1","b2","c"]}runtime error: index out of range');
    expect(failures).toEqual([25]);
    // While recording, only the library runs directly.
    expect(outcome(program, { uses: 0, reversible: true }).output).toBe(output);
  });
});

it('any tangle of gotos takes the same way', () => {
  const jump = fc.record({ target: fc.nat(7), every: fc.integer({ min: 1, max: 4 }), calls: fc.boolean() });
  const property = fc.property(fc.array(jump, { minLength: 8, maxLength: 8 }), (jumps) => {
    const blocks = jumps.map(
      ({ target, every, calls }, at) => `L${at}:
        if fuel--; fuel < 0 { return way }
        way = ${calls ? `mix(way, ${at})` : `(way*9 + ${at}) % 1000003`}
        for turn := 0; turn < way%3; turn++ { if sum := way + turn; sum%7 == 0 { goto L${(at + 3) % 8} } }
        if way%${every} == 0 { goto L${target} }`,
    );
    expectSameBothWays(
      compile(`func mix(way, at int) int { return (way*9 + at) % 1000003 }
        func wander(way, fuel int) int { ${blocks.join('\n')}; return way }
        func main() { for start := range 20 { println(wander(start, 60)) } }`),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it.each(['int64', 'uint64'])('%s arithmetic stays exact once it is printed for big integers', (type) => {
  const other = type === 'int64' ? 'uint64' : 'int64';
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', 'edge'),
      tie('binary'),
      tie('byConstant'),
      tie('cast'),
    ),
    binary: fc
      .tuple(tie('expression'), fc.constantFrom('+', '-', '*', '&', '|', '^', '&^'), tie('expression'))
      .map((parts) => `(${parts.join(' ')})`),
    byConstant: fc
      .tuple(
        tie('expression'),
        fc.constantFrom(
          '<< 13',
          '>> 7',
          '>> 40',
          '>> 63',
          '/ 10',
          '% 97',
          '* 1099511628211',
          '>> (n % 70)',
          '<< (n % 70)',
        ),
      )
      .map((parts) => `(${parts.join(' ')})`),
    cast: fc
      .tuple(fc.constantFrom(other, 'int32', 'uint32', 'uint8'), tie('expression'))
      .map(([through, inner]) => `${type}(${through}(${inner}))`),
  }));
  const property = fc.property(fc.array(expression, { minLength: 6, maxLength: 6 }), (expressions) => {
    // A value that is too large for a host number never equals one, so the map would show a wrong form.
    expectSameBothWays(
      compile(`func main() {
        a, b, seen := ${type}(1), ${type}(3), map[${type}]bool{}
        for n := range 400 {
          a, b = a*6364136223846793005 + 1, b*2862933555777941757 + a>>(n%64)
          edge := (${type}(1)<<53 + ${type}(n%5) - 2) * (1 - ${type}(n%2)*2)
          seen[edge], seen[edge+b-b] = true, true
          ${expressions.map((one) => `{ v := ${one}; seen[v] = true; print(v, " ") }`).join('\n')}
        }
        println(len(seen))
      }`),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});
