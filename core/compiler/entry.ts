// How a run starts: package-level variables, `init` functions, and then `main` or the tests.
import { errorsNeededBy } from '../language/checker/late-errors';
import type { FunctionEntity, Initializer, Package, PackageFile } from '../language/entities';
import { mainOf, testsOf } from '../language/entry-points';
import { anyType, basicTypes } from '../language/universe';
import type { Span } from '../language/source-file';
import type { Identifier } from '../language/syntax-tree';
import { Held, type Routine } from '../machine/program';
import { encodeText } from '../language/byte-strings';
import { Closure } from '../machine/values';
import { storeAll, type AssignmentTarget } from './assignments';
import { calleeOfFunction } from './callees';
import { emitCall, emitTailCall } from './calls';
import type { CompiledProgram } from './compiled-program';
import { compileValues } from './expressions';
import { emitReturn, refuseErrors } from './functions';
import { isInitializedAside } from './globals';
import { sliceOfOperands } from './literals';
import { constantOperand, registerOperand, type Operand } from './operand';
import { variableReference } from './places';
import { contextOf, type Unit } from './unit';

export type EntryPoint = { main: FunctionEntity } | { tests: FunctionEntity[] };

export function findEntry(program: Package, test: string | undefined): EntryPoint | { problem: string } {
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

export function entryRoutine(program: CompiledProgram, entry: EntryPoint): Routine {
  const { root } = program.packages;
  const first = 'main' in entry ? entry.main : entry.tests[0];
  const routine = 'main' in entry ? program.routineOf(entry.main) : testRunner(program, entry.tests);
  const owners = initializationOrder(root).filter(needsInitializing);
  if ('main' in entry && owners.length === 0) return routine;
  const at = first.identifier as Identifier;
  return program.newRoutine(
    `${root.name}.init`,
    contextOf(root, first.file as PackageFile),
    at,
    0,
    (unit) => {
      for (const owner of owners) compileInitialization(unit, owner, at);
      unit.code.continueAt(at);
      emitTailCall(unit, routineOperand(routine), []);
    },
  );
}

/** Sets up one package. Absent if there is nothing to do. */
export function initializationRoutine(program: CompiledProgram, owner: Package): Routine | undefined {
  if (!needsInitializing(owner)) return undefined;
  return program.newRoutine(`${owner.name}.init`, contextOf(owner, owner.files[0]), FILE_START, 0, (unit) => {
    compileInitialization(unit, owner, FILE_START);
    emitReturn(unit);
  });
}

/** Sets variables that are all declared in one file. */
export function initializersRoutine(
  program: CompiledProgram,
  owner: Package,
  initializers: Initializer[],
): Routine {
  const [{ file, value }] = initializers;
  return program.newRoutine(`${owner.name}.init`, contextOf(owner, file), value, 0, (unit) => {
    compileInitializers(unit, initializers);
    emitReturn(unit);
  });
}

const FILE_START: Span = { start: 0, end: 0 };

/** As the specification has it: again and again, the first by import path of those whose imports are all done. */
function initializationOrder(root: Package): Package[] {
  const importsOf = (owner: Package): Package[] => owner.imports.filter((one) => !isInitializedAside(one));
  const found = new Set([root]);
  for (const owner of found) for (const imported of importsOf(owner)) found.add(imported);
  const importers = new Map([...found].map((owner): [Package, Package[]] => [owner, []]));
  for (const owner of found) for (const imported of importsOf(owner)) importers.get(imported)?.push(owner);
  const done = new Set<Package>();
  const isReady = (owner: Package): boolean => importsOf(owner).every((imported) => done.has(imported));
  const ready = [...found].filter(isReady);
  while (ready.length > 0) {
    const next = ready.sort((first, second) => (first.path < second.path ? 1 : -1)).pop() as Package;
    done.add(next);
    ready.push(...(importers.get(next) as Package[]).filter(isReady));
  }
  return [...done];
}

function needsInitializing({ initializers, initFunctions }: Package): boolean {
  return initializers.length + initFunctions.length > 0;
}

/** A routine stands in one file, so the variables of any other file are set by a call. */
function compileInitialization(unit: Unit, owner: Package, at: Span): void {
  const { initializers } = owner;
  const { file: ownFile } = unit.context;
  for (let start = 0, end = 0; start < initializers.length; start = end) {
    const { file } = initializers[start];
    while (initializers[end]?.file === file) end++;
    const run = initializers.slice(start, end);
    if (file === ownFile) {
      compileInitializers(unit, run);
    } else {
      const closure = routineOperand(initializersRoutine(unit.program, owner, run));
      emitCall(unit, { kind: 'value', closure }, [], -1, at);
    }
  }
  for (const entity of owner.initFunctions)
    emitCall(unit, calleeOfFunction(entity), [], -1, entity.file === ownFile ? entity.identifier : at);
}

function compileInitializers(unit: Unit, initializers: Initializer[]): void {
  const { code, owner } = unit;
  for (const { variables, value, file } of initializers) {
    if (refuseErrors(unit, errorsNeededBy(owner, file, value))) return;
    unit.escapes.study(value);
    code.beginStatement(value);
    unit.setPurpose(value, variables[0].name);
    const targets = variables.map((variable): AssignmentTarget =>
      variable.name === '_' ? { kind: 'blank' } : variableReference(unit, variable),
    );
    storeAll(unit, targets, compileValues(unit, [value], variables.length));
    code.endStatement();
  }
}

function routineOperand(routine: Routine): Operand {
  return constantOperand(anyType, new Closure(routine, []));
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
