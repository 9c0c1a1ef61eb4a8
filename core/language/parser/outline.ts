// Finds where a Go file's declarations are and what they are called, without parsing them. Most of an imported
// package is never used, so this scan makes no tokens: it only pairs brackets and steps over strings and comments.
// It trusts the text to be Go. Whatever is wrong inside a declaration is found when that one is parsed.
import type { Span } from '../source-file';
import type { GroupDeclaration } from '../syntax-tree';

export type Outlined = OutlinedFunction | OutlinedSpecifications;

export interface OutlinedFunction extends Span {
  keyword: 'func';
  name: string;
  /** The `T` of a receiver such as `(t *T[E])`. */
  receiver: string | undefined;
  /** Where its opening brace is, or `end` if it has no body. */
  bodyStart: number;
}

/** One specification, or all of a group of constants that count with `iota` or repeat a value. */
export interface OutlinedSpecifications extends Span {
  keyword: GroupDeclaration['keyword'];
  /** For an import, the name or dot before its path, if there is one. */
  names: string[];
  /** What follows the `=`, or an import's path. It is `end` if there is neither. */
  valueStart: number;
  /** Shared by the specifications of one declaration. */
  group: Span & { parenthesized: boolean };
}

export function outline(text: string): Outlined[] {
  return new Outliner(text).declarations();
}

/** The name in a file's package clause. */
export function packageNameOf(text: string): (Span & { name: string }) | undefined {
  const outliner = new Outliner(text);
  if (outliner.word() !== 'package') return undefined;
  const name = outliner.word();
  return { name, start: outliner.at - name.length, end: outliner.at };
}

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, APOSTROPHE, BACKQUOTE, BACKSLASH, SLASH, STAR, SEMICOLON, EQUALS] =
  [...'\t\n\r "\'`\\/*;='].map((character) => character.charCodeAt(0));

const enum Role {
  None,
  Opener,
  Closer,
  /** May start a string, a rune or a comment. */
  Hider,
}

const roles = new Uint8Array(128);
for (const [characters, role] of [
  ['([{', Role.Opener],
  [')]}', Role.Closer],
  ['"\'`/', Role.Hider],
] as const) {
  for (const character of characters) roles[character.charCodeAt(0)] = role;
}

const wordPattern = /[\w\u0080-\uffff]*/y;
/** Looks back from the end of a token for one after which a newline ends a declaration. */
const endsDeclaration = /(?<=[\w\u0080-\uffff)\]}"'`]|\b\d+\.)(?<!\b(?:chan|func|interface|map|struct))/y;
/** Looks back from a brace for the keyword that makes it part of a type. */
const opensType = /(?<=\b(?:struct|interface)\s*)/y;

class Outliner {
  at: number;
  private readonly found: Outlined[] = [];
  /** What `skipDeclaration` last met outside all brackets, or -1. */
  private firstEquals = -1;
  private lastBrace = -1;

  constructor(private readonly text: string) {
    this.at = text.startsWith('\ufeff') ? 1 : 0;
  }

  declarations(): Outlined[] {
    while (this.skipSpace() < this.text.length) {
      const start = this.at;
      const word = this.word();
      if (word === 'func') this.function(start);
      else if (word === 'var' || word === 'const' || word === 'type' || word === 'import')
        this.group(word, start);
      else this.skipDeclaration();
      if (this.at === start) this.at++;
    }
    return this.found;
  }

