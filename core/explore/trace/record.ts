import type { SourceFile } from '../../language/source-file';
import { ActionKind, Draw } from '../../machine/action';
import { FINISHED, HALT } from '../../machine/calls';
import type { Ending } from '../../machine/endings';
import type { Journal } from '../../machine/journal';
import type { Machine } from '../../machine/machine';
import type { Instruction, Site } from '../../machine/program';
import { isStuck, type Failure } from '../finding';
import { ACTIONS_PER_SLICE, type Sliced } from '../sliced';
import { GoroutineNames, Landmarks, LandmarkCount } from './progress';
import { DrawWriter } from './draws';
import { recordOf } from './process-record';
import { tracedProgramOf } from './program';
import { bytesOfSamples, checkIntervalFor, RunningHash } from './running-hash';
import { landmarkOffsets, steppedFileNamed } from './statements';
import { Rest, StepWriter, type Party } from './steps';
import { TRACE_VERSION, type Trace, type TracedFailure } from './trace';

export interface RunEnd {
  /** If the run has ended at its tip. */
  ending?: Ending;
  failure?: Failure;
}

/** The trace of all that a reversible machine has recorded, wherever its cut is. */
export function* traceOfRun(
  machine: Machine,
  { test, ending, failure }: RunEnd & { test?: string },
): Sliced<Trace> {
  const recorder = new Recorder(machine, machine.journal as Journal);
  const { seed, actionCount: actions, outputHash } = machine;
  const draws = yield* recorder.recordDraws();
  const schedule = yield* recorder.recordSchedule(failure);
  return {
    version: TRACE_VERSION,
    program: tracedProgramOf(machine.program),
    process: recordOf(machine.program.process),
    test,
    seed,
    outliveMain: machine.options.outliveMain === true && machine.mainStatus !== undefined,
    actions,
    files: recorder.files,
    statements: recorder.statements,
    schedule,
    draws,
    checks: bytesOfSamples(recorder.samples),
    checkInterval: recorder.checkInterval,
    outputHash,
    ending,
    failure: failure && tracedFailureOf(failure),
  };
}

function tracedFailureOf({ kind, message, file, line, slow }: Failure): TracedFailure {
  return { kind, message, file, line, slow };
}

interface KnownFile {
  /** In the trace's list of files. */
  index: number;
  offsets: Set<number>;
  /** Of its statements in the trace's list, by offset. */
  indexes: Map<number, number>;
}

class Recorder {
  readonly files: string[] = [];
  readonly statements: Trace['statements'] = [];
  readonly samples: number[] = [];
  readonly checkInterval: number;
  private readonly hash: RunningHash;
  private readonly knownFiles = new Map<SourceFile, KnownFile>();
  private readonly landmarks: Landmarks;
  /** By goroutine id. */
  private readonly names = new Map<number, number>();
  private readonly progress = new Map<number, LandmarkCount>();
  private readonly steps = new StepWriter();

  // The run of one goroutine's actions that has yet to be written.
  private running: LandmarkCount | undefined = undefined;
  private lastStatement = -1;
  private extra = 0;

  constructor(
    private readonly machine: Machine,
    private readonly journal: Journal,
  ) {
    this.checkInterval = checkIntervalFor(journal.length);
    this.hash = new RunningHash(this.checkInterval);
    this.landmarks = new Landmarks((site) => this.indexOf(site));
  }

  /** Adds a statement to the trace's list when it is first met. */
  private indexOf({ file: source, start, line, column }: Site): number {
    let known = this.knownFiles.get(source);
    if (!known) {
      const file = steppedFileNamed(this.machine.program, source.name);
      const offsets = file ? landmarkOffsets(file) : new Set<number>();
      known = { index: this.files.push(source.name) - 1, offsets, indexes: new Map() };
      this.knownFiles.set(source, known);
    }
    if (!known.offsets.has(start)) return -1;
    if (!known.indexes.has(start))
      known.indexes.set(start, this.statements.push([known.index, line, column]) - 1);
    return known.indexes.get(start) as number;
  }

  /** Also names the goroutines. */
  *recordDraws(): Sliced<Uint8Array> {
    const { machine, journal, names } = this;
    const naming = new GoroutineNames();
    const writer = new DrawWriter(machine.seed);
    names.set(machine.main.id, naming.nameOf(machine.main));
    let count = 0;
    for (const { action, purpose, value } of journal.allDraws()) {
      const id = journal.goroutine(action);
      writer.add(purpose, this.nameOf(id), id, value);
      const isSpawn = purpose === Draw.GoroutineId || purpose === Draw.TimerId;
      const child = isSpawn ? journal.goroutineById(value) : undefined;
      if (child && child.routine.entry !== HALT) names.set(value, naming.nameOf(child));
      if (++count % ACTIONS_PER_SLICE === 0) yield;
    }
    return writer.bytes;
  }

