// Which top-level test a goroutine works for.
import { stackOf, type Goroutine } from '../../core/machine/goroutine';
import type { Machine } from '../../core/machine/machine';
import type { Routine } from '../../core/machine/program';
import { Closure } from '../../core/machine/values';

/** The test that led to the machine's last action. Absent if none is under way, as in `init` or `TestMain`. */
export function testToBlame({ goroutine, alive }: Machine, tests: readonly string[]): string | undefined {
  const known = new Set(tests);
  const lineage: Goroutine[] = [];
  for (let one: Goroutine | undefined = goroutine; one; one = alive.get(one.parent)) lineage.unshift(one);
  // If an ancestor has ended, the test that began last is the likeliest.
  const others = lineage[0].parent === 0 ? [] : [...alive.values()].reverse();
  return [...lineage, ...others].map((one) => testOf(one, known)).find((test) => test !== undefined);
}

function testOf(goroutine: Goroutine, tests: Set<string>): string | undefined {
  const routines = [...stackOf(goroutine)]
    .reverse()
    .flatMap(({ frame: { routine, registers } }): Routine[] => {
      // While a test's cleanups run, only the argument of Go's runner still says whose they are.
      const given =
        routine.name === 'testing.tRunner' ? registers.filter((value) => value instanceof Closure) : [];
      return [routine, ...given.map((closure) => closure.routine)];
    });
  const names = routines.flatMap(({ name, library }) =>
    library ? [] : name.replace(/^.*\//, '').split('.').slice(1),
  );
  return names.find((name) => tests.has(name));
}
