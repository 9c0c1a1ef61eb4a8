// Package-level variables. Each machine makes one when it is first used.
//
// Goroutine 1 initialises the user's packages and their dependencies (see entry.ts). The standard library is too
// large for that: a test that imports testify would spend its start on net/http and crypto. So a standard package is
// initialised aside, outside the recording, just before one of its variables is first used. No program can tell,
// except through a package that reads or changes another's variables as it starts, and those are seen to here.
import type { Initializer, Package, Variable } from '../language/entities';
import { walk } from '../language/walk';
import { BEFORE_ANY_ACTION, type Machine } from '../machine/machine';
import { zeroCells } from '../machine/layout';
import type { Routine } from '../machine/program';
import { Block } from '../machine/values';
import type { CompiledProgram } from './compiled-program';
import { embeddedCells } from './embedding';
import { initializationRoutine, initializersRoutine } from './entry';
import { EscapeAnalysis } from './escape-analysis';
import { linkedVariable } from './link-names';

/**
 * The first two copy `os.Stderr` or `os.Args` as they start, which the program may go on to change. The others define
 * flags, which must exist before the arguments are parsed.
 */
const EARLY_PACKAGES = ['log', 'flag', 'testing/quick', 'internal/testenv'];

export interface Home {
  /** In `machine.globals`. */
  slot: number;
  /** Fills the slot of a machine that has not used the variable yet. */
  make(machine: Machine): Block;
}

export class Globals {
  private readonly homes = new Map<Variable, Home>();
  private readonly ownInitializations = new Map<Package, Routine | undefined>();
  /** A package's own, and then those of the packages that register with it. */
  private readonly initializations = new Map<Package, Routine[]>();
  private readonly underway = new Set<Package>();
  private early: Package[] | undefined;
  private registrars: Map<string, string[]> | undefined;
  /** Present for a single file whose variables are all set before it can start a goroutine. */
  private readonly singleFile: EscapeAnalysis | undefined;

  constructor(private readonly program: CompiledProgram) {
    const owner = program.package;
    if (program.library === 'builtin' && !initializersRunUserCode(owner)) {
      const [file] = owner.files;
      this.singleFile = new EscapeAnalysis(owner.facts, file);
      this.singleFile.study(file.tree);
    }
  }

  /** Whether one goroutine could see another change it. */
  isShared(variable: Variable): boolean {
    return variable.package !== this.program.package || (this.singleFile?.mayChange(variable) ?? true);
  }

  prepare(machine: Machine): void {
    for (const owner of (this.early ??= this.earlyPackages())) this.initialize(machine, owner);
  }

  homeOf(variable: Variable): Home {
    let home = this.homes.get(variable);
    if (!home) {
      const linked = linkedVariable(this.program, variable);
      home = linked ? this.homeOf(linked) : this.newHome(variable, this.homes.size);
      this.homes.set(variable, home);
    }
    return home;
  }

  private newHome(variable: Variable, slot: number): Home {
    const owner = variable.package as Package;
    let table: Routine | null | undefined;
    const setUp = (machine: Machine): Block => {
      if (isInitializedAside(owner)) this.initialize(machine, owner);
      const made = machine.globals[slot];
      if (made !== undefined) return made;
      const cells = embeddedCells(this.program, variable) ?? zeroCells(variable.type, 1);
      const block = new Block(cells, BEFORE_ANY_ACTION, variable.type);
      machine.globals[slot] = block;
      if (table === undefined) table = this.tableRoutine(owner, owner.tableOf(variable));
      if (table !== null) machine.runAside(table);
      return block;
    };
    const make = (machine: Machine): Block => {
      const block = setUp(machine);
      // What a package makes while it initialises belongs to the first use that started that.
      if (!this.underway.has(owner)) machine.options.onSetUp?.(setUp);
      return block;
    };
    return { slot, make };
  }

