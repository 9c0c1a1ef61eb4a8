import { describe, expect, test } from 'vitest';
import { checkSources } from '../../../core/language/checker/check';
import { formatDiagnostic } from '../../../core/language/diagnostic';
import type { FunctionEntity, Importer, Package, TypeName, Variable } from '../../../core/language/entities';
import { SourceFile } from '../../../core/language/source-file';
import type { NamedType } from '../../../core/language/types';

/** Files are named `path/name.go`, and patches `path/patch.go`. `loaded` lists what has been imported. */
function program(texts: Record<string, string>, origin: Package['origin'], onDemand = origin !== 'user') {
  const loaded = new Map<string, Package>();
  const importer: Importer = {
    paths: [],
    load(path) {
      const all = Object.entries(texts)
        .filter(([name]) => name.replace(/\/[^/]*$/, '') === path)
        .map(([name, text]) => new SourceFile(name, text));
      const patches = all.filter(({ name }) => name.endsWith('patch.go'));
      const files = all.filter((file) => !patches.includes(file));
      if (files.length > 0 && !loaded.has(path)) {
        loaded.set(
          path,
          checkSources({ path, origin, goVersion: 24, files, patches }, importer, { onDemand }),
        );
      }
      return loaded.get(path);
    },
  };
  return { pkg: importer.load('p')!, loaded };
}

const orderOf = (pkg: Package): string =>
  pkg.initializers.map(({ variables }) => variables.map(({ name }) => name).join()).join(' ');
const bodyErrors = (pkg: Package, name: string): string[] =>
  pkg.checkBody(pkg.scope.entities.get(name) as FunctionEntity).map(formatDiagnostic);
const methodsOf = (pkg: Package, name: string): string[] =>
  ((pkg.scope.entities.get(name) as TypeName).type as NamedType).methods.map((method) => method.name);

describe.each([false, true])('on demand: %s', (onDemand) => {
  const { pkg } = program(
    {
      'p/a.go': `package p
        import "q"
        var late = unset; var a = b + q.N; var c, d = pair()
        type T struct{}
        type Alias = T
        func init() {}
        func (T) First() {}`,
      'p/b.go': `//go:build go1.18
        package p
        import ( _ "r"; . "q" )
        var e = N
        var b = T{}.Second()
        func (Alias) Second() int { return d }
        func pair() (int, int) { return 1, 2 }
        var unset int
        func init() {}`,
      'q/q.go': 'package q\nconst (\n\tM = iota\n\tN\n)',
      'r/r.go': 'package r',
    },
    'user',
    onDemand,
  );

  test('variables are initialised in the order that Go gives them across files', () => {
    expect(orderOf(pkg)).toBe('c,d e b a late');
    expect(pkg.initFunctions.map(({ file }) => file!.source.name)).toEqual(['p/a.go', 'p/b.go']);
    expect(pkg.diagnostics).toEqual([]);
  });

  test('methods come from every file, and through aliases', () =>
    expect(methodsOf(pkg, 'T')).toEqual(['First', 'Second']));

  test('imports and versions', () => {
    expect(pkg.imports.map(({ path }) => path)).toEqual(['q', 'r']);
    expect(pkg.blankImports.map(({ path }) => path)).toEqual(['r']);
    expect(pkg.files.map(({ goVersion }) => goVersion)).toEqual([24, 21]);
  });

  test("a file's tree holds the nodes that were checked", () => {
    const { declaration } = pkg.scope.entities.get('pair') as FunctionEntity;
    expect(pkg.files[1].tree.declarations).toContain(declaration);
  });
});

test('each error of a whole package names its own file', () => {
  const { pkg } = program(
    {
      'p/a.go': 'package p\nimport "q"\nfunc F() {}\nfunc asm()',
      'p/b.go': 'package other\nfunc F() { x := 1 }\nvar n = q.N\nfunc G() { ) }',
      'q/q.go': 'package q\nconst N = 1',
    },
    'user',
  );
  expect(pkg.diagnostics.map(formatDiagnostic)).toEqual([
    'p/b.go:1:9: package other; expected package p, as in p/a.go',
    'p/b.go:2:6: F redeclared in this block (other declaration at p/a.go:3)',
    'p/b.go:2:12: declared and not used: x',
    'p/b.go:3:9: undefined: q',
    expect.stringContaining("p/b.go:4:12: unexpected ')'"),
  ]);
});

