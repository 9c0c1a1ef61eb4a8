import type { Diagnostic } from '../diagnostic';
import type { Entity, FunctionEntity, Importer } from '../entities';
import type * as syntax from '../syntax-tree';
import { isExported } from '../type-relations';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import { complete } from './declarations';
import { DeclaredFunction } from './functions';
import { checkImport, reportIfUnused } from './imports';
import type { Import } from './imports';
import { initializationOrder } from './initialization-order';
import type { VariableGroup } from './initialization-order';
import { errorsWithin } from './late-errors';
import { baseNameOf, groupByReceiver, inFile, newEntities } from './package-level';

export interface WholeCheck {
  /** Function bodies wait for `checkBody`. */
  postponesBodies: boolean;
  /** A file that stands alone, for which the `go` command has checked nothing and supplies no assembly. */
  isSingleFile: boolean;
}

/** Checks a whole package in Go notation: first its names, then their types, then the bodies of its functions. */
export class PackageDeclarations {
  private readonly imports: Import[] = [];
  private readonly functions: DeclaredFunction[] = [];
  private readonly variableGroups: VariableGroup[] = [];
  private readonly uncheckedBodies = new Set<FunctionEntity>();
  private readonly aliases = new Map<string, string | undefined>();
  /** By the name of their type, and then by their own. */
  private readonly methods = new Map<string, Map<string, DeclaredFunction>>();

  constructor(
    private readonly checker: Checker,
    private readonly importer: Importer,
    private readonly options: WholeCheck,
  ) {
    checker.methodsOf = ({ entity }) =>
      checker.pkg.scope.entities.get(entity.name) === entity
        ? [...(this.methods.get(entity.name)?.values() ?? [])]
        : [];
  }

  check(): void {
    const { checker, functions } = this;
    const { pkg } = checker;
    this.forEachDeclaration((declaration) => this.collectImports(declaration));
    this.forEachDeclaration((declaration) => this.collect(declaration));
    this.forEachDeclaration((declaration) => this.collectUnparsed(declaration));
    this.attachMethods();
    for (const entity of functions)
      inFile(checker, entity.file, entity.identifier, () => entity.checkHeader());
    for (const entity of [...checker.pending.keys()]) {
      inFile(checker, entity.file!, entity.identifier!, () => complete(checker, entity));
    }
    inFile(checker, pkg.files[0], pkg.files[0].tree, () => checker.runPostponed());
    if (checker.incomplete) checker.unusedVariables.clear();
    checker.reportUnusedVariables();
    if (!this.options.postponesBodies) {
      this.refuseMethodsNamedLikeFields();
      for (const entity of functions) this.checkUncheckedBody(entity);
    }
    pkg.initializers = initializationOrder(checker, this.variableGroups, (entity) =>
      this.checkUncheckedBody(entity),
    );
    if (this.options.postponesBodies || checker.incomplete) return;
    for (const imported of this.imports) reportIfUnused(checker, imported);
  }

  checkBody(entity: FunctionEntity): Diagnostic[] {
    const declared = entity.origin ?? entity;
    this.checkUncheckedBody(declared);
    const { file, declaration } = declared;
    return file && declaration ? errorsWithin(this.checker.pkg, file, declaration) : [];
  }

  private checkUncheckedBody(entity: FunctionEntity): void {
    if (!(entity instanceof DeclaredFunction) || !this.uncheckedBodies.delete(entity)) return;
    const { checker } = this;
    checker.incomplete ||= entity.declaration.damaged === true;
    inFile(checker, entity.file, entity.declaration, () => entity.checkBody());
  }

  private forEachDeclaration(action: (declaration: syntax.Declaration) => void): void {
    for (const { scope, tree } of this.checker.pkg.files) {
      this.checker.at({ scope }, () => tree.declarations.forEach(action));
    }
  }

  private collectImports(declaration: syntax.Declaration): void {
    if (declaration.kind !== 'GroupDeclaration' || declaration.keyword !== 'import') return;
    const { checker } = this;
    const { imports, blankImports } = checker.pkg;
    for (const specification of declaration.specifications as syntax.ImportSpecification[]) {
      const checked = checkImport(checker, specification, this.importer, this.options.isSingleFile);
      if (!checked) continue;
      this.imports.push(checked);
      if (checked.imported.path === 'unsafe') continue;
      if (!imports.includes(checked.imported)) imports.push(checked.imported);
      if (specification.name?.name === '_') blankImports.push(checked.imported);
    }
  }

