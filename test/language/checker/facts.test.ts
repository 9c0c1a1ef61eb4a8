import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkExpressionAt, visibleEntities } from '../../../core/language/checker/check';
import { formatDiagnostic, isError } from '../../../core/language/diagnostic';
import type { Package } from '../../../core/language/entities';
import { parseExpression } from '../../../core/language/parser/parse';
import { SourceFile } from '../../../core/language/source-file';
import { isComplex, isFloat, isInvalid, isUntyped } from '../../../core/language/type-relations';
import { typeText } from '../../../core/language/type-text';
import { walk } from '../../../core/language/walk';
import { analyzed, check } from './check';

const sourcesIn = (...folders: string[]) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.r?go$/.test(name))
      // What lies in a module may need Go's own library.
      .filter((name) => !existsSync(join(folder, name.split(sep)[0], 'go.mod')))
      .map((name) => readFileSync(join(folder, name), 'utf8')),
  );

const valueKinds = [
  'Literal',
  'Binary',
  'Unary',
  'Call',
  'Index',
  'IndexList',
  'Selector',
  'CompositeLiteral',
];

/** The nodes that the compiler would be left to guess about. */
function gapsIn({ files: [{ tree, source: file }], facts }: Package): string[] {
  const gaps: string[] = [];
  walk(tree, (node) => {
    if (node.kind === 'ImportSpecification' || node === tree.packageName) return false;
    const fact = facts.expressions.get(node as never);
    let known: boolean;
    if (fact?.type.kind === 'typeParameter') known = true;
    else if (fact?.constant !== undefined)
      known = (isFloat(fact.type) || isComplex(fact.type)) === (typeof fact.constant === 'object');
    else if (fact?.mode === 'builtin' || (fact && typeText(fact.type) === 'untyped nil')) known = true;
    else if (fact) known = !isUntyped(fact.type) && !isInvalid(fact.type);
    else if (node.kind === 'Identifier') known = facts.uses.has(node) || facts.definitions.has(node);
    else known = !valueKinds.includes(node.kind);
    if (!known) gaps.push(file.lineText(file.positionAt(node.start).line));
    return !(node.kind === 'Field' && node.tag);
  });
  return gaps;
}

test('every name and expression of a valid program has its facts', () => {
  for (const source of sourcesIn('examples', 'test/cases', 'test/programs', 'test/language/checker/valid')) {
    const pkg = analyzed(source);
    expect(pkg.diagnostics.filter(isError).map(formatDiagnostic)).toEqual([]);
    expect(gapsIn(pkg)).toEqual([]);
  }
});

test.each([
  ['var _ float32 = 1 + 2', '1 + 2', 'float32'],
  ['var _ any = 1.0', '1.0', 'float64'],
  ['var _ uint8 = (1 << n) + 2', '1', 'uint8'],
  ['var _ = 1.0<<n == n', '1.0', 'int'],
  ['var _ = []byte("a")', '"a"', 'string'],
  ['var _ *int = nil', 'nil', 'untyped nil'],
  ['var _ = []*struct{}{{ }}', '{ }', '*struct{}'],
  ['var _, _ = map[int]string{}[0]', 'map[int]string{}[0]', 'string'],
  ['type b bool; var _ b = n > 1 && true', 'n > 1', 'main.b'],
])('in %s, %s has the type %s', (source, part, type) => {
  const {
    facts,
    files: [{ source: file }],
  } = check(`${source}\nvar n int`);
  const [, fact] = [...facts.expressions].find(([{ start, end }]) => file.text.slice(start, end) === part)!;
  expect(typeText(fact.type)).toBe(type);
});

test('a selection gives the way through embedded fields', () => {
  const { facts } = check('type a struct{ x, y int }\ntype b struct{ z int; *a }\nvar n = b{}.y');
  expect([...facts.selections.values()]).toMatchObject([{ kind: 'field', path: [1, 1], indirect: true }]);
});

test('half-typed code still has facts and scopes', () => {
  const source = 'func main() {\n\tjobs := []string{}\n\tjobs.';
  const pkg = analyzed(source);
  const fact = [...pkg.facts.expressions].find(([node]) => node.start === source.lastIndexOf('jobs'))?.[1];
  expect(typeText(fact!.type)).toBe('[]string');
  expect(visibleEntities(pkg, source.length).has('jobs')).toBe(true);
});

describe('a console expression', () => {
  const source = `import "time"
    var n = "global"
    func main() { /*before*/ n := time.Second; { n := 1.5; /*inside*/ _ = n }; /*after*/ _ = n }`;

  test.each([
    ['before', 'n', 'string'],
    ['inside', 'n * 2', 'float64'],
    ['after', 'n / time.Minute', 'time.Duration'],
    ['after', '1 << 3', 'int'],
    ['after', 'func() bool { m := n; return m > 0 }()', 'bool'],
    ['inside', 'n + "s"', 'invalid operation: n + "s" (mismatched types float64 and untyped string)'],
    ['before', 'missing', 'undefined: missing'],
    ['before', 'int', 'int (type) is not an expression'],
  ])('%s: %s', (mark, text, expected) => {
    const pkg = check(source);
    const listed = pkg.facts.expressions.size;
    const file = new SourceFile('console', text);
    const { expression } = parseExpression(file);
    const [problem] = checkExpressionAt(pkg, source.indexOf(`/*${mark}`), expression, file);
    expect(problem?.message ?? typeText(pkg.facts.expressions.get(expression)!.type)).toBe(expected);
    expect(pkg.facts.expressions.size).toBe(listed);
  });
});

test('random edits never throw, and leave either an error or complete facts', () => {
  const programs = sourcesIn(
    'examples',
    'test/cases',
    'test/programs/modern',
    'test/language/checker/valid',
  ).map((source) => source.replace(/\/\/.*/g, '').split(/(\w+|\S)/));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...programs), edits, (program, chosen) => {
    const parts = [...program];
    // The odd parts are tokens. Putting one word for another mostly gets past the parser.
    const words = parts.flatMap((part, index) => (/^\w/.test(part) ? [index] : []));
    for (const [to, from, wordsOnly] of chosen) {
      if (wordsOnly) parts[words[to % words.length]] = program[words[from % words.length]];
      else parts[to % parts.length] = program[from % parts.length];
    }
    const pkg = analyzed(parts.join(''));
    if (!pkg.diagnostics.some(isError)) expect(gapsIn(pkg)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});
