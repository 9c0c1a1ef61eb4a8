// Warns of a local channel that is waited for although nothing can send on it or close it.
import { isError, type Diagnostic } from '../diagnostic';
import type { Entity, Package } from '../entities';
import type { Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { underlying, type Type } from '../types';
import { walk, withoutParentheses } from '../walk';

/** How a variable that holds a channel is used. */
interface Usage {
  receives: Span[];
  /** The variables and parameters that it is handed to. */
  aliases: Entity[];
  /** Mentions that are not known to leave the channel silent. */
  unexplained: number;
}

export function findSilentChannels(pkg: Package): Diagnostic[] {
  const survey = new ChannelSurvey(pkg);
  const warnings: Diagnostic[] = [];
  for (const channel of survey.made) {
    const receive = survey
      .hopelessReceivesFrom(channel)
      .sort((first, second) => first.start - second.start)[0];
    if (!receive) continue;
    const { start, end } = channel.identifier!;
    const never = pkg.tree.notation === 'core' ? 'never sent on' : 'never sent on or closed';
    const message = `channel ${channel.name} is received from on line ${pkg.file.positionAt(receive.start).line}, but ${never}`;
    warnings.push({ file: pkg.file, start, end, severity: 'warning', message, code: 'silent-channel' });
  }
  return warnings;
}

class ChannelSurvey {
  /** The local variables that start as a new channel. */
  readonly made: Entity[] = [];
  private readonly usages = new Map<Entity, Usage>();
  /** A receive that a select can do without, as it has a default or a timeout. */
  private readonly optional = new Set<syntax.Node>();

  constructor(private readonly pkg: Package) {
    for (const entity of pkg.facts.uses.values()) {
      if (entity.kind === 'variable' && isChannel(entity.type)) this.usageOf(entity).unexplained++;
    }
    if (this.usages.size === 0) return;
    const errors = pkg.diagnostics.filter(isError);
    for (const declaration of pkg.tree.declarations) {
      if (declaration.kind !== 'FunctionDeclaration') continue;
      const { start, end, damaged, body, name } = declaration;
      // Half-written code may be about to send.
      if (body && !damaged && !errors.some((error) => start <= error.start && error.start < end)) {
        walk(body, (node) => this.visit(node));
      } else {
        const entity = pkg.facts.definitions.get(name);
        if (entity?.kind === 'function')
          for (const parameter of entity.type.parameters) this.usageOf(parameter).unexplained++;
      }
    }
  }

  hopelessReceivesFrom(channel: Entity): Span[] {
    const aliases = new Set([channel]);
    const receives: Span[] = [];
    for (const alias of aliases) {
      const usage = this.usageOf(alias);
      const canSend = alias.kind === 'variable' && !isReceiveOnly(alias.type);
      if (usage.unexplained > 0 && canSend) return [];
      for (const receive of usage.receives) receives.push(receive);
      for (const next of usage.aliases) aliases.add(next);
    }
    return receives;
  }

  private visit(node: syntax.Node): void {
    switch (node.kind) {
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
        for (const name of node.names) this.made.push(this.pkg.facts.definitions.get(name)!);
        return;
      case 'Call':
        return this.noteCall(node);
    }
  }

  private noteReceive(channel: syntax.Expression, node: syntax.Node): void {
    const usage = this.explain(channel);
    if (!this.optional.has(node)) usage?.receives.push(node);
  }

  private noteSelect({ clauses }: syntax.SelectStatement): void {
    const receives = clauses.flatMap(({ communication: step }) => {
      const value =
        step?.kind === 'Assignment'
          ? step.values[0]
          : step?.kind === 'ExpressionStatement' && step.expression;
      return value ? [withoutParentheses(value)] : [];
    });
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
      if (value.kind === 'Call' && this.builtinName(value) === 'make') this.made.push(variable);
      else this.explain(value)?.aliases.push(variable);
    });
  }

  private noteCall(call: syntax.Call): void {
    const builtin = this.builtinName(call);
    if (builtin === 'len' || builtin === 'cap') return void this.explain(call.arguments[0]);
    const callee = withoutParentheses(call.callee);
    const { uses, expressions, selections } = this.pkg.facts;
    const name =
      callee.kind === 'Selector' && selections.get(callee)?.kind === 'method' ? callee.member : callee;
    const entity = name.kind === 'Identifier' ? uses.get(name) : undefined;
    const hasKnownBody =
      callee.kind === 'FunctionLiteral' ||
      (entity?.kind === 'function' && entity.package === this.pkg && entity.declaration);
    const signature = expressions.get(callee)?.type;
    if (signature?.kind !== 'function') return;
    signature.parameters.forEach((parameter, index) => {
      if (index >= call.arguments.length || !isChannel(parameter.type)) return;
      if (hasKnownBody || isReceiveOnly(parameter.type))
        this.explain(call.arguments[index])?.aliases.push(parameter);
    });
  }

  private builtinName({ callee }: syntax.Call): string | undefined {
    const entity = callee.kind === 'Identifier' ? this.pkg.facts.uses.get(callee) : undefined;
    return entity?.kind === 'builtin' ? entity.name : undefined;
  }

  private explain(expression: syntax.Expression): Usage | undefined {
    const node = withoutParentheses(expression);
    const entity = node.kind === 'Identifier' ? this.pkg.facts.uses.get(node) : undefined;
    const usage = entity && this.usages.get(entity);
    if (usage) usage.unexplained--;
    return usage;
  }

  private usageOf(entity: Entity): Usage {
    let usage = this.usages.get(entity);
    if (!usage) this.usages.set(entity, (usage = { receives: [], aliases: [], unexplained: 0 }));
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
