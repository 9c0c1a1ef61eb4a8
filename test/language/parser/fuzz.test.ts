import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format } from '../../../core/language/format/format';
import { parse, ParseCache } from '../../../core/language/parser/parse';
import { scan } from '../../../core/language/parser/scanner';
import type { Span } from '../../../core/language/source-file';
import { childrenOf, walk } from '../../../core/language/walk';
import { filesIn, outline, sourceOf } from '../../support/syntax';

const examples = [...filesIn('examples'), ...filesIn('test/cases')].map(({ text }) => text);
const programs = [...examples, ...filesIn('test/programs/run').map(({ text }) => text)];
const cache = new ParseCache();

function parseSoundly(text: string) {
  const result = parse(sourceOf(text), cache);
  const checkWithin = (outer: Span, inner: Span) => {
    if (outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end) return;
    throw new Error(`${JSON.stringify(inner, ['kind', 'start', 'end'])} is out of bounds in:\n${text}`);
  };
  walk(result.tree, (node) => childrenOf(node).forEach((child) => checkWithin(node, child)));
  for (const span of [...result.diagnostics, ...result.tree.comments]) checkWithin(result.tree, span);
  for (const { message } of result.diagnostics) expect(message).not.toMatch(/undefined|NaN/);
  return result;
}

/** Programs with some of the pieces put in before tokens, each in place of up to `mostRemoved` characters. */
function edited(pieces: string[], mostRemoved: number) {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(...pieces), fc.nat(mostRemoved));
  const program = fc.oneof(fc.constantFrom(...examples), fc.constantFrom(...programs));
  return fc.tuple(program, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => {
    for (const [place, piece, removed] of edits) {
      const { tokens } = scan(text);
      const { start } = tokens[place % tokens.length];
      text = text.slice(0, start) + piece + text.slice(start + removed);
    }
    return text;
  });
}

test('every prefix of every example gives a sound tree', () => {
  for (const text of examples)
    for (let length = 0; length <= text.length; length++) parseSoundly(text.slice(0, length));
});

test('random edits give a sound tree, the same with a cache as without', () => {
  const pieces = [
    ...'(){}[],;.:=<>"`\'!?*~“😀\n',
    '',
    ':=',
    '/*',
    '//',
    '<-',
    '\nfunc ',
    ' if ',
    ' case ',
    ' else ',
    ' in ',
    '\nvar (',
  ];
  const property = fc.property(edited(pieces, 6), fc.nat(9), (text, sample) => {
    const result = parseSoundly(text);
    if (sample === 0) expect(result).toEqual(parse(sourceOf(text)));
  });
  fc.assert(property, { seed: 7, numRuns: 1_000, endOnFailure: true });
});

test('formatting keeps the program and its comments, and is idempotent, wherever lines and comments fall', () => {
  const essence = (text: string) => {
    const { tree, diagnostics } = parse(sourceOf(text), cache);
    const code = tree.declarations.filter(
      (node) => node.kind !== 'GroupDeclaration' || node.keyword !== 'import',
    );
    const comments = tree.comments.map(({ start, end }) => text.slice(start, end).replace(/[\s/]/g, ''));
    // The formatter drops some parentheses, and puts numbers in lower case.
    const shape = code
      .map(outline)
      .join()
      .replace(/Parenthesized|[() ]/g, '')
      .toLowerCase();
    return { diagnostics, shape, comments: comments.filter(Boolean).sort() };
  };
  let formattedCount = 0;
  const property = fc.property(
    edited(['\n', '\n\n', '  ', ' /* c */ ', ' // c\n', '\n// c\n', ' /* c\n d */ ', ';'], 0),
    (text) => {
      if (parse(sourceOf(text), cache).diagnostics.length > 0) return;
      const formatted = format(sourceOf(text))!;
      formattedCount++;
      expect(essence(formatted)).toEqual(essence(text));
      expect(format(sourceOf(formatted))).toBe(formatted);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 300, endOnFailure: true });
  expect(formattedCount).toBeGreaterThan(100);
});
