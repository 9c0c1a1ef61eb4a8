import { describe, expect, test } from 'vitest';
import { IncrementalChecker } from '../../core/language/analysis/incremental';
import { analyze } from '../../core/language/analyze';
import { SourceFile } from '../../core/language/source-file';
import { libraryImporter } from '../../core/library/packages';
import { programsIn, useServer } from './support/fixtures';

const { open } = useServer();

const program = `import "os"

func unrelated() {
	println("nothing here depends on the rest", os.Args)
}

func read(c chan int) {
	println("waiting for a number")
	<-c
}

type Shape interface{ Area() int }
type Alias = Square

func side() int {
	return 2 + 2 + 2 + 2 + 2 + 2 + 2
}

type Square struct{ side int }

func (Alias) Area() int { return 1 }

func square() Square { return Square{} }

var size = side()

func main() {
	var shape Shape = square()
	c := make(chan int)
	go func() { c <- len("") }()
	read(c)
	println(shape, size+square().side)
}
`;

describe('an edit has the effects elsewhere that a fresh analysis finds', () => {
  test.each([
    [', os.Args', '', '"os" imported and not used'],
    ['import "os"', '', 'undefined: os'],
    ['read(c chan int)', 'read(c chan string)', 'cannot use c'],
    ['Area() int {', 'Size() int {', 'does not implement'],
    ['{ side int }', '{ side string }', 'mismatched types'],
    ['func side() int', 'func side() bool', 'mismatched types'],
    ['return 2 +', 'return size +', 'initialization cycle'],
    ['func unrelated()', 'func len()', 'too many arguments'],
    ['func unrelated()', 'func square()', 'redeclared'],
    ['c <- len("")', '', 'received from on line 9, but never sent on'],
    ['\t<-c\n}', '\t<-c', "expected '}'"],
    ['\t<-c', '\t/* <-c', 'comment not terminated'],
  ])('%j to %j', async (before, after, message) => {
    const document = await open(program);
    const start = program.indexOf(before);
    await document.edit(start, start + before.length, after);
    expect(document.diagnostics.map((diagnostic) => diagnostic.message)).toContainEqual(
      expect.stringContaining(message),
    );
    expect(document.diagnostics).toEqual((await open(document.text)).diagnostics);
    await document.edit(start, start + after.length, before);
    expect(document.diagnostics).toEqual([]);
  });

  test('when two functions in a row lack a brace', async () => {
    const document = await open('func a() {\n\tprintln()‸\n\nfunc b() {\n\tprintln()\n\nfunc c() {}\n');
    expect(document.diagnostics).toHaveLength(2);
    await document.edit(document.cursor, document.cursor, '\n}');
    expect(document.diagnostics).toMatchObject([
      { message: "expected '}' to close the block opened on line 5" },
    ]);
  });

  test('for seeded random edits of real programs', async () => {
    let state = 7;
    const pick = <Item>(items: Item[]) => items[(state = (state * 48271) % 0x7fffffff) % items.length];
    for (const { text } of programsIn('test/programs/run').filter((_, index) => index % 4 === 0)) {
      const document = await open(text);
      for (let round = 0; round < 6; round++) {
        const pattern = pick([/\w+/g, /\w+/g, /.*\n/g, /[{}()]/g]);
        const { index, 0: removed } = pick([...document.text.matchAll(pattern)]);
        await document.edit(index, index + removed.length, pick([...text.matchAll(pattern)])[0]);
        const fresh = await open(document.text);
        expect(document.diagnostics, document.text).toEqual(fresh.diagnostics);
        await fresh.close();
      }
    }
  });
});

test('an edit in one of many functions analyses little else', () => {
  const functions = Array.from(
    { length: 400 },
    (_, n) => `func f${n}(n int) int {\n\tn *= ${n} + 1000000\n\treturn f${(n + 1) % 400}(n)\n}\n\n`,
  );
  const text = functions.join('');
  let analyzedCharacters = 0;
  const counting = (source: string) => {
    analyzedCharacters += source.replace(/\s/g, '').length;
    return analyze(new SourceFile('many.rgo', source), libraryImporter);
  };
  const checker = new IncrementalChecker(counting);
  expect(checker.diagnose(text, () => counting(text))).toEqual([]);
  const first = analyzedCharacters;
  const edited = text.replace('*= 200 ', '*= missing ');
  expect(checker.diagnose(edited, () => counting(edited))).toMatchObject([
    { start: edited.indexOf('missing') },
  ]);
  expect(analyzedCharacters - first).toBeLessThan(first / 50);
});