  private collect(declaration: syntax.Declaration): void {
    if (declaration.kind === 'BadDeclaration') return;
    if (declaration.kind === 'FunctionDeclaration') return this.collectFunction(declaration);
    const { entities, variableGroups } = newEntities(this.checker, declaration);
    for (const entity of entities) this.declare(entity);
    for (const group of variableGroups) this.variableGroups.push(group);
    for (const specification of declaration.specifications) {
      if (specification.kind === 'TypeSpecification' && specification.alias) {
        this.aliases.set(specification.name.name, baseNameOf(specification.type));
      }
    }
  }

  /** Its names stand for something invalid, which is never reported again. */
  private collectUnparsed(declaration: syntax.Declaration): void {
    if (declaration.kind !== 'BadDeclaration') return;
    const { checker } = this;
    checker.incomplete = true;
    const text = checker.file.text.slice(declaration.start, declaration.end);
    for (const word of text.match(/[\p{L}\p{Nd}_]+/gu) ?? []) checker.unparsedWords.add(word);
    for (const name of declaration.names) {
      if (checker.pkg.scope.entities.has(name.name)) continue;
      checker.declare(checker.pkg.scope, checker.newVariable('global', name, basicTypes.invalid));
    }
  }

  private collectFunction(declaration: syntax.FunctionDeclaration): void {
    const { checker } = this;
    const { name, receiver, body } = declaration;
    const entity = new DeclaredFunction(checker, name.name, checker.place.scope.file!, () => declaration);
    this.functions.push(entity);
    if (body) this.uncheckedBodies.add(entity);
    else if (this.options.isSingleFile && !declaration.damaged) checker.error(name, 'missing function body');
    if (receiver) return;
    if (name.name === 'init') checker.pkg.initFunctions.push(entity);
    else this.declare(entity);
  }

  private declare(entity: Entity): void {
    const { checker } = this;
    const { pkg } = checker;
    const { name, identifier } = entity;
    if (entity.kind !== 'function' && (name === 'init' || (name === 'main' && pkg.name === 'main'))) {
      return checker.error(identifier!, `cannot declare ${name} - must be func`);
    }
    const importing = pkg.files.find(({ scope }) => scope.entities.has(name));
    if (importing) {
      const where = importing === entity.file ? '' : ` in ${importing.source.name}`;
      checker.error(identifier!, `${name} already declared through import of a package${where}`);
      checker.incomplete = true;
    }
    checker.declare(pkg.scope, entity);
  }

  private attachMethods(): void {
    const all = this.functions.flatMap((method) => {
      const { receiver } = method.declaration;
      const receiverName = receiver && baseNameOf(receiver.type);
      return receiverName && method.name !== '_' ? [{ receiverName, method }] : [];
    });
    for (const [typeName, methods] of groupByReceiver(all, this.aliases)) {
      const byName = new Map<string, DeclaredFunction>();
      this.methods.set(typeName, byName);
      for (const { method } of methods) {
        const earlier = byName.get(method.name);
        if (earlier) this.refuseClash(method, `method ${typeName}.${method.name} already declared`, earlier);
        else byName.set(method.name, method);
      }
    }
  }

  private refuseMethodsNamedLikeFields(): void {
    const { pkg } = this.checker;
    for (const [typeName, methods] of this.methods) {
      const entity = pkg.scope.entities.get(typeName);
      const shape =
        entity?.kind === 'type' && entity.type.kind === 'named' ? entity.type.underlying : undefined;
      for (const field of shape?.kind === 'struct' ? shape.fields : []) {
        const method = field.package === pkg || isExported(field.name) ? methods.get(field.name) : undefined;
        if (method) this.refuseClash(method, `field and method with the same name ${field.name}`, field);
      }
    }
  }

  private refuseClash(method: DeclaredFunction, problem: string, other: Entity): void {
    const { checker } = this;
    checker.at({ scope: method.file.scope }, () =>
      checker.error(method.identifier, problem + checker.seeAlso(other)),
    );
  }
}
