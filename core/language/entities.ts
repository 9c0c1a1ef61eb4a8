import type { Diagnostic } from './diagnostic';
import type { SourceFile, Span } from './source-file';
import type * as syntax from './syntax-tree';
import type { FunctionType, Member, Type } from './types';

/** A checked package: one file, with what its names and expressions mean. */
export interface Package {
  /** The import path; `main` for the user's program. */
  path: string;
  name: string;
  file: SourceFile;
  tree: syntax.FileNode;
  /** The package-level names. */
  scope: Scope;
  imports: Package[];
  /** Package-level variables that have a value, in Go's initialisation order. */
  initializers: Initializer[];
  initFunctions: FunctionEntity[];
  facts: Facts;
  diagnostics: Diagnostic[];
  /** A library's function bodies are checked on demand, which keeps start-up short. Safe to repeat. */
  checkBody(entity: FunctionEntity): void;
}

export interface Importer {
  /** Every import path that `load` knows. */
  paths: readonly string[];
  load(path: string): Package | undefined;
}

export interface Initializer {
  /** Several only where one expression yields them all. Blank ones are included. */
  variables: Variable[];
  value: syntax.Expression;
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
export type ConstantValue = boolean | string | bigint | Fraction;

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
  children: Scope[];
  entities: Map<string, Entity>;
}

export type Entity = Variable | Constant | TypeName | FunctionEntity | PackageName | Builtin | Label;

interface Named {
  /** Empty for an unnamed parameter or result. */
  name: string;
  /** Absent for what is predeclared. */
  package?: Package;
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
}

export interface Constant extends Named {
  kind: 'constant';
  type: Type;
  value?: ConstantValue;
}

export interface TypeName extends Named {
  kind: 'type';
  type: Type;
}

export interface FunctionEntity extends Named {
  kind: 'function';
  /** Its parameters and results are the very variables that the body uses. */
  type: FunctionType;
  /** Absent for a plain function and for an interface's method. */
  receiver?: Variable;
  /** Absent for an interface's method. */
  declaration?: syntax.FunctionDeclaration;
}

export interface PackageName extends Named {
  kind: 'package';
  imported: Package;
}

/** The built-in functions, `nil`, and `tau`, whose type is `<-chan struct{}`. */
export interface Builtin extends Named {
  kind: 'builtin';
}

export interface Label extends Named {
  kind: 'label';
}
