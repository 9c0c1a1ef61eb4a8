// A program's compiled code, shared by every machine that runs it. A function is checked and compiled when it is
// first called, and a generic one once for each list of type arguments, so start-up costs little whatever is imported.
import type { Entity, FunctionEntity, Package, PackageFile, Variable } from '../language/entities';
import type { SourceFile, Span } from '../language/source-file';
import type { FunctionDeclaration } from '../language/syntax-tree';
import { identical } from '../language/type-relations';
import { runtimeTypeText } from '../language/type-text';
import type { Type } from '../language/types';
import type { ProgramSources } from '../library/sources';
import { FINISHED, HALT, NOWHERE, replaceFrame } from '../machine/calls';
import type { Goroutine } from '../machine/goroutine';
import type { Edit } from '../machine/intervention';
import type { Machine } from '../machine/machine';
import { UNWIND } from '../machine/panics';
import type { Process } from '../machine/process';
import { Instruction, Routine } from '../machine/program';
import type { Library, Program, Site } from '../machine/program';
import { runtimeErrorValue } from '../machine/runtime-errors';
import { RuntimeType } from '../machine/runtime-type';
import type { Block, InterfaceValue } from '../machine/values';
import { compileBinder } from './callees';
import { js } from './code';
import { DynamicCompiler } from './dynamic-code';
import { compileEdit } from './console-code';
import { entryRoutine, type EntryPoint } from './entry';
import { compileDeclaredFunction } from './functions';
import { Globals } from './globals';
import { isGeneric, qualifiedName } from './names';
import type { PackageSet } from './package-set';
import { contextOf, Unit, type Context } from './unit';

export class CompiledProgram implements Program {
  readonly package: Package;
  readonly userPackages: readonly Package[];
  readonly library: Library;
  readonly goVersion: number;
  readonly libraryVersion: number;
  readonly entry: Routine;
  readonly instructions = [FINISHED, HALT, UNWIND];
  readonly globals: Globals;
  readonly dynamic = new DynamicCompiler(this);
  readonly onCompiled = new Set<(routine: Routine) => void>();

  private readonly routinesByFile = new Map<SourceFile, Routine[]>();
  private readonly declaredRoutines = new Map<FunctionEntity, Routine>();
  private readonly contexts = new Map<Routine, Context>();
  private readonly gatherers: Routine[] = [];
  private readonly sitesByOffset = new Map<SourceFile, Map<number, Site>>();
  private readonly typesByName = new Map<string, RuntimeType[]>();
  private readonly knownTypes = new WeakMap<Type, RuntimeType>();
  // The machine's own site has the first id.
  private readonly lastIds = { site: NOWHERE.id, type: 0 };

  constructor(
    readonly packages: PackageSet,
    entry: EntryPoint,
    readonly process: Process,
    readonly followsVersion1 = false,
  ) {
    this.package = packages.subject;
    this.userPackages = packages.stepped;
    this.library = packages.library;
    this.goVersion = packages.goVersion;
    this.libraryVersion = packages.libraryVersion;
    this.globals = new Globals(this);
    this.entry = entryRoutine(this, entry);
  }

  get sources(): ProgramSources | undefined {
    return this.packages.sources;
  }

  withProcess(process: Process): Program {
    // No field is ever assigned again, so the two share all that is compiled from now on.
    return Object.create(this, { process: { value: process } }) as Program;
  }

  prepare(machine: Machine): void {
    this.globals.prepare(machine);
  }

  userRoutines(): readonly Routine[] {
    return this.userPackages.flatMap(({ files }) =>
      files.flatMap(({ source }) => this.userRoutinesIn(source)),
    );
  }

  userRoutinesIn(source: SourceFile): readonly Routine[] {
    // Compiling the entry makes the routines that initialise each file's variables.
    if (!this.entry.entry) this.entry.compile(this.entry);
    for (const owner of this.userPackages) {
      const file = owner.files.find((one) => one.source === source);
      for (const entity of file ? this.packages.functionsIn(owner, file) : []) {
        if (!isGeneric(entity)) this.routineOf(entity);
      }
    }
    const routines = this.routinesByFile.get(source) ?? [];
    // Compiling one adds its function literals to the list, which this loop then reaches.
    for (const routine of routines) if (!routine.entry) routine.compile(routine);
    return routines;
  }

