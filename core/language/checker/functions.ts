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
    if (this.header) return this.header;
    const { checker, declaration } = this;
    const { effects } = checker;
    checker.facts.definitions.set(declaration.name, this);
    // It is filled in where it is, because it may need itself: `func f([unsafe.Sizeof(f)]int)`.
    const header: Header = { type: { kind: 'function', parameters: [], results: [], variadic: false } };
    this.header = header;
    checker.at({ scope: this.file.scope }, () => fillHeader(checker, declaration, header));
    checker.effects = effects;
    return header;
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

function fillHeader(checker: Checker, declaration: FunctionDeclaration, header: Header): void {
  const { name, receiver: field, signature, typeParameters: fields = [] } = declaration;
  const { type } = header;
  const baseKind = field && receiverBase(field).kind;
  if (fields.length > 0 || baseKind === 'Index' || baseKind === 'IndexList')
    header.scope = checker.openScope(declaration);
  if (field) Object.assign(header, checkReceiver(checker, field, name.name));
  if (fields.length > 0) type.typeParameters = declareTypeParameters(checker, fields);
  completeConstraints(type.typeParameters);
  Object.assign(type, checkSignature(checker, signature, header.receiver));
  if (!checker.library) verifyHeader(checker, declaration, header);
}

function verifyHeader(
  checker: Checker,
  declaration: FunctionDeclaration,
  { type, receiver, scope }: Header,
): void {
  const { name, body, damaged, typeParameters } = declaration;
  const generic = typeParameters?.[0];
  if (generic && receiver) checker.requireVersion(generic, 27, 'generic method');
  for (const variable of [receiver, ...type.parameters, ...type.results]) {
    // Declaring it reports its clash with a type parameter.
    if (variable && scope?.entities.has(variable.name)) checker.declare(scope, variable);
  }
  if (!receiver && (name.name === 'init' || (name.name === 'main' && checker.pkg.name === 'main'))) {
    if (generic) checker.error(generic, `func ${name.name} must have no type parameters`);
    if (type.parameters.length + type.results.length > 0) {
      checker.error(name, `func ${name.name} must have no arguments and no return values`);
    }
  }
  // A single file has been told already that every function needs a body.
  if (body || damaged || !checker.isInModule) return;
  if (generic) checker.error(name, 'generic function is missing function body');
  else if (name.name === 'init' && !receiver) checker.error(name, 'func init must have a body');
}
