// The parser's repairs are guesses. Where the cursor is known, the code before it can be finished exactly.
import type { Package } from '../entities';
import type { Token } from '../parser/tokens';
import type { Span } from '../source-file';
import { tokensOf } from './cursor';
import { isBroken } from './occurrences';
import { sourceOf, treeOf } from './only-file';

/**
 * If an offset is in a declaration with a syntax error, gives the program with that declaration cut off there
 * and everything that is open closed. Offsets up to that one keep their meaning.
 */
export function finishedAt(pkg: Package, offset: number, analyze: (text: string) => Package): Package {
  const { declarations, notation } = treeOf(pkg);
  const { text } = sourceOf(pkg);
  const startsLine = ({ start }: Span): boolean => start === 0 || text[start - 1] === '\n';
  // An error may end a function early, and leave its statements as declarations.
  const from =
    declarations.findLast(
      ({ start, kind }) => start < offset && (kind === 'FunctionDeclaration' || notation === 'core'),
    )?.start ?? 0;
  const isSinceThen = ({ start }: Span): boolean => from <= start && start < offset;
  if (!declarations.filter(isSinceThen).some(isBroken)) return pkg;
  const tokens = tokensOf(pkg).filter(isSinceThen);
  const endings = notation === 'go' ? openInGo(tokens) : openInCore(tokens);
  if (notation === 'go' && endings.length === 0) return pkg;
  const next = declarations.find(
    (other) => other.start > offset && other.kind !== 'BadDeclaration' && startsLine(other),
  );
  const filler = notation === 'go' ? '_' : endings.at(-1) === afterPrefix ? 'tau' : '0';
  const rest = next ? text.slice(next.start) : '';
  return analyze(`${text.slice(0, offset)}${filler}${endings.reverse().join(' ')}\n${rest}`);
}

const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}', '⟨': '⟩' };

/** What is needed to end each construct that the tokens leave open, outermost first. */
function openInGo(tokens: Token[]): string[] {
  const open: string[] = [];
  for (const { kind } of tokens) {
    if (kind === open.at(-1) || (kind === '{' && open.at(-1) === '{}')) open.pop();
    if (kind in closers) open.push(closers[kind]);
    else if (kind === 'if' || kind === 'for' || kind === 'switch') open.push('{}');
    else if (kind === 'case') open.push(':');
  }
  return open;
}

const afterCondition = ' then 0 else 0';
const afterThen = ' else 0';
const afterPrefix = ': 0';
const afterBranches = ', tau: 0 }';

function openInCore(tokens: Token[]): string[] {
  const open: string[] = [];
  let expressions = 0;
  tokens.forEach(({ kind }, at) => {
    const innermost = open.at(-1);
    if (kind === 'then' && innermost === afterCondition) {
      open.splice(-1, 1, afterThen);
      expressions--;
    } else if (
      kind === innermost ||
      (kind === '}' && innermost === afterBranches) ||
      (kind === 'else' && innermost === afterThen) ||
      (kind === ':' && innermost === afterPrefix)
    ) {
      open.pop();
      if (kind === '>' || kind === '⟩') expressions--;
    } else if (kind === 'if' || kind === '⟨' || (kind === '<' && expressions === 0)) {
      open.push(kind === 'if' ? afterCondition : (closers[kind] ?? '>'));
      expressions++;
    } else if (kind === '{' && tokens[at - 1]?.kind === 'select') open.push(afterBranches, afterPrefix);
    else if (kind === ',' && innermost === afterBranches) open.push(afterPrefix);
    else if (kind in closers) open.push(closers[kind]);
  });
  return open;
}
