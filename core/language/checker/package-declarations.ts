import type { Entity, FunctionEntity, Importer, Scope } from '../entities';
import type * as syntax from '../syntax-tree';
import { isInvalid } from '../type-relations';
import type { FunctionType, NamedType } from '../types';
import { basicTypes } from '../universe';
import type { Checker } from './checker';
import {
  checkVariables,
  complete,
  declareLazily,
  forEachConstantSpecification,
  named,
  newTypeName,
} from './declarations';
import { checkImport, warnIfUnused } from './imports';
import type { Import } from './imports';
import { initializationOrder } from './initialization-order';
import type { VariableGroup } from './initialization-order';
import { checkFunctionBody } from './statements';
import { checkSignature, checkType } from './type-expressions';

const unknownSignature: FunctionType = { kind: 'function', parameters: [], results: [], variadic: false };

/** Checks a file in Go notation: first its names, then their types, then the bodies of its functions. */
export class PackageDeclarations {
  private readonly imports: Import[] = [];
  private readonly functions: FunctionEntity[] = [];
  private readonly variableGroups: VariableGroup[] = [];
  private readonly uncheckedBodies = new Set<FunctionEntity>();
  private readonly methods = new Map<NamedType, Map<string, FunctionEntity>>();
  /** Holds the imports. */
  private readonly fileScope: Scope;

  constructor(
    private readonly checker: Checker,
    private readonly importer: Importer,
  ) {
    this.fileScope = checker.place.scope;
  }

  check(): void {
    const { checker, functions } = this;
    const { pkg } = checker;
    for (const declaration of pkg.tree.declarations) this.collect(declaration);
    for (const declaration of pkg.tree.declarations) {
      if (declaration.kind === 'BadDeclaration') this.collectUnparsed(declaration);
    }
    for (const method of functions) checker.guarded(method.identifier!, () => this.attachMethod(method));
    // Signatures come first, because whether a value implements an interface depends on them.
    for (const entity of [...functions, ...checker.pending.keys()]) {
      checker.guarded(entity.identifier!, () => complete(checker, entity));
    }
    checker.guarded(pkg.tree, () => checker.runPostponed());
    if (checker.incomplete) checker.unusedVariables.clear();
    this.warnOfUnusedVariables();
    if (!checker.library) {
      this.refuseMethodsNamedLikeFields();
      for (const entity of functions) this.checkBody(entity);
    }
    pkg.initializers = initializationOrder(checker, this.variableGroups);
    if (checker.library || checker.incomplete) return;
    for (const imported of this.imports) warnIfUnused(checker, imported);
  }

  checkBody(entity: FunctionEntity): void {
    if (!this.uncheckedBodies.delete(entity)) return;
    const { checker } = this;
    const declaration = entity.declaration!;
    checker.incomplete ||= declaration.damaged === true;
    checker.guarded(declaration, () => {
      checker.at({ scope: this.fileScope, owner: entity, muted: declaration.damaged }, () => {
        checkFunctionBody(checker, entity.type, declaration, declaration.body!, entity.receiver);
        checker.runPostponed();
        this.warnOfUnusedVariables();
      });
    });
  }

  private warnOfUnusedVariables(): void {
    const { checker } = this;
    for (const { identifier, name } of checker.unusedVariables) {
      checker.warn(identifier!, `declared and not used: ${name}`, 'unused-variable');
    }
    checker.unusedVariables.clear();
  }

  private collect(declaration: syntax.Declaration): void {
    const { checker } = this;
    const place = { scope: this.fileScope };
    if (declaration.kind === 'BadDeclaration') return;
    if (declaration.kind === 'FunctionDeclaration') return this.collectFunction(declaration);
    if (declaration.keyword === 'const') {
      return forEachConstantSpecification(checker, declaration, place, (constants) => {
        for (const constant of constants) this.declare(constant);
      });
    }
    for (const specification of declaration.specifications) {
      if (specification.kind === 'TypeSpecification')
        this.declare(newTypeName(checker, specification, place));
      else if (specification.kind === 'ValueSpecification') this.collectVariables(specification);
      else {
        const imported = checkImport(checker, specification, this.importer);
        if (imported) this.imports.push(imported);
      }
    }
  }

