import type { Entity, Initializer, Variable } from '../entities';
import type { Expression } from '../syntax-tree';
import type { Checker } from './checker';
import { reportCycle } from './declarations';

/** Package-level variables that are initialised together. The first owns the references of the value. */
export interface VariableGroup {
  variables: Variable[];
  value?: Expression;
}

interface Step extends VariableGroup {
  position: number;
  /** The steps that it waits for. */
  awaited: Set<Step>;
  dependents: Step[];
}

/** Again and again, the earliest variable that depends on none that is uninitialised. */
export function initializationOrder(checker: Checker, groups: VariableGroup[]): Initializer[] {
  const steps = groups.map((group, position): Step => ({
    ...group,
    position,
    awaited: new Set(),
    dependents: [],
  }));
  const stepOf = new Map<Entity, Step>(
    steps.flatMap((step) => step.variables.map((one) => [one, step] as const)),
  );
  for (const step of steps) {
    for (const entity of reachedFrom(checker, step).keys()) {
      const other = stepOf.get(entity);
      if (other) step.awaited.add(other);
    }
    for (const other of step.awaited) other.dependents.push(step);
  }

  const order: Initializer[] = [];
  // The earliest is last.
  const ready = steps.filter((step) => step.awaited.size === 0).reverse();
  for (let step = ready.pop(); step; step = ready.pop()) {
    if (step.value) order.push({ variables: step.variables, value: step.value });
    for (const dependent of step.dependents) {
      dependent.awaited.delete(step);
      if (dependent.awaited.size > 0) continue;
      ready.splice(ready.findLastIndex((other) => other.position > dependent.position) + 1, 0, dependent);
    }
  }
  reportCycles(checker, steps);
  return order;
}

/** What a value mentions, directly or through functions, each with the entity that mentions it. */
function reachedFrom(checker: Checker, { variables: [owner] }: Step): Map<Entity, Entity> {
  const reached = new Map<Entity, Entity>();
  const visit = (entity: Entity): void => {
    for (const next of checker.references.get(entity) ?? [])
      if (!reached.has(next)) reached.set(next, entity);
  };
  visit(owner);
  for (const entity of reached.keys()) {
    if (entity.kind !== 'function') continue;
    checker.pkg.checkBody(entity);
    visit(entity);
  }
  return reached;
}

/** Every step that still waits is on a cycle or leads to one. */
function reportCycles(checker: Checker, steps: Step[]): void {
  const visited = new Set<Step>();
  const successor = (step: Step): Step => step.awaited.values().next().value!;
  for (let step of steps) {
    if (step.awaited.size === 0) continue;
    const trail: Step[] = [];
    for (; !visited.has(step); step = successor(step)) {
      visited.add(step);
      trail.push(step);
    }
    if (!trail.includes(step)) continue;
    const cycle = trail.slice(trail.indexOf(step)).flatMap((one) => wayBetween(checker, one, successor(one)));
    reportCycle(checker, cycle);
  }
}

/** The variable of `from`, and the functions through which it mentions one of `to`. */
function wayBetween(checker: Checker, from: Step, to: Step): Entity[] {
  const reached = reachedFrom(checker, from);
  const way = [reached.get(to.variables.find((variable) => reached.has(variable))!)!];
  while (way[0].kind === 'function') way.unshift(reached.get(way[0])!);
  return way;
}
