import { sourceLimits } from '../limits';
import type { SourceFile, Span } from '../source-file';
import type { Identifier } from '../syntax-tree';
import { Brackets, type Fragment } from './braces';
import { explainMismatch } from './explain';
import { isMismatch, type MatchOutcome, type Syntax } from './matcher';
import { LimitExceeded, nestedTooDeeply, Problems } from './problems';
import { repair } from './repair';
import type { Notation } from './scanner';
import { matchShape } from './shapes';
import type { Token } from './tokens';

/** Matches the fragments of one file, reporting and repairing those that do not match. */
export class Reader {
  readonly problems: Problems;
  readonly brackets: Brackets;
  /** Types and processes being lowered, which can nest without brackets. */
  depth = 0;

  constructor(
    readonly file: SourceFile,
    readonly notation: Notation,
  ) {
    this.problems = new Problems(file);
    this.brackets = new Brackets(this.problems);
  }

  /** Nothing is returned for a fragment that is beyond repair. */
  read(rule: string, fragment: Fragment): Match | undefined {
    if (this.problems.isFull) return undefined;
    const outcome = this.match(rule, fragment.tokens);
    if (!isMismatch(outcome)) return new Match(this, fragment.tokens, outcome);
    const { span, message, code } = explainMismatch(this.problems, this.notation, rule, fragment, outcome);
    this.problems.report(span, message, code);
    const tokens = repair(this.file, fragment, outcome, (attempt) => this.match(rule, attempt));
    return tokens && new Match(this, tokens, this.match(rule, tokens) as Syntax);
  }

  match(rule: string, tokens: Token[]): MatchOutcome {
    const limit = sourceLimits.statementTokens;
    if (tokens.length > limit) {
      const what = this.notation === 'go' ? 'statement' : 'definition';
      throw new LimitExceeded(tokens[0], `${what} is too long: the limit is ${limit} tokens`);
    }
    try {
      return matchShape(this.notation, rule, tokens);
    } catch (error) {
      // Ohm's stack holds well over the limit, which `Match.nested` enforces exactly.
      throw error instanceof RangeError ? nestedTooDeeply(tokens[0]) : error;
    }
  }
}

/** A fragment's concrete tree together with its tokens. */
export class Match {
  constructor(
    readonly reader: Reader,
    readonly tokens: Token[],
    readonly root: Syntax,
  ) {}

  token(syntax: Syntax): Token {
    return this.tokens[syntax.from];
  }

  start(syntax: Syntax): number {
    return this.tokens[syntax.from].start;
  }

  end(syntax: Syntax): number {
    return this.tokens[syntax.to - 1].end;
  }

  span(syntax: Syntax): Span {
    return { start: this.start(syntax), end: this.end(syntax) };
  }

  identifier(syntax: Syntax): Identifier {
    return identifierOf(this.token(syntax));
  }

  /** What was folded away from between the brackets that `syntax` starts with. */
  contents(syntax: Syntax): Fragment {
    return this.reader.brackets.contents.get(this.token(syntax)) ?? { tokens: [], next: this.token(syntax) };
  }

  report(span: Span, message: string): void {
    this.reader.problems.report(span, message);
  }

  nested<Result>(syntax: Syntax, lower: (match: Match, syntax: Syntax) => Result): Result {
    if (++this.reader.depth > sourceLimits.nesting) throw nestedTooDeeply(this.token(syntax));
    const result = lower(this, syntax);
    this.reader.depth--;
    return result;
  }
}

export function identifierOf({ start, end, text }: Token): Identifier {
  return { kind: 'Identifier', start, end, name: text };
}

export function spanOf({ tokens, next }: Fragment): Span {
  return { start: (tokens[0] ?? next).start, end: tokens.at(-1)?.end ?? next.start };
}

/** The items of a rule of the form `item (separator item)*`. */
export function itemsOf({ children: [first, , rest] }: Syntax): Syntax[] {
  return [first, ...rest.children];
}

/** What an `item?` matched. */
export function optional(iteration: Syntax): Syntax | undefined {
  return iteration.children[0];
}
