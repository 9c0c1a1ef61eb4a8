// How a run starts: package-level variables, `init` functions, and then `main` or the tests.
import type { FunctionEntity, Package } from '../language/entities';
import { mainOf, testsOf } from '../language/entry-points';
import { anyType, basicTypes } from '../language/universe';
import type { Identifier } from '../language/syntax-tree';
import { Held, type Routine } from '../machine/program';
import { encodeText } from '../language/byte-strings';
import { Closure } from '../machine/values';
import { storeAll, type Target } from './assignments';
import { calleeOfFunction } from './callees';
import { emitCall, emitTailCall } from './calls';
import type { CompiledProgram } from './compiled-program';
import { compileValues } from './expressions';
import { emitReturn } from './functions';
import { sliceOfOperands } from './literals';
import { constantOperand, registerOperand } from './operand';
import { variableReference } from './places';
import type { Unit } from './unit';

export type Entry = { main: FunctionEntity } | { tests: FunctionEntity[] };

export function findEntry(program: Package, test: string | undefined): Entry | { problem: string } {
  const tests = testsOf(program);
  const main = mainOf(program);
  if (test !== undefined) {
    const chosen = tests.filter(({ name }) => name === test);
    if (chosen.length > 0) return { tests: chosen };
    const known =
      tests.length > 0 ? `the tests are ${tests.map(({ name }) => name).join(', ')}` : 'it has none';
    return { problem: `this file has no test named ${test}; ${known}` };
  }
  if (main) return { main };
  return tests.length > 0
    ? { tests }
    : { problem: 'nothing to run: this file has no function main and no Test function' };
}

export function entryRoutine(program: CompiledProgram, entry: Entry): Routine {
  const owner = program.package;
  const first = 'main' in entry ? entry.main : entry.tests[0];
  const routine = 'main' in entry ? program.routineOf(entry.main) : testRunner(program, entry.tests);
  if ('main' in entry && !needsInitializing(owner)) return routine;
  const at = first.identifier as Identifier;
  return program.newRoutine(`${owner.name}.init`, owner, at, 0, (unit) => {
    compileInitialization(unit);
    unit.code.continueAt(at);
    emitTailCall(unit, constantOperand(anyType, new Closure(routine, [])), []);
  });
}

/** For each imported package that needs one, after those of its own imports. */
export function libraryInitializers(program: CompiledProgram): Routine[] {
  const ordered = new Set<Package>();
  const visit = (owner: Package): void => {
    if (ordered.has(owner)) return;
    owner.imports.forEach(visit);
    ordered.add(owner);
  };
  program.package.imports.forEach(visit);
  return [...ordered].filter(needsInitializing).map((owner) =>
    program.newRoutine(`${owner.name}.init`, owner, owner.tree, 0, (unit) => {
      for (const { value } of owner.initializers) program.storage.study(value, owner);
      compileInitialization(unit);
      emitReturn(unit);
    }),
  );
}

function needsInitializing({ initializers, initFunctions }: Package): boolean {
  return initializers.length + initFunctions.length > 0;
}

function compileInitialization(unit: Unit): void {
  const { code, owner } = unit;
  for (const { variables, value } of owner.initializers) {
    code.beginStatement(value);
    unit.setPurpose(value, variables[0].name);
    const targets = variables.map((variable): Target =>
      variable.name === '_' ? { kind: 'blank' } : variableReference(unit, variable),
    );
    storeAll(unit, targets, compileValues(unit, [value], variables.length));
    code.endStatement();
  }
  for (const entity of owner.initFunctions)
    emitCall(unit, calleeOfFunction(entity), [], -1, entity.identifier);
}

function testRunner(program: CompiledProgram, tests: FunctionEntity[]): Routine {
  const run = program.libraryEntity('testing', 'run') as FunctionEntity;
  return program.helperRoutine('testing.main', 0, (unit) => {
    const names = tests.map(({ name }) => constantOperand(basicTypes.string, encodeText(name)));
    const bodies = tests.map((test) => constantOperand(test.type, new Closure(program.routineOf(test), [])));
    const lists = [names, bodies].map((list, index) =>
      sliceOfOperands(run.type.parameters[index].type, list[0].type, list),
    );
    const status = unit.code.register();
    emitCall(unit, calleeOfFunction(run), lists, status);
    // The exit is an action of its own, as it is for `main`.
    emitReturn(unit, [registerOperand(basicTypes.int, status, true)]).yieldsTo |= Held.Operation;
  });
}
