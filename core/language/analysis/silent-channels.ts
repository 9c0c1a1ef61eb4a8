// Warns of a local channel that is waited for although nothing can send on it or close it.
// Each function is summarised alone, so that an edit of one leaves the summaries of the others standing.
import { isError, type Diagnostic } from '../diagnostic';
import type { Entity, FunctionEntity, Package, Variable } from '../entities';
import type { SourceFile } from '../source-file';
import type * as syntax from '../syntax-tree';
import { typeText } from '../type-text';
import { underlying, type Type } from '../types';
import { receiveOf, walk, withoutParentheses } from '../walk';
import { declaredEntityOf, withoutTypeArguments } from './occurrences';

/** What a function does with channels. Its offsets count from `start`, so moving it changes only that. */
export interface ChannelSummary {
  key: string;
  start: number;
  /** The local variables that start as a new channel. */
  made: { name: string; offset: number; usage: Usage }[];
  parameters: Usage[];
}

/** How a variable that holds a channel is used. */
interface Usage {
  receives: number[];
  /** The variables of the same function, and the parameters of others, that it is handed to. */
  aliases: (Usage | { callee: string; index: number })[];
  canSend: boolean;
  /** Mentions that are not known to leave the channel silent. */
  unexplained: number;
}

export function findSilentChannels(
  file: SourceFile,
  notation: syntax.FileNode['notation'],
  summaries: ChannelSummary[],
): Diagnostic[] {
  const functions = new Map(summaries.map((summary) => [summary.key, summary]));
  const never = notation === 'core' ? 'never sent on' : 'never sent on or closed';
  const warnings: Diagnostic[] = [];
  for (const summary of summaries) {
    for (const { name, offset, usage } of summary.made) {
      const receive = firstHopelessReceive(usage, summary, functions);
      if (receive === Infinity) continue;
      const start = summary.start + offset;
      const message = `channel ${name} is received from on line ${file.positionAt(receive).line}, but ${never}`;
      warnings.push({
        file,
        start,
        end: start + name.length,
        severity: 'warning',
        message,
        code: 'silent-channel',
      });
    }
  }
  return warnings;
}

/** Half-written code may be about to send, so a function with an error has no summary. */
export function summarizeChannels(pkg: Package, declarations: syntax.Declaration[]): ChannelSummary[] {
  const errors = pkg.diagnostics.filter(isError);
  return declarations.flatMap((declaration) => {
    if (declaration.kind !== 'FunctionDeclaration') return [];
    const { start, end, damaged, body, name } = declaration;
    const entity = pkg.facts.definitions.get(name);
    const hasError = damaged || errors.some((error) => start <= error.start && error.start < end);
    return body && !hasError && entity?.kind === 'function'
      ? [new ChannelSurvey(pkg, start).summarize(entity, body)]
      : [];
  });
}

function firstHopelessReceive(
  channel: Usage,
  home: ChannelSummary,
  functions: Map<string, ChannelSummary>,
): number {
  const reached = new Map([[channel, home]]);
  let first = Infinity;
  for (const [usage, summary] of reached) {
    if (usage.canSend && usage.unexplained > 0) return Infinity;
    first = Math.min(first, summary.start + (usage.receives[0] ?? Infinity));
    for (const alias of usage.aliases) {
      const owner = 'callee' in alias ? functions.get(alias.callee) : summary;
      const next = 'callee' in alias ? owner?.parameters[alias.index] : alias;
      if (!owner || !next) return Infinity;
      reached.set(next, owner);
    }
  }
  return first;
}

function keyOf({ receiver, name, identifier }: FunctionEntity): string {
  // Core notation's `in` is called `main`, and so may a definition be.
  return `${receiver ? typeText(receiver.type) : identifier!.end - identifier!.start}.${name}`;
}

class ChannelSurvey {
  private readonly made: ChannelSummary['made'] = [];
  private readonly usages = new Map<Entity, Usage>();
  /** A receive that a select can do without, as it has a default or a timeout. */
  private readonly optional = new Set<syntax.Node>();

  constructor(
    private readonly pkg: Package,
    private readonly start: number,
  ) {}

  summarize(entity: FunctionEntity, body: syntax.Block): ChannelSummary {
    walk(body, (node) => this.visit(node));
    const parameters = entity.type.parameters.map((parameter) => this.usageOf(parameter));
    return { key: keyOf(entity), start: this.start, made: this.made, parameters };
  }

