import type { Entity } from '../../language/entities';
import type { Expression, Node } from '../../language/syntax-tree';
import { runtimeTypeText } from '../../language/type-text';
import { walk, withoutParentheses } from '../../language/walk';
import { stackOf, type Goroutine } from '../../machine/goroutine';
import type { Machine } from '../../machine/machine';
import { IO_WAIT, pendingWait } from '../../machine/waits';

/** The methods by which a goroutine can block itself on a variable that is all its own. */
const BLOCKING_METHODS = new Set(['Add', 'Wait', 'Lock']);

/**
 * Whether it leaves the work to others for good: by `select {}`, or by waiting on a channel or WaitGroup that the
 * program's text shows nobody else was ever given, as in `forever := make(chan struct{}); <-forever`.
 */
export function waitsByDesign(machine: Machine, goroutine: Goroutine): boolean {
  if (pendingWait(machine, goroutine)?.reason === 'select (no cases)') return true;
  const { frame, site } = [...stackOf(goroutine)].find((entry) => !entry.frame.routine.library) ?? {};
  const owner = frame?.routine.package;
  const tree = owner?.files.find(({ source }) => source === site?.file)?.tree;
  const declaration =
    site && tree?.declarations.find(({ start, end }) => start <= site.start && site.start < end);
  if (!owner || !declaration) return false;

  /** What each wait in the function waits on, leaving out the waits in function literals. */
  const awaited = new Set<Expression>();
  let operand: Expression | undefined;
  walk(declaration, (node) => {
    const found = operandOfWait(node);
    if (found) awaited.add(found);
    if (found && node.start <= site.start && site.start < node.end) operand = found;
    return node.kind !== 'FunctionLiteral' && node.kind !== 'GoStatement';
  });
  if (operand?.kind === 'Call') return operand.callee.kind === 'Identifier' && operand.callee.name === 'make';
  const variable: Entity | undefined =
    operand?.kind === 'Identifier' ? owner.facts.uses.get(operand) : undefined;
  if (variable?.kind !== 'variable' || variable.role !== 'local') return false;
  let isShared = false;
  walk(declaration, (node) => {
    if (node.kind === 'Identifier' && owner.facts.uses.get(node) === variable)
      isShared ||= !awaited.has(node);
    if (node.kind === 'Assignment' && node.targets.some((target) => target === variable.identifier))
      isShared ||= !node.values.every((value) =>
        /^(make\(|new\(|&?sync\.)/.test(site.file.text.slice(value.start)),
      );
  });
  return !isShared;
}

/** Whether it waits for a client or a signal, which a real process gets from outside. */
export function waitsForOutside(machine: Machine, goroutine: Goroutine): boolean {
  const { reason, cases = [] } = pendingWait(machine, goroutine) ?? {};
  if (reason === IO_WAIT)
    return [...stackOf(goroutine)].some(({ frame }) =>
      /^net\..*\.(Accept|ReadFrom)/.test(frame.routine.name),
    );
  return cases.some(
    ({ channel }) =>
      channel && (channel.name.startsWith('signal.') || runtimeTypeText(channel.element) === 'os.Signal'),
  );
}

function operandOfWait(node: Node): Expression | undefined {
  if (node.kind === 'Unary' && node.operator === '<-') return withoutParentheses(node.operand);
  const isMethod = node.kind === 'Call' && node.callee.kind === 'Selector';
  return isMethod && node.callee.kind === 'Selector' && BLOCKING_METHODS.has(node.callee.member.name)
    ? node.callee.operand
    : undefined;
}