  /** Its names stand for something invalid, which is never reported again. */
  private collectUnparsed(declaration: syntax.BadDeclaration): void {
    const { checker } = this;
    checker.incomplete = true;
    const text = checker.file.text.slice(declaration.start, declaration.end);
    for (const word of text.match(/[\p{L}\p{Nd}_]+/gu) ?? []) checker.unparsedWords.add(word);
    for (const name of declaration.names) {
      if (checker.pkg.scope.entities.has(name.name)) continue;
      checker.declare(checker.pkg.scope, checker.newVariable('global', name, basicTypes.invalid));
    }
  }

  private collectVariables({ names, type, values }: syntax.ValueSpecification): void {
    const { checker } = this;
    const all = names.map((name) => checker.newVariable('global', name, basicTypes.invalid));
    for (const variable of all) this.declare(variable);
    const groups =
      values.length === all.length
        ? all.map((variable, index) => ({ variables: [variable], values: [values[index]] }))
        : [{ variables: all, values }];
    for (const { variables, values } of groups) {
      this.variableGroups.push({ variables, value: values[0] });
      declareLazily(checker, variables, { scope: this.fileScope, owner: variables[0] }, () =>
        checkVariables(checker, variables, { type, values }),
      );
    }
  }

  private collectFunction(declaration: syntax.FunctionDeclaration): void {
    const { checker } = this;
    const { name, receiver, signature, body } = declaration;
    const entity: FunctionEntity = {
      kind: 'function',
      ...named(checker, name),
      type: unknownSignature,
      declaration,
    };
    checker.facts.definitions.set(name, entity);
    this.functions.push(entity);
    if (body) this.uncheckedBodies.add(entity);
    else if (!checker.library && !declaration.damaged) checker.error(name, 'missing function body');
    declareLazily(checker, [entity], { scope: this.fileScope }, () => {
      entity.type = checkSignature(checker, signature, entity.receiver);
    });
    if (receiver) return;
    if (name.name === 'init') checker.pkg.initFunctions.push(entity);
    else this.declare(entity);
    if (this.isEntryName(name.name) && signature.parameters.length + signature.results.length > 0) {
      checker.error(name, `func ${name.name} must have no arguments and no return values`);
    }
  }

  private declare(entity: Entity): void {
    const { checker } = this;
    const { name, identifier } = entity;
    if (entity.kind !== 'function' && this.isEntryName(name)) {
      return checker.error(identifier!, `cannot declare ${name} - must be func`);
    }
    if (this.fileScope.entities.has(name)) {
      checker.error(identifier!, `${name} already declared through import of a package`);
      checker.incomplete = true;
    }
    checker.declare(checker.pkg.scope, entity);
  }

  private isEntryName(name: string): boolean {
    return name === 'init' || (name === 'main' && this.checker.pkg.name === 'main');
  }

  private attachMethod(method: FunctionEntity): void {
    const { checker } = this;
    const field = method.declaration!.receiver;
    if (!field) return;

    const type = checkType(checker, field.type);
    method.receiver = checker.newVariable('parameter', field.names[0], type);
    const base = type.kind === 'pointer' ? type.element : type;
    const text = (): string => checker.typeText(base);
    if (base.kind !== 'named' || base.entity.package !== checker.pkg) {
      if (isInvalid(base)) checker.unparsedWords.add(method.name);
      else if (base.kind !== 'named' && base.kind !== 'basic')
        checker.error(field.type, `invalid receiver type ${checker.typeText(type)}`);
      else checker.error(field.type, `cannot define new methods on non-local type ${text()}`);
      return;
    }
    checker.postpone(() => {
      if (base.underlying.kind !== 'pointer' && base.underlying.kind !== 'interface') return;
      checker.error(field.type, `invalid receiver type ${text()} (pointer or interface type)`);
    });
    if (method.name === '_') return;
    const methods = this.methods.get(base) ?? new Map<string, FunctionEntity>();
    const earlier = methods.get(method.name);
    if (earlier) {
      const message = `method ${text()}.${method.name} already declared${checker.seeAlso(earlier)}`;
      return checker.error(method.identifier!, message);
    }
    this.methods.set(base, methods.set(method.name, method));
    base.methods.push(method);
  }

  private refuseMethodsNamedLikeFields(): void {
    for (const [{ underlying }, methods] of this.methods) {
      for (const field of underlying.kind === 'struct' ? underlying.fields : []) {
        const method = field.package === this.checker.pkg ? methods.get(field.name) : undefined;
        if (!method) continue;
        const message = `field and method with the same name ${field.name}${this.checker.seeAlso(field)}`;
        this.checker.error(method.identifier!, message);
      }
    }
  }
}
