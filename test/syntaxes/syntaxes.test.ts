import { createRegistry } from 'vscode-tmgrammar-test/dist/common';
import { expect, test } from 'vitest';
import { parse } from '../../core/language/parser/parse';
import configuration from '../../syntaxes/language-configuration.json';
import snippets from '../../syntaxes/snippets.json';
import { filesIn, inMain, sourceOf } from '../support/syntax';

const registry = createRegistry([{ path: 'syntaxes/revgo.tmLanguage.json', scopeName: 'source.revgo' }]);

async function highlight(text: string) {
  const grammar = (await registry.loadGrammar('source.revgo'))!;
  let state: Parameters<typeof grammar.tokenizeLine>[1] = null;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes,
    }));
  });
}

test.each([
  [
    'func größe(c chan int) {}',
    {
      func: 'keyword.other.declaration',
      größe: 'entity.name.function',
      chan: 'storage.type',
      int: 'storage.type.builtin',
    },
  ],
  [
    'func Keys[K comparable, N ~complex128]() {}\nfunc (l *List[E]) Map[R any]() { real(2i) }',
    {
      Keys: 'entity.name.function',
      Map: 'entity.name.function',
      comparable: 'storage.type.builtin',
      complex128: 'storage.type.builtin',
      '~': 'keyword.operator.arithmetic',
      real: 'support.function.builtin',
      '2i': 'constant.numeric',
    },
  ],
  ['type T struct{}', { T: 'entity.name.type' }],
  [
    'case <-tau: x := len(s) + 0x1F // c',
    {
      '<-': 'keyword.operator.channel',
      tau: 'constant.language.tau',
      len: 'support.function.builtin',
      '0x1F': 'constant.numeric',
      '// c': 'comment.line.double-slash',
    },
  ],
  [
    'f("%5d\\n", `\nif\n`, x1)',
    {
      '%5d': 'constant.other.placeholder',
      '\\n': 'constant.character.escape',
      if: 'string.quoted.raw',
      x1: 'variable.other',
    },
  ],
  [
    '/*\nin 0\n*/\nin := then\n\tin <- newchan',
    { 'in 0': 'comment.block', in: 'variable.other', then: 'variable.other', newchan: 'variable.other' },
  ],
  [
    'S(n) = w!<-1>; d?(x); R<x>',
    {
      S: 'entity.name.function',
      n: 'variable.parameter',
      '!': 'keyword.operator.channel',
      '-': 'keyword.operator.arithmetic',
      '>': 'punctuation.bracket.angle',
      d: 'variable.other.channel',
      R: 'entity.name.function',
    },
  ],
  [
    'in newchan(c: int) {\nτ ‖ if a < b then 0 else P⟨⟩ }',
    {
      in: 'keyword.control',
      newchan: 'keyword.other.newchan',
      τ: 'constant.language.tau',
      '‖': 'keyword.operator.parallel',
      a: 'variable.other',
      then: 'keyword.control',
      P: 'entity.name.function',
    },
  ],
])('highlights %j', async (text, expected) => {
  const tokens = await highlight(text);
  const scopeOf = (word: string) =>
    tokens
      .find((token) => token.text === word)
      ?.scopes.at(-1)
      ?.replace(/\.revgo$/, '');
  expect(Object.fromEntries(Object.keys(expected).map((word) => [word, scopeOf(word)]))).toEqual(expected);
});

test('highlighting and the parser agree on the notation of each example', async () => {
  for (const file of filesIn('examples')) {
    const isCore = (await highlight(file.text)).at(-1)!.scopes.includes('meta.core-notation.revgo');
    expect(isCore ? 'core' : 'go', file.name).toBe(parse(file).tree.notation);
  }
});

test.each([
  ['if x { // c', true, false],
  ['import (', true, false],
  ['} else {', true, true],
  ['\tcase <-c:', true, true],
  ['\t})', false, true],
  ['// {', false, false],
  ['in newchan(c: int) {', true, false],
])('indentation around %j', (line, increases, decreases) => {
  const { increaseIndentPattern, decreaseIndentPattern } = configuration.indentationRules;
  expect(
    [increaseIndentPattern, decreaseIndentPattern].map((pattern) => new RegExp(pattern).test(line)),
  ).toEqual([increases, decreases]);
});

test.each(Object.entries(snippets))('the snippet %s parses', (_name, { body }) => {
  const defaults = new Map<string, string>();
  const text = body.join('\n').replace(/\$\{(\d):([^}]*)\}|\$(\d)/g, (_whole, defined, value, repeated) => {
    if (defined) defaults.set(defined, value);
    return defaults.get(defined ?? repeated) ?? '';
  });
  const placements = [text, inMain(text), `in ${text}`, `${text}\nin 0`];
  expect(placements.map((placed) => parse(sourceOf(placed)).diagnostics.length)).toContain(0);
});
