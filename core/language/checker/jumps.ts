import type { Label, Scope } from '../entities';
import type { BranchStatement, Identifier, LabeledStatement, Statement } from '../syntax-tree';
import type { Checker } from './checker';
import { named } from './declarations';

/** The labels and branch statements of one function. */
export class Jumps {
  /** The loops, switches and selects around the statement being checked, outermost first. */
  readonly enclosing: Statement[] = [];
  /** The statements that some `break` leaves. */
  readonly broken = new Set<Statement>();
  /** The `fallthrough` that ends the current case, with what is wrong with it, if anything. */
  fallthrough: { statement: Statement; problem?: string } | undefined;
  private readonly labels = new Map<string, { entity: Label; node: LabeledStatement; scope: Scope }>();
  private readonly labeledBranches: { node: BranchStatement; label: Identifier }[] = [];

  constructor(private readonly checker: Checker) {}

  addLabel(node: LabeledStatement): void {
    const { checker } = this;
    const entity: Label = { kind: 'label', ...named(checker, node.label) };
    checker.facts.definitions.set(node.label, entity);
    const earlier = this.labels.get(entity.name);
    if (earlier)
      checker.error(node.label, `label ${entity.name} already defined${checker.seeAlso(earlier.entity)}`);
    else if (entity.name !== '_') this.labels.set(entity.name, { entity, node, scope: checker.place.scope });
  }

  addBranch(node: BranchStatement): void {
    const { checker, enclosing, fallthrough } = this;
    if (node.label) {
      this.labeledBranches.push({ node, label: node.label });
    } else if (node.keyword === 'fallthrough') {
      const problem =
        fallthrough?.statement === node ? fallthrough.problem : 'fallthrough statement out of place';
      if (problem) checker.error(node, problem);
    } else if (node.keyword === 'continue') {
      if (!enclosing.some(isLoop)) checker.error(node, 'continue is not in a loop');
    } else if (enclosing.length > 0) this.broken.add(enclosing[enclosing.length - 1]);
    else checker.error(node, 'break is not in a loop, switch, or select');
  }

  /** Matches branches with their labels, once the whole body has been seen. */
  resolve(): void {
    const { checker } = this;
    const unused = new Set(this.labels.values());
    for (const { node, label } of this.labeledBranches) {
      const target = this.labels.get(label.name);
      if (!target) {
        checker.error(
          label,
          `${node.keyword === 'goto' ? '' : `${node.keyword} `}label ${label.name} not defined`,
        );
        continue;
      }
      unused.delete(target);
      checker.facts.uses.set(label, target.entity);
      const { statement } = target.node;
      if (node.keyword === 'goto') this.checkGoto(label, target.node, target.scope);
      else if (node.start < statement.start || node.start >= statement.end || !canBeLeft(node, statement)) {
        checker.error(label, `invalid ${node.keyword} label ${label.name}`);
      } else if (node.keyword === 'break') this.broken.add(statement);
    }
    for (const { node } of unused) checker.error(node.label, `label ${node.label.name} defined and not used`);
  }

  private checkGoto(label: Identifier, target: LabeledStatement, scope: Scope): void {
    const { checker } = this;
    if (label.start < scope.start || label.start >= scope.end) {
      return checker.error(
        label,
        `goto ${label.name} jumps into block starting at line ${checker.lineOf(scope)}`,
      );
    }
    if (target.start < label.start) return;
    for (const { kind, name, identifier } of scope.entities.values()) {
      if (
        kind === 'variable' &&
        identifier &&
        identifier.start > label.start &&
        identifier.start < target.start
      ) {
        const skipped = `declaration of ${name} at line ${checker.lineOf(identifier)}`;
        return checker.error(label, `goto ${label.name} jumps over ${skipped}`);
      }
    }
  }
}

function isLoop({ kind }: Statement): boolean {
  return kind === 'ForStatement' || kind === 'RangeStatement';
}

function canBeLeft(branch: BranchStatement, statement: Statement): boolean {
  return isLoop(statement) || (branch.keyword === 'break' && 'clauses' in statement);
}
