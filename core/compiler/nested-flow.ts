// Turns jumps between numbered instructions into the host's loops and labelled blocks, which it optimises far better
// than a `switch` in a loop. This is the "stackifier" of WebAssembly compilers: a backward jump continues a loop, and a
// forward jump breaks out of a block that ends just before its target.
//
// A `goto` can enter a loop in the middle, which no nesting allows. It then goes to the loop's header with its target
// in `g`, and the header passes it on.

export class NestedFlow {
  /** By the index of a loop's header: the last index in the loop. */
  private readonly loopEnds = new Map<number, number>();
  private readonly blockEnds = new Set<number>();
  /** By header: the targets inside its loop that are jumped to from outside. */
  private readonly sideEntries = new Map<number, Set<number>>();

  /** `targetsOf` gives where each of `count` instructions can go on to. */
  constructor(count: number, targetsOf: (index: number) => number[]) {
    const { loopEnds } = this;
    for (let index = 0; index < count; index++)
      for (const target of targetsOf(index)) if (target <= index) loopEnds.set(target, index);
    // From the last, so that a loop grows to hold every loop that starts in it.
    for (const header of [...loopEnds.keys()].sort((first, second) => second - first)) {
      let end = loopEnds.get(header) as number;
      for (let index = header + 1; index <= end; index++) end = Math.max(end, loopEnds.get(index) ?? 0);
      loopEnds.set(header, end);
    }
  }

  endOfLoop(header: number): number | undefined {
    return this.loopEnds.get(header);
  }

  /** Whether the text of one instruction can simply run on into the other's. */
  fallsInto(from: number, target: number): boolean {
    return target === from + 1 && ![...this.loopEnds.values()].includes(from);
  }

  /** A statement that goes from one instruction to another. Call it for every jump before `nest`. */
  jump(from: number, target: number): string {
    if (target <= from) return `continue L${target};`;
    const header = this.firstLoopEntered(from, target);
    if (header === undefined) return this.breakTo(target);
    for (let at: number | undefined = header; at !== undefined; at = this.firstLoopEntered(at, target))
      this.sideEntries.set(at, (this.sideEntries.get(at) ?? new Set<number>()).add(target));
    return `g=${target};${this.breakTo(header)}`;
  }

  /** Puts together the instructions from `first` to `last`. `textOf` gives each. */
  nest(first: number, last: number, textOf: (index: number, isHeader: boolean) => string): string {
    const relays = new Map(
      [...this.sideEntries].map(([header, targets]) => [header, this.relay(header, targets)]),
    );
    const sequence = (start: number, end: number, isLoopBody: boolean): string => {
      let [opening, text] = ['', ''];
      for (let index = start; index <= end; index++) {
        const isHeader = isLoopBody && index === start;
        if (index > start && this.blockEnds.has(index)) {
          opening = `B${index}:{${opening}`;
          text += '}';
        }
        const loopEnd = isHeader ? undefined : this.loopEnds.get(index);
        if (loopEnd === undefined) {
          text += (isHeader ? (relays.get(index) ?? '') : '') + textOf(index, isHeader);
        } else {
          text += `L${index}:for(;;){${sequence(index, loopEnd, true)}}`;
          index = loopEnd;
        }
      }
      return opening + text;
    };
    return `var g=-1;${sequence(first, last, false)}`;
  }

  private breakTo(target: number): string {
    this.blockEnds.add(target);
    return `break B${target};`;
  }

  /** The outermost loop that a forward jump would enter other than at its header. */
  private firstLoopEntered(from: number, target: number): number | undefined {
    let first: number | undefined;
    for (const [header, end] of this.loopEnds)
      if (from < header && header < target && target <= end && header < (first ?? Infinity)) first = header;
    return first;
  }

  private relay(header: number, targets: Set<number>): string {
    let text = '';
    for (const target of targets) {
      const inner = this.firstLoopEntered(header, target);
      text += `if(g===${target}){${inner === undefined ? 'g=-1;' : ''}${this.breakTo(inner ?? target)}}`;
    }
    return text;
  }
}
