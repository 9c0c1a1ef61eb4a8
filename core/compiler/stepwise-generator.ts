// Prints a routine's instructions as *stepwise* functions, which keep the registers in the frame. One function serves a
// stretch of instructions, and is made when the first of them is run. It can be entered at any of them, and goes on from
// one to the next by itself for as long as the action cannot end there. It returns to the machine for a call or a
// return, so a goroutine can be left between any two actions. See direct-generator.ts for code that runs often.
import { enter, leave } from '../machine/calls';
import { loopDirectly } from '../machine/direct-runs';
import type { Machine } from '../machine/machine';
import type { Instruction, InstructionRun } from '../machine/program';
import type { Value } from '../machine/values';
import type { Body, RoutineListing } from './bodies';
import { HERE, js, CodePrinter, temporary, type Code } from './code';

/** The host does not optimise a very long function. */
const INSTRUCTIONS_PER_FUNCTION = 128;

/** Gives each instruction its `run`. */
export function generateOnFirstRun(listing: RoutineListing): void {
  const { bodies, routine } = listing;
  for (let start = 0; start < bodies.length; start += INSTRUCTIONS_PER_FUNCTION) {
    const end = Math.min(bodies.length, start + INSTRUCTIONS_PER_FUNCTION);
    const setRun = (run: InstructionRun): void => {
      for (let index = start; index < end; index++) {
        const body = bodies[index];
        routine.instructions[index].run = body.kind === 'machine' ? body.run : run;
      }
    };
    setRun(function (this: Instruction, registers: Value[], machine: Machine) {
      setRun(generate(listing, start, end));
      return this.run(registers, machine);
    });
  }
}

function generate(
  { routine: { instructions }, bodies }: RoutineListing,
  start: number,
  end: number,
): InstructionRun {
  const printer = new CodePrinter();
  const all = printer.print(instructions);

  const goTo = (target: Instruction, from: number, canFallInto: boolean): string => {
    const { index, library, statement, wait, yieldsTo } = target;
    if (instructions[index] !== target) return `return ${printer.print(target)};`;
    const name = `${all}[${index}]`;
    if (bodies[index].kind === 'machine' || wait) return `return ${name};`;
    const looping =
      index <= from ? `if((v=${printer.print(loopDirectly)}(m,${name}))!==void 0)return v;` : '';
    if (index < start || index >= end || (library && yieldsTo !== 0)) return `${looping}return ${name};`;
    const jump = canFallInto && index === from + 1 ? `at=${index};` : `at=${index};continue;`;
    if (library) return looping + jump;
    const ends = statement ? '' : `(${name}.yieldsTo&m.held)!==0&&`;
    return `${looping}if(${ends}!m.beginsNextAction(${name}))return ${name};${jump}`;
  };

  let cases = '';
  for (let index = start; index < end; index++) {
    const { holds, next, otherwise } = instructions[index];
    const body = bodies[index];
    if (body.kind === 'machine') continue;
    printer.here = `${all}[${index}]`;
    const code = printer.print(codeOf(body));
    printer.freeTemporaries();
    cases += holds === 0 ? `case ${index}:` : `case ${index}:m.held|=${holds};`;
    if (body.kind === 'perform') cases += `${code};${goTo(next, index, true)}`;
    else if (body.kind !== 'branch') cases += `return ${code};`;
    else cases += `if(!(${code})){${goTo(otherwise, index, false)}}${goTo(next, index, true)}`;
  }
  return printer.finish<InstructionRun>(
    `var at=this.index,j=m.registerJournal;try{for(;;)switch(at){${cases}}}catch(e){m.thrownAt??=${all}[at];throw e}`,
  );
}

function codeOf(body: Exclude<Body, { kind: 'machine' }>): Code {
  if (body.kind === 'return') return js`${leave}(m,${body.code})`;
  if (body.kind !== 'call') return body.code;
  const routine = temporary();
  return js`${enter}(m,${HERE},${routine}=${body.routine},${routine}.newRegisters(${body.given}),${body.captured})`;
}

const frameMakers = new Map<string, (...given: Value[]) => Value[]>();

/** Makes the registers of a frame, the first of which are given. */
export function registersMaker(givenCount: number, registerCount: number): (...given: Value[]) => Value[] {
  const key = `${givenCount} ${registerCount}`;
  let maker = frameMakers.get(key);
  if (!maker) {
    const names = Array.from({ length: givenCount }, (_, index) => `a${index}`);
    const rest = new Array<string>(registerCount - givenCount).fill('void 0');
    maker = new Function(names.join(), `return[${[...names, ...rest].join()}]`) as () => Value[];
    frameMakers.set(key, maker);
  }
  return maker;
}