describe('on demand', () => {
  test('only what is named is read', () => {
    const { pkg, loaded } = program(
      {
        'p/a.go': `package p
          import ( "q"; "r"; "odd/path" )
          func Broken() { r.F( ; }) }
          func F() int { return q.N }
          func G() int { return named.N }`,
        'q/q.go': 'package q\nconst N = 1\nvar broken int = ""',
        'r/r.go': 'package r',
        'odd/path/x.go': 'package named\nconst N = 2',
      },
      'dependency',
    );
    expect(bodyErrors(pkg, 'F')).toEqual([]);
    expect([...loaded.keys()]).toEqual(['p', 'q']);
    expect(bodyErrors(pkg, 'G')).toEqual([]);
    expect(bodyErrors(pkg, 'Broken')).not.toEqual([]);
  });

  test('a late error is given for each function that needs its declaration', () => {
    const { pkg } = program(
      {
        'p/a.go': `package p
          import ( "q"; "missing" )
          type Holder struct { bad *q.Bad; n int }
          func First() int { return q.Bad{}.N }
          func Second() { var b q.Bad; _ = b }
          func Behind(h Holder) int { return h.n }
          func Caller() int { return First() }
          func Lost() { missing.F() }
          func LostToo() { missing.G() }`,
        'q/q.go': 'package q\ntype Bad struct { N int; x unknown }',
      },
      'standard',
    );
    for (const name of ['First', 'Second', 'First'])
      expect(bodyErrors(pkg, name)).toEqual(['q/q.go:2:28: undefined: unknown']);
    for (const name of ['Behind', 'Caller']) expect(bodyErrors(pkg, name)).toEqual([]);
    for (const name of ['Lost', 'LostToo'])
      expect(bodyErrors(pkg, name)).toEqual([expect.stringContaining('"missing"')]);
  });

  test.each([
    ['standard', 'second first'],
    ['dependency', 'second copied first'],
  ] as const)('the tables of a %s package are left out', (origin, order) => {
    const { pkg } = program(
      {
        'p/a.go': `package p
          import ("errors"; "regexp")
          const word = "[a-z]+"
          var pattern, joined = regexp.MustCompile("x"), regexp.MustCompile(word + word)
          type N int
          var ( first = get(); list = []string{"f(x)"}; converted = N(1); failure = errors.New("no") )
          var second = one()
          var copied = second
          var later = func() int { return one() }
          func get() int { return copied }
          func one() int { return 1 }`,
        'errors/e.go': 'package errors\nfunc New(string) error',
        'regexp/r.go': 'package regexp\nfunc MustCompile(string) *int',
      },
      origin,
    );
    expect(orderOf(pkg)).toBe(order);
    for (const name of ['first', 'list', 'converted', 'failure', 'pattern', 'joined', 'copied', 'later']) {
      expect(pkg.tableOf(pkg.scope.entities.get(name) as Variable) === undefined, name).toBe(
        order.includes(name),
      );
    }
  });

  test('a patch replaces what has its name', () => {
    const { pkg } = program(
      {
        'p/a.go':
          'package p\ntype T int\nfunc (T) M() {}\nfunc F() {}\nvar v = g()\nfunc g() int\nfunc init() {}\nconst A, B = 1, 2',
        'p/patch.go':
          'package p\nfunc (t T) M() { t.replaced_M() }\nfunc F() { replaced_F() }\nvar v int\nfunc init() {}\nconst A = 3',
      },
      'standard',
    );
    const fileOf = (name: string): string => pkg.scope.entities.get(name)!.file!.source.name;
    expect(['B', 'A', 'F', 'replaced_F', 'v'].map(fileOf)).toEqual([
      'p/a.go',
      'p/patch.go',
      'p/patch.go',
      'p/a.go',
      'p/patch.go',
    ]);
    expect(methodsOf(pkg, 'T')).toEqual(['replaced_M', 'M']);
    expect(bodyErrors(pkg, 'F')).toEqual([]);
    expect(pkg.initFunctions.map(({ file }) => file!.source.name)).toEqual(['p/patch.go']);
    expect(pkg.initializers).toEqual([]);
  });

  test('a sum of thousands of strings is within the limits', () => {
    const { pkg } = program({ 'p/a.go': `package p\nconst S = ""${' +\n"ab"'.repeat(3000)}` }, 'standard');
    expect(pkg.scope.entities.get('S')).toMatchObject({ value: 'ab'.repeat(3000) });
  });
});
