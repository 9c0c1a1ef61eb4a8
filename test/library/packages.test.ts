import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../core/language/diagnostic';
import type { FunctionEntity, Package } from '../../core/language/entities';
import { parse } from '../../core/language/parser/parse';
import { libraryImporter } from '../../core/library/packages';
import { primitiveFor, primitivesByPackage } from '../../core/library/primitives';

function functionsOf({ scope }: Package): [name: string, entity: FunctionEntity][] {
  return [...scope.entities.values()].flatMap((entity): [string, FunctionEntity][] => {
    if (entity.kind === 'function') return [[entity.name, entity]];
    if (entity.kind !== 'type' || entity.type.kind !== 'named' || entity.type.entity !== entity) return [];
    return entity.type.methods.map((method) => [`${entity.name}.${method.name}`, method]);
  });
}

describe.each(libraryImporter.paths)('package %s', (path) => {
  const loaded = libraryImporter.load(path)!;

  it('has no errors or warnings', () => {
    for (const [, entity] of functionsOf(loaded)) loaded.checkBody(entity);
    expect(loaded.diagnostics.map(formatDiagnostic)).toEqual([]);
  });

  it('has a primitive for each function with no body, and no others', () => {
    const bodiless = functionsOf(loaded).flatMap(([name, { declaration }]) =>
      declaration!.body ? [] : name,
    );
    expect(Object.keys(primitivesByPackage[path] ?? {}).sort()).toEqual(bodiless.sort());
    expect(bodiless.filter((name) => !primitiveFor('builtin', path, name))).toEqual([]);
  });
});

it('checks a package once', () => {
  expect(libraryImporter.load('fmt')).toBe(libraryImporter.load('fmt'));
});

it.each(['net/http', 'constructor', '', '../fmt'])('has no package "%s"', (path) => {
  expect(libraryImporter.load(path)).toBeUndefined();
});

it.each(['context', 'testing', 'time'])('unpacks the tree of %s as it was parsed', (path) => {
  const [{ source: file, tree }] = libraryImporter.load(path)!.files;
  expect(JSON.parse(JSON.stringify(tree))).toEqual(parse(file).tree);
});
