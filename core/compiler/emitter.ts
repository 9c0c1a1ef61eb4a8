// The compiler's back end for one routine: it collects instructions, hands out registers, and decides where actions
// end. An instruction says what it holds, and what it yields to; an action ends before an instruction that yields to
// something that the action already holds.
import type { Span } from '../language/source-file';
import type { Type } from '../language/types';
import { HALT } from '../machine/calls';
import { Held } from '../machine/program';
import type { Grain, Instruction, Routine, Site, Wait } from '../machine/program';
import type { Body, Need } from './bodies';
import { js, registerWrite, type Code } from './code';
import type { CompiledProgram } from './compiled-program';
import { generateWhenHot } from './direct-generator';
import { Effect, effectsOf, registerOperand, type Operand } from './operand';
import { generateOnFirstRun } from './stepwise-generator';

/** A place to jump to. Jumps are resolved when linking, so they cost nothing when the program runs. */
export class JumpLabel {
  index = -1;
  /** How many registers had been handed out when it was placed. */
  registerCount = 0;
}

export interface Emission {
  /** Those of the operands that it evaluates. */
  effects?: number;
  role?: Role;
  /** An operation always needs the frames. */
  needs?: Need;
  /** Where it is, if not at the start of its statement. */
  at?: Span;
  next?: JumpLabel;
  otherwise?: JumpLabel;
  wait?: Wait;
  /** Where each case of its wait leads. */
  caseTargets?: JumpLabel[];
  destination?: number;
}

export type Role = 'operation' | 'atomic' | 'call' | 'return' | 'sharedWrite';

const holdings: Partial<Record<Role, Held>> = { operation: Held.Operation, atomic: Held.Atomic };

const SYNCHRONISED = Held.Operation | Held.Atomic;

/** What an instruction yields to, by its routine's grain and its role. */
const yieldings: Record<Grain, Partial<Record<Role, number>>> = {
  statement: {
    operation: SYNCHRONISED,
    atomic: SYNCHRONISED | Held.SharedRead,
    call: SYNCHRONISED,
    sharedWrite: SYNCHRONISED | Held.SharedRead,
  },
  synchronisation: { operation: SYNCHRONISED, atomic: SYNCHRONISED },
  opaque: { operation: Held.Operation },
};

type Item =
  | { kind: 'instruction'; instruction: Instruction; body: Body; emission: Emission }
  | { kind: 'label'; label: JumpLabel }
  | { kind: 'jump'; label: JumpLabel }
  | { kind: 'statement'; site: Site };

export class Emitter {
  registerCount = 0;
  /** Does what `routine.prepare` does. */
  readonly prologue: Code[] = [];
  private items: Item[] = [];
  private site: Site;
  private statementIsEmpty = false;
  private readonly temporaries: number[] = [];
  private temporariesInUse = 0;

  constructor(
    private readonly program: CompiledProgram,
    private readonly routine: Routine,
  ) {
    this.site = routine.site;
  }

  /** Grows with everything emitted. */
  get position(): number {
    return this.items.length;
  }

  hasInstructionSince(position: number): boolean {
    return this.items.findLastIndex(({ kind }) => kind === 'instruction') >= position;
  }

  siteOf({ start }: Span): Site {
    return this.program.siteAt(this.routine.site.file, start);
  }

  register(): number {
    return this.registerCount++;
  }

  /** A register that is free again when the next statement begins. */
  temporary(): number {
    if (this.temporariesInUse === this.temporaries.length) this.temporaries.push(this.register());
    return this.temporaries[this.temporariesInUse++];
  }

  /** The next instruction begins an action, and the debugger can stop there. */
  beginStatement(at: Span): void {
    this.endStatement();
    this.continueAt(at);
    this.temporariesInUse = 0;
    if (this.routine.library) return;
    this.items.push({ kind: 'statement', site: this.site });
    this.statementIsEmpty = true;
  }

  /** Gives a statement that needed no instruction one all the same, to stop at. */
  endStatement(): void {
    if (this.statementIsEmpty) this.perform([], js``);
  }

  continueAt(at: Span): void {
    this.site = this.siteOf(at);
  }

  emit(body: Body, emission: Emission = {}): Instruction {
    const { library, grain } = this.routine;
    const { role, at, wait, effects = 0 } = emission;
    const instruction = this.program.newInstruction(at ? this.siteOf(at) : this.site, library);
    instruction.holds = ((role && holdings[role]) ?? 0) | (effects & Effect.SharedRead ? Held.SharedRead : 0);
    instruction.yieldsTo = (role && yieldings[grain][role]) ?? 0;
    if (!library) {
      if (role === 'return') instruction.holds |= Held.Return;
      instruction.yieldsTo |= Held.Return;
    }
    if (wait) instruction.yieldsTo |= Held.Anything;
    instruction.wait = wait;
    instruction.destination = emission.destination ?? -1;
    this.items.push({ kind: 'instruction', instruction, body, emission });
    this.statementIsEmpty = false;
    return instruction;
  }

  /** Emits an instruction that uses these operands and always goes on to the next. */
  perform(operands: readonly { effects: number }[], code: Code, emission: Emission = {}): Instruction {
    const needs = emission.role === 'operation' ? 'frames' : emission.needs;
    return this.emit({ kind: 'perform', code, needs }, { ...emission, effects: effectsOf(operands) });
  }