  *recordSchedule(failure: Failure | undefined): Sliced<Uint8Array> {
    const { journal, steps } = this;
    const marksGoroutines = failure !== undefined && isStuck(failure.kind);
    const marked = new Set(marksGoroutines ? [] : failure?.actions);
    let clock = 0;
    for (let action = 0, pause = ACTIONS_PER_SLICE; action < journal.length;) {
      if (journal.clockAt(action) !== clock) {
        this.endRun(action);
        steps.setClock((clock = journal.clockAt(action)));
      }
      const after = this.recordAction(action);
      for (; action < after; action++) {
        if (!marked.has(action)) continue;
        this.endRun(after);
        steps.mark(this.nameOf(journal.goroutine(action)));
      }
      if (action >= pause) {
        pause += ACTIONS_PER_SLICE;
        yield;
      }
    }
    this.endRun(journal.length);
    if (marksGoroutines) for (const id of failure.goroutines) steps.mark(this.nameOf(id));
    return steps.output.bytes;
  }

  /** Returns the next action to record. */
  private recordAction(action: number): number {
    const { journal } = this;
    const intervention = journal.interventions.get(action);
    if (intervention) {
      this.endRun(action);
      this.steps.intervention(this.nameOf(journal.goroutine(action)), intervention);
      return action + 1;
    }
    const start = journal.start(action);
    if (start.wait?.kind === 'channel') {
      this.endRun(action);
      const handsOver = journal.isHandover(action);
      this.steps.communication(this.party(action), handsOver ? this.party(action + 1) : undefined);
      return action + (handsOver ? 2 : 1);
    }
    if (this.running?.name !== this.nameOf(journal.goroutine(action))) {
      this.endRun(action);
      this.running = this.progressOf(action);
    }
    const statement = this.landmarks.statementAt(start);
    if (statement >= 0) this.lastStatement = statement;
    this.extra = this.note(this.running, action, start) ? 0 : this.extra + 1;
    return action + 1;
  }

  /** Returns whether the action moved any of its goroutine's counts. */
  private note(progress: LandmarkCount, action: number, start: Instruction): boolean {
    const statement = this.landmarks.statementAt(start);
    const kind = this.journal.kind(action);
    const sample = statement >= 0 ? this.hash.add(progress.name, statement, progress.outputHash) : undefined;
    if (sample !== undefined) this.samples.push(sample);
    if (kind !== ActionKind.Internal)
      progress.outputHash = this.journal.outputHashAfter(action) ?? progress.outputHash;
    return progress.note(statement, start, kind);
  }

  private party(action: number): Party {
    const { journal } = this;
    const start = journal.start(action);
    const progress = this.progressOf(action);
    this.note(progress, action, start);
    const choice = start.wait?.kind === 'channel' && start.wait.isSelect ? journal.choice(action) : 0;
    return { goroutine: progress.name, choice, library: start.library, rest: this.restAfter(action) };
  }

  /** Writes the run that ends before this action, if there is one. */
  private endRun(next: number): void {
    const { running, lastStatement: statement, extra } = this;
    if (running === undefined) return;
    let visits = 0;
    if (statement >= 0) {
      const counts = running.visitsOf(statement);
      visits = counts.made - counts.told;
      counts.told = counts.made;
    }
    const { name: goroutine, operations } = running;
    this.steps.run({ goroutine, statement, visits, operations, extra, rest: this.restAfter(next - 1) });
    this.running = undefined;
    this.lastStatement = -1;
    this.extra = 0;
  }

  private restAfter(action: number): Rest {
    const { journal } = this;
    const finish = journal.finish(action);
    if (finish === FINISHED) this.progress.delete(journal.goroutine(action));
    return this.machine.ending && action === journal.length - 1
      ? Rest.Landmark
      : this.landmarks.restAt(finish);
  }

  private nameOf(id: number): number {
    return this.names.get(id) as number;
  }

  private progressOf(action: number): LandmarkCount {
    const id = this.journal.goroutine(action);
    let progress = this.progress.get(id);
    if (!progress) this.progress.set(id, (progress = new LandmarkCount(this.nameOf(id))));
    return progress;
  }
}
