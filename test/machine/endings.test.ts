import { describe, expect, it } from 'vitest';
import { runGo } from '../support/run-go';

it('a panic gives the stack of its goroutine', () => {
  const text = `func work(list []int) {
    _ = list[3]
  }
  func main() {
    go work(nil)
    select {}
  }`;
  expect(runGo(text)).toMatchObject({
    status: 2,
    stderr: `panic: runtime error: index out of range [3] with length 0

goroutine 2 [running]:
main.work(...)
\tmain.go:2
created by goroutine 1
\tmain.go:5
`,
  });
});

it('a deadlock gives every stack and what it waits on', () => {
  const text = `import "sync"
  func main() {
    var wg sync.WaitGroup
    wg.Add(1)
    go func() { make(chan int) <- 1 }()
    wg.Wait()
  }`;
  const { status, stderr } = runGo(text);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /^fatal error: all goroutines are asleep - deadlock!\n\ngoroutine 1 \[sync.WaitGroup.Wait\]:\nmain.main\(\)\n\tmain.go:6\n/,
  );
  expect(stderr).toContain('goroutine 2 [chan send]:\nmain.main.func1()\n\tmain.go:5\n');
});

it.each([
  ['panic(code(3))', 'panic: main.code(3)'],
  ['panic(1.5)', 'panic: 1.5'],
  ['panic(float32(1e6) / 3)', 'panic: 333333.34'],
  ['panic(1e6)', 'panic: 1e+06'],
  ['panic("two\\nlines")', 'panic: two\n\tlines'],
  ['defer func() { panic(recover()) }(); panic(failure{})', 'panic: größe [recovered, repanicked]'],
  [
    'defer func() { panic(recover()) }(); n := 0; println(1 / n)',
    'panic: runtime error: integer divide by zero [recovered, repanicked]',
  ],
  [
    'defer func() { panic(2) }(); defer func() { panic(recover()) }(); panic(1)',
    'panic: 1 [recovered, repanicked]\n\tpanic: 2',
  ],
  ['panic(failure{})', 'panic: größe'],
  [
    'defer func() { recover(); panic("second") }(); panic(failure{})',
    'panic: größe [recovered]\n\tpanic: second',
  ],
  ['var f func(); go f()', 'fatal error: go of nil func value'],
])('%s reports as Go does', (body, message) => {
  const text = `type code int
    type failure struct{}
    func (failure) Error() string { return "größe" }
    func main() { ${body} }`;
  expect(runGo(text).stderr.split('\n\n')[0]).toBe(message);
});

it('core notation ends well only if no process still waits', () => {
  expect(runGo('in newchan(c: int) { c!<1> || 0 }').status).toBe(0);
  expect(runGo('in newchan(c: int) { c?(x) || 0 }').stderr).toMatch(/deadlock/);
});

describe('a limit ends the run at its place, and cannot be recovered from', () => {
  it.each([
    ['main()', /nested more than 1000000 deep/],
    ['s := "x"; for { s += s }', /string would be longer/],
    ['_ = make([]int, 1<<40)', /allocation of 1099511627776 values/],
    ['_ = make([]struct{}, 1<<62)', /more than 2\^53 empty elements/],
  ])('%s', (body, message) => {
    const { status, stderr } = runGo(`func main() {\n defer func() { recover() }()\n ${body}\n}`);
    expect(status).toBe(3);
    expect(stderr).toMatch(/^main.go:3:\d+: limit reached: /);
    expect(stderr).toMatch(message);
  });

  it("when the host's memory runs out", () => {
    const text = 'func main() { var all [][]int; for { all = append(all, make([]int, 100)) } }';
    expect(runGo(text, { isMemoryExhausted: () => true }).stderr).toMatch(/run out of memory/);
  });
});