  private visit(node: syntax.Node): void {
    switch (node.kind) {
      case 'Identifier': {
        const usage = this.usageAt(node);
        if (usage) usage.unexplained++;
        return;
      }
      case 'Unary':
        if (node.operator === '<-') this.noteReceive(node.operand, node);
        return;
      case 'RangeStatement':
        return this.noteReceive(node.collection, node.collection);
      case 'SelectStatement':
        return this.noteSelect(node);
      case 'Assignment':
        return this.noteDeclarations(node.targets, node.values);
      case 'ValueSpecification':
        return this.noteDeclarations(node.names, node.values);
      case 'NewChanStatement':
        for (const name of node.names) this.noteMade(this.pkg.facts.definitions.get(name) as Variable);
        return;
      case 'Call':
        return this.noteCall(node);
    }
  }

  private noteReceive(channel: syntax.Expression, node: syntax.Node): void {
    const usage = this.explain(channel);
    if (!this.optional.has(node)) usage?.receives.push(node.start - this.start);
  }

  private noteSelect({ clauses }: syntax.SelectStatement): void {
    const receives = clauses.flatMap((clause) => receiveOf(clause) ?? []);
    if (clauses.every(({ communication }) => communication) && !receives.some((node) => this.isTimeout(node)))
      return;
    for (const receive of receives) this.optional.add(receive);
  }

  /** `<-time.After(d)` or `<-tau`. */
  private isTimeout(receive: syntax.Expression): boolean {
    if (receive.kind !== 'Unary') return false;
    const { operand } = receive;
    const name =
      operand.kind === 'Call' && operand.callee.kind === 'Selector' ? operand.callee.member : operand;
    const entity = name.kind === 'Identifier' ? this.pkg.facts.uses.get(name) : undefined;
    return entity?.kind === 'builtin' || (entity?.name === 'After' && entity.package?.path === 'time');
  }

  private noteDeclarations(names: syntax.Expression[], values: syntax.Expression[]): void {
    if (names.length !== values.length) return;
    names.forEach((name, index) => {
      const variable = name.kind === 'Identifier' ? this.pkg.facts.definitions.get(name) : undefined;
      if (variable?.kind !== 'variable' || !isChannel(variable.type)) return;
      const value = withoutParentheses(values[index]);
      if (value.kind === 'Call' && this.builtinName(value) === 'make') this.noteMade(variable);
      else this.explain(value)?.aliases.push(this.usageOf(variable));
    });
  }

  private noteMade(variable: Variable): void {
    const offset = variable.identifier!.start - this.start;
    this.made.push({ name: variable.name, offset, usage: this.usageOf(variable) });
  }

  private noteCall(call: syntax.Call): void {
    const builtin = this.builtinName(call);
    if (builtin === 'len' || builtin === 'cap') return void this.explain(call.arguments[0]);
    const callee = withoutTypeArguments(this.pkg, withoutParentheses(call.callee));
    const { uses, expressions, selections } = this.pkg.facts;
    const name =
      callee.kind === 'Selector' && selections.get(callee)?.kind === 'method' ? callee.member : callee;
    const entity = name.kind === 'Identifier' ? uses.get(name) : undefined;
    const declared =
      entity?.kind === 'function' &&
      entity.package === this.pkg &&
      entity.declaration &&
      declaredEntityOf(entity);
    // A generic function's own signature tells whether it takes a channel as a channel.
    const signature = declared ? declared.type : expressions.get(call.callee)?.type;
    if (signature?.kind !== 'function') return;
    signature.parameters.forEach((parameter, index) => {
      const isFollowed = declared || callee.kind === 'FunctionLiteral' || isReceiveOnly(parameter.type);
      if (!isFollowed || index >= call.arguments.length || !isChannel(parameter.type)) return;
      const alias = declared ? { callee: keyOf(declared), index } : this.usageOf(parameter);
      this.explain(call.arguments[index])?.aliases.push(alias);
    });
  }

  private builtinName({ callee }: syntax.Call): string | undefined {
    const entity = callee.kind === 'Identifier' ? this.pkg.facts.uses.get(callee) : undefined;
    return entity?.kind === 'builtin' ? entity.name : undefined;
  }

  private explain(expression: syntax.Expression): Usage | undefined {
    const usage = this.usageAt(withoutParentheses(expression));
    if (usage) usage.unexplained--;
    return usage;
  }

  private usageAt(node: syntax.Expression): Usage | undefined {
    const entity = node.kind === 'Identifier' ? this.pkg.facts.uses.get(node) : undefined;
    return entity?.kind === 'variable' && isChannel(entity.type) ? this.usageOf(entity) : undefined;
  }

  private usageOf(variable: Variable): Usage {
    let usage = this.usages.get(variable);
    if (!usage) {
      usage = { receives: [], aliases: [], canSend: !isReceiveOnly(variable.type), unexplained: 0 };
      this.usages.set(variable, usage);
    }
    return usage;
  }
}

function isChannel(type: Type): boolean {
  return underlying(type).kind === 'channel';
}

function isReceiveOnly(type: Type): boolean {
  const shape = underlying(type);
  return shape.kind === 'channel' && shape.direction === 'receive';
}
