import type { FunctionEntity, Package, PackageFile, Variable } from '../entities';
import type { FunctionDeclaration, Identifier } from '../syntax-tree';
import type { FunctionType } from '../types';
import type { Checker } from './checker';
import { checkFunctionBody } from './statements';
import { checkSignature, checkType } from './type-expressions';

/** A package-level function or method. It is parsed, and its header checked, when they are first needed. */
export class DeclaredFunction implements FunctionEntity {
  readonly kind = 'function';
  readonly package: Package;
  private parsed: FunctionDeclaration | undefined = undefined;
  private header: { type: FunctionType; receiver?: Variable } | undefined = undefined;

  constructor(
    private readonly checker: Checker,
    readonly name: string,
    readonly file: PackageFile,
    private readonly parse: () => FunctionDeclaration,
  ) {
    this.package = checker.pkg;
  }

  get declaration(): FunctionDeclaration {
    return (this.parsed ??= this.parse());
  }

  get identifier(): Identifier {
    return this.declaration.name;
  }

  get type(): FunctionType {
    return this.checkHeader().type;
  }

  get receiver(): Variable | undefined {
    return this.checkHeader().receiver;
  }

  /** Checks the receiver, the type parameters and the signature, unless that is done. */
  checkHeader(): { type: FunctionType; receiver?: Variable } {
    const { checker } = this;
    return (this.header ??= checker.at({ scope: this.file.scope }, () => {
      const { name, receiver: field, signature } = this.declaration;
      checker.facts.definitions.set(name, this);
      const receiver =
        field && checker.newVariable('parameter', field.names[0], checkType(checker, field.type));
      return { receiver, type: checkSignature(checker, signature, receiver) };
    }));
  }

  /** Checks the body, with all that it postpones. It is for the caller to do so only once. */
  checkBody(): void {
    const { checker, declaration } = this;
    checker.at({ scope: this.file.scope, owner: this, muted: declaration.damaged }, () => {
      checkFunctionBody(checker, this.type, declaration, declaration.body!, this.receiver);
      checker.runPostponed();
      checker.reportUnusedVariables();
    });
  }
}
