import type { Package, Variable } from '../../language/entities';
import { identical } from '../../language/type-relations';
import type { Channel } from '../../machine/channel';
import type { Routine, Site } from '../../machine/program';
import {
  summariesOf,
  type ChannelOperation,
  type FunctionSummary,
  type Summaries,
  type Summary,
} from './summaries';

/** The user's code that may yet run, given some that does. */
export class LiveCode {
  /** Some function unlocks a mutex without locking one, so a holder is not the only one who may. */
  unlocksForOthers = false;
  private readonly summaries: Summaries;
  private readonly live = new Set<Summary>();
  private readonly methods = new Set<string>();
  private readonly operations: Summary['operations'] = [];

  constructor(
    checked: Package,
    private readonly onGlobal: (variable: Variable) => void,
  ) {
    this.summaries = summariesOf(checked);
    this.add(this.summaries.always);
  }

  /** For a call that is under way, `at` is how far it has got. */
  addRoutine({ library, name, site: { start } }: Routine, at?: Site): void {
    if (library) {
      // The goroutine that `WaitGroup.Go` starts ends with a `Done` of the library's.
      if (name.includes('WaitGroup).Go')) this.methods.add('Done');
      return;
    }
    let innermost: FunctionSummary | undefined;
    for (const [node, summary] of this.summaries.functions)
      if (node.start <= start && start < node.end) innermost = summary;
    if (!innermost) return this.addEverything();
    for (const { summary, until } of innermost.statements) if (!at || at.start < until) this.add(summary);
  }

  /** For a goroutine such as `go wg.Done()`, whose call is in no code that is still to run. */
  addLibraryCall({ name }: Routine): void {
    const method = name.slice(name.lastIndexOf('.') + 1);
    this.methods.add(method);
    this.unlocksForOthers ||= method === 'Unlock';
  }

  addEverything(): void {
    for (const { whole } of this.summaries.functions.values()) this.add(whole);
  }

  calls(method: string): boolean {
    return this.methods.has(method);
  }

  /** Whether any of it does this to a channel of that type. */
  operatesOn(channel: Channel, wanted: ChannelOperation): boolean {
    return this.operations.some(
      ({ operation, element }) => operation === wanted && identical(element, channel.element),
    );
  }

  private add(first: Summary): void {
    for (const pending = [first]; pending.length > 0;) {
      const summary = pending.pop() as Summary;
      if (this.live.has(summary)) continue;
      this.live.add(summary);
      const { globals, callees, operations, methods } = summary;
      for (const variable of globals) this.onGlobal(variable);
      for (const operation of operations) this.operations.push(operation);
      for (const method of methods) this.methods.add(method);
      for (const callee of callees) pending.push(callee);
      this.unlocksForOthers ||= summary.unlocksForOthers;
    }
  }
}
