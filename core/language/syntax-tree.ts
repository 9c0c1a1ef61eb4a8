import type { Span } from './source-file';

/** The one tree that both notations become. Nodes are plain data, so a tree survives JSON. */
export interface FileNode extends Span {
  kind: 'File';
  notation: 'go' | 'core';
  packageName?: Identifier;
  /** The N of `//go:build go1.N`: the oldest Go that the file's build constraint allows. */
  goVersion?: number;
  /** In core notation: a function for each definition, then a `main` whose body is the `in` process. */
  declarations: Declaration[];
  comments: Span[];
}

export type Node = FileNode | Declaration | Specification | Statement | Clause | Expression | Field;

// Declarations

export type Declaration = FunctionDeclaration | GroupDeclaration | BadDeclaration;

export interface FunctionDeclaration extends Span {
  kind: 'FunctionDeclaration';
  receiver?: Field;
  name: Identifier;
  /** Each has names, and their constraint as its type. Never empty. */
  typeParameters?: Field[];
  signature: FunctionTypeNode;
  /** Absent for a library function that the machine implements. */
  body?: Block;
  /** The body had a syntax error and is incomplete, so nothing can be called unused or missing in it. */
  damaged?: boolean;
}

export interface GroupDeclaration extends Span {
  kind: 'GroupDeclaration';
  keyword: 'import' | 'const' | 'var' | 'type';
  parenthesized: boolean;
  specifications: Specification[];
}

export interface BadDeclaration extends Span {
  kind: 'BadDeclaration';
  /** The names that it seemed to declare, so that their uses are not reported as well. */
  names: Identifier[];
}

export type Specification = ImportSpecification | ValueSpecification | TypeSpecification;

export interface ImportSpecification extends Span {
  kind: 'ImportSpecification';
  /** May be `_` or `.`. */
  name?: Identifier;
  path: Literal;
}

export interface ValueSpecification extends Span {
  kind: 'ValueSpecification';
  names: Identifier[];
  type?: Expression;
  values: Expression[];
}

export interface TypeSpecification extends Span {
  kind: 'TypeSpecification';
  name: Identifier;
  typeParameters?: Field[];
  alias: boolean;
  type: Expression;
}

/** Parameters, results, type parameters, struct fields or an interface element. No names: unnamed or embedded. */
export interface Field extends Span {
  kind: 'Field';
  names: Identifier[];
  type: Expression;
  tag?: Literal;
}

// Statements

export type Statement =
  | Block
  | DeclarationStatement
  | ExpressionStatement
  | SendStatement
  | IncrementStatement
  | Assignment
  | CallStatement
  | ReturnStatement
  | BranchStatement
  | LabeledStatement
  | IfStatement
  | ForStatement
  | RangeStatement
  | SwitchStatement
  | TypeSwitchStatement
  | SelectStatement
  | NewChanStatement
  | Invocation
  | EmptyStatement
  | BadStatement;

export interface Block extends Span {
  kind: 'Block';
  statements: Statement[];
}

export interface DeclarationStatement extends Span {
  kind: 'DeclarationStatement';
  declaration: GroupDeclaration;
}

export interface ExpressionStatement extends Span {
  kind: 'ExpressionStatement';
  expression: Expression;
}

export interface SendStatement extends Span {
  kind: 'SendStatement';
  channel: Expression;
  value: Expression;
}

export interface IncrementStatement extends Span {
  kind: 'IncrementStatement';
  target: Expression;
  operator: '++' | '--';
}

export interface Assignment extends Span {
  kind: 'Assignment';
  targets: Expression[];
  operator: '=' | ':=' | `${ArithmeticOperator}=`;
  values: Expression[];
}

export interface CallStatement extends Span {
  kind: 'GoStatement' | 'DeferStatement';
  /** The checker requires a call. */
  call: Expression;
}

export interface ReturnStatement extends Span {
  kind: 'ReturnStatement';
  values: Expression[];
}

export interface BranchStatement extends Span {
  kind: 'BranchStatement';
  keyword: 'break' | 'continue' | 'goto' | 'fallthrough';
  label?: Identifier;
}

export interface LabeledStatement extends Span {
  kind: 'LabeledStatement';
  label: Identifier;
  statement: Statement;
}

export interface IfStatement extends Span {
  kind: 'IfStatement';
  init?: Statement;
  condition: Expression;
  then: Block;
  else?: Block | IfStatement;
}

export interface ForStatement extends Span {
  kind: 'ForStatement';
  init?: Statement;
  condition?: Expression;
  post?: Statement;
  body: Block;
}

export interface RangeStatement extends Span {
  kind: 'RangeStatement';
  key?: Expression;
  value?: Expression;
  /** `:=` rather than `=`. */
  defines: boolean;
  collection: Expression;
  body: Block;
}

export interface SwitchStatement extends Span {
  kind: 'SwitchStatement';
  init?: Statement;
  tag?: Expression;
  clauses: CaseClause[];
}

export interface TypeSwitchStatement extends Span {
  kind: 'TypeSwitchStatement';
  init?: Statement;
  /** The `v` of `v := x.(type)`. */
  binding?: Identifier;
  /** The `x` of `x.(type)`. */
  subject: Expression;
  clauses: CaseClause[];
}

export interface SelectStatement extends Span {
  kind: 'SelectStatement';
  clauses: SelectClause[];
}

export type Clause = CaseClause | SelectClause;

export interface CaseClause extends Span {
  kind: 'CaseClause';
  /** Empty for `default`. */
  values: Expression[];
  body: Statement[];
}

