import { expect, it } from 'vitest';
import { compileConsoleExpression } from '../../core/compiler/console-expression';
import { Panic } from '../../core/machine/endings';
import { runGo } from '../support/run-go';

const text = `type point struct{ x, y int }
var total = 7
func main() {
  p, list, c := &point{1, 2}, []int{4, 5}, make(chan int, 3)
  unused := 0
  c <- unused
  func() {
    panic([]any{p, list, c})
  }()
}`;
const { machine } = runGo(text, { reversible: true });
const { routine, registers } = machine.main.frame.caller;
const compile = (source) => compileConsoleExpression(machine.program, routine, text.indexOf('panic'), source);

it.each([
  ['p.x + list[1] * total', 36],
  ['len(c) == 1 && cap(c) == 3', true],
  ['*p == point{1, 2}', true],
  ['map[int]string{1: "a"}[p.x]', 'a'],
  ['1 << 62', 2n ** 62n],
])('%s is %s, and leaves the journal alone', (source, expected) => {
  const { bytes } = machine.journal;
  expect(compile(source).evaluate(registers, machine)).toBe(expected);
  expect(machine.journal.bytes).toBe(bytes);
});

it.each([
  ['<-c', /could change the run/],
  ['append(list, 1)', /could change the run/],
  ['p.x > 0 && <-c > 0', /could change the run/],
  ['func() int { return 1 }', /function literals/],
  ['unused', /not available here/],
  ['missing', /undefined: missing/],
  ['point', /type/],
  ['1 +', /expected/],
])('%s is refused', (source, problem) => expect(compile(source).problem).toMatch(problem));

it.each(['list[total]', 'make([]int, 1<<40)'])('%s panics without ending the run', (source) => {
  expect(() => compile(source).evaluate(registers, machine)).toThrow(Panic);
});

it('finds where a value is kept', () => {
  const { cells, offset } = compile('p.y').locate(registers, machine);
  expect([cells, offset]).toEqual([[1, 2], 1]);
  expect(compile('p.y + 1').locate(registers, machine)).toBeUndefined();
});
