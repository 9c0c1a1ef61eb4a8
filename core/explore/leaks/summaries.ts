// What each part of the user's program could do to a blocked goroutine, going by its text.
import type { Package, Variable } from '../../language/entities';
import type {
  Expression,
  FunctionDeclaration,
  FunctionLiteral,
  Node,
  SelectClause,
} from '../../language/syntax-tree';
import { identical } from '../../language/type-relations';
import { underlying, type Type } from '../../language/types';
import { defers, hasStatement, receiveOf, walk, withoutParentheses } from '../../language/walk';

type FunctionNode = FunctionDeclaration | FunctionLiteral;
export type ChannelVerb = 'send' | 'receive' | 'close';

export interface Summary {
  globals: Set<Variable>;
  /** The functions that it names or contains, and every method that has the name of one it calls on an interface. */
  callees: Set<Summary>;
  operations: { operation: ChannelVerb; element: Type }[];
  /** The element types of the channels that it gets ready-made, such as `tau`. */
  readied: Type[];
  /** The names of the library's and interfaces' methods that it calls. */
  methods: Set<string>;
  /** What it does only after a select has received on a channel of that element type. */
  cases: { element: Type; summary: Summary }[];
  /** It unlocks a mutex in a function that locks none. */
  unlocksForOthers: boolean;
}

export interface FunctionSummary {
  whole: Summary;
  /** Those of its outermost block. Each can take effect only until the function has got past `until`. */
  statements: { summary: Summary; until: number }[];
}

export interface Summaries {
  /** Outer functions come before those inside them. */
  functions: Map<FunctionNode, FunctionSummary>;
  /** All of the summaries' `cases`, with where they are. */
  cases: { clause: SelectClause; summary: Summary }[];
  /** What may run with no live function naming it: method values, and methods that the library may call. */
  always: Summary;
}

const summariesByPackage = new WeakMap<Package, Summaries>();

export function summariesOf(checked: Package): Summaries {
  if (!summariesByPackage.has(checked)) summariesByPackage.set(checked, summarise(checked));
  return summariesByPackage.get(checked) as Summaries;
}

function summarise(checked: Package): Summaries {
  const { facts } = checked;
  const [{ tree }] = checked.files;
  const functions = new Map<FunctionNode, FunctionSummary>();
  walk(tree, (node) => {
    if (isFunction(node)) functions.set(node, { whole: emptySummary(), statements: [] });
  });
  const methods = tree.declarations.filter(
    (node): node is FunctionDeclaration => isFunction(node) && !!node.receiver,
  );
  const summaryOf = (node: FunctionNode): Summary => (functions.get(node) as FunctionSummary).whole;
  const always = emptySummary();
  const calledByLibrary = methodsCalledByLibrary(checked);
  for (const method of methods)
    if (calledByLibrary.has(method.name.name)) always.callees.add(summaryOf(method));
  const called = new Set<Expression>();
  const cases: Summaries['cases'] = [];

  /** Absent unless the clause may have to wait for the user's own code. */
  const awaitedBy = (clause: SelectClause): Type | undefined => {
    const receive = receiveOf(clause);
    const element =
      receive?.kind === 'Unary' ? elementOf(facts.expressions.get(receive.operand)?.type) : undefined;
    const isTime = element?.kind === 'named' && element.entity.package?.path === 'time';
    return isTime || defers(clause) ? undefined : element;
  };

  const noteOperation = (summary: Summary, operation: ChannelVerb, channel: Expression | undefined): void => {
    const element = channel && elementOf(facts.expressions.get(channel)?.type);
    if (element) summary.operations.push({ operation, element });
  };

  const visit = (node: Node, summary: Summary): boolean => {
    if (isFunction(node)) {
      if (node.kind === 'FunctionLiteral') summary.callees.add(summaryOf(node));
      return false;
    }
    const awaited = node.kind === 'SelectClause' && awaitedBy(node);
    if (awaited) {
      const body = emptySummary();
      summary.cases.push({ element: awaited, summary: body });
      cases.push({ clause: node, summary: body });
      walk(node.communication as Node, (inner) => visit(inner, summary));
      for (const statement of node.body) walk(statement, (inner) => visit(inner, body));
      return false;
    }
    if (node.kind === 'SendStatement') noteOperation(summary, 'send', node.channel);
    else if (node.kind === 'RangeStatement') noteOperation(summary, 'receive', node.collection);
    else if (node.kind === 'Unary' && node.operator === '<-') noteOperation(summary, 'receive', node.operand);
    else if (node.kind === 'Call') {
      const callee = withoutParentheses(node.callee);
      called.add(callee);
      if (callee.kind === 'Identifier' && callee.name === 'close')
        noteOperation(summary, 'close', node.arguments[0]);
    } else if (node.kind === 'Selector') {
      const entity = facts.selections.get(node)?.entity;
      if (entity?.kind !== 'function') return true;
      const user = called.has(node) ? summary : always;
      if (entity.package !== checked || !entity.declaration) {
        user.methods.add(entity.name);
        // It may be a context's `Done`, whose channel the library closes.
        const element = elementOf(entity.type.results[0]?.type);
        if (element) user.readied.push(element);
      }
      for (const method of methods) {
        const isMeant = entity.declaration ? method === entity.declaration : method.name.name === entity.name;
        if (isMeant) user.callees.add(summaryOf(method));
      }
    } else if (node.kind === 'Identifier') {
      const entity = facts.uses.get(node);
      const element = entity?.kind === 'builtin' && elementOf(facts.expressions.get(node)?.type);
      if (element) summary.readied.push(element);
      if (entity?.package !== checked) return true;
      if (entity.kind === 'variable' && entity.role === 'global') summary.globals.add(entity);
      if (entity.kind === 'function' && entity.declaration)
        summary.callees.add(summaryOf(entity.declaration));
    }
    return true;
  };

  // Initialisers have run by now: what they left in variables is found in memory.
  walk(tree, (node) => visit(node, emptySummary()));
  for (const [{ body }, { whole, statements }] of functions) {
    const jumps =
      !!body && hasStatement(body, (node) => node.kind === 'BranchStatement' && node.keyword === 'goto');
    for (const statement of body?.statements ?? []) {
      const summary = emptySummary();
      walk(statement, (node) => visit(node, summary));
      statements.push({ summary, until: jumps || defers(statement) ? Infinity : statement.end });
      whole.callees.add(summary);
    }
    const parts = new Set(statements.map(({ summary }) => summary));
    for (const part of parts) for (const { summary } of part.cases) parts.add(summary);
    const locks = [...parts].some(({ methods }) => methods.has('Lock'));
    for (const part of parts) part.unlocksForOthers = part.methods.has('Unlock') && !locks;
  }
  always.unlocksForOthers = always.methods.has('Unlock');
  return { functions, cases, always };
}

