import type { Package, Variable } from '../../language/entities';
import type { Type } from '../../language/types';
import type { Channel } from '../../machine/channel';
import type { Routine, Site } from '../../machine/program';
import {
  mayBeIdentical,
  summariesOf,
  type ChannelVerb,
  type FunctionSummary,
  type Summaries,
  type Summary,
} from './summaries';

/** The code of a single file that may yet run, given some that does. The built-in library uses no channel of its. */
export class LiveCode {
  /** Some function unlocks a mutex without locking one, so a holder is not the only one who may. */
  unlocksForOthers = false;
  private readonly summaries: Summaries;
  private readonly live = new Set<Summary>();
  private readonly methods = new Set<string>();
  private readonly operations: Summary['operations'] = [];
  /** The element types on which a receive may succeed, and the select cases that wait for another. */
  private readonly receivable = new Set<Type>();
  private waitingCases: Summary['cases'] = [];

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
    for (const { clause, summary } of this.summaries.cases)
      if (at && clause.start <= at.start && at.start < clause.end) this.add(summary);
  }

  /** For one that the code can get to. */
  addChannel(channel: Channel): void {
    if (channel.madeByLibrary || channel.isReady(false))
      this.openCases(channel.element).forEach(this.add, this);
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
  operatesOn(channel: Channel, wanted: ChannelVerb): boolean {
    return this.operations.some(
      ({ operation, element }) => operation === wanted && mayBeIdentical(element, channel.element),
    );
  }

  private add(first: Summary): void {
    for (const pending = [first]; pending.length > 0;) {
      const summary = pending.pop() as Summary;
      if (this.live.has(summary)) continue;
      this.live.add(summary);
      const { globals, callees, operations, readied, cases, methods } = summary;
      for (const variable of globals) this.onGlobal(variable);
      for (const operation of operations) this.operations.push(operation);
      for (const method of methods) this.methods.add(method);
      for (const callee of callees) pending.push(callee);
      this.unlocksForOthers ||= summary.unlocksForOthers;
      for (const waiting of cases) {
        if ([...this.receivable].some((element) => mayBeIdentical(element, waiting.element)))
          pending.push(waiting.summary);
        else this.waitingCases.push(waiting);
      }
      for (const element of readied) pending.push(...this.openCases(element));
      for (const { operation, element } of operations)
        if (operation !== 'receive') pending.push(...this.openCases(element));
    }
  }

  private openCases(element: Type): Summary[] {
    if (this.receivable.has(element)) return [];
    this.receivable.add(element);
    const opened = this.waitingCases.filter((waiting) => mayBeIdentical(waiting.element, element));
    this.waitingCases = this.waitingCases.filter((waiting) => !opened.includes(waiting));
    return opened.map(({ summary }) => summary);
  }
}
