import type { Entity, FunctionEntity, Package, TypeName, Variable } from '../language/entities';
import type { SourceFile, Span } from '../language/source-file';
import type { FunctionDeclaration } from '../language/syntax-tree';
import { identical } from '../language/type-relations';
import { runtimeTypeText } from '../language/type-text';
import type { NamedType, Type } from '../language/types';
import { libraryImporter } from '../library/packages';
import { NOWHERE } from '../machine/calls';
import { zeroCells } from '../machine/layout';
import type { Machine } from '../machine/machine';
import { UNWIND } from '../machine/panics';
import { Instruction, Routine, type Program, type Run, type Site } from '../machine/program';
import { RuntimeType } from '../machine/runtime-type';
import { Block, InterfaceValue } from '../machine/values';
import { compileBinder } from './callees';
import { entryRoutine, libraryInitializers, type Entry } from './entry';
import { compileDeclaredFunction } from './functions';
import { Storage } from './storage';
import { Unit } from './unit';

/** A variable that exists from the start was made by no action. */
const BEFORE_ANY_ACTION = -1;

/** Compiles each function when it is first called, so that start-up costs little whatever is imported. */
export class CompiledProgram implements Program {
  readonly package: Package;
  readonly entry: Routine;
  readonly libraryInitializers: readonly Routine[];
  readonly storage = new Storage();

  private readonly ownRoutines: Routine[] = [];
  private readonly declaredRoutines = new Map<FunctionEntity, Routine>();
  private readonly sitesByOffset = new Map<SourceFile, Map<number, Site>>();
  private readonly globals = new Map<Variable, (machine: Machine) => Block>();
  private readonly typesByName = new Map<string, RuntimeType[]>();
  private readonly knownTypes = new WeakMap<Type, RuntimeType>();
  private typeCount = 0;
  // The machine's own instructions and site have the first ids.
  private lastInstructionId = UNWIND.id;
  private lastSiteId = NOWHERE.id;

  constructor(checked: Package, entry: Entry) {
    this.package = checked;
    this.storage.studyProgram(checked);
    this.entry = entryRoutine(this, entry);
    this.libraryInitializers = libraryInitializers(this);
  }

  userRoutines(): readonly Routine[] {
    for (const declaration of this.package.tree.declarations) {
      const entity =
        declaration.kind === 'FunctionDeclaration' && this.package.facts.definitions.get(declaration.name);
      if (entity) this.routineOf(entity as FunctionEntity);
    }
    // Compiling one adds its function literals to the list, which this loop then reaches.
    for (const routine of this.ownRoutines) if (!routine.entry) routine.compile(routine);
    return this.ownRoutines;
  }

  global(machine: Machine, variable: Variable): Block {
    return this.globalAccessor(variable)(machine);
  }

  globalAccessor(variable: Variable): (machine: Machine) => Block {
    let accessor = this.globals.get(variable);
    if (!accessor) {
      const slot = this.globals.size;
      accessor = ({ globals }) =>
        (globals[slot] ??= new Block(zeroCells(variable.type, 1), BEFORE_ANY_ACTION));
      this.globals.set(variable, accessor);
    }
    return accessor;
  }

  runtimeType(type: Type): RuntimeType {
    let found = this.knownTypes.get(type);
    if (found) return found;
    const name = runtimeTypeText(type);
    const namesakes = this.typesByName.get(name) ?? [];
    found = namesakes.find((other) => identical(other.type, type));
    if (!found) {
      found = new RuntimeType(++this.typeCount, type, (member) => compileBinder(this, type, member));
      this.typesByName.set(name, [...namesakes, found]);
    }
    this.knownTypes.set(type, found);
    return found;
  }

  runtimeErrorValue(text: string): InterfaceValue {
    return new InterfaceValue(
      this.runtimeType((this.libraryEntity('runtime', 'errorString') as TypeName).type),
      text,
    );
  }

  libraryEntity(path: string, name: string): Entity | undefined {
    return libraryImporter.load(path)?.scope.entities.get(name);
  }

  routineOf(entity: FunctionEntity): Routine {
    let routine = this.declaredRoutines.get(entity);
    if (!routine) {
      const { declaration, type } = entity;
      routine = this.newRoutine(
        qualifiedName(entity),
        entity.package as Package,
        declaration as FunctionDeclaration,
        type.parameters.length,
        (unit) => compileDeclaredFunction(unit, entity),
      );
      this.declaredRoutines.set(entity, routine);
    }
    return routine;
  }

  newRoutine(
    name: string,
    owner: Package,
    at: Span,
    parameterCount: number,
    build: (unit: Unit) => void,
  ): Routine {
    const library = owner !== this.package;
    const routine = new Routine(
      name,
      this.siteAt(owner.file, at.start),
      library,
      parameterCount,
      this.builder(owner, build),
    );
    if (!library) this.ownRoutines.push(routine);
    return routine;
  }

  /** A routine that stands in no source, and that stacks and steps skip like the library's. */
  helperRoutine(name: string, parameterCount: number, build: (unit: Unit) => void): Routine {
    const withParameters = (unit: Unit): void => {
      unit.code.registerCount = parameterCount;
      build(unit);
    };
    return new Routine(name, NOWHERE, true, parameterCount, this.builder(this.package, withParameters));
  }

  newInstruction(site: Site, library: boolean, run: Run): Instruction {
    return new Instruction(++this.lastInstructionId, site, library, run);
  }

  siteAt(file: SourceFile, start: number): Site {
    let sites = this.sitesByOffset.get(file);
    if (!sites) this.sitesByOffset.set(file, (sites = new Map<number, Site>()));
    let site = sites.get(start);
    if (!site) {
      site = { id: ++this.lastSiteId, file, start, ...file.positionAt(start) };
      sites.set(start, site);
    }
    return site;
  }

  private builder(owner: Package, build: (unit: Unit) => void): (routine: Routine) => void {
    return (routine) => {
      const unit = new Unit(this, owner, routine);
      build(unit);
      unit.finish();
    };
  }
}

function qualifiedName({ name, receiver, package: owner }: FunctionEntity): string {
  if (owner?.tree.notation === 'core') return name;
  if (!receiver) return `${owner?.name}.${name}`;
  const { type } = receiver;
  const base = (type.kind === 'pointer' ? type.element : type) as NamedType;
  return `${owner?.name}.${type.kind === 'pointer' ? `(*${base.entity.name})` : base.entity.name}.${name}`;
}
