import { expect, test } from 'vitest';
import { Findings } from '../../core/explore/finding';
import { MachineSupply } from '../../core/explore/prelude';
import { profileFor } from '../../core/explore/profile';
import { SearchStrategy } from '../../core/explore/schedules/search-strategy';
import { finish } from '../../core/explore/sliced';
import { Trial } from '../../core/explore/trial';
import { Snapshot } from '../../core/machine/snapshot';
import { withProgram } from '../support/run-module';

/** It changes, and prints, every kind of state that initialisation can leave behind. */
const module = `
-- main.go --
package main

import (
	"encoding/base64"
	"fmt"
	"math/rand"
	"net/netip"
	"os"
	"sync"
	"unicode"
	"unique"
)

var (
	counts = map[string]int{"a": 1}
	list   = make([]int, 1, 8)
	tokens = make(chan int, 2)
	shared sync.Map
	pool   sync.Pool
	once   sync.Once
	total  int
)

func init() {
	tokens <- 7
	shared.Store("first", 1)
	pool.Put(new(int))
	os.Setenv("RUNS", "x")
	os.WriteFile("/tmp/log", []byte("x"), 0o600)
	fmt.Printf("%p\\n", &total)
}

func main() {
	var wg sync.WaitGroup
	for id := range 2 {
		wg.Go(func() {
			token := <-tokens
			once.Do(func() { fmt.Println("once", id) })
			total += token
			counts[fmt.Sprint(rand.Intn(99))]++
			list = append(list, id)
			_, known := shared.LoadOrStore(id, id)
			fmt.Println(total, counts, list[:cap(list)], known, pool.Get() != nil, new(int), unique.Make(id))
			tokens <- token + 1
		})
	}
	wg.Wait()
	close(tokens)
	// The library sets these up on first use.
	fmt.Println(netip.MustParseAddr("::1%a").WithZone("") == netip.IPv6Loopback())
	fmt.Println(len(unicode.FoldScript), base64.StdEncoding.EncodeToString([]byte("x")))
	unicode.FoldScript[fmt.Sprint(rand.Int())] = nil
	*base64.StdEncoding = *base64.RawURLEncoding
	os.Setenv("RUNS", os.Getenv("RUNS")+"x")
	text, _ := os.ReadFile("/tmp/log")
	os.WriteFile("/tmp/log", append(text, 'x'), 0o600)
	fmt.Println(os.Getenv("RUNS"), string(text), os.Mkdir("/tmp/made", 0o700))
}
`;

test(
  'a seed gives the same run on a machine that has been put back as on a fresh one',
  { timeout: 120_000 },
  () =>
    withProgram(module, {}, (program) => {
      const reused = new MachineSupply(program);
      const profile = finish(profileFor(reused, 1, {}));
      const run = (machines, seed) => {
        const machine = finish(machines.next(seed));
        const findings = new Findings();
        finish(
          new Trial(
            machine,
            { seed, profile, strategy: new SearchStrategy(seed, profile) },
            { ignore: [] },
            findings,
          ).run(),
        );
        const { actionCount, outputHash, clock, mainStatus } = machine;
        return {
          actionCount,
          outputHash,
          clock,
          mainStatus,
          findings: findings.all().map(({ message }) => message),
        };
      };
      const seeds = [1, 2, 3, 4, 5, 6];
      const fresh = seeds.map((seed) => run(new MachineSupply(program), seed));
      expect(profile.prelude).toBeGreaterThan(5);
      expect(fresh).toMatchObject(seeds.map(() => ({ mainStatus: 0, findings: [] })));
      expect(new Set(fresh.map(({ outputHash }) => outputHash)).size).toBe(seeds.length);
      expect(seeds.map((seed) => run(reused, seed))).toEqual(fresh);
      const variablesOf = (machines) => finish(machines.next(1)).globals.filter(Boolean).length;
      expect(variablesOf(reused)).toBeGreaterThan(variablesOf(new MachineSupply(program)));
    }),
);

test('a variable joins a snapshot only if setting it up changed nothing else', { timeout: 120_000 }, () =>
  withProgram(module, {}, (program) => {
    const machine = finish(new MachineSupply(program).next(1));
    const snapshot = new Snapshot(machine);
    const cellsOf = (path, name) => program.global(machine, program.libraryEntity(path, name)).cells;
    const table = cellsOf('unicode', 'FoldScript');
    expect(snapshot.addVariables()).toBe(true);
    snapshot.restore();
    expect(cellsOf('unicode', 'FoldScript')).toBe(table);

    const encoding = cellsOf('encoding/base64', 'StdEncoding');
    table[0] = null;
    expect(snapshot.addVariables()).toBe(false);
    snapshot.restore();
    expect(table[0]).not.toBe(null);
    expect(cellsOf('encoding/base64', 'StdEncoding')).not.toBe(encoding);
  }),
);

test(
  "a test's schedules take no action for the other tests of its package",
  { timeout: 120_000 },
  async () => {
    const lengthAmong = (others) => {
      const tests = Array.from(
        { length: others + 1 },
        (_, index) => `func Test${index}(t *testing.T) { println() }`,
      );
      const archive = `-- m_test.go --\npackage m\nimport "testing"\n${tests.join('\n')}\n`;
      return withProgram(archive, { test: 'Test0' }, (program) => {
        const { length, prelude, goroutines } = finish(profileFor(new MachineSupply(program), 1, {}));
        return { actions: length - prelude, goroutines };
      });
    };
    const alone = await lengthAmong(0);
    expect(alone.goroutines).toBe(2);
    expect(await lengthAmong(30)).toEqual(alone);
  },
);
