// Checks a package only as far as it is used. A test that imports testify brings a quarter of a million lines,
// and runs a few thousand of them.
//
// The files are outlined when the first name is looked up. A declaration is parsed and checked when it is first
// named, a method's header when its name matches, and a body at `checkBody`. Such a package has been compiled by
// Go, so nothing looks for the errors that only a whole package shows, such as a name that is declared twice.
import type { Diagnostic } from '../diagnostic';
import type { Entity, FunctionEntity, Importer, Initializer, Package, Variable } from '../entities';
import type { Outlined, OutlinedFunction, OutlinedSpecifications } from '../parser/outline';
import type { OutlinedFile } from '../parser/outlined-file';
import type { Node } from '../syntax-tree';
import { basicTypes, universe } from '../universe';
import type { Checker } from './checker';
import { complete } from './declarations';
import { DeclaredFunction } from './functions';
import { initializationOrder, type VariableGroup } from './initialization-order';
import { errorsNeededBy, noteFile } from './late-errors';
import { LazyEntities } from './lazy-entities';
import { LazyImports } from './lazy-imports';
import { indexPackage, type Declared, type LazyFile, type PackageIndex } from './package-index';
import { inFile, newEntities } from './package-level';
import { isPlainlyTable, isTable } from './tables';

export class OnDemandDeclarations {
  private index: PackageIndex | undefined = undefined;
  private readonly imports: LazyImports[];
  private readonly functions = new Map<Declared, DeclaredFunction>();
  private readonly variableGroups = new Map<Declared, VariableGroup[]>();
  private readonly groupOfVariable = new Map<Variable, { group: VariableGroup; declared: Declared }>();
  private readonly checkedBodies = new Set<FunctionEntity>();
  private order: Initializer[] | undefined = undefined;

  constructor(
    private readonly checker: Checker,
    importer: Importer,
    private readonly files: LazyFile[],
  ) {
    const isDeclared = (name: string): boolean => this.names.members.has(name) || universe.entities.has(name);
    this.imports = files.map(({ file, outlined }) => {
      const imports = new LazyImports(checker, importer, file, outlined, isDeclared);
      file.scope.entities = new LazyEntities(imports);
      noteFile(file, (offset) => declarationAt(outlined, offset));
      return imports;
    });
    checker.pkg.scope.entities = new LazyEntities({
      names: () => this.names.members.keys(),
      declare: (name) => this.declare(name),
      prepare: (entity) => this.completeForOthers(entity),
    });
    checker.methodsOf = ({ entity }) =>
      (this.names.methods.get(entity.name) ?? []).map((method) => this.functionOf(method));
  }

  private get names(): PackageIndex {
    return (this.index ??= indexPackage(this.files));
  }

  importedPackages(only?: '_'): Package[] {
    const all = new Set(this.imports.flatMap((imports) => imports.packages(only)));
    return [...all].filter(({ path }) => path !== 'unsafe');
  }

  initFunctions(): FunctionEntity[] {
    return this.names.inits.map((declared) => this.functionOf(declared));
  }

  initializers(): Initializer[] {
    return (this.order ??= this.orderInitializers());
  }

  tableOf(variable: Variable): Initializer | undefined {
    const { group, declared } = this.groupOfVariable.get(variable) ?? {};
    if (!group?.value) return undefined;
    this.checkValue(group);
    const initializer = { ...group, value: group.value };
    return this.isPlainlyTable(declared!) || isTable(this.checker.pkg, initializer) ? initializer : undefined;
  }

  checkBody(entity: FunctionEntity): Diagnostic[] {
    const declared = entity.origin ?? entity;
    if (!(declared instanceof DeclaredFunction)) return [];
    this.checkUncheckedBody(declared);
    return errorsNeededBy(this.checker.pkg, declared.file, declared.declaration);
  }

  private checkUncheckedBody(entity: FunctionEntity): void {
    if (!(entity instanceof DeclaredFunction) || this.checkedBodies.has(entity)) return;
    this.checkedBodies.add(entity);
    const { declaration } = entity;
    inFile(this.checker, entity.file, declaration, () =>
      declaration.body ? entity.checkBody() : entity.checkHeader(),
    );
  }

  private declare(name: string): void {
    const declared = this.names.members.get(name);
    if (declared?.outlined.keyword === 'func')
      this.checker.pkg.scope.entities.set(name, this.functionOf(declared));
    else if (declared) this.readSpecifications(declared);
  }