  global(machine: Machine, variable: Variable): Block {
    const { slot, make } = this.globals.homeOf(variable);
    return machine.globals[slot] ?? make(machine);
  }

  runtimeType(type: Type): RuntimeType {
    let found = this.knownTypes.get(type);
    if (found) return found;
    const name = runtimeTypeText(type);
    const namesakes = this.typesByName.get(name) ?? [];
    found = namesakes.find((other) => identical(other.type, type));
    if (!found) {
      found = new RuntimeType(++this.lastIds.type, type, (member) => compileBinder(this, type, member));
      this.typesByName.set(name, [...namesakes, found]);
    }
    this.knownTypes.set(type, found);
    return found;
  }

  assignmentFor(goroutine: Goroutine, edit: Edit): ReturnType<Program['assignmentFor']> {
    return compileEdit(this, goroutine, edit);
  }

  runtimeErrorValue(text: string): InterfaceValue {
    return runtimeErrorValue(this, text);
  }

  libraryEntity(path: string, name: string): Entity | undefined {
    return this.packages.load(path)?.scope.entities.get(name);
  }

  routineOf(entity: FunctionEntity): Routine {
    let routine = this.declaredRoutines.get(entity);
    if (!routine) {
      routine = this.newRoutine(
        qualifiedName(entity),
        contextOf(entity.package as Package, entity.file as PackageFile, entity.substitution),
        entity.declaration as FunctionDeclaration,
        entity.type.parameters.length,
        (unit) => compileDeclaredFunction(unit, entity),
      );
      this.declaredRoutines.set(entity, routine);
    }
    return routine;
  }

  gatherer(count: number): Routine {
    return (this.gatherers[count] ??= this.helperRoutine('gather', count, ({ code }) => {
      const target = code.register();
      code.transfer([], js`${replaceFrame}(m,r[${target}],[r.slice(0,${count})])`);
    }));
  }

  newRoutine(
    name: string,
    context: Context,
    at: Span,
    parameterCount: number,
    build: (unit: Unit) => void,
  ): Routine {
    const { owner, file } = context;
    const site = this.siteAt(file.source, at.start);
    const grain = this.packages.grainOf(owner, file);
    const routine = new Routine(name, site, grain, parameterCount, this.builder(context, build), owner);
    this.contexts.set(routine, context);
    routine.unraced =
      grain === 'opaque' && (this.packages.isUnraced(file) || name.startsWith('sync.(*Map).'));
    if (grain === 'statement') {
      if (!this.routinesByFile.has(file.source)) this.routinesByFile.set(file.source, []);
      this.routinesByFile.get(file.source)?.push(routine);
    }
    return routine;
  }

  /** A routine that stands in no source, and that stacks and steps skip. */
  helperRoutine(name: string, parameterCount: number, build: (unit: Unit) => void): Routine {
    const withParameters = (unit: Unit): void => {
      unit.code.registerCount = parameterCount;
      build(unit);
    };
    const context = this.contextOfRoutine(undefined);
    return new Routine(name, NOWHERE, 'opaque', parameterCount, this.builder(context, withParameters));
  }

  /** With no routine, or one that stands in no source, that of the top level of the user's package. */
  contextOfRoutine(routine: Routine | undefined): Context {
    return (routine && this.contexts.get(routine)) ?? contextOf(this.package, this.package.files[0]);
  }

  newInstruction(site: Site, library: boolean): Instruction {
    const instruction = new Instruction(this.instructions.length, site, library);
    this.instructions.push(instruction);
    return instruction;
  }

  siteAt(file: SourceFile, start: number): Site {
    let sites = this.sitesByOffset.get(file);
    if (!sites) this.sitesByOffset.set(file, (sites = new Map<number, Site>()));
    let site = sites.get(start);
    if (!site) {
      const { line, column } = file.positionAt(start);
      site = { id: ++this.lastIds.site, file, start, line, column };
      sites.set(start, site);
    }
    return site;
  }

  private builder(context: Context, build: (unit: Unit) => void): (routine: Routine) => void {
    return (routine) => {
      const unit = new Unit(this, context, routine);
      build(unit);
      unit.finish();
      if (!routine.library) for (const listener of this.onCompiled) listener(routine);
    };
  }
}