/** The library gets to the user's methods only through its interfaces, and only to those that its code names. */
function methodsCalledByLibrary({ imports }: Package): Set<string> {
  const [declared, selected] = [new Set(['Error']), new Set<string>()];
  const packages = new Set(imports);
  for (const library of packages) {
    for (const imported of library.imports) packages.add(imported);
    for (const { tree } of library.files) {
      walk(tree, (node) => {
        if (node.kind === 'Selector') selected.add(node.member.name);
        if (node.kind !== 'InterfaceType') return;
        for (const { names } of node.elements) for (const { name } of names) declared.add(name);
      });
    }
  }
  return new Set([...declared].filter((name) => selected.has(name)));
}

function elementOf(type: Type | undefined): Type | undefined {
  const shape = type && underlying(type);
  // A type parameter may stand for a channel of anything, and as an element it matches every type.
  if (shape?.kind === 'typeParameter') return shape;
  return shape?.kind === 'channel' ? shape.element : undefined;
}

/** Whether two types are the same in some instance of the generic code that they are written in. */
export function mayBeIdentical(first: Type, second: Type): boolean {
  return identical(first, second) || mayBeGeneric(first) || mayBeGeneric(second);
}

function mayBeGeneric(type: Type): boolean {
  if (type.kind === 'basic') return false;
  if (type.kind === 'named')
    return [...(type.typeArguments ?? []), ...(type.enclosingArguments ?? [])].some(mayBeGeneric);
  if (type.kind === 'struct') return type.fields.some((field) => mayBeGeneric(field.type));
  if (type.kind === 'interface') return type.methods.length > 0;
  if (type.kind === 'function')
    return [...type.parameters, ...type.results].some((part) => mayBeGeneric(part.type));
  return (
    !('element' in type) || mayBeGeneric(type.element) || (type.kind === 'map' && mayBeGeneric(type.key))
  );
}

function isFunction(node: Node): node is FunctionNode {
  return node.kind === 'FunctionDeclaration' || node.kind === 'FunctionLiteral';
}

function emptySummary(): Summary {
  return {
    globals: new Set(),
    callees: new Set(),
    operations: [],
    readied: [],
    cases: [],
    methods: new Set(),
    unlocksForOthers: false,
  };
}
