import type { Diagnostic } from '../diagnostic';
import type { Entity, FunctionEntity, Package, Scope, Variable } from '../entities';
import type { SourceFile, Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { typeText } from '../type-text';
import type { FunctionType, NamedType, Type, TypeParameter } from '../types';
import type { FactRecord } from './facts';
import type { Jumps } from './jumps';
import { TypeFlow } from './type-flow';

/** Where in the program the checker is. */
export interface Surroundings {
  scope: Scope;
  /** The package-level declaration that it is in. */
  owner?: Entity;
  function?: { type: FunctionType; jumps: Jumps };
  /** Those of the generic function or method that it is in. */
  typeParameters?: TypeParameter[];
  iota?: bigint;
  /** A constant that repeats an earlier expression takes the blame for what is wrong with it. */
  blamed?: Span;
  /** Inside a body with a syntax error, where any problem may be a mere consequence. */
  muted?: boolean;
}

export interface PendingDeclaration {
  /** Works out the entity's type and value. */
  complete(): void;
  inProgress: boolean;
}

/** The state of checking one package, or one console expression. The rules are in the neighbouring files. */
export class Checker {
  readonly diagnostics: Diagnostic[] = [];
  readonly pending = new Map<Entity, PendingDeclaration>();
  /** The declarations being completed, outermost first. */
  readonly completing: Entity[] = [];
  /** The package-level variables and functions that each package-level declaration mentions. */
  readonly references = new Map<Entity, Set<Entity>>();
  readonly unusedVariables = new Set<Entity>();
  readonly usedPackages = new Set<Package | Entity>();
  /** Every word in the declarations that did not parse. Any of them may have been declared there. */
  readonly unparsedWords = new Set<string>();
  readonly cellCounts = new Map<Type, number>();
  /** Generic types that may yet turn out to contain themselves. Looking into such a type would never end. */
  readonly unprovenGenerics: NamedType[] = [];
  readonly typeFlow = new TypeFlow();
  /** How many types have been declared inside functions. */
  localTypeCount = 0;
  /** Part of the text went unchecked, so nothing can be called unused. */
  incomplete = false;
  /** A dot import failed, so no name can be called undefined. */
  namesUnknown = false;
  /** How many calls and receives have been met. The length of an array is constant if it has none. */
  effects = 0;

  /** A single file, which is in none, is only warned of what is unused, and may use any version's features. */
  isInModule = false;
  /** Supplies the methods of a package-level type, the first time that they are looked up. */
  methodsOf: (type: NamedType) => FunctionEntity[] = () => [];

  /** Counts those that were not worth reporting too. */
  errorCount = 0;
  private postponed: (() => void)[] = [];
  private readonly reported = new Set<string>();

  constructor(
    readonly pkg: Package,
    readonly facts: FactRecord,
    public place: Surroundings,
    /** A library is trusted. */
    readonly library = false,
  ) {}

  get file(): SourceFile {
    return this.place.scope.file!.source;
  }

  error(span: Span, message: string, code?: string): void {
    const followsOn = (this.errorCount > 0 || this.incomplete) && message.includes('invalid type');
    this.errorCount++;
    if (!followsOn) this.report('error', this.place.blamed ?? span, message, code);
  }

  warn(span: Span, message: string, code: string): void {
    this.report('warning', span, message, code);
  }

  /** Reports a variable or an import that nothing uses. */
  unused(span: Span, message: string, code: string): void {
    if (this.isInModule) this.error(span, message, code);
    else this.warn(span, message, code);
  }

  /** Reports the local variables that the code checked so far has left unused. */
  reportUnusedVariables(): void {
    for (const { identifier, name, file } of this.unusedVariables) {
      this.at({ scope: file!.scope, muted: this.place.muted }, () =>
        this.unused(identifier!, `declared and not used: ${name}`, 'unused-variable'),
      );
    }
    this.unusedVariables.clear();
  }

  /** `version` is the 21 of go1.21. */
  allowsVersion(version: number): boolean {
    return this.library || !this.isInModule || this.place.scope.file!.goVersion >= version;
  }

  requireVersion(span: Span, version: number, feature: string): void {
    if (this.allowsVersion(version)) return;
    const cause = `go.mod or a //go:build line sets this file's version to go1.${this.place.scope.file!.goVersion}`;
    this.error(span, `${feature} requires go1.${version} or later (${cause})`);
  }

  /** `feature` ends in its verb: "generics are". */
  unsupported(span: Span, feature: string): void {
    this.error(span, `${feature} not supported yet`, 'unsupported');
  }

  typeText(type: Type): string {
    return typeText(type, this.pkg);
  }

  lineOf(span: Span): number {
    return this.file.positionAt(span.start).line;
  }

  at<Result>(place: Surroundings, action: () => Result): Result {
    const outer = this.place;
    this.place = place;
    const result = action();
    this.place = outer;
    return result;
  }

  /** Queues a check that needs types which may still be under construction. */
  postpone(action: () => void): void {
    const place = { ...this.place };
    this.postponed.push(() => this.at(place, action));
  }

  /** Postpones a check that yields nothing but errors, which a trusted library is spared. */
  verifyLater(action: () => void): void {
    if (!this.library) this.postpone(action);
  }

  runPostponed(): void {
    while (this.postponed.length > 0) for (const action of this.postponed.splice(0)) action();
  }

  /** Runs an outermost step. A long chain of declarations can exhaust the stack with little nesting. */
  guarded(span: Span, action: () => void): void {
    const { place } = this;
    try {
      action();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.place = place;
      for (const entity of this.completing.splice(0)) this.pending.delete(entity);
      this.error(span, 'too long a chain of declarations that each need a later one', 'limit');
      this.incomplete = true;
    }
  }

  openScope({ start, end }: Span): Scope {
    const parent = this.place.scope;
    const scope: Scope = { start, end, parent, file: parent.file, children: [], entities: new Map() };
    parent.children.push(scope);
    return (this.place.scope = scope);
  }

  closeScope(): void {
    this.place.scope = this.place.scope.parent!;
  }

  lookup(name: string): Entity | undefined {
    // In core notation a definition is no value, and hides nothing.
    const skipsFunctions = this.pkg.notation === 'core';
    for (let scope: Scope | undefined = this.place.scope; scope; scope = scope.parent) {
      const entity = scope.entities.get(name);
      if (entity && !(skipsFunctions && entity.kind === 'function')) return entity;
    }
    return undefined;
  }

  newVariable(role: Variable['role'], identifier: syntax.Identifier | undefined, type: Type): Variable {
    const name = identifier?.name ?? '';
    const variable: Variable = {
      kind: 'variable',
      name,
      package: this.pkg,
      file: this.place.scope.file,
      identifier,
      role,
      type,
    };
    if (identifier) this.facts.definitions.set(identifier, variable);
    return variable;
  }

  declare(
    scope: Scope,
    entity: Entity,
    span: Span | undefined = entity.identifier,
    name = entity.name,
  ): void {
    if (name === '_' || name === '' || !span) return;
    const earlier = scope.entities.get(name);
    if (!earlier) scope.entities.set(name, entity);
    else this.error(span, `${name} redeclared in this block${this.seeAlso(earlier)}`);
  }

  /** Declares a name in the current scope, for use from an offset on. */
  declareLocal(entity: Entity, start: number): void {
    entity.visible = { start, end: this.place.scope.end };
    this.declare(this.place.scope, entity);
  }

  /** Points to the earlier of two declarations that clash. */
  seeAlso({ identifier, package: owner, file }: Entity): string {
    if (!identifier || !file || owner !== this.pkg) return '';
    const { line } = file.source.positionAt(identifier.start);
    return ` (other declaration ${file.source === this.file ? `on line ${line}` : `at ${file.source.name}:${line}`})`;
  }

  private report(
    severity: Diagnostic['severity'],
    { start, end }: Span,
    message: string,
    code?: string,
  ): void {
    const key = `${this.file.name} ${start} ${message}`;
    if (this.place.muted || this.reported.has(key)) return;
    this.reported.add(key);
    this.diagnostics.push({ file: this.file, start, end, severity, message, ...(code && { code }) });
  }
}

/** The closing bracket of a node. */
export function lastCharacter({ end }: Span): Span {
  return { start: end - 1, end };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