  /** Emits an instruction whose code gives the instruction to run next. */
  transfer(operands: readonly { effects: number }[], code: Code, emission: Emission = {}): Instruction {
    return this.emit({ kind: 'transfer', code }, { ...emission, effects: effectsOf(operands) });
  }

  setRegister(register: number, operand: Operand): void {
    if (operand.register !== register) this.perform([operand], registerWrite(register, operand.code));
  }

  /** Evaluates an operand now and keeps its value. */
  spill(operand: Operand, register?: number): Operand {
    if (operand.constant !== undefined || (operand.fixed && register === undefined)) return operand;
    register ??= this.temporary();
    this.setRegister(register, operand);
    return registerOperand(operand.type, register, true);
  }

  /** Like `spill`, as if it had been called at an earlier `position`. */
  spillAt(position: number, operand: Operand): Operand {
    const later = this.items.splice(position);
    const spilled = this.spill(operand);
    this.append(later);
    return spilled;
  }

  /** Emits an instruction whose code gives a value. */
  produce(
    type: Type,
    register: number,
    operands: readonly Operand[],
    code: Code,
    emission?: Emission,
  ): Operand {
    this.perform(operands, registerWrite(register, code), emission);
    return registerOperand(type, register, true);
  }

  /** Evaluates an operand only for its panics and reads. */
  discard(operand: Operand): void {
    if (operand.effects !== 0) this.perform([operand], operand.code);
  }

  /** Goes on if the condition has the value wanted, and jumps if not. */
  jumpUnless({ code, effects }: Operand, wanted: boolean, otherwise: JumpLabel): void {
    this.emit({ kind: 'branch', code: wanted ? code : js`!${code}` }, { effects, otherwise });
  }

  /** Marks a place that a loop comes round to. A dependency that spins there must let others run now and then. */
  countTurn(): void {
    if (this.routine.grain !== 'synchronisation') return;
    const onward = new JumpLabel();
    this.emit({ kind: 'branch', code: js`--m.turnsLeft<=0` }, { otherwise: onward });
    const pause = this.perform([], js``);
    pause.yieldsTo |= Held.Anything;
    this.place(onward);
  }

  jump(label: JumpLabel): void {
    this.endStatement();
    this.items.push({ kind: 'jump', label });
  }

  place(label: JumpLabel): JumpLabel {
    label.registerCount = this.registerCount;
    this.items.push({ kind: 'label', label });
    return label;
  }

  /** Compiles something aside. The function returned emits it, and is absent if there is nothing to emit. */
  aside<Result>(compile: () => Result): [Result, (() => void) | undefined] {
    const { items, statementIsEmpty } = this;
    this.items = [];
    const result = compile();
    const captured = this.items;
    this.items = items;
    this.statementIsEmpty = statementIsEmpty;
    return [result, captured.length > 0 ? () => this.append(captured) : undefined];
  }

  /** Ties the instructions together and gives them to the routine. The first `givenCount` registers come from its caller. */
  link(givenCount: number, epilogue?: JumpLabel): void {
    const { items, routine } = this;
    items.forEach((item, index) => {
      if (item.kind === 'label') item.label.index = index;
    });
    const bodies: Body[] = [];
    const registersInUse = new Map<Instruction, number>();
    items.forEach((item, index) => {
      if (item.kind === 'label') {
        const target = this.instructionAt(index);
        registersInUse.set(target, Math.max(registersInUse.get(target) ?? 0, item.label.registerCount));
      } else if (item.kind === 'statement') {
        const first = this.instructionAt(index);
        first.statement = item.site;
        first.yieldsTo |= Held.Anything;
      } else if (item.kind === 'instruction') {
        const { instruction, emission } = item;
        const { next, otherwise, wait, caseTargets } = emission;
        instruction.next = this.instructionAt(next?.index ?? index + 1);
        if (otherwise) instruction.otherwise = this.instructionAt(otherwise.index);
        if (wait?.kind === 'channel') {
          wait.cases.forEach(
            (one, choice) => (one.target = this.instructionAt(caseTargets?.[choice].index ?? index + 1)),
          );
        }
        instruction.index = routine.instructions.push(instruction) - 1;
        bodies.push(item.body);
      }
    });
    const { registerCount, prologue, temporaries } = this;
    const deadRegistersAt = deadRegisterFinder(registerCount, registersInUse, temporaries);
    const listing = { routine, bodies, registerCount, givenCount, prologue, deadRegistersAt };
    generateOnFirstRun(listing);
    generateWhenHot(listing);
    routine.epilogue = epilogue && this.instructionAt(epilogue.index);
    routine.entry = this.instructionAt(0);
  }

  private append(items: Item[]): void {
    for (const item of items) this.items.push(item);
  }

  private instructionAt(index: number): Instruction {
    for (;;) {
      const item: Item | undefined = this.items[index];
      // Only a process of core notation runs off its end.
      if (item === undefined) return HALT;
      if (item.kind === 'instruction') return item.instruction;
      index = item.kind === 'jump' ? item.label.index : index + 1;
    }
  }
}

/** A loop comes round between statements, where no temporary is in use, nor anything that is declared further on. */
function deadRegisterFinder(
  registerCount: number,
  registersInUse: Map<Instruction, number>,
  temporaries: number[],
): (header: Instruction) => number[] {
  return (header) => {
    const firstDead = registersInUse.get(header) ?? registerCount;
    const declaredLater = Array.from({ length: registerCount - firstDead }, (_, index) => firstDead + index);
    return [...temporaries.filter((register) => register < firstDead), ...declaredLater];
  };
}