  private tableRoutine(owner: Package, table: Initializer | undefined): Routine | null {
    return table ? initializersRoutine(this.program, owner, [table]) : null;
  }

  private initialize(machine: Machine, owner: Package): void {
    // A package that is still setting its own variables is not ready for those that register with it.
    if (this.underway.has(owner)) return;
    let routines = this.initializations.get(owner);
    if (!routines) {
      this.registrars ??= findRegistrars(this.program);
      const others = (this.registrars.get(owner.path) ?? []).flatMap(
        (path) => this.program.packages.load(path) ?? [],
      );
      routines = [owner, ...others].flatMap((one) => this.initializationOf(one) ?? []);
      this.initializations.set(owner, routines);
    }
    this.underway.add(owner);
    try {
      for (const routine of routines) machine.runAside(routine);
    } finally {
      this.underway.delete(owner);
    }
  }

  private initializationOf(owner: Package): Routine | undefined {
    if (!this.ownInitializations.has(owner))
      this.ownInitializations.set(owner, initializationRoutine(this.program, owner));
    return this.ownInitializations.get(owner);
  }

  private earlyPackages(): Package[] {
    const { packages } = this.program;
    const { sources } = packages;
    if (!sources) return importsInOrder(packages.root);
    const early = EARLY_PACKAGES.flatMap(
      (path) => (Object.hasOwn(sources.packages, path) && packages.load(path)) || [],
    );
    const importedForEffect = Object.entries(sources.packages).flatMap(([path, { origin }]) =>
      origin === 'standard' ? [] : (packages.load(path)?.blankImports ?? []),
    );
    return [...early, ...importedForEffect.filter(isInitializedAside)];
  }
}

export function isInitializedAside({ origin }: Package): boolean {
  return origin === 'standard' || origin === 'own';
}

/** Each comes after its own imports. */
function importsInOrder(root: Package): Package[] {
  const ordered = new Set<Package>();
  const visit = (owner: Package): void => {
    if (ordered.has(owner)) return;
    owner.imports.forEach(visit);
    ordered.add(owner);
  };
  root.imports.forEach(visit);
  return [...ordered];
}

/**
 * For each standard package, those whose `init` changes it, as crypto/sha256 does with `crypto.RegisterHash`. This
 * goes by the text, since parsing every `init` is what initialising on first use avoids.
 */
function findRegistrars({ packages }: CompiledProgram): Map<string, string[]> {
  const registrars = new Map<string, string[]>();
  for (const [path, { origin, files, importMap }] of Object.entries(packages.sources?.packages ?? {})) {
    if (origin !== 'standard') continue;
    for (const { text } of files) {
      for (const name of qualifiersChangedByInit(text)) {
        const found = new RegExp(`^(?:import|\\t)\\s*(?:${name} "([^"]+)"|"((?:[^"]+/)?${name})")`, 'm').exec(
          text,
        );
        if (!found) continue;
        const written = found[1] ?? found[2];
        const changed = importMap?.[written] ?? written;
        registrars.set(changed, [...(registrars.get(changed) ?? []), path]);
      }
    }
  }
  return registrars;
}

function* qualifiersChangedByInit(text: string): Generator<string> {
  for (let at = text.indexOf('\nfunc init()'); at >= 0; at = text.indexOf('\nfunc init()', at + 1)) {
    const end = text.indexOf('\n}', at);
    const body = text.slice(at, end < 0 ? undefined : end);
    for (const [, name] of body.matchAll(/\b(\w+)\.(?:[A-Z]\w* = |(?:Register|Handle|Set)\w*\()/g))
      yield name;
  }
}

function initializersRunUserCode(owner: Package): boolean {
  let runs = false;
  for (const { value } of owner.initializers) {
    walk(value, (node) => {
      const entity = node.kind === 'Identifier' ? owner.facts.uses.get(node) : undefined;
      runs ||= node.kind === 'FunctionLiteral' || (entity?.kind === 'function' && entity.package === owner);
    });
  }
  return runs;
}
