import { describe, expect, test } from 'vitest';
import { programsIn, useServer } from './support/fixtures';

const { ask, open } = useServer();
const options = { tabSize: 2, insertSpaces: true };

describe('formatting', () => {
  test.each([
    ['func main() {\nx:=1 // one\n  println( x )\n}', 'func main() {\n\tx := 1 // one\n\tprintln(x)\n}\n'],
    ['\ufefffunc  main() {\r\nprintln("😀")\r\n}\r\n', '\ufefffunc main() {\r\n\tprintln("😀")\r\n}\r\n'],
    ['P(c)=c!<1+2>\nin  0', expect.stringMatching(/^P\(c\) = c!<1 ?\+ ?2>\n+in 0\n$/)],
  ])('lays out %j', async (text, expected) => {
    const document = await open(text);
    const formatted = document.applied(await document.ask('formatting', { options }));
    expect(formatted).toEqual(expected);
    expect(await ask('formatting', formatted, { options })).toEqual([]);
  });

  test('has nothing to change in the examples', async () => {
    for (const { text } of programsIn('examples'))
      expect(await ask('formatting', text, { options })).toEqual([]);
  });

  test('leaves a file with a syntax error alone', async () => {
    expect(await ask('formatting', 'func  main() {', { options })).toBeNull();
  });
});

describe('quick fixes', () => {
  async function expectFix(fixture: string, title: string, expected: string) {
    const document = await open(fixture);
    const [action] = await document.ask('codeAction');
    expect(action).toMatchObject({ title, kind: 'quickfix' });
    expect(document.diagnostics).toContainEqual(action.diagnostics[0]);
    expect(document.applied(action.edit)).toBe(expected);
  }

  test.each([
    ['', 'import "os"\n\n'],
    ['// Top.\n\n// x is.\n', '// Top.\n\nimport "os"\n\n// x is.\n'],
    ['package main // here\r\n\r\n', 'package main // here\r\n\r\nimport "os"\r\n\r\n'],
    ['import "fmt" // prints\n', 'import (\n\t"fmt" // prints\n\t"os"\n)\n'],
    ['import "time"\n', 'import (\n\t"os"\n\t"time"\n)\n'],
    ['import (\n\t"fmt"\n\t"time"\n)\n', 'import (\n\t"fmt"\n\t"os"\n\t"time"\n)\n'],
    ['import (\n\t"fmt"\n)\n', 'import (\n\t"fmt"\n\t"os"\n)\n'],
  ])('add an import after %j', (before, after) =>
    expectFix(`${before}var x = ‸os.Args`, 'Add import "os"', `${after}var x = os.Args`),
  );

  test.each([
    ['package main\n\nimport ‸"os"\n\nvar x int', 'package main\n\nvar x int'],
    ['import (\r\n\t_ "fmt"\r\n\to ‸"os" // why\r\n)', 'import (\r\n\t_ "fmt"\r\n)'],
    ['import (\n\t‸"os"\n)\n\nvar x int', 'var x int'],
    ['import (‸"os"; _ "fmt")', 'import (_ "fmt")'],
  ])('remove an import from %j', (fixture, expected) => expectFix(fixture, 'Remove import "os"', expected));

  test('stop before the line where a selection of whole lines ends', async () => {
    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
    expect(await ask('codeAction', 'import "os"\nimport "fmt"', { range })).toMatchObject([
      { title: 'Remove import "os"' },
    ]);
  });

  test('are offered only where and when they apply', async () => {
    expect(await ask('codeAction', 'var x = ‸nowhere.Args\nvar y = os.Args')).toEqual([]);
    expect(
      await ask('codeAction', 'import ‸"os"', { context: { diagnostics: [], only: ['refactor'] } }),
    ).toEqual([]);
  });
});