  word(): string {
    const start = (wordPattern.lastIndex = this.skipSpace());
    wordPattern.test(this.text);
    this.at = wordPattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private function(start: number): void {
    const { text } = this;
    const receiver = text[this.skipSpace()] === '(' ? this.receiver() : undefined;
    const name = this.word();
    const end = this.skipDeclaration();
    opensType.lastIndex = this.lastBrace;
    const hasBody = this.lastBrace >= 0 && text[end - 1] === '}' && !opensType.test(text);
    this.found.push({
      keyword: 'func',
      start,
      end,
      name,
      receiver,
      bodyStart: hasBody ? this.lastBrace : end,
    });
  }

  /** The type's name is the last word before the type parameters or the closing parenthesis. */
  private receiver(): string {
    const end = this.endOfBrackets(this.at);
    let name = '';
    while (this.skipSpace() < end && this.text[this.at] !== '[') {
      const word = this.word();
      if (word === '') this.at++;
      else name = word;
    }
    this.at = end;
    return name;
  }

  private group(keyword: GroupDeclaration['keyword'], start: number): void {
    const { text, found } = this;
    const group = { start, end: start, parenthesized: text[this.skipSpace()] === '(' };
    if (!group.parenthesized) {
      group.end = this.specification(keyword, group).end;
      return;
    }
    const first = found.length;
    let isCounted = false;
    this.at++;
    while (this.skipSpace() < text.length && roles[text.charCodeAt(this.at)] !== Role.Closer) {
      const { valueStart, end } = this.specification(keyword, group);
      isCounted ||=
        keyword === 'const' && (valueStart === end || text.slice(valueStart, end).includes('iota'));
    }
    group.end = this.at = Math.min(this.at + 1, text.length);
    if (!isCounted) return;
    const constants = found.splice(first) as OutlinedSpecifications[];
    found.push({
      ...constants[0],
      end: constants.at(-1)!.end,
      names: constants.flatMap(({ names }) => names),
    });
  }

  private specification(
    keyword: GroupDeclaration['keyword'],
    group: OutlinedSpecifications['group'],
  ): OutlinedSpecifications {
    const { text } = this;
    const start = this.at;
    const names = [this.word()];
    if (keyword === 'import' && text[this.at] === '.') names[0] = text[this.at++];
    let afterNames = this.at;
    while (text[this.skipSpace()] === ',') {
      this.at++;
      names.push(this.word());
      afterNames = this.at;
    }
    const following = this.at;
    this.at = afterNames;
    const end = this.skipDeclaration();
    const valueStart = keyword === 'import' ? following : this.firstEquals < 0 ? end : this.firstEquals + 1;
    const specification = { keyword, start, end, names: names[0] === '' ? [] : names, valueStart, group };
    this.found.push(specification);
    return specification;
  }

  /** Moves to the semicolon, newline or closing bracket that ends a declaration. Gives the end of its last token. */
  private skipDeclaration(): number {
    const { text } = this;
    let { at } = this;
    let end = at;
    this.firstEquals = this.lastBrace = -1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const role: Role = code < roles.length ? roles[code] : Role.None;
      if (code === SEMICOLON || role === Role.Closer) break;
      if (code === SPACE || code === TAB || code === RETURN) at++;
      else if (code === NEWLINE || this.isComment(at)) {
        const next = code === NEWLINE ? at + 1 : this.endOfHidden(at);
        endsDeclaration.lastIndex = end;
        if ((code === NEWLINE || text.slice(at, next).includes('\n')) && endsDeclaration.test(text)) break;
        at = next;
      } else {
        if (code === EQUALS && this.firstEquals < 0) this.firstEquals = at;
        if (role === Role.Opener && text[at] === '{') this.lastBrace = at;
        end = at =
          role === Role.Opener ? this.endOfBrackets(at) : role === Role.Hider ? this.endOfHidden(at) : at + 1;
      }
    }
    this.at = at;
    return end;
  }

  /** Steps over spaces, comments and semicolons. */
  private skipSpace(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.at);
      if (code <= SPACE || code === SEMICOLON) this.at++;
      else if (this.isComment(this.at)) this.at = this.endOfHidden(this.at);
      else return this.at;
    }
  }

  private isComment(at: number): boolean {
    if (this.text.charCodeAt(at) !== SLASH) return false;
    const next = this.text.charCodeAt(at + 1);
    return next === SLASH || next === STAR;
  }

  private endOfBrackets(opener: number): number {
    const { text } = this;
    let depth = 0;
    for (let at = opener; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const role: Role = code < roles.length ? roles[code] : Role.None;
      if (role === Role.None) continue;
      if (role === Role.Hider) at = this.endOfHidden(at) - 1;
      else if (role === Role.Opener) depth++;
      else if (--depth === 0) return at + 1;
    }
    return text.length;
  }

  /** The end of the string, rune or comment that starts here, or of a `/` that starts none. */
  private endOfHidden(start: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    if (first === QUOTE || first === APOSTROPHE) {
      for (let at = start + 1; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code === first) return at + 1;
        if (code === NEWLINE) return at;
        if (code === BACKSLASH) at++;
      }
      return text.length;
    }
    if (first === BACKQUOTE) return text.indexOf('`', start + 1) + 1 || text.length;
    if (!this.isComment(start)) return start + 1;
    const isLine = text.charCodeAt(start + 1) === SLASH;
    const close = text.indexOf(isLine ? '\n' : '*/', start + 2);
    return close < 0 ? text.length : close + (isLine ? 0 : 2);
  }
}
