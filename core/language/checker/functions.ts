import type { FunctionEntity, Package, PackageFile, Scope, Variable } from '../entities';
import type { FunctionDeclaration, Identifier } from '../syntax-tree';
import type { FunctionType, TypeParameter } from '../types';
import type { Checker } from './checker';
import { checkReceiver, receiverBase } from './receivers';
import { checkFunctionBody } from './statements';
import { checkSignature } from './type-expressions';
import { completeConstraints, declareTypeParameters } from './type-parameters';

interface Header {
  type: FunctionType;
  receiver?: Variable;
  receiverTypeParameters?: TypeParameter[];
  /** For generic code, the function's own scope, which so far holds its type parameters. */
  scope?: Scope;
}

/** What a header that needs itself meets, as in `func f([unsafe.Sizeof(f)]int)`. */
const unfinishedHeader: Header = { type: { kind: 'function', parameters: [], results: [], variadic: false } };

/** A package-level function or method. It is parsed, and its header checked, when they are first needed. */
export class DeclaredFunction implements FunctionEntity {
  readonly kind = 'function';
  readonly package: Package;
  private parsed: FunctionDeclaration | undefined = undefined;
  private header: Header | undefined = undefined;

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

  get receiverTypeParameters(): TypeParameter[] | undefined {
    return this.checkHeader().receiverTypeParameters;
  }

  /** Checks the receiver, the type parameters and the signature, unless that is done. */
  checkHeader(): Header {
    const { checker } = this;
    if (this.header === unfinishedHeader) {
      checker.at({ scope: this.file.scope }, () =>
        checker.error(this.identifier, `invalid cycle in declaration of ${this.name}`),
      );
    }
    if (this.header) return this.header;
    const { declaration } = this;
    const { effects } = checker;
    checker.facts.definitions.set(declaration.name, this);
    this.header = unfinishedHeader;
    this.header = checker.at({ scope: this.file.scope }, () => checkHeader(checker, declaration));
    checker.effects = effects;
    return this.header;
  }

  /** Checks the body, with all that it postpones. It is for the caller to do so only once. */
  checkBody(): void {
    const { checker, declaration } = this;
    const { type, receiver, receiverTypeParameters = [], scope } = this.checkHeader();
    const typeParameters = scope && [...receiverTypeParameters, ...(type.typeParameters ?? [])];
    checker.at({ scope: this.file.scope, owner: this, muted: declaration.damaged, typeParameters }, () => {
      checkFunctionBody(checker, type, scope ?? checker.openScope(declaration), declaration.body!, receiver);
      checker.runPostponed();
      checker.reportUnusedVariables();
    });
  }
}

function checkHeader(checker: Checker, declaration: FunctionDeclaration): Header {
  const { name, receiver: field, signature, typeParameters: fields = [] } = declaration;
  const baseKind = field && receiverBase(field).kind;
  const isGeneric = fields.length > 0 || baseKind === 'Index' || baseKind === 'IndexList';
  const scope = isGeneric ? checker.openScope(declaration) : undefined;
  const receiver = field && checkReceiver(checker, field, name.name);
  const typeParameters = fields.length > 0 ? declareTypeParameters(checker, fields) : undefined;
  completeConstraints(typeParameters);
  const type = checkSignature(checker, signature, receiver?.variable);
  if (typeParameters) type.typeParameters = typeParameters;
  if (typeParameters && receiver) checker.requireVersion(fields[0], 27, 'generic method');
  for (const variable of scope ? [receiver?.variable, ...type.parameters, ...type.results] : []) {
    if (variable && scope!.entities.has(variable.name)) checker.declare(scope!, variable);
  }
  if (!receiver && (name.name === 'init' || (name.name === 'main' && checker.pkg.name === 'main'))) {
    if (typeParameters) checker.error(fields[0], `func ${name.name} must have no type parameters`);
    if (type.parameters.length + type.results.length > 0) {
      checker.error(name, `func ${name.name} must have no arguments and no return values`);
    }
  }
  if (typeParameters && !declaration.body && !declaration.damaged && checker.pkg.origin === 'user') {
    checker.error(name, 'generic function is missing function body');
  }
  return { type, receiver: receiver?.variable, receiverTypeParameters: receiver?.typeParameters, scope };
}
