import { expect, test } from 'vitest';
import { useServer } from './support/fixtures';

const { ask, open, client } = useServer();

const program = `// One.
// Two.
import (
	"testing"
)
const size = 1
type T struct {
	n int
}
type I interface{ M() }
func (t *T) M() {
	switch t.n {
	case size:
		println(t)
	}
}
func TestM(t *testing.T) {}
func Testable(t *testing.T) {}
func main() {}
`;
const core = 'P(c) =\n\tc!<1>\nin newchan(c: int) { P<c> }';

test('symbols nest, with their kinds', async () => {
  const outline = (symbols) => symbols.map(({ name, kind, children }) => [name, kind, ...outline(children)]);
  expect(outline(await ask('documentSymbol', program))).toEqual([
    ['size', 14],
    ['T', 23, ['n', 8]],
    ['I', 11, ['M', 6]],
    ['(*T).M', 6],
    ['TestM', 12],
    ['Testable', 12],
    ['main', 12],
  ]);
  expect(outline(await ask('documentSymbol', core))).toEqual([
    ['P', 12],
    ['in', 12],
  ]);
});

test.each([
  '// Top.\n\n«// T is\n// a type.\ntype T struct {\n\t«// n counts.\n\tn int»\n}»',
  '«func f() {»\n\n',
])('a symbol’s range is as marked in %j', async (fixture) => {
  const document = await open(fixture);
  const [symbol] = await document.ask('documentSymbol');
  expect(document.marked([symbol, ...symbol.children])).toBe(fixture);
});

test('blocks, clauses, imports, comments and definitions fold', async () => {
  const folds = async (text: string) =>
    (await ask('foldingRange', text)).map(
      ({ startLine, endLine, kind = '' }) => `${startLine}-${endLine}${kind}`,
    );
  expect(await folds(program)).toEqual(['0-1comment', '2-3imports', '6-7', '10-14', '11-13', '12-13']);
  expect(await folds(core)).toEqual(['0-1']);
});

test('lenses stand over main and each test', async () => {
  const document = await open(program);
  const lenses = await document.ask('codeLens');
  const commands = ['revgo.run', 'revgo.debug', 'revgo.explore'];
  expect(
    lenses.map(({ range, command }) => [range.start.line, command.command, ...command.arguments]),
  ).toEqual([
    ...commands.map((command) => [18, command, document.uri]),
    ...commands.map((command) => [16, command, document.uri, 'TestM']),
  ]);
  expect(
    (await ask('codeLens', core)).map(({ range, command }) => [range.start.line, command.title]),
  ).toEqual([
    [2, 'Run'],
    [2, 'Debug'],
    [2, 'Find a Failing Schedule'],
  ]);
});

async function tokensOf(text: string, method = 'full', more = {}) {
  const { data } = await ask(`semanticTokens/${method}`, text, more);
  const { tokenTypes, tokenModifiers } = client().capabilities.semanticTokensProvider!.legend;
  const tokens = [];
  for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
    line += data[at];
    column = data[at + 1] + (data[at] === 0 ? column : 0);
    const modifiers = tokenModifiers.filter((_, bit) => data[at + 4] & (1 << bit));
    tokens.push(
      [text.split('\n')[line].substr(column, data[at + 2]), tokenTypes[data[at + 3]], ...modifiers].join(' '),
    );
  }
  return tokens;
}

test('semantic tokens say what each name is', async () => {
  const text = 'import "time"\r\nfunc f(/* 😀 */ t *time.Timer) {\r\n\tc := t.C\r\n\tt.Reset(time.Hour)\r\n}';
  expect(await tokensOf(text)).toEqual([
    'f function declaration',
    't parameter declaration',
    'time namespace',
    'Timer struct defaultLibrary',
    'c variable declaration',
    't parameter',
    'C property defaultLibrary',
    't parameter',
    'Reset method defaultLibrary',
    'time namespace',
    'Hour variable readonly defaultLibrary',
  ]);
  const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 20 } };
  expect(await tokensOf(core, 'range', { range })).toEqual([
    'c parameter',
    'c variable declaration',
    'int type defaultLibrary',
  ]);
});
