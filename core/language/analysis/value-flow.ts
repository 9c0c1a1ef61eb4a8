// Follows channels, and whatever may hold or pass one, through a program and the library code that it calls.
// The order of statements is ignored, and all calls of a function share its variables.
import type { Entity, FunctionEntity, Package, PackageFile, Variable } from '../entities';
import { lookupMember } from '../members';
import type { Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { identical, isInterface } from '../type-relations';
import { coreType } from '../type-sets';
import type { FunctionType, Member, Type } from '../types';
import { basicTypes } from '../universe';
import { childrenOf, withoutParentheses } from '../walk';
import { AbstractValue, elementPart, FlowGraph, Holder, keyPart } from './flow-graph';
import { declaredEntityOf, withoutTypeArguments } from './occurrences';
import { treeOf } from './only-file';

export interface ChannelUse {
  kind: 'send' | 'receive' | 'close';
  package: Package;
  file: PackageFile;
  span: Span;
  channel: syntax.Expression;
  channels: Holder;
}

export function followValues(pkg: Package): ChannelUse[] {
  const program = new ProgramFlow();
  program.enterPackage(pkg);
  for (const entity of pkg.facts.definitions.values())
    if (entity.kind === 'function') program.functionValue(entity);
  program.graph.solve();
  return program.operations;
}

/** Calls back with each place that an expression may stand for. */
type Places = (listener: (place: Holder) => void) => void;

class ProgramFlow {
  readonly graph = new FlowGraph();
  readonly operations: ChannelUse[] = [];
  private readonly variables = new Map<Variable, Holder>();
  private readonly functions = new Map<FunctionEntity, AbstractValue>();
  private readonly packages = new Set<Package>();

  enterPackage(pkg: Package): void {
    if (this.packages.has(pkg) || isFromGo(pkg)) return;
    this.packages.add(pkg);
    for (const declaration of treeOf(pkg).declarations) {
      if (declaration.kind === 'GroupDeclaration')
        new BodyFlow(this, pkg, pkg.files[0], []).follow(declaration);
    }
  }

  holderOf(mentioned: Variable): Holder {
    const variable = declaredEntityOf(mentioned);
    let holder = this.variables.get(variable);
    if (!holder) this.variables.set(variable, (holder = this.graph.place(variable.type)));
    return holder;
  }

  /** Its body is followed from the first mention on. */
  functionValue(mentioned: FunctionEntity): AbstractValue {
    const entity = declaredEntityOf(mentioned);
    let value = this.functions.get(entity);
    if (!value) {
      this.functions.set(entity, (value = Object.assign(new AbstractValue(), { signature: entity.type })));
      this.graph.later(() => this.followFunction(entity));
    }
    return value;
  }

  /** The struct that has a member, reached through the embedded fields on its path. */
  ownerOf(operand: Holder, path: number[]): Holder {
    let owner = this.dereferenced(operand);
    for (const index of path) {
      const shape = coreType(owner.type);
      if (shape.kind !== 'struct') break;
      const { name, type } = shape.fields[index];
      owner = this.dereferenced(this.graph.load(owner, name, type));
    }
    return owner;
  }

  dereferenced(holder: Holder): Holder {
    const shape = coreType(holder.type);
    return shape.kind === 'pointer' ? this.graph.load(holder, elementPart, shape.element) : holder;
  }

  /** Gives `methods` what a selector may call, and gives each of those its receiver. */
  bindMethod(operand: Holder, { entity, path }: Member, methods: Holder, seen = new Set<Holder>()): void {
    const { graph } = this;
    if (entity.kind !== 'function') return;
    const owner = this.ownerOf(operand, path);
    if (entity.receiver) {
      const receiver = this.holderOf(declaredEntityOf(entity).receiver!);
      if (receiver.type.kind === 'pointer') graph.add(receiver, graph.pointerTo(owner));
      else graph.flow(owner, receiver);
      return graph.add(methods, this.functionValue(entity));
    }
    graph.each(owner, ({ boxed }) => {
      if (!boxed || seen.has(boxed)) return;
      const member = lookupMember(boxed.type, entity);
      if (typeof member === 'object') this.bindMethod(boxed, member, methods, seen.add(boxed));
    });
  }

  call(callee: Holder, values: Holder[], results: Holder[]): void {
    this.graph.each(callee, ({ signature }) => {
      signature?.parameters.forEach((parameter, index) =>
        this.graph.flow(values[index], this.holderOf(parameter)),
      );
      signature?.results.forEach((result, index) => this.graph.flow(this.holderOf(result), results[index]));
    });
  }

  private followFunction(entity: FunctionEntity): void {
    const { package: pkg, declaration, type, receiver } = entity;
    if (!pkg || !declaration) return;
    this.enterPackage(pkg);
    // Following all of Go's library would take too long. Its generic code is small, and is what holds the user's values.
    const isFollowed = !isFromGo(pkg) || type.typeParameters || entity.receiverTypeParameters?.length;
    if (!isFollowed || !declaration.body) return this.followNative(type, receiver);
    pkg.checkBody(entity);
    new BodyFlow(this, pkg, entity.file!, type.results).follow(declaration.body);
  }

  /** Native code may call a function that it is given, and may keep a value to give back later, as atomic.Value does. */
  private followNative(type: FunctionType, receiver: Variable | undefined): void {
    const given = [...(receiver ? [receiver] : []), ...type.parameters].map((variable) =>
      this.holderOf(variable),
    );
    for (const callback of given) {
      if (callback.type.kind !== 'function') continue;
      const values = callback.type.parameters.map(
        (wanted) => given.find((holder) => identical(holder.type, wanted.type)) ?? new Holder(wanted.type),
      );
      this.call(callback, values, []);
    }
    if (!receiver) return;
    const owner = this.dereferenced(this.holderOf(receiver));
    for (const variable of [...type.parameters, ...type.results].filter(({ type }) => isInterface(type))) {
      const holder = this.holderOf(variable);
      if (variable.role === 'parameter') this.graph.store(owner, elementPart, variable.type, holder);
      else this.graph.flow(this.graph.load(owner, elementPart, variable.type), holder);
    }
  }
}

class BodyFlow {
  private readonly graph: FlowGraph;

  constructor(
    private readonly program: ProgramFlow,
    private readonly pkg: Package,
    private readonly file: PackageFile,
    private readonly results: Variable[],
  ) {
    this.graph = program.graph;
  }

  follow(node: syntax.Node): void {
    const { graph, program } = this;
    switch (node.kind) {
      case 'Assignment':
        return this.assign(node.targets, this.valuesOf(node.values));
      case 'ValueSpecification':
        return this.assign(node.names, this.valuesOf(node.values));
      case 'ReturnStatement': {
        const values = this.valuesOf(node.values);
        return this.results.forEach((result, index) => graph.flow(values[index], program.holderOf(result)));
      }
      case 'SendStatement': {
        const channels = this.operate('send', node, node.channel);
        return graph.store(channels, elementPart, elementOf(channels.type), this.valueOf(node.value));
      }
      case 'RangeStatement':
        this.followRange(node);
        return this.follow(node.body);
      case 'TypeSwitchStatement': {
        if (node.init) this.follow(node.init);
        const subject = this.valueOf(node.subject);
        for (const clause of node.clauses) {
          const variable = this.pkg.facts.clauseVariables.get(clause);
          if (variable) this.assert(subject, program.holderOf(variable));
          for (const statement of clause.body) this.follow(statement);
        }
        return;
      }
      case 'NewChanStatement':
        for (const name of node.names) this.placesOf(name)((place) => graph.add(place, new AbstractValue()));
        return node.processes.forEach(({ body }) => this.follow(body));
    }
    if (this.pkg.facts.expressions.has(node as syntax.Expression)) this.valuesOf([node as syntax.Expression]);
    else for (const child of childrenOf(node)) this.follow(child);
  }

  private followRange({ key, value, collection }: syntax.RangeStatement): void {
    const { graph } = this;
    const shape = coreType(this.typeOf(collection));
    const body = shape.kind === 'function' && shape.parameters[0] && coreType(shape.parameters[0].type);
    if (body && body.kind === 'function') {
      // The loop's body is a function of its own, which the iterator calls.
      const parameters = body.parameters.map((parameter) => ({ ...parameter, origin: undefined }));
      const signature = { ...body, parameters, results: [] };
      this.program.call(
        this.valueOf(collection),
        [graph.holding(body, Object.assign(new AbstractValue(), { signature }))],
        [],
      );
      return this.assign(
        [key, value],
        parameters.map((parameter) => this.program.holderOf(parameter)),
      );
    }
    if (shape.kind === 'channel') {
      const span = { start: (key ?? collection).start, end: collection.end };
      const channels = this.operate('receive', span, collection);
      return this.assign([key], [graph.load(channels, elementPart, elementOf(channels.type))]);
    }
    const holder = this.program.dereferenced(this.valueOf(collection));
    this.assign(
      [key, value],
      [
        graph.load(holder, keyPart, keyOf(holder.type)),
        graph.load(holder, elementPart, elementOf(holder.type)),
      ],
    );
  }

  private assign(targets: (syntax.Expression | undefined)[], values: Holder[]): void {
    targets.forEach(
      (target, index) => target && this.placesOf(target)((place) => this.graph.flow(values[index], place)),
    );
  }

  private operate(kind: ChannelUse['kind'], span: Span, channel: syntax.Expression): Holder {
    const channels = this.valueOf(channel);
    if (this.entityOf(channel)?.kind !== 'builtin') {
      this.program.operations.push({ kind, package: this.pkg, file: this.file, span, channel, channels });
    }
    return channels;
  }

  private assert(subject: Holder, target: Holder): void {
    if (isInterface(target.type)) return this.graph.flow(subject, target);
    this.graph.each(subject, ({ boxed }) => {
      if (
        boxed &&
        (identical(boxed.type, target.type) ||
          [boxed, target].some(({ type }) => type.kind === 'typeParameter'))
      )
        this.graph.flow(boxed, target);
    });
  }

  /** A call among them may yield several. */
  private valuesOf(expressions: syntax.Expression[]): Holder[] {
    return expressions.flatMap((expression) => {
      const node = withoutParentheses(expression);
      return node.kind === 'Call' ? this.resultsOf(node) : [this.valueOf(node)];
    });
  }

  private valueOf(expression: syntax.Expression): Holder {
    const { graph, program } = this;
    const node = withoutTypeArguments(this.pkg, withoutParentheses(expression));
    const entity = this.entityOf(node);
    if (entity?.kind === 'variable') return program.holderOf(entity);
    const result = new Holder(this.typeOf(node));
    const selection = node.kind === 'Selector' ? this.pkg.facts.selections.get(node) : undefined;
    if (entity?.kind === 'function') graph.add(result, program.functionValue(entity));
    else if (node.kind === 'Selector' && selection?.kind === 'method') {
      program.bindMethod(this.valueOf(node.operand), selection, result);
    } else if (selection?.kind === 'methodExpression' && result.type.kind === 'function') {
      this.followMethodExpression(selection, result.type, result);
    } else if (node.kind === 'Call') return this.resultsOf(node)[0] ?? result;
    else if (node.kind === 'CompositeLiteral') return this.followLiteral(node, result.type);
    else if (node.kind === 'FunctionLiteral' && result.type.kind === 'function') {
      graph.add(result, Object.assign(new AbstractValue(), { signature: result.type }));
      new BodyFlow(program, this.pkg, this.file, result.type.results).follow(node.body);
    } else if (node.kind === 'TypeAssertion') this.assert(this.valueOf(node.operand), result);
    else if (node.kind === 'SliceExpression') {
      this.valuesOf([node.low, node.high, node.max].filter((bound) => bound !== undefined));
      graph.flow(program.dereferenced(this.valueOf(node.operand)), result);
    } else if (node.kind === 'Unary' && node.operator === '<-') {
      const channels = this.operate('receive', node, node.operand);
      return graph.load(channels, elementPart, elementOf(channels.type));
    } else if (node.kind === 'Unary' && node.operator === '&') {
      this.placesOf(node.operand)((place) => graph.add(result, graph.pointerTo(place)));
    } else if (this.isPart(node)) this.placesOf(node)((place) => graph.flow(place, result));
    else for (const child of childrenOf(node)) this.follow(child);
    return result;
  }

  private isPart(node: syntax.Expression): node is syntax.Index | syntax.Unary | syntax.Selector {
    if (node.kind === 'Selector') return this.pkg.facts.selections.get(node)?.kind === 'field';
    return node.kind === 'Index' || (node.kind === 'Unary' && node.operator === '*');
  }

  private placesOf(expression: syntax.Expression): Places {
    const { graph, program } = this;
    const node = withoutParentheses(expression);
    if (!this.isPart(node)) {
      const holder = this.valueOf(node);
      return (listener) => listener(holder);
    }
    let owner = this.valueOf(node.operand);
    let name = elementPart;
    if (node.kind === 'Selector') {
      owner = program.ownerOf(owner, this.pkg.facts.selections.get(node)!.path.slice(0, -1));
      name = node.member.name;
    } else if (node.kind === 'Index') {
      owner = program.dereferenced(owner);
      graph.store(owner, keyPart, keyOf(owner.type), this.valueOf(node.index));
    }
    return (listener) => graph.eachPart(owner, name, this.typeOf(node), listener);
  }

  private followMethodExpression(member: Member, signature: FunctionType, result: Holder): void {
    const { program } = this;
    const [receiver, ...others] = signature.parameters.map((parameter) => program.holderOf(parameter));
    const methods = new Holder(signature);
    program.bindMethod(receiver, member, methods);
    program.call(
      methods,
      others,
      signature.results.map((variable) => program.holderOf(variable)),
    );
    this.graph.add(result, Object.assign(new AbstractValue(), { signature }));
  }

  private followLiteral({ elements }: syntax.CompositeLiteral, type: Type): Holder {
    const { graph } = this;
    const pointer = coreType(type);
    const made = graph.holding(pointer.kind === 'pointer' ? pointer.element : type, new AbstractValue());
    const shape = coreType(made.type);
    elements.forEach((element, index) => {
      const key = element.kind === 'KeyValue' ? element.key : undefined;
      const value = this.valueOf(element.kind === 'KeyValue' ? element.value : element);
      if (shape.kind === 'struct') {
        const field = key ? this.entityOf(key) : shape.fields[index];
        if (field?.kind === 'variable') graph.store(made, field.name, field.type, value);
      } else {
        if (key) graph.store(made, keyPart, keyOf(shape), this.valueOf(key));
        graph.store(made, elementPart, elementOf(shape), value);
      }
    });
    return pointer.kind === 'pointer' ? graph.holding(type, graph.pointerTo(made)) : made;
  }

  private resultsOf(call: syntax.Call): Holder[] {
    const type = this.typeOf(call);
    const results = (type.kind === 'tuple' ? type.elements : [type]).map((element) => new Holder(element));
    const mode = this.pkg.facts.expressions.get(call.callee)?.mode;
    if (mode === 'builtin') this.followBuiltin(call, results[0]);
    else if (mode === 'type') this.graph.flow(this.valuesOf(call.arguments)[0], results[0]);
    else {
      const callee = this.valueOf(call.callee);
      const values = this.valuesOf(call.arguments);
      const signature = coreType(callee.type);
      if (signature.kind === 'function' && signature.variadic && !call.spread) {
        const last = signature.parameters.length - 1;
        values[last] = this.sliceOf(signature.parameters[last].type, values.splice(last));
      }
      this.program.call(callee, values, results);
    }
    return results;
  }

  private followBuiltin(call: syntax.Call, result: Holder): void {
    const { graph } = this;
    const name = this.entityOf(withoutParentheses(call.callee))?.name;
    if (name === 'close' && call.arguments[0]) return void this.operate('close', call, call.arguments[0]);
    const [first, ...others] = this.valuesOf(call.arguments);
    if (!first || !result) return;
    const element = elementOf(first.type);
    if (name === 'make') graph.add(result, new AbstractValue());
    else if (name === 'new') {
      const variable = graph.place(elementOf(result.type));
      graph.flow(first, variable);
      graph.add(result, graph.pointerTo(variable));
    } else if (name === 'append' || name === 'copy') {
      const added =
        name === 'copy' || call.spread
          ? others.map((slice) => graph.load(slice, elementPart, element))
          : others;
      if (name === 'append') {
        graph.add(result, new AbstractValue());
        graph.flow(first, result);
      }
      for (const value of added) graph.store(name === 'append' ? result : first, elementPart, element, value);
    }
  }

  private sliceOf(type: Type, values: Holder[]): Holder {
    const slice = this.graph.holding(type, new AbstractValue());
    for (const value of values) this.graph.store(slice, elementPart, elementOf(type), value);
    return slice;
  }

  /** What a name, or a name qualified by its package, stands for. */
  private entityOf(node: syntax.Expression): Entity | undefined {
    const { uses, definitions, selections } = this.pkg.facts;
    if (node.kind === 'Selector') return selections.has(node) ? undefined : uses.get(node.member);
    return node.kind === 'Identifier' ? (uses.get(node) ?? definitions.get(node)) : undefined;
  }

  private typeOf(node: syntax.Expression): Type {
    return this.pkg.facts.expressions.get(node)?.type ?? basicTypes.invalid;
  }
}

/** A package of Go's library or of a module, as opposed to the file in the editor and the built-in library. */
function isFromGo({ origin }: Package): boolean {
  return origin === 'standard' || origin === 'dependency';
}

function elementOf(type: Type): Type {
  const shape = coreType(type);
  return 'element' in shape ? shape.element : basicTypes.invalid;
}

function keyOf(type: Type): Type {
  const shape = coreType(type);
  return shape.kind === 'map' ? shape.key : basicTypes.int;
}
