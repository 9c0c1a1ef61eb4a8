import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { keptInput } from '../../core/explore/trace/process-record';
import { loadTrace } from '../../core/explore/trace/program';
import { StepWriter } from '../../core/explore/trace/steps';
import { TraceError } from '../../core/explore/trace/trace';
import { Random } from '../../core/machine/random';
import { parseTrace } from '../../host/trace-text';
import { otherVersions } from '../explore/other-versions';
import { actionsOf, play, record, root } from '../explore/support';
import { withProgram } from '../support/run-module';

const archive = `
-- testdata/word.txt --
ledger
-- testdata/unread.txt --
secret
-- m_test.go --
package m

import (
	"bufio"
	"context"
	"fmt"
	"math/rand"
	"os"
	"sync"
	"testing"
	"time"
)

func TestWorkers(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	var group sync.WaitGroup
	for id := range 3 {
		group.Go(func() {
			for {
				select {
				case <-ctx.Done():
					return
				case <-time.After(time.Duration(1+id) * 1100 * time.Microsecond):
					t.Logf("worker %d at %p drew %d", id, &id, rand.Intn(100))
				}
			}
		})
	}
	group.Wait()
}

func TestWorld(t *testing.T) {
	t.Parallel()
	word, _ := os.ReadFile("testdata/word.txt")
	typed, _ := bufio.NewReader(os.Stdin).ReadString('.')
	r, w, _ := os.Pipe()
	go fmt.Fprintln(w, os.Getenv("MODE"), typed)
	line, _ := bufio.NewReader(r).ReadString('\\n')
	t.Errorf("%q %q", word, line)
}
`;

let recorded: ReturnType<typeof record>;

// The module's folder is gone before any trace is played.
beforeAll(() =>
  withProgram(archive, { args: ['-test.v'], env: { MODE: 'fast' } }, (program) => {
    const pieces = ['two ', 'pieces.', 'never read'];
    const readInput = keptInput([], () => pieces.shift() ?? '');
    recorded = record(program.withProcess({ ...program.process, readInput }), { seed: 3 });
  }),
);

test('a test on Go’s library plays back action for action, from the trace alone', () => {
  expect(recorded.output).toContain('"ledger\\n" "fast two pieces.\\n"');
  const { machine, output, failure, warning } = play(recorded.trace);
  expect(actionsOf(machine)).toBe(actionsOf(recorded.machine));
  expect([output, failure?.kind, warning]).toEqual([recorded.output, 'test', undefined]);
});

test('the trace holds the data that was read, and no other', () => {
  const { input, disk } = recorded.trace.process;
  expect([input, Object.values(disk!.contents)]).toEqual([['two ', 'pieces.'], ['ledger\n']]);
});

test.each(Object.keys(otherVersions))('it comes out the same with a %s', (version) => {
  const { trace } = recorded;
  const { output, failure, warning = '' } = otherVersions[version](trace, (program) => play(trace, program));
  // Only statements are binding, so what `testing` prints between them may come in another order.
  const logged = (text: string) => text.match(/^ +m_test.go.*/gm);
  expect([logged(output), failure?.kind]).toEqual([logged(recorded.output), 'test']);
  expect(warning).not.toMatch(/differs|does not/);
});

/** Whether it plays as recorded, plays otherwise or is refused. Anything else is thrown. */
function outcomeOf(trace, program) {
  try {
    return play(trace, program).warning ? 'warned' : 'played';
  } catch (error) {
    if (!(error instanceof TraceError)) throw error;
    return 'refused';
  }
}

test('nonsense in the steps, draws and checks of a test’s trace never crashes or hangs', () => {
  const { trace } = recorded;
  const { program } = loadTrace(trace);
  const random = new Random(2);
  const outcomes = new Set();
  for (let round = 0; round < 40; round++) {
    const part = ['schedule', 'draws', 'schedule', 'checks'][round % 4];
    const bytes = [...trace[part]];
    const inserted = Array.from({ length: random.below(3) }, () => random.below(random.below(2) ? 256 : 16));
    bytes.splice(random.below(bytes.length), random.below(3), ...inserted);
    outcomes.add(outcomeOf({ ...trace, [part]: Uint8Array.from(bytes) }, program));
  }
  expect([...outcomes].sort()).toEqual(['played', 'refused', 'warned']);
});

test('a trace that ends in a nonsense edit or signal is refused or played', () => {
  const { program } = loadTrace(recorded.trace);
  const random = new Random(3);
  const pick = <Item>(...items: Item[]): Item => items[random.below(items.length)];
  const number = () => pick(0, 1, 2, 3, 4, 15, 300, 700, -1, 2 ** 40, 0.5);
  const text = () =>
    pick(
      't',
      'id',
      'group',
      '*t',
      'ctx',
      'nil',
      '1',
      '"a"',
      '',
      '(',
      'os.Args',
      'os.Args[9]',
      '<-ctx.Done()',
    );
  const outcomes = new Set();
  for (let round = 0; round < 20; round++) {
    const { trace } = record(program, { maxActions: random.below(recorded.trace.actions) });
    const steps = new StepWriter();
    steps.intervention(
      random.below(8),
      round % 4 === 0
        ? { kind: 'signal', number: number() }
        : { kind: 'edit', depth: number(), offset: number(), target: text(), value: text() },
    );
    const schedule = Buffer.concat([trace.schedule, steps.output.bytes]);
    outcomes.add(outcomeOf({ ...trace, schedule, actions: trace.actions + 1 }, program));
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['played', 'refused']));
});

test('nonsense in a trace with a right checksum is refused or played, and never crashes', () => {
  const text = readFileSync(join(root, 'test/explore/version-2/depot.rgotrace'), 'utf8');
  const random = new Random(1);
  const pick = <Item>(items: Item[]): Item => items[random.below(items.length)];
  const oddValues = [null, -1, 0, 7, 2 ** 40, '', 'sync', '__proto__', 'example.com/depot', true, [], {}];
  const mutate = (value) => {
    const key = pick(Object.keys(value));
    const inner = value[key];
    if (inner instanceof Object && Object.keys(inner).length > 0 && random.below(5) > 0) mutate(inner);
    else if (typeof inner === 'string' && inner.length > 100)
      value[key] = inner.replace(pick(inner.split('\n')), '');
    else value[key] = pick([undefined, ...oddValues]);
    return value;
  };
  const mutatePacked = (packed: string) => {
    const json = mutate(JSON.parse(String(inflateRawSync(Buffer.from(packed, 'base64')))));
    return deflateRawSync(JSON.stringify(json)).toString('base64');
  };
  const outcomes = new Set();
  for (let round = 0; round < 400; round++) {
    const file = JSON.parse(text);
    const { run } = file;
    if (round % 4 === 0) mutate(run);
    else if (round % 8 === 1) run.process = mutatePacked(run.process);
    else run.program.sources = mutatePacked(run.program.sources);
    file.checksum = createHash('sha256').update(JSON.stringify(run)).digest('hex');
    try {
      const trace = parseTrace(JSON.stringify(file));
      const { program } = loadTrace(trace);
      outcomes.add(program ? (play(trace, program).warning ? 'warned' : 'played') : 'does not compile');
    } catch (error) {
      if (!(error instanceof TraceError)) throw error;
      outcomes.add('refused');
    }
  }
  expect([...outcomes].sort()).toEqual(['does not compile', 'played', 'refused', 'warned']);
});
