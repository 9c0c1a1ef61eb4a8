import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadProgram } from '../../core/compiler/load';
import { declarationOf } from '../../core/language/analysis/describe';
import { implementationsOf } from '../../core/language/analysis/implementations';
import { occurrencesIn } from '../../core/language/analysis/occurrences';
import { followValues } from '../../core/language/analysis/value-flow';
import { diagnosticsWithWarnings } from '../../core/language/analysis/warnings';
import { analyze } from '../../core/language/analyze';
import { checkSources } from '../../core/language/checker/check';
import { isError } from '../../core/language/diagnostic';
import { NEWEST_GO_VERSION } from '../../core/language/entities';
import { format } from '../../core/language/format/format';
import { OutlinedFile } from '../../core/language/parser/outlined-file';
import { parse } from '../../core/language/parser/parse';
import { libraryImporter } from '../../core/library/packages';
import { runGo } from '../support/run-go';
import { sourceOf } from '../support/syntax';

const sample = readFileSync('test/language/generic-sample.go', 'utf8').replace(/^\/\/.*\n/, '');

/** The sample with a few of its tokens replaced. A word for a word mostly gets past the parser. */
function edited(others: string[]) {
  const parts = sample.split(/(\w+|\S)/);
  const places = parts.flatMap((part, index) => (index > 4 && index % 2 === 1 ? [index] : []));
  const wordPlaces = places.filter((index) => /^[A-Z]|^(any|int|string)$/.test(parts[index]));
  const word = fc.constantFrom(
    ...wordPlaces.map((index) => parts[index]),
    'List[T]',
    '[]E',
    '*V',
    'comparable',
  );
  const edit = fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...wordPlaces), word) },
    { weight: 1, arbitrary: fc.tuple(fc.constantFrom(...places), fc.constantFrom(...others)) },
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const replacements = new Map(edits);
    return sourceOf(parts.map((part, index) => replacements.get(index) ?? part).join(''));
  });
}

const sources = edited([...'[](){},~|*=;"`\n', '', '/*', '//', '...', ' func ']);
const settings = { seed: 5, endOnFailure: true };

test('the sample is valid, and formatted', () => {
  expect(analyze(sourceOf(sample), libraryImporter).diagnostics).toEqual([]);
  expect(format(sourceOf(sample))).toBe(sample);
});

test('edited generic code is checked and analysed without a failure', () => {
  const property = fc.property(sources, fc.nat(), (source, place) => {
    const pkg = analyze(source, libraryImporter);
    for (const { message } of diagnosticsWithWarnings(pkg))
      expect(message).not.toMatch(/NaN|\[object|[^ ]undefined/);
    followValues(pkg);
    const occurrences = occurrencesIn(pkg);
    for (const { entity, defines } of occurrences) if (defines) declarationOf(entity, pkg);
    if (occurrences.length > 0) implementationsOf(pkg, occurrences[place % occurrences.length].entity);
  });
  fc.assert(property, { ...settings, numRuns: 200 });
});

test('it is accepted exactly when Go accepts it, and then it runs', () => {
  const samples = fc.sample(edited(['*', '~', '[]']), { ...settings, numRuns: 300 });
  const input = JSON.stringify(samples.map(({ text }) => text));
  const errorsOfGo: string[] = JSON.parse(
    execFileSync('go', ['run', 'test/language/first-errors.go'], { input, encoding: 'utf8' }),
  );
  const disagreements = samples.flatMap((source, index) => {
    const { program, diagnostics } = loadProgram(source);
    if (program) expect(runGo(program, { maxActions: 5e6 }).stderr).not.toMatch(/internal|NaN|undefined/);
    if (!program === (errorsOfGo[index] !== '')) return [];
    const edits = source.text.split('\n').filter((line) => !sample.includes(line));
    return { edits, go: errorsOfGo[index], revGo: diagnostics.find(isError)?.message };
  });
  expect(disagreements).toEqual([]);
  expect(errorsOfGo.filter((error) => error === '').length).toBeGreaterThan(5);
});

test('on demand, it has the same tree, and no error that the whole check lacks', () => {
  const property = fc.property(sources, (source) => {
    const { tree, diagnostics } = parse(source);
    const lazyTree = new OutlinedFile(source, []).tree;
    if (diagnostics.length === 0) expect(JSON.parse(JSON.stringify(lazyTree))).toEqual(tree);

    const files = {
      path: 'main',
      origin: 'dependency' as const,
      goVersion: NEWEST_GO_VERSION,
      files: [source],
    };
    const pkg = checkSources(files, libraryImporter, { onDemand: true });
    const late = [...pkg.scope.entities.values()].flatMap((entity) =>
      entity.kind === 'function' ? pkg.checkBody(entity) : [],
    );
    for (const { variables } of pkg.initializers) expect(pkg.tableOf(variables[0])).toBeUndefined();
    if (late.length > 0)
      expect(checkSources(files, libraryImporter, { onDemand: false }).diagnostics.some(isError)).toBe(true);
  });
  fc.assert(property, { ...settings, numRuns: 100 });
});

test('formatting it is idempotent, wherever lines and comments fall', () => {
  const places = [...sample.matchAll(/[[,|]/g)].map(({ index }) => index + 1);
  const gap = fc.constantFrom('\n', '  ', ' /* c */ ', ' // c\n');
  const property = fc.property(fc.constantFrom(...places), gap, (place, inserted) => {
    const formatted = format(sourceOf(sample.slice(0, place) + inserted + sample.slice(place)));
    if (formatted !== undefined) expect(format(sourceOf(formatted))).toBe(formatted);
  });
  fc.assert(property, { ...settings, numRuns: 60 });
});
