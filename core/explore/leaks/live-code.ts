import type { Package, Variable } from '../../language/entities';
import type { Expression, FunctionDeclaration, FunctionLiteral, Node } from '../../language/syntax-tree';
import { identical, isExported } from '../../language/type-relations';
import { underlying, type Type } from '../../language/types';
import { walk, withoutParentheses } from '../../language/walk';
import type { Channel } from '../../machine/channel';
import type { Routine } from '../../machine/program';

type FunctionNode = FunctionDeclaration | FunctionLiteral;
type ChannelOperation = 'send' | 'receive' | 'close';

/** What one function's own text does. */
interface Summary {
  globals: Set<Variable>;
  /** The functions that it names or contains, and every method that has the name of one it calls on an interface. */
  callees: Set<Summary>;
  operations: { operation: ChannelOperation; element: Type }[];
  /** The names of the library's and interfaces' methods that it calls. */
  methods: Set<string>;
}

interface Summaries {
  functions: Map<FunctionNode, Summary>;
  /** What may run with no live function naming it: method values, and methods that the library may call. */
  always: Summary;
}

const summariesByPackage = new WeakMap<Package, Summaries>();

/** The user's functions that may yet run, given some that do. */
export class LiveCode {
  /** Some function unlocks a mutex without locking one, so a holder is not the only one who may. */
  unlocksForOthers = false;
  private readonly summaries: Summaries;
  private readonly live = new Set<Summary>();
  private readonly methods = new Set<string>();
  private readonly operations: Summary['operations'] = [];

  constructor(
    checked: Package,
    private readonly onGlobal: (variable: Variable) => void,
  ) {
    this.summaries = summariesByPackage.get(checked) ?? summarise(checked);
    summariesByPackage.set(checked, this.summaries);
    this.add(this.summaries.always);
  }

  addRoutine({ library, name, site: { start } }: Routine): void {
    if (library) {
      // The goroutine that `WaitGroup.Go` starts ends with a `Done` of the library's.
      if (name.includes('WaitGroup).Go')) this.methods.add('Done');
      return;
    }
    let innermost: Summary | undefined;
    for (const [node, summary] of this.summaries.functions)
      if (node.start <= start && start < node.end) innermost = summary;
    if (innermost) this.add(innermost);
    else this.addEverything();
  }

  addEverything(): void {
    for (const summary of this.summaries.functions.values()) this.add(summary);
  }

  calls(method: string): boolean {
    return this.methods.has(method);
  }

  /** Whether any of it does this to a channel of that type. */
  operatesOn(channel: Channel, wanted: ChannelOperation): boolean {
    return this.operations.some(
      ({ operation, element }) => operation === wanted && identical(element, channel.element),
    );
  }

  private add(first: Summary): void {
    for (const pending = [first]; pending.length > 0;) {
      const summary = pending.pop() as Summary;
      if (this.live.has(summary)) continue;
      this.live.add(summary);
      const { globals, callees, operations, methods } = summary;
      for (const variable of globals) this.onGlobal(variable);
      for (const operation of operations) this.operations.push(operation);
      for (const method of methods) this.methods.add(method);
      for (const callee of callees) pending.push(callee);
      if (methods.has('Unlock') && !methods.has('Lock')) this.unlocksForOthers = true;
    }
  }
}

function summarise(checked: Package): Summaries {
  const { facts, tree } = checked;
  const functions = new Map<FunctionNode, Summary>();
  // Outer functions come before those inside them.
  walk(tree, (node) => {
    if (isFunction(node)) functions.set(node, emptySummary());
  });
  const methods = tree.declarations.filter(
    (node): node is FunctionDeclaration => isFunction(node) && !!node.receiver,
  );
  const summaryOf = (node: FunctionNode): Summary => functions.get(node) as Summary;
  const always = emptySummary();
  for (const method of methods) if (isExported(method.name.name)) always.callees.add(summaryOf(method));
  const called = new Set<Expression>();

  const noteOperation = (
    summary: Summary,
    operation: ChannelOperation,
    channel: Expression | undefined,
  ): void => {
    const type = channel && facts.expressions.get(channel)?.type;
    const shape = type && underlying(type);
    if (shape?.kind === 'channel') summary.operations.push({ operation, element: shape.element });
  };

  const visit = (node: Node, summary: Summary): boolean => {
    if (isFunction(node)) {
      if (node.kind === 'FunctionLiteral') summary.callees.add(summaryOf(node));
      if (node.body) walk(node.body, (inner) => visit(inner, summaryOf(node)));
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
      if (entity.package !== checked || !entity.declaration) user.methods.add(entity.name);
      for (const method of methods) {
        const isMeant = entity.declaration ? method === entity.declaration : method.name.name === entity.name;
        if (isMeant) user.callees.add(summaryOf(method));
      }
    } else if (node.kind === 'Identifier') {
      const entity = facts.uses.get(node);
      if (entity?.package !== checked) return true;
      if (entity.kind === 'variable' && entity.role === 'global') summary.globals.add(entity);
      if (entity.kind === 'function' && entity.declaration)
        summary.callees.add(summaryOf(entity.declaration));
    }
    return true;
  };

  // Initialisers have run by now: what they left in variables is found in memory.
  const initialisers = emptySummary();
  walk(tree, (node) => visit(node, initialisers));
  return { functions, always };
}

function isFunction(node: Node): node is FunctionNode {
  return node.kind === 'FunctionDeclaration' || node.kind === 'FunctionLiteral';
}

function emptySummary(): Summary {
  return { globals: new Set(), callees: new Set(), operations: [], methods: new Set() };
}