  /** The package's own checker completes what it looks up. Another package's, or the compiler, cannot. */
  private completeForOthers(entity: Entity): void {
    const { checker } = this;
    const isIdle = checker.place.scope === checker.pkg.scope;
    if (!isIdle || !checker.pending.has(entity)) return;
    // A defined type completes itself when something looks into it.
    if (entity.kind === 'type' && entity.type !== basicTypes.invalid) return;
    inFile(checker, entity.file!, entity.identifier!, () => complete(checker, entity));
  }

  private functionOf(declared: Declared): DeclaredFunction {
    let entity = this.functions.get(declared);
    if (!entity) {
      const { file, outlined } = declared.within;
      const parse = (): DeclaredFunction['declaration'] =>
        outlined.functionOf(declared.outlined as OutlinedFunction);
      entity = new DeclaredFunction(this.checker, declared.functionName!, file, parse);
      this.functions.set(declared, entity);
    }
    return entity;
  }

  /** Declares the constants, type or variables of one outlined declaration, unless that is done. */
  private readSpecifications(declared: Declared): VariableGroup[] {
    const known = this.variableGroups.get(declared);
    if (known) return known;
    const { checker } = this;
    const outlined = declared.outlined as OutlinedSpecifications;
    const specifications = declared.within.outlined.specificationsOf(outlined);
    const { entities, variableGroups } = checker.at({ scope: declared.within.file.scope }, () =>
      newEntities(checker, {
        kind: 'GroupDeclaration',
        ...outlined.group,
        keyword: outlined.keyword,
        specifications,
      }),
    );
    for (const entity of entities) {
      if (this.names.members.get(entity.name) === declared)
        checker.pkg.scope.entities.set(entity.name, entity);
    }
    for (const group of variableGroups) {
      for (const variable of group.variables) this.groupOfVariable.set(variable, { group, declared });
    }
    this.variableGroups.set(declared, variableGroups);
    return variableGroups;
  }

  /** Checks a value together with the bodies of its function literals. */
  private checkValue({ variables, value, file }: VariableGroup): void {
    const { checker } = this;
    inFile(checker, file, value!, () => {
      complete(checker, variables[0]);
      checker.runPostponed();
    });
  }

  private isPlainlyTable({ outlined, within }: Declared): boolean {
    const { valueStart, end } = outlined as OutlinedSpecifications;
    const hasDotImport = within.outlined.declarations.some(
      (each) => each.keyword === 'import' && each.names[0] === '.',
    );
    const mayBeVariable = (name: string): boolean =>
      hasDotImport || this.names.members.get(name)?.outlined.keyword === 'var';
    return isPlainlyTable(this.checker.pkg, within.file.source.text.slice(valueStart, end), mayBeVariable);
  }

  private orderInitializers(): Initializer[] {
    const { checker, names } = this;
    const isReplaced = (declared: Declared, { variables }: VariableGroup): boolean =>
      variables.every(({ name }) => name !== '_' && names.members.get(name) !== declared);
    const computed = names.variables
      .filter((declared) => hasValue(declared) && !this.isPlainlyTable(declared))
      .flatMap((declared) =>
        this.readSpecifications(declared).filter((group) => !isReplaced(declared, group)),
      )
      .filter((group) => group.value && !this.tableOf(group.variables[0]));
    if (computed.length <= 1) return computed as Initializer[];

    // A table, a function or even a variable without a value may hold an initialiser back, so those count too.
    const reached = new Set<Entity>(computed.map(({ variables }) => variables[0]));
    for (const entity of reached) {
      const group = entity.kind === 'variable' ? this.groupOfVariable.get(entity)?.group : undefined;
      if (group?.value) this.checkValue(group);
      else if (entity.kind === 'function') this.checkUncheckedBody(entity);
      for (const other of checker.references.get(group?.variables[0] ?? entity) ?? []) reached.add(other);
    }
    const groups = names.variables
      .flatMap((declared) => this.variableGroups.get(declared) ?? [])
      .filter(({ variables }) => variables.some((variable) => reached.has(variable)));
    const values = new Set(computed.map(({ value }) => value));
    return initializationOrder(checker, groups, () => {}).filter(({ value }) => values.has(value));
  }
}

function hasValue({ outlined }: Declared): boolean {
  return outlined.keyword !== 'func' && outlined.valueStart < outlined.end;
}

/** Of a function, only the header: calling it does not need its body. */
function declarationAt(file: OutlinedFile, offset: number): Node[] {
  const outlined = file.declarations.findLast(({ start }: Outlined) => start <= offset);
  if (!outlined) return [];
  if (outlined.keyword !== 'func')
    return file.specificationsOf(outlined).filter(({ start, end }) => start <= offset && offset <= end);
  const { receiver, typeParameters = [], signature } = file.functionOf(outlined);
  return [...(receiver ? [receiver] : []), ...typeParameters, signature];
}
