// Warns where a lock or a WaitGroup is copied, after which the copy and the original know nothing of each other.
import type { Diagnostic } from '../diagnostic';
import type { Entity, Package, Variable } from '../entities';
import type { Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { typeText } from '../type-text';
import { underlying, type Type } from '../types';
import { walk, withoutParentheses } from '../walk';
import { sourceOf, treeOf } from './only-file';

export function findCopiedLocks(pkg: Package): Diagnostic[] {
  if (!pkg.imports.some(({ path }) => path === 'sync')) return [];
  const finder = new CopyFinder(pkg);
  walk(treeOf(pkg), (node) => finder.visit(node));
  return finder.warnings;
}

/** A generic type that wrongly holds ever larger instances of itself has no end of parts. */
const mostInstances = 1000;

class CopyFinder {
  readonly warnings: Diagnostic[] = [];
  private readonly lockless = new Set<Type>();
  /** The variables whose lock may be in use, as a method was called on it or its address was taken. */
  private readonly inUse = new Set<Entity | undefined>();

  constructor(private readonly pkg: Package) {}

  visit(node: syntax.Node): void {
    const { definitions, expressions, selections } = this.pkg.facts;
    switch (node.kind) {
      case 'FunctionDeclaration':
        if (node.receiver) this.checkParameters([node.receiver], `the receiver of ${node.name.name}`);
        return this.checkParameters(node.signature.parameters, `each call of ${node.name.name}`);
      case 'FunctionLiteral':
        return this.checkParameters(node.signature.parameters, 'each call of this function');
      case 'Assignment':
      case 'ValueSpecification': {
        const targets = node.kind === 'Assignment' ? node.targets : node.names;
        return this.checkValues(
          node.values.filter((_, index) => !isBlank(targets[index])),
          'assignment',
        );
      }
      case 'ReturnStatement':
        return this.checkValues(
          node.values.filter((value) => !this.isFreshLocal(value)),
          'return',
        );
      case 'SendStatement':
        return this.checkValues([node.value], 'send');
      case 'CompositeLiteral':
        return this.checkValues(
          node.elements.map((element) => (element.kind === 'KeyValue' ? element.value : element)),
          'literal',
        );
      case 'Call':
        return this.mayKeepArguments(node) ? this.checkValues(node.arguments, 'call') : undefined;
      case 'RangeStatement': {
        for (const target of [node.key, node.value]) {
          if (!target || isBlank(target)) continue;
          const variable = definitions.get(target as syntax.Identifier) as Variable | undefined;
          this.check(target, (variable ?? expressions.get(target))?.type, 'range');
        }
        return;
      }
      case 'Selector':
        if (selections.get(node)?.kind === 'method') this.inUse.add(this.rootOf(node.operand));
        return;
      case 'Unary':
        if (node.operator === '&') this.inUse.add(this.rootOf(node.operand));
    }
  }

  private checkParameters(fields: syntax.Field[], copier: string): void {
    for (const field of fields) this.check(field, this.pkg.facts.expressions.get(field.type)?.type, copier);
  }

  /** A literal or a call's result is a new value, of which no original remains. */
  private checkValues(values: syntax.Expression[], copier: string): void {
    for (const value of values) {
      const fact = this.pkg.facts.expressions.get(value);
      if (fact?.mode !== 'variable' && fact?.mode !== 'mapElement') continue;
      const node = withoutParentheses(value);
      if (node.kind !== 'Unary' || node.operand.kind !== 'Call') this.check(value, fact.type, copier);
    }
  }

  private check({ start, end }: Span, type: Type | undefined, copier: string): void {
    const lock = type && this.lockIn(type);
    if (!lock) return;
    const holder = lock === type ? '' : `${typeText(type, this.pkg)}, which holds `;
    const message = `${copier} copies ${holder}a ${typeText(lock)}${holder && ','} by value; use a pointer`;
    this.warnings.push({
      file: sourceOf(this.pkg),
      start,
      end,
      severity: 'warning',
      message,
      code: 'copied-lock',
    });
  }

  /** Built-in functions but `append` and `new` only look at their arguments, and so does whatever prints them. */
  private mayKeepArguments({ callee }: syntax.Call): boolean {
    const name = callee.kind === 'Selector' ? callee.member : callee;
    const entity = name.kind === 'Identifier' ? this.pkg.facts.uses.get(name) : undefined;
    if (entity?.kind === 'builtin') return entity.name === 'append' || entity.name === 'new';
    return !['fmt', 'log', 'testing'].includes(entity?.package?.path ?? '');
  }

  /** A constructor may fill in a variable and return it. */
  private isFreshLocal(value: syntax.Expression): boolean {
    const entity = value.kind === 'Identifier' ? this.pkg.facts.uses.get(value) : undefined;
    return entity?.kind === 'variable' && entity.role !== 'global' && !this.inUse.has(entity);
  }

  private rootOf(node: syntax.Expression): Entity | undefined {
    while ('operand' in node) node = node.operand;
    return node.kind === 'Identifier' ? this.pkg.facts.uses.get(node) : undefined;
  }

  private lockIn(type: Type): Type | undefined {
    const parts = new Set([type]);
    let instanceCount = 0;
    for (const part of parts) {
      if (part.kind === 'named' && part.origin && ++instanceCount > mostInstances) return undefined;
      const shape = underlying(part);
      if ((shape.kind !== 'struct' && shape.kind !== 'array') || this.lockless.has(part)) continue;
      if (part.kind === 'named' && part.entity.package?.path === 'sync') return part;
      if (shape.kind === 'array') parts.add(shape.element);
      else for (const field of shape.fields) parts.add(field.type);
    }
    for (const part of parts) this.lockless.add(part);
    return undefined;
  }
}

function isBlank(target: syntax.Expression | undefined): boolean {
  return target?.kind === 'Identifier' && target.name === '_';
}
