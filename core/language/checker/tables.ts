// A table is the value of a package-level variable that can be built at any time with the same result, such as
// `unicode.Upper`'s ranges. It is built when the variable is first used, and most never are.
import type { Initializer, Package } from '../entities';
import type { Call } from '../syntax-tree';
import { walk, withoutParentheses } from '../walk';

/** Given a constant, each builds a new value and touches nothing else. */
const PURE_CONSTRUCTORS = ['errors.New', 'regexp.MustCompile', 'regexp.MustCompilePOSIX'];

/**
 * A table has no receive, and only harmless calls, outside function literals. In a dependency it mentions no variable
 * either, since the program may have changed that one by the time of the first use. The value must have been checked.
 */
export function isTable(pkg: Package, { value }: Initializer): boolean {
  let isPure = pkg.origin !== 'user';
  walk(value, (node) => {
    if (node.kind === 'Call') isPure &&= isHarmless(pkg, node);
    else if (node.kind === 'Unary') isPure &&= node.operator !== '<-';
    else if (node.kind === 'Identifier' && pkg.origin === 'dependency') {
      const entity = pkg.facts.uses.get(node);
      isPure &&= entity?.kind !== 'variable' || entity.role !== 'global';
    }
    return isPure && node.kind !== 'FunctionLiteral';
  });
  return isPure;
}

/** A conversion, a constant or a pure constructor of a constant. */
function isHarmless({ facts }: Package, call: Call): boolean {
  if (facts.expressions.get(call.callee)?.mode === 'type' || facts.expressions.get(call)?.mode === 'constant')
    return true;
  const callee = withoutParentheses(call.callee);
  const name = callee.kind === 'Selector' ? callee.member : callee;
  const entity = name.kind === 'Identifier' ? facts.uses.get(name) : undefined;
  const isPure =
    entity?.kind === 'function' &&
    !entity.receiver &&
    PURE_CONSTRUCTORS.includes(`${entity.package?.path}.${entity.name}`);
  return isPure && facts.expressions.get(call.arguments[0])?.mode === 'constant';
}

/** Spares the parsing of large tables. `isVariable` tells the names of the package's variables. */
export function isPlainlyTable(
  pkg: Package,
  valueText: string,
  isVariable: (name: string) => boolean,
): boolean {
  if (pkg.origin === 'user') return false;
  const code = valueText.replace(textPattern, '""').replace(constructorPattern, '""');
  if (code.includes('(') || code.includes('<-')) return false;
  if (pkg.origin !== 'dependency') return true;
  return (code.match(/(?<![\w.])[\p{L}_][\p{L}\p{Nd}_.]*/gu) ?? []).every(
    (name) => !name.includes('.') && !isVariable(name),
  );
}

const textPattern = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|`[^`]*`|'(?:[^'\\\n]|\\.)+'|\/\/.*|\/\*[^]*?\*\//g;
const constructorPattern = /(?<![\w.])(?:errors\.New|regexp\.MustCompile)\(""\)/g;
