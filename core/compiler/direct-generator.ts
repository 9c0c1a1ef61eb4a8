// Prints the instructions of a routine that runs often, or of one of its loops, as a *direct* function: the registers
// are the host's variables, the loops are its loops, and a call is its call. The pieces are those of the stepwise
// function, so only the way from one instruction to the next differs. See machine/direct-runs.ts for how it stops.
//
// Its variables: `at`, the index of the current instruction; `h`, what the action holds; `d`, how much of the host's
// stack is left. The user's code also has `n`, the number of the action; `l`, the last action that it may begin; and
// `b`, the id of the instruction that began the action, or -1 if the machine has been told.
//
// One for a machine that records tells it of each action at once, stops at breakpoints, and has `f`, its first action.
import { stop, stopAtThrow, STOPPED } from '../machine/direct-runs';
import { TURNS_PER_ACTION } from '../machine/limits';
import { Held, type DirectFunction, type DirectLoop, type Instruction } from '../machine/program';
import type { Body, CallBody, RoutineListing } from './bodies';
import { CodePrinter } from './code';
import { NestedFlow } from './nested-flow';

/** A longer routine would be too deeply nested for the host to read, and too long for it to optimise. */
const MOST_INSTRUCTIONS = 1500;

/** About how many words of the host's stack a call takes, besides its variables. */
const WORDS_PER_CALL = 32;

const HOLDS_ANYTHING = 0xff;

/** Gives the routine its direct functions, each of which generates its code when it is first used. */
export function generateWhenHot(listing: RoutineListing): void {
  const { routine } = listing;
  const loops: (Map<Instruction, DirectLoop> | undefined)[] = [];
  const generatorFor = (records: boolean): DirectGenerator => new DirectGenerator(listing, records, discard);
  const discard = (): void => {
    loops.length = 0;
    routine.direct = (...values) => (routine.direct = generatorFor(false).wholeRoutine())(...values);
    routine.recordedDirect = (...values) =>
      (routine.recordedDirect = generatorFor(true).wholeRoutine())(...values);
  };
  routine.directLoop = (header, records) => {
    const known = (loops[Number(records)] ??= new Map<Instruction, DirectLoop>());
    let loop = known.get(header);
    if (!loop) known.set(header, (loop = generatorFor(records).loop(header)));
    return loop;
  };
  (routine.discardDirect = discard)();
}

class DirectGenerator {
  private readonly printer: CodePrinter;
  private readonly instructions: readonly Instruction[];
  private readonly flow: NestedFlow;
  private readonly registers: string[];
  private readonly countsActions: boolean;
  // The instructions that are printed. A jump to any other stops.
  private first = 0;
  private last = -1;
  private isWholeRoutine = false;

  constructor(
    private readonly listing: RoutineListing,
    private readonly records: boolean,
    discard: () => void,
  ) {
    this.printer = new CodePrinter(discard);
    this.instructions = listing.routine.instructions;
    this.flow = new NestedFlow(this.instructions.length, (index) => this.targetsOf(index));
    this.registers = Array.from({ length: listing.registerCount }, (_, index) => `r${index}`);
    this.countsActions = !listing.routine.library;
  }

  wholeRoutine(): DirectFunction {
    const { routine, givenCount, prologue } = this.listing;
    const { registers, printer } = this;
    this.isWholeRoutine = true;
    const entry = routine.entry as Instruction;
    // Only a `goto` at the very start enters anywhere else.
    if (entry === this.instructions[0] && this.instructions.length <= MOST_INSTRUCTIONS)
      this.last = this.instructions.length - 1;
    const captures = registers
      .slice(routine.parameterCount, givenCount)
      .map((name, index) => `${name}=c[${index}];`);
    const start =
      (captures.length > 0 ? `if(c!==void 0&&c.length>0){${captures.join('')}}` : '') +
      prologue.map((step) => `${printer.print(step)};`).join('');
    const others = registers.slice(givenCount).map((name) => `var ${name};`);
    return printer.finish(
      others.join('') + this.body(entry, start),
      ['m,d,c', ...registers.slice(0, givenCount)].join(),
    );
  }

  loop(header: Instruction): DirectLoop {
    const last = this.flow.endOfLoop(header.index);
    this.first = header.index;
    if (last !== undefined && last - this.first < MOST_INSTRUCTIONS) this.last = last;
    const loads = this.registers.map((name, index) => `var ${name}=c[${index}];`);
    return this.printer.finish(loads.join('') + this.body(header, ''), 'm,d,c');
  }

  private body(entry: Instruction, start: string): string {
    const { printer, first, last } = this;
    const mayHold = this.whatMayBeHeld();
    const texts: string[] = [];
    for (let index = first; index <= last; index++) texts[index] = this.instruction(index, mayHold[index]);
    const nested = this.flow.nest(first, last, (index, isHeader) =>
      isHeader ? this.forgetDeadRegisters(index) + texts[index] : texts[index],
    );
    const words = WORDS_PER_CALL + this.registers.length + printer.temporaryCount;
    const state = `var at=${this.indexOf(entry)},h,n,l,b${this.records ? ',f=m.actionCount' : ''};${this.takeAction()}`;
    const work = `try{${start}if((d-=${words})<0)break X;${nested}}catch(e){${printer.print(stopAtThrow)}(e)}`;
    const stopping = `${printer.print(stop)}(${printer.print(this.listing.routine)},at,[${this.registers.join()}],${this.records ? 'f' : 'void 0'})`;
    return `${state}Y:{X:{${work}}${this.handOverAction()}}return ${stopping}`;
  }

