/** Spaces, or one comment. */
const beforeCode = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** The N of the oldest `go1.N` that the `//go:build` line above a file's code allows, if it demands one. */
export function goVersionOfFile(text: string): number | undefined {
  beforeCode.lastIndex = 0;
  for (let piece = beforeCode.exec(text); piece; piece = beforeCode.exec(text)) {
    if (!/^\/\/go:build\s/.test(piece[0])) continue;
    const version = oldestVersion(piece[0].slice('//go:build'.length));
    return version === anyVersion ? undefined : version;
  }
  return undefined;
}

const anyVersion = -1;
/** Go refuses a constraint of more than 1,000 terms. The limit also bounds the recursion below. */
const mostWords = 2000;

/** `a && b` needs the newer of their versions and `a || b` the older. Negation swaps the two. */
function oldestVersion(constraint: string): number {
  const words = constraint.match(/&&|\|\||[!()]|[\w.]+/g) ?? [];
  let at = 0;
  const accept = (word: string): boolean => {
    const isNext = words[at] === word;
    if (isNext) at++;
    return isNext;
  };
  const either = (negated: boolean): number => {
    let version = both(negated);
    while (accept('||')) version = (negated ? Math.max : Math.min)(version, both(negated));
    return version;
  };
  const both = (negated: boolean): number => {
    let version = term(negated);
    while (accept('&&')) version = (negated ? Math.min : Math.max)(version, term(negated));
    return version;
  };
  const term = (negated: boolean): number => {
    if (accept('!')) return term(!negated);
    if (accept('(')) {
      const version = either(negated);
      accept(')');
      return version;
    }
    const minor = /^go1\.(\d+)$/.exec(words[at++] ?? '');
    return minor && !negated ? Number(minor[1]) : anyVersion;
  };
  return words.length > mostWords ? anyVersion : either(false);
}
