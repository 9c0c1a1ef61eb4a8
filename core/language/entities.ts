import type { Diagnostic } from './diagnostic';
import type { SourceFile, Span } from './source-file';
import type * as syntax from './syntax-tree';
import type { FunctionType, Member, Substitution, Type, TypeParameter } from './types';

/** The 27 of go1.27. */
export const NEWEST_GO_VERSION = 27;

export interface PackageFile {
  source: SourceFile;
  /** The whole file is parsed only when this is asked for. */
  readonly tree: syntax.FileNode;
  /** Holds the imports. */
  scope: Scope;
  /** The version of the language: 22 for go1.22. */
  goVersion: number;
}

/** A checked package: its files, with what their names and expressions mean. */
export interface Package {
  /** The import path; `main` for the user's program. */
  path: string;
  name: string;
  files: PackageFile[];
  notation: 'go' | 'core';
  /** `user` is the main module or a single file, and `own` is a package that revGo supplies. */
  origin: 'user' | 'dependency' | 'standard' | 'own';
  /** The package-level names. */
  scope: Scope;
  imports: Package[];
  /** Those imported as `_`, for what their initialisation does. */
  blankImports: Package[];
  /** Package-level variables that have a value, in Go's initialisation order. */
  initializers: Initializer[];
  initFunctions: FunctionEntity[];
  facts: Facts;
  diagnostics: Diagnostic[];
  /**
   * A library's function bodies are checked on demand, which keeps start-up short. Gives the errors in the
   * body and in the declarations that it needed, also when it is repeated.
   */
  checkBody(entity: FunctionEntity): Diagnostic[];
  /** The value of a variable that is built on first use, and so is left out of `initializers`. */
  tableOf(variable: Variable): Initializer | undefined;
}

export interface Importer {
  /** Every import path that `load` knows. */
  paths: readonly string[];
  load(path: string, from?: Package): Package | undefined;
}

export interface Initializer {
  /** Several only where one expression yields them all. Blank ones are included. */
  variables: Variable[];
  value: syntax.Expression;
  file: PackageFile;
}

export interface Facts {
  /** Every expression, types included, but not struct literal keys, members or names being defined. */
  expressions: Map<syntax.Expression, ExpressionFact>;
  /** Names being defined, blank ones included. A name that `:=` reuses is a use. */
  definitions: Map<syntax.Identifier, Entity>;
  /** Names being used, with selector members and struct literal keys. */
  uses: Map<syntax.Identifier, Entity>;
  /** Every selector but `package.Name`. */
  selections: Map<syntax.Selector, Selection>;
  /** A type switch's variable, which is a new one in each clause. */
  clauseVariables: Map<syntax.CaseClause, Variable>;
  /** All the type arguments, written or inferred, at the name of a generic function or method. */
  instances: Map<syntax.Identifier, Type[]>;
}

export interface ExpressionFact {
  mode: 'value' | 'variable' | 'mapElement' | 'constant' | 'type' | 'builtin' | 'noValue' | 'invalid';
  /**
   * An untyped value has the type that its context gave it (its default type if that is an interface), but
   * `nil` stays `untyped nil`. A comma-ok expression has the type of its first value. A composite literal
   * whose `&T` is implied has the pointer type.
   */
  type: Type;
  constant?: ConstantValue;
}

/** Integers are `bigint` and floats are exact fractions. A string holds one byte in each character. */
export type ConstantValue = boolean | string | bigint | Fraction | ComplexConstant;

/** Every constant of a complex type has this form, and no other has. */
export interface ComplexConstant {
  real: Fraction;
  imaginary: Fraction;
}

export interface Fraction {
  numerator: bigint;
  denominator: bigint;
}

export interface Selection extends Member {
  /** `x.f`, `x.M` or `T.M`. */
  kind: 'field' | 'method' | 'methodExpression';
}

export interface Scope extends Span {
  parent?: Scope;
  /** Absent for the scopes of a package and of the universe. */
  file?: PackageFile;
  children: Scope[];
  entities: Map<string, Entity>;
}

export type Entity = Variable | Constant | TypeName | FunctionEntity | PackageName | Builtin | Label;

interface Named {
  /** Empty for an unnamed parameter or result. */
  name: string;
  /** Absent for what is predeclared. */
  package?: Package;
  file?: PackageFile;
  identifier?: syntax.Identifier;
  /** For a local name, where in the file it can be used. */
  visible?: Span;
}

export interface Variable extends Named {
  kind: 'variable';
  role: 'global' | 'local' | 'parameter' | 'result' | 'field';
  type: Type;
  embedded?: boolean;
  tag?: string;
  /** For a field, parameter or result of an instance, the one that is declared. */
  origin?: Variable;
}

export interface Constant extends Named {
  kind: 'constant';
  type: Type;
  value?: ConstantValue;
}

export interface TypeName extends Named {
  kind: 'type';
  type: Type;
  /** Those of a generic alias. A generic defined type holds its own. */
  typeParameters?: TypeParameter[];
}

export interface FunctionEntity extends Named {
  kind: 'function';
  /** Its parameters and results are the very variables that the body uses, unless it has an `origin`. */
  type: FunctionType;
  /** Absent for a plain function and for an interface's method. */
  receiver?: Variable;
  /** Absent for an interface's method. */
  declaration?: syntax.FunctionDeclaration;
  /** The `E` of `func (l *List[E]) Len() int`. */
  receiverTypeParameters?: TypeParameter[];
  /** For an instantiated function or a method of an instantiated type, the entity that is declared. */
  origin?: FunctionEntity;
  /** Comes with `origin`: what each type parameter that the body can mention stands for. */
  substitution?: Substitution;
}

export interface PackageName extends Named {
  kind: 'package';
  imported: Package;
}

/** The built-in functions, those of `unsafe` (named like `unsafe.Sizeof`), `nil`, and `tau`, whose type is `<-chan struct{}`. */
export interface Builtin extends Named {
  kind: 'builtin';
}

export interface Label extends Named {
  kind: 'label';
}
