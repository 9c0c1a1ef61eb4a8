import type { Entity, FunctionEntity, Initializer, PackageFile, Variable } from '../entities';
import type { Expression } from '../syntax-tree';
import type { Checker } from './checker';
import { stronglyConnected } from './components';
import { reportCycle } from './declarations';

/** Package-level variables that are initialised together. The first owns the references of the value. */
export interface VariableGroup {
  variables: Variable[];
  value?: Expression;
  file: PackageFile;
}

/** A group of variables, or some functions that all reach each other. */
interface Step {
  initializer?: Initializer;
  /** Among the variables. A step without any comes first. */
  position: number;
  awaited: number;
  dependents: Step[];
}

/** Again and again, the earliest variable that depends on none that is uninitialised. */
export function initializationOrder(
  checker: Checker,
  groups: VariableGroup[],
  checkBody: (entity: FunctionEntity) => void,
): Initializer[] {
  const owners = new Map<Entity, Entity>();
  for (const { variables } of groups) for (const variable of variables) owners.set(variable, variables[0]);
  const mentionedBy = (entity: Entity): Entity[] => {
    if (entity.kind === 'function') checkBody(entity);
    return [...(checker.references.get(entity) ?? [])].map((other) => owners.get(other) ?? other);
  };
  const positions = new Map<Entity, number>(groups.map(({ variables }, index) => [variables[0], index]));

  const steps = new Map<Entity, Step>();
  const ready: Step[] = [];
  // A component comes after all those that it mentions.
  for (const component of stronglyConnected([...positions.keys()], mentionedBy)) {
    const variable = component.find((entity) => positions.has(entity));
    const position = variable ? positions.get(variable)! : -1;
    const { variables, value, file } = groups[position] ?? {};
    const step: Step = {
      initializer: value && { variables, value, file },
      position,
      awaited: 0,
      dependents: [],
    };
    const mentioned = component.flatMap(mentionedBy);
    if (variable && mentioned.includes(variable)) reportCycle(checker, shortestCycle(variable, mentionedBy));
    for (const entity of mentioned) if (steps.get(entity)?.dependents.push(step)) step.awaited++;
    for (const entity of component) steps.set(entity, step);
    if (step.awaited === 0) ready.push(step);
  }
  return takeInOrder(ready);
}

function takeInOrder(ready: Step[]): Initializer[] {
  const order: Initializer[] = [];
  // The earliest is last.
  ready.sort((first, second) => second.position - first.position);
  for (let step = ready.pop(); step; step = ready.pop()) {
    if (step.initializer) order.push(step.initializer);
    for (const dependent of step.dependents) {
      if (--dependent.awaited > 0) continue;
      ready.splice(ready.findLastIndex((other) => other.position >= dependent.position) + 1, 0, dependent);
    }
  }
  return order;
}

function shortestCycle(start: Entity, mentionedBy: (entity: Entity) => Entity[]): Entity[] {
  const mentioners = new Map(mentionedBy(start).map((entity) => [entity, start]));
  for (const entity of mentioners.keys()) {
    if (mentioners.has(start)) break;
    for (const next of mentionedBy(entity)) if (!mentioners.has(next)) mentioners.set(next, entity);
  }
  const cycle = [mentioners.get(start)!];
  while (cycle.at(-1) !== start) cycle.push(mentioners.get(cycle.at(-1)!)!);
  return cycle.reverse();
}
