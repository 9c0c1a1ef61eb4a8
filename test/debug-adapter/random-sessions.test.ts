// Seeded walks over every request that moves, holding what the user sees to rules that need no model of the program.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../core/machine/random';
import { casePath, launch, scratchPath } from './debugging';

const MOVES = 25;
const MOST_ACTIONS = 200;

const MIXED = `import ("context"; "fmt"; "sync"; "time")
var total int
func worker(ctx context.Context, jobs, done chan int, mu *sync.Mutex) {
  defer func() {
    done <- len(fmt.Sprint(recover()))
  }()
  for {
    select {
    case job, ok := <-jobs:
      if !ok {
        panic("closed")
      }
      mu.Lock()
      total += job
      mu.Unlock()
      fmt.Println(job)
    case <-ctx.Done():
      return
    }
  }
}
func main() {
  var mu sync.Mutex
  ctx, cancel := context.WithTimeout(context.Background(), time.Second)
  jobs, done := make(chan int, 2), make(chan int)
  go worker(ctx, jobs, done, &mu)
  go worker(ctx, jobs, done, &mu)
  for i := range 4 {
    jobs <- i
  }
  close(jobs)
  fmt.Println(<-done + <-done)
  cancel()
  <-done
}`;

const examples = resolve(import.meta.dirname, '../../examples');
const files = [
  ...readdirSync(examples)
    .filter((name) => name.endsWith('.rgo'))
    .map((name) => resolve(examples, name)),
  casePath('crossed-queues'),
];

test('any walk of requests keeps the session consistent', async () => {
  const mixed = scratchPath('mixed.rgo', MIXED);
  const debug = await launch(mixed);
  const random = new Random(1);
  for (const program of [mixed, ...files]) await new Walk(debug, program, random).run();
});

class Walk {
  /** What was seen at each cut of the present recording. */
  seen = new Map();
  steps = [];

  constructor(
    readonly debug,
    readonly program,
    readonly random,
  ) {}

  async run() {
    const { debug, program, random } = this;
    const order = this.pick(['keys', 'fifo', 'causal']);
    const options = { order, maxActions: MOST_ACTIONS, seed: random.below(100) };
    await this.setBreakpoints([]);
    await this.tryMove('restart', { arguments: { program, ...options, stopOnEntry: random.below(4) === 0 } });
    let view = await this.look();
    for (let count = 0; count < MOVES; count++) view = await this.moveAtRandom(view);
    await this.tryMove('revgo/replayAll');
    const atTip = await this.look();
    const trace = scratchPath('walk.rgotrace');
    await debug.ask('revgo/save', { path: trace });
    await this.setBreakpoints([]);
    await this.tryMove('restart', { arguments: { trace } });
    this.seen.clear();
    this.expect((await this.look()).contents).toEqual(atTip.contents);
    this.expect(debug.output('console')).not.toMatch(/revGo (could not|met an internal)/);
  }

  async moveAtRandom(before) {
    const { debug, random } = this;
    const { id } = this.pick((await debug.ask('threads')).threads);
    const { actions } = await debug.ask('revgo/actions');
    const { id: action, line } = this.pick(actions) ?? { id: '1:0', line: 1 };
    const options = [
      {},
      {},
      { condition: 'true' },
      { hitCondition: '% 2', condition: 'true' },
      { logMessage: '{1}' },
    ];
    const [breakpoint] = await this.setBreakpoints([{ line, ...this.pick(options) }]);
    const command = this.pick([
      ...['next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue'],
      ...['revgo/rollback', 'revgo/rollback', 'revgo/replay', 'revgo/step', 'revgo/step', 'revgo/stepBack'],
      ...['revgo/branch', 'revgo/causes'],
      // At the end of the run it would end the session.
      ...(before.state.status === 'paused' ? ['continue', 'continue'] : []),
    ]);
    const given = {
      threadId: id,
      ...(/rollback|replay/.test(command) ? { action } : { goroutine: id }),
      case: this.pick([undefined, undefined, 0, 1]),
      call: this.pick(['into', 'out']),
      seed: random.below(100),
    };
    const preview = 'action' in given && (await debug.send(command, { ...given, preview: true }));
    const response = await this.tryMove(command, given);
    if (command === 'revgo/branch') this.seen.clear();
    const after = await this.look();
    const change = after.state.done - before.state.done;

    if (!response.success) {
      this.expect(response.message).not.toMatch(/revGo could not/);
      this.expect(after).toEqual(before);
      return after;
    }
    this.expect((await debug.ask('threads')).threads.map(({ id }) => id)).toContain(debug.stop.threadId);
    if (debug.stop.reason === 'breakpoint') this.expect((await debug.frame()).line).toBe(breakpoint.line);
    if (preview) {
      this.expect(response.body).toEqual(preview.body);
      this.expect(change + response.body.moved * (command === 'revgo/rollback' ? 1 : -1)).toBe(0);
    }
    if (command === 'revgo/step') this.expect([1, 2]).toContain(change);
    if (command === 'revgo/branch') {
      this.expect(after.contents.stacks).toEqual(before.contents.stacks);
      this.expect(after.contents.output).toEqual(before.contents.output);
      this.expect(after.state.recorded).toBe(before.state.done);
    }
    if (/back|reverse|replay|causes/i.test(command))
      this.expect(after.state.recorded).toBe(before.state.recorded);
    return after;
  }

  /** One cut always shows the same, however it was reached. */
  async look() {
    const { debug } = this;
    const state = await debug.ask('revgo/state');
    const { goroutines } = await debug.ask('revgo/goroutines');
    const { channels } = await debug.ask('revgo/channels');
    const stacks = [];
    for (const { id } of goroutines.filter(({ status }) => status !== 'unborn').slice(0, 5))
      stacks.push(id, await debug.stack(id), await debug.locals(id));
    const output = (await debug.ask('revgo/output')).lines;
    const contents = { stacks, output, queues: channels.map(({ queued, received }) => [queued, received]) };
    const cut = `${state.recorded} ${await debug.undone()}`;
    this.expect(contents).toEqual(this.seen.get(cut) ?? contents);
    this.seen.set(cut, contents);
    this.expect((await debug.ask('revgo/actions', { done: true, count: 0 })).total).toBe(state.done);
    this.expect(state.recorded).toBeLessThanOrEqual(MOST_ACTIONS);
    return { state, goroutines, contents };
  }

  async tryMove(command, given?) {
    this.steps.push(`${command} ${JSON.stringify(given)}`);
    const response = await this.debug.send(command, given);
    if (command === 'restart') this.expect(response.message).toBeUndefined();
    if (response.success) this.debug.stop = await this.debug.event('stopped');
    return response;
  }

  async setBreakpoints(breakpoints) {
    this.steps.push(JSON.stringify(breakpoints));
    return (await this.debug.ask('setBreakpoints', { source: { path: this.program }, breakpoints }))
      .breakpoints;
  }

  expect(value) {
    return expect(value, this.steps.join('\n'));
  }

  pick(items) {
    return items[this.random.below(Math.max(1, items.length))];
  }
}
