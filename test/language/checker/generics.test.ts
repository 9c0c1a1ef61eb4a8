import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkSources } from '../../../core/language/checker/check';
import { NEWEST_GO_VERSION } from '../../../core/language/entities';
import type { FunctionEntity, TypeName, Variable } from '../../../core/language/entities';
import { instantiateFunction, substitute } from '../../../core/language/instances';
import { lookupMember, methodSet } from '../../../core/language/members';
import { byteLayout } from '../../../core/language/sizes';
import { SourceFile } from '../../../core/language/source-file';
import { runtimeTypeText, typeText } from '../../../core/language/type-text';
import type { Member } from '../../../core/language/types';
import { basicTypes } from '../../../core/language/universe';
import { libraryImporter } from '../../../core/library/packages';
import { check } from './check';

const folder = 'test/language/checker';

test.each(readdirSync(join(folder, 'marked')))(
  '%s has an error on each line that says so, and no other',
  (name) => {
    const file = new SourceFile(name, readFileSync(join(folder, 'marked', name), 'utf8'));
    const sources = { path: 'p', origin: 'user' as const, goVersion: NEWEST_GO_VERSION, files: [file] };
    const { diagnostics } = checkSources(sources, libraryImporter, { onDemand: false });
    const marks = [...file.text.matchAll(/\/\/ ERROR (.*)/g)];
    expect(
      diagnostics.map(({ start, severity, message }) => [file.positionAt(start).line, severity, message]),
    ).toEqual(
      marks.map((mark) => [file.positionAt(mark.index).line, 'error', expect.stringContaining(mark[1])]),
    );
  },
);

test('each use of a generic function has all of its type arguments', () => {
  const pkg = check(readFileSync(join(folder, 'valid/generics.go'), 'utf8'));
  const uses = [...pkg.facts.instances].map(
    ([{ name }, types]) => `${name}[${types.map((type) => typeText(type, pkg)).join(', ')}]`,
  );
  expect(uses).toEqual([
    'Sum[[]Celsius, Celsius]',
    'Parse[Celsius, *Celsius]',
    'Twice[Celsius]',
    'Same[float64]',
    'First[float64, rune]',
    'First[any, string]',
    'Same[int]',
    'Map[int]',
    'Same[int]',
    'Same[string]',
    'Drain[chan int, int]',
    'Tail[string]',
    'Size[outer]',
    'Tail[[]byte]',
  ]);
});

test('equal instances are one object, and a generic method is in no method set', () => {
  const { scope } = check(`type Box[T any] struct{}
    func (Box[T]) Get() (value T) { return }
    func (Box[T]) To[U any](T) (value U) { return }
    var a Box[[]byte]
    var b Box[[]uint8]`);
  const [a, b] = ['a', 'b'].map((name) => (scope.entities.get(name) as Variable).type);
  expect(a).toBe(b);
  expect(methodSet(a).map(({ entity }) => typeText(entity.type))).toEqual(['func() (value []byte)']);
  const method = (lookupMember(a, { name: 'To' }) as Member).entity as FunctionEntity;
  const instance = instantiateFunction(method, [basicTypes.bool]);
  expect(instance).toBe(instantiateFunction(method, [basicTypes.bool]));
  expect(runtimeTypeText(instance.type)).toBe('func([]uint8) bool');
});

test('each instance of a function has its own local types', () => {
  const { scope, facts } = check('func f[T any]() { type local struct{} }');
  const local = [...facts.definitions.values()].find(({ name }) => name === 'local') as TypeName;
  const texts = [basicTypes.int, basicTypes.string].map((argument) => {
    const { substitution } = instantiateFunction(scope.entities.get('f') as FunctionEntity, [argument]);
    return runtimeTypeText(substitute(local.type, substitution!));
  });
  expect(texts).toEqual(['main.local[int]', 'main.local[string]']);
});

test.each([
  ['struct{ a bool; b int64; c int16 }', 24, 8],
  ['struct{ a int32; b struct{} }', 8, 4],
  ['[3]complex64', 24, 4],
  ['[0]string', 0, 8],
  ['struct{ e error; s []int }', 40, 8],
])('%s takes %i bytes, aligned to %i', (written, size, alignment) => {
  const { type } = check(`var v ${written}`).scope.entities.get('v') as Variable;
  expect(byteLayout(type)).toMatchObject({ size, alignment });
});
