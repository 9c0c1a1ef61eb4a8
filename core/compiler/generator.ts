// Turns a routine's instructions into JavaScript functions. One function serves a stretch of instructions, and is made
// when the first of them is run. It can be entered at any of them, and goes on from one to the next by itself for as
// long as the action cannot end there. It returns to the machine for a call or a return, so Go's stack is never the
// host's, and a goroutine can be left between any two actions.
import type { Machine } from '../machine/machine';
import type { Instruction, Run } from '../machine/program';
import type { Value } from '../machine/values';
import { js, Printer, temporary, type Code } from './code';

/** The host does not optimise a very long function. */
const INSTRUCTIONS_PER_FUNCTION = 128;

export type Body =
  /** A statement. The instruction goes on to its `next`. */
  | { kind: 'perform'; code: Code }
  /** A condition, which chooses between `next` and `otherwise`. */
  | { kind: 'branch'; code: Code }
  /** An expression that gives the instruction to run next, which may be in another frame. */
  | { kind: 'transfer'; code: Code }
  /** The machine has the code for it. */
  | { kind: 'machine'; run: Run };

/** Within an instruction, `j` is the journal of the frame's registers, if changes to them must be logged. */
export function registerWrite(register: number, value: Code): Code {
  const held = temporary();
  return js`${held}=${value};j===void 0||j.noteOverwrite(r,${register});r[${register}]=${held}`;
}

/** Gives each instruction its `run`. */
export function generateOnFirstRun(instructions: readonly Instruction[], bodies: readonly Body[]): void {
  for (let start = 0; start < instructions.length; start += INSTRUCTIONS_PER_FUNCTION) {
    const stretch = instructions.slice(start, start + INSTRUCTIONS_PER_FUNCTION);
    const own = bodies.slice(start, start + INSTRUCTIONS_PER_FUNCTION);
    const setRun = (run: Run): void =>
      stretch.forEach((instruction, index) => {
        const body = own[index];
        instruction.index = index;
        instruction.run = body.kind === 'machine' ? body.run : run;
      });
    setRun(function (this: Instruction, registers: Value[], machine: Machine) {
      setRun(generate(stretch, own));
      return this.run(registers, machine);
    });
  }
}

function generate(stretch: readonly Instruction[], bodies: readonly Body[]): Run {
  const printer = new Printer();
  const all = printer.print(stretch);

  const goTo = (target: Instruction, fallsInto: number): string => {
    const { index, library, statement, wait, yieldsTo } = target;
    if (stretch[index] !== target) return `return ${printer.print(target)};`;
    const name = `${all}[${index}]`;
    if (bodies[index].kind === 'machine' || wait || (library && yieldsTo !== 0)) return `return ${name};`;
    const jump = index === fallsInto ? `at=${index};` : `at=${index};continue;`;
    if (library) return jump;
    const ends = statement ? '' : `(${name}.yieldsTo&m.held)!==0&&`;
    return `if(${ends}!m.beginsNextAction(${name}))return ${name};${jump}`;
  };

  let cases = '';
  stretch.forEach(({ holds, next, otherwise }, index) => {
    const body = bodies[index];
    if (body.kind === 'machine') return;
    printer.here = `${all}[${index}]`;
    const code = printer.print(body.code);
    printer.freeTemporaries();
    cases += holds === 0 ? `case ${index}:` : `case ${index}:m.held|=${holds};`;
    if (body.kind === 'transfer') cases += `return ${code};`;
    else if (body.kind === 'perform') cases += `${code};${goTo(next, index + 1)}`;
    else cases += `if(!(${code})){${goTo(otherwise, -1)}}${goTo(next, index + 1)}`;
  });
  return printer.finish<Run>(
    `var at=this.index,j=m.registerJournal;try{for(;;)switch(at){${cases}}}catch(e){m.thrownAt=${all}[at];throw e}`,
  );
}

const frameMakers = new Map<string, (...given: Value[]) => Value[]>();

/** Makes the registers of a frame, the first of which are given. */
export function registersMaker(givenCount: number, registerCount: number): (...given: Value[]) => Value[] {
  const key = `${givenCount} ${registerCount}`;
  let maker = frameMakers.get(key);
  if (!maker) {
    const names = Array.from({ length: givenCount }, (_, index) => `a${index}`);
    // With `undefined` in every frame, the host keeps them all in one form.
    const rest = new Array<string>(Math.max(1, registerCount - givenCount)).fill('void 0');
    maker = new Function(names.join(), `return[${[...names, ...rest].join()}]`) as () => Value[];
    frameMakers.set(key, maker);
  }
  return maker;
}
