// Which sends and receives may meet: those whose channels may come from the same `make` or `newchan`.
import type { Package } from '../entities';
import type { Span } from '../source-file';
import { tokenIndexBefore, tokensOf } from './cursor';
import { followValues, type ChannelUse } from './value-flow';

const solved = new WeakMap<Package, ChannelUse[]>();

/** The operation whose arrow, `!`, `?`, `range` or `close` is under a cursor. */
export function operationWithMarkAt(pkg: Package, offset: number): ChannelUse | undefined {
  const token = tokensOf(pkg)[tokenIndexBefore(pkg, offset + 1)];
  if (!token || offset > token.end || !['<-', '!', '?', 'range', 'close'].includes(token.text))
    return undefined;
  return operationsOf(pkg).find(
    (operation) => operation.package === pkg && markOf(operation).start === token.start,
  );
}

/** The innermost operation around a cursor. */
export function operationAround(pkg: Package, offset: number): ChannelUse | undefined {
  return operationsOf(pkg)
    .filter(({ package: owner, span }) => owner === pkg && span.start <= offset && offset <= span.end)
    .sort(({ span: first }, { span: second }) => first.end - first.start - (second.end - second.start))[0];
}

/** For a send or a close, the receives that may notice it. For a receive, the sends, or failing those the closes. */
export function counterpartsOf(pkg: Package, operation: ChannelUse): ChannelUse[] {
  const { values } = operation.channels;
  const sharing = (kind: ChannelUse['kind']): ChannelUse[] =>
    operationsOf(pkg)
      .filter((other) => other.kind === kind && [...other.channels.values].some((value) => values.has(value)))
      .sort((first, second) => first.span.start - second.span.start);
  if (operation.kind !== 'receive') return sharing('receive');
  const sends = sharing('send');
  return sends.length > 0 ? sends : sharing('close');
}

/** The token that makes an operation what it is. */
export function markOf({ package: pkg, kind, span, channel }: ChannelUse): Span {
  const tokens = tokensOf(pkg);
  const followsChannel = kind === 'send' || pkg.notation === 'core';
  if (followsChannel) return tokens[tokenIndexBefore(pkg, channel.end) + 1];
  return tokens[tokenIndexBefore(pkg, kind === 'close' ? span.start + 1 : channel.start)];
}

function operationsOf(pkg: Package): ChannelUse[] {
  let operations = solved.get(pkg);
  if (!operations) solved.set(pkg, (operations = followValues(pkg)));
  return operations;
}
