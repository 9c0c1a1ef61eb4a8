// What can be run in a file, told from its outline alone, so that a whole workspace can be searched quickly.
import { outline, packageNameOf } from '../parser/outline';
import type { Span } from '../source-file';

export interface Runnable extends Span {
  kind: 'main' | 'test' | 'fuzz' | 'example';
  name: string;
}

/** How each kind's header goes on after `func Name`. */
const patterns: [Runnable['kind'], name: RegExp, rest: RegExp][] = [
  ['test', /^Test(?!\p{Ll})/u, /\(\s*[^\s(),*]*\s*\*\s*(\w+\.)?T\s*,?\s*\)\s*$/],
  ['fuzz', /^Fuzz(?!\p{Ll})/u, /\(\s*[^\s(),*]*\s*\*\s*(\w+\.)?F\s*,?\s*\)\s*$/],
  ['example', /^Example(?!\p{Ll})/u, /\(\s*\)\s*$/],
  ['main', /^main$/, /\(\s*\)\s*$/],
];

/** In a .go file, only a name that ends in `_test.go` makes tests. An example that states no output is never run. */
export function runnablesIn(fileName: string, text: string): Runnable[] {
  const isTestFile = fileName.endsWith('_test.go');
  const allowed: Record<Runnable['kind'], boolean> = {
    test: isTestFile || fileName.endsWith('.rgo'),
    fuzz: isTestFile,
    example: isTestFile,
    main: !isTestFile && (packageNameOf(text)?.name ?? 'main') === 'main',
  };
  return outline(text).flatMap((declared) => {
    if (declared.keyword !== 'func' || declared.receiver !== undefined) return [];
    const { name, start, bodyStart, end } = declared;
    const [kind] =
      patterns.find(([, named, rest]) => named.test(name) && rest.test(text.slice(start, bodyStart))) ?? [];
    if (!kind || !allowed[kind]) return [];
    const isSilentExample =
      kind === 'example' && !/\/[/*]\s*(unordered )?output:/i.test(text.slice(bodyStart, end));
    return isSilentExample ? [] : [{ kind, name, start, end }];
  });
}