  private instruction(index: number, mayHold: number): string {
    const { printer } = this;
    const instruction = this.instructions[index];
    const { holds, next, otherwise } = instruction;
    const body = this.listing.bodies[index];
    const stopping = `at=${index};break X;`;
    if (this.records && instruction.watched) return stopping;
    if (needsFrames(body, instruction) || (body.kind === 'return' && !this.isWholeRoutine)) return stopping;
    printer.freeTemporaries();
    printer.here = `${printer.print(this.instructions)}[${index}]`;
    const start = `at=${index};${this.endOfAction(instruction, mayHold)}${holds === 0 ? '' : `h|=${holds};`}`;
    if (body.kind === 'machine')
      return `if(!(${printer.print(body.isIdle)})){${stopping}}${start}${this.goTo(otherwise, index, true)}`;
    if (body.kind === 'return')
      return `${start}v=${printer.print(body.code)};${this.handOverAction()}return v;`;
    const onward = this.goTo(next, index, true);
    if (body.kind === 'call') return start + this.call(body, instruction) + onward;
    const code = printer.print(body.code);
    if (body.kind === 'branch')
      return `${start}if(!(${code})){${this.goTo(otherwise, index, false)}}${onward}`;
    if (body.kind !== 'perform' || body.needs === undefined) return `${start}${code};${onward}`;
    return `${start}${this.handOverAction()}${code};l=m.checkActionLimit();${onward}`;
  }

  /** What the machine does between two instructions: see `Machine.execute`. */
  private endOfAction({ id, statement, yieldsTo }: Instruction, mayHold: number): string {
    if ((yieldsTo & mayHold) === 0) return '';
    const count = this.records ? 'if(n>=m.actionLimit)break X;m.actionCount=++n;' : 'if(n>=l)break X;n++;';
    const ending = this.countsActions ? `${count}h=${Held.Anything};b=${id};` : 'break X;';
    return statement ? ending : `if((h&${yieldsTo})!==0){${ending}}`;
  }

  private call({ routine, captured, given }: CallBody, { destination }: Instruction): string {
    const { printer } = this;
    const call = `(${printer.print(routine)}).${this.records ? 'recordedDirect' : 'direct'}(m,d,${printer.print(captured)},${printer.print(given)})`;
    const result = destination < 0 ? '' : `r${destination}=v;`;
    return `${this.handOverAction()}if((v=${call})===${printer.print(STOPPED)})break Y;${result}${this.takeAction()}`;
  }

  private handOverAction(): string {
    if (!this.countsActions) return 'm.held=h;';
    return `m.held=h;if(b>=0){m.actionCount=n;m.begunAt=b;m.turnsLeft=${TURNS_PER_ACTION}}`;
  }

  private takeAction(): string {
    return this.countsActions ? 'h=m.held;n=m.actionCount;l=m.actionLimit;b=-1;' : 'h=m.held;';
  }

  /**
   * The host keeps a number unboxed in a loop only if its variable holds nothing else at the top. A recording keeps all
   * the registers, as a stepwise run does.
   */
  private forgetDeadRegisters(header: number): string {
    const dead = this.listing.deadRegistersAt(this.instructions[header]);
    return dead.length === 0 || this.records
      ? ''
      : `${dead.map((register) => `r${register}=`).join('')}void 0;`;
  }

  private goTo(target: Instruction, from: number, canFallInto: boolean): string {
    const index = this.indexOf(target);
    if (index < this.first || index > this.last) return `at=${index};break X;`;
    return canFallInto && this.flow.fallsInto(from, index) ? '' : this.flow.jump(from, index);
  }

  /** -1 for the end of a process in core notation, which belongs to no routine. */
  private indexOf(instruction: Instruction): number {
    return this.instructions[instruction.index] === instruction ? instruction.index : -1;
  }

  private targetsOf(index: number): number[] {
    const instruction = this.instructions[index];
    const body = this.listing.bodies[index];
    if (body.kind === 'return' || needsFrames(body, instruction)) return [];
    const { next, otherwise } = instruction;
    const targets = body.kind === 'branch' ? [next, otherwise] : [body.kind === 'machine' ? otherwise : next];
    return targets.map((target) => this.indexOf(target)).filter((target) => target >= 0);
  }

  /** By index: all that the action could hold on reaching the instruction. Most need no test of it. */
  private whatMayBeHeld(): number[] {
    const { instructions } = this;
    const mayHold = new Array<number>(instructions.length).fill(0);
    mayHold[this.first] = HOLDS_ANYTHING;
    for (const pending = [this.first]; pending.length > 0;) {
      const index = pending.pop() as number;
      if (index < this.first || index > this.last) continue;
      const { holds, statement, yieldsTo } = instructions[index];
      // Where the action holds what the instruction yields to, a new one has begun.
      const kept = Held.Anything | (statement ? 0 : mayHold[index] & ~yieldsTo);
      const after = this.listing.bodies[index].kind === 'call' ? HOLDS_ANYTHING : kept | holds;
      for (const target of this.targetsOf(index)) {
        if ((mayHold[target] | after) === mayHold[target]) continue;
        mayHold[target] |= after;
        pending.push(target);
      }
    }
    return mayHold;
  }
}

function needsFrames(body: Body, { wait }: Instruction): boolean {
  if (body.kind === 'perform') return body.needs === 'frames' || wait !== undefined;
  return body.kind === 'transfer' || (body.kind === 'machine' && body.isIdle === undefined);
}
