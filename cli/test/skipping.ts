// A test that reaches something revGo cannot run is skipped, and the others go on.
//
// Where its own goroutine got there, it skips on the spot, as if it had called `t.Skip`. That may leave a lock held or a
// goroutine waiting, so nothing that goes wrong afterwards is believed. In that case, and for any other goroutine, the
// package is run again with the top-level test skipped from its start.
import type { CompiledProgram } from '../../core/compiler/compiled-program';
import { decodeText, encodeText } from '../../core/language/byte-strings';
import type { FunctionEntity, TypeName } from '../../core/language/entities';
import { underlying, type StructType } from '../../core/language/types';
import { pushFrame, registersFor } from '../../core/machine/calls';
import type { Ending } from '../../core/machine/endings';
import { stackOf, type Goroutine } from '../../core/machine/goroutine';
import { fieldOffset } from '../../core/machine/layout';
import type { Machine, TestFailure } from '../../core/machine/machine';
import type { Instruction, Program } from '../../core/machine/program';
import { Closure, type Block, type Pointer } from '../../core/machine/values';
import { SKIP_FUNCTION, skippingEntry } from '../../host/go/test-main';
import { testToBlame } from './blame';

export class Skipping {
  /** Reasons, by top-level test. */
  private readonly fromStart = new Map<string, string>();
  /** What those tests had failed with before they reached anything that revGo cannot run. */
  readonly failures: TestFailure[] = [];
  /** Reasons in the attempt under way, by test or subtest. */
  private readonly onTheSpot = new Map<string, string>();
  private believedFailures = Infinity;

  constructor(private readonly tests: readonly string[]) {}

  get skipped(): [test: string, reason: string][] {
    return [...this.fromStart, ...this.onTheSpot];
  }

  programFor(program: Program): Program {
    const { process } = program;
    if (this.fromStart.size === 0) return program;
    return program.withProcess({
      ...process,
      env: [...process.env, encodeText(skippingEntry(this.fromStart))],
    });
  }

  /** Whether a test has failed since one was skipped on the spot. */
  isInDoubt(machine: Machine): boolean {
    return machine.testFailures.length > this.believedFailures;
  }

  /** Lets a machine that has ended go on, if it can. A recording could not hold this. */
  skipOnTheSpot(machine: Machine): boolean {
    const { ending, goroutine, program } = machine;
    if (!isRefusal(ending) || machine.journal || this.isInDoubt(machine)) return false;
    // After a handover, the goroutine that acted last need not be the one that was refused.
    if (!ending.message.endsWith(`${goroutine.site.file.name}:${goroutine.site.line}`)) return false;
    const t = argumentOfTest(goroutine);
    const { sources } = program as CompiledProgram;
    const skip = sources && program.libraryEntity(sources.root, SKIP_FUNCTION);
    if (t === undefined || !skip) return false;
    const test = nameOfTest(program, t);
    // A second test of one name, which Go calls `TestA#01`, could not be skipped from its start.
    if (!this.tests.includes(topLevelOf(test)) || this.fromStart.has(topLevelOf(test))) return false;
    if (!this.onTheSpot.has(test)) this.onTheSpot.set(test, ending.message);
    this.believedFailures = machine.testFailures.length;

    const routine = program.routineOf(skip as FunctionEntity);
    const registers = registersFor(new Closure(routine, []), [t, encodeText(ending.message)]);
    routine.prepare?.(registers, machine);
    pushFrame(machine, goroutine.next, routine, registers);
    goroutine.next = routine.entry as Instruction;
    machine.ending = undefined;
    return true;
  }

  /** Takes in how an attempt came out, and says whether another is needed. */
  needsAnotherAttempt(machine: Machine, ending: Ending | undefined): boolean {
    const { onTheSpot, fromStart } = this;
    const believed = machine.testFailures.slice(0, this.believedFailures);
    const isExplained = ending?.kind === 'exit' && (ending.status === 0 || believed.length > 0);
    if (isExplained && !this.isInDoubt(machine)) return false;
    const added = new Map([...onTheSpot].map(([test, reason]) => [topLevelOf(test), reason]));
    if (isRefusal(ending) && !this.isInDoubt(machine)) {
      const blamed = testToBlame(
        machine,
        this.tests.filter((name) => !fromStart.has(name)),
      );
      if (blamed !== undefined) added.set(blamed, ending.message);
    }
    const failures = believed.filter(({ test }) => added.has(topLevelOf(test)));
    // The run to save is the one that has the failure.
    if (added.size === 0 || (machine.journal && failures.length > 0)) return false;
    for (const [test, reason] of added) fromStart.set(test, reason);
    this.failures.push(...failures);
    onTheSpot.clear();
    this.believedFailures = Infinity;
    return true;
  }
}

function isRefusal(ending: Ending | undefined): ending is Extract<Ending, { kind: 'limit' }> {
  return ending?.kind === 'limit' && ending.unsupported === true;
}

/** The `*testing.T` of a goroutine that runs a test or a subtest. */
function argumentOfTest(goroutine: Goroutine): Pointer | undefined {
  const outermost = [...stackOf(goroutine)].at(-1)?.frame;
  if (outermost?.routine.name !== 'testing.tRunner') return undefined;
  const [first] = outermost.registers;
  const isBoxed = outermost.routine.variables.some(({ register, boxed }) => register === 0 && boxed);
  return (isBoxed ? (first as Block).cells[0] : first) as Pointer;
}

/** A `testing.T` starts with a `testing.common`. */
function nameOfTest(program: Program, { block, offset }: Pointer): string {
  const common = underlying((program.libraryEntity('testing', 'common') as TypeName).type) as StructType;
  const field = common.fields.findIndex(({ name }) => name === 'name');
  return decodeText(block.cells[offset + fieldOffset(common, field)] as string);
}

function topLevelOf(test: string): string {
  return test.split('/')[0];
}