export interface SelectClause extends Span {
  kind: 'SelectClause';
  /** A send, a receive, or an assignment of a receive. Absent for `default`. */
  communication?: Statement;
  body: Statement[];
}

/**
 * Core notation's `newchan`. Its other forms need no node of their own: a process is a list of statements,
 * `c!<e>` is a send, `tau` is `<-tau`, `c?(x); P` is `x := <-c` and then a block holding `P`, and `0` is
 * an empty statement.
 */
export interface NewChanStatement extends Span {
  kind: 'NewChanStatement';
  names: Identifier[];
  elementType: Expression;
  /** Each has no parameters and no results. */
  processes: FunctionLiteral[];
}

/** Core notation's `Name<arguments>`: a call that replaces the process. */
export interface Invocation extends Span {
  kind: 'Invocation';
  call: Call;
}

export interface EmptyStatement extends Span {
  kind: 'EmptyStatement';
}

export interface BadStatement extends Span {
  kind: 'BadStatement';
}

// Expressions. As in Go, a type is parsed as an expression and the checker tells them apart.

export type Expression =
  | Identifier
  | Literal
  | CompositeLiteral
  | KeyValue
  | FunctionLiteral
  | Parenthesized
  | Selector
  | Index
  | IndexList
  | SliceExpression
  | TypeAssertion
  | Call
  | Unary
  | Binary
  | ArrayTypeNode
  | SliceTypeNode
  | MapTypeNode
  | ChannelTypeNode
  | FunctionTypeNode
  | StructTypeNode
  | InterfaceTypeNode
  | VariadicTypeNode
  | InferredTypeNode
  | Unbounded
  | BadExpression;

export interface Identifier extends Span {
  kind: 'Identifier';
  /** Empty for the member that is missing after a dot in half-typed code. */
  name: string;
}

export interface Literal extends Span {
  kind: 'Literal';
  form: 'int' | 'float' | 'imaginary' | 'rune' | 'string';
  /** As written, with its quotes. The checker decodes it. */
  text: string;
}

export interface CompositeLiteral extends Span {
  kind: 'CompositeLiteral';
  /** Absent where the enclosing literal implies it. */
  type?: Expression;
  elements: Expression[];
}

export interface KeyValue extends Span {
  kind: 'KeyValue';
  key: Expression;
  value: Expression;
}

export interface FunctionLiteral extends Span {
  kind: 'FunctionLiteral';
  signature: FunctionTypeNode;
  body: Block;
}

export interface Parenthesized extends Span {
  kind: 'Parenthesized';
  operand: Expression;
}

export interface Selector extends Span {
  kind: 'Selector';
  operand: Expression;
  member: Identifier;
}

/** `x[i]`, or an instantiation with one type argument. */
export interface Index extends Span {
  kind: 'Index';
  operand: Expression;
  index: Expression;
}

/** `x[A, B]`: an instantiation with several type arguments. */
export interface IndexList extends Span {
  kind: 'IndexList';
  operand: Expression;
  indexes: Expression[];
}

export interface SliceExpression extends Span {
  kind: 'SliceExpression';
  operand: Expression;
  low?: Expression;
  high?: Expression;
  max?: Expression;
}

export interface TypeAssertion extends Span {
  kind: 'TypeAssertion';
  operand: Expression;
  /** Absent for a `.(type)` outside a type switch, which the checker refuses. */
  type?: Expression;
}

export interface Call extends Span {
  kind: 'Call';
  callee: Expression;
  arguments: Expression[];
  /** The last argument is followed by `...`. */
  spread: boolean;
}

export interface Unary extends Span {
  kind: 'Unary';
  /** `*` is both a dereference and a pointer type. `~` stands only in a constraint. */
  operator: '+' | '-' | '!' | '^' | '*' | '&' | '<-' | '~';
  operand: Expression;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '&^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** In a constraint, `|` makes a union. */
export interface Binary extends Span {
  kind: 'Binary';
  operator: ArithmeticOperator | ComparisonOperator | '&&' | '||';
  operatorStart: number;
  left: Expression;
  right: Expression;
}

export interface ArrayTypeNode extends Span {
  kind: 'ArrayType';
  /** Absent for `[...]T`. */
  length?: Expression;
  element: Expression;
}

export interface SliceTypeNode extends Span {
  kind: 'SliceType';
  element: Expression;
}

export interface MapTypeNode extends Span {
  kind: 'MapType';
  key: Expression;
  element: Expression;
}

export type ChannelDirection = 'both' | 'send' | 'receive';

export interface ChannelTypeNode extends Span {
  kind: 'ChannelType';
  direction: ChannelDirection;
  element: Expression;
}

export interface FunctionTypeNode extends Span {
  kind: 'FunctionType';
  parameters: Field[];
  results: Field[];
}

export interface StructTypeNode extends Span {
  kind: 'StructType';
  fields: Field[];
}

export interface InterfaceTypeNode extends Span {
  kind: 'InterfaceType';
  /** A method is a field with one name and a function type. */
  elements: Field[];
}

/** The `...T` of a last parameter. */
export interface VariadicTypeNode extends Span {
  kind: 'VariadicType';
  element: Expression;
}

/** The type of a core-notation parameter, which is not written. Its span is empty. */
export interface InferredTypeNode extends Span {
  kind: 'InferredType';
}

/** The `*` of `make(chan T, *)`. */
export interface Unbounded extends Span {
  kind: 'Unbounded';
}

export interface BadExpression extends Span {
  kind: 'BadExpression';
}
