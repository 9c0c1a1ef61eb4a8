// Code that `reflect` asks for as the program runs, made of the same parts as the code that is written.
import type { FunctionEntity } from '../language/entities';
import type { Member, Type } from '../language/types';
import { HALT, leave, NOWHERE } from '../machine/calls';
import { communicate } from '../machine/channel';
import type { Machine } from '../machine/machine';
import type { ChannelCase, DynamicCode, Evaluate, SelectClauseKind } from '../machine/program';
import { Closure, type Value } from '../machine/values';
import { methodExpression } from './callees';
import { js } from './code';
import type { CompiledProgram } from './compiled-program';
import { converted } from './conversions';
import { JumpLabel } from './emitter';
import { evaluator, registerOperand } from './operand';
import type { Unit } from './unit';

// A select's parameters.
const [CHANNELS, MESSAGES] = [0, 1];

export class DynamicCompiler implements DynamicCode {
  private readonly conversions = new Map<string, Evaluate>();
  private readonly selects = new Map<string, Closure>();
  private readonly methodFunctions = new Map<Member, Closure>();

  constructor(private readonly program: CompiledProgram) {}

  convert(machine: Machine, value: Value, from: Type, to: Type): Value {
    const key = `${this.program.runtimeType(from).id} ${this.program.runtimeType(to).id}`;
    let convert = this.conversions.get(key);
    if (!convert)
      this.conversions.set(
        key,
        (convert = evaluator(converted(this.program, registerOperand(from, 0, true), to))),
      );
    return convert([value], machine);
  }

  methodFunction(receiver: Type, member: Member): Closure {
    let closure = this.methodFunctions.get(member);
    if (!closure) {
      const method = member.entity as FunctionEntity;
      closure = methodExpression(this.program, receiver, member, method, method.type).constant as Closure;
      this.methodFunctions.set(member, closure);
    }
    return closure;
  }

  select(clauses: SelectClauseKind[]): Closure {
    const key = clauses.join();
    let closure = this.selects.get(key);
    if (!closure) {
      const routine = this.program.helperRoutine('select', 2, (unit) => emitSelect(unit, clauses));
      this.selects.set(key, (closure = new Closure(routine, [])));
    }
    return closure;
  }
}

function emitSelect({ code }: Unit, clauses: SelectClauseKind[]): void {
  const [received, ok] = [code.register(), code.register()];
  const labels = clauses.map(() => new JumpLabel());
  const defaultClause = clauses.indexOf('default');
  const cases = clauses.map((clause, index): ChannelCase => ({
    site: NOWHERE,
    text: '',
    channel: (registers) => (registers[CHANNELS] as Value[])[index],
    value: clause === 'send' ? (registers) => (registers[MESSAGES] as Value[])[index] : undefined,
    destination: received,
    okDestination: ok,
    target: HALT,
  }));
  const communicates = (_: unknown, index: number): boolean => index !== defaultClause;
  code.emit(
    { kind: 'machine', run: communicate },
    {
      role: 'operation',
      wait: { kind: 'channel', cases: cases.filter(communicates), isSelect: true, defaultClause },
      caseTargets: labels.filter(communicates),
      otherwise: labels[defaultClause],
    },
  );
  labels.forEach((label, index) => {
    code.place(label);
    code.transfer([], js`${leave}(m,[${index},r[${received}],r[${ok}]===true])`, { role: 'return' });
  });
}
