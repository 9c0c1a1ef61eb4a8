// Matches input that is correct, giving the tree that Ohm would. It runs the same grammar, turned into closures: a
// packrat parser that keeps no record of failures. Parsing the library dominates a program's start, and with Ohm
// alone it takes five times as long. Input that does not match goes to Ohm, which can say what was expected.
import type { Syntax } from './matcher';
import type { GrammarExpression, Rules } from './recipes';
import { kindOfCode } from './tokens';

/** Matches at the current position and pushes `arity` nodes, or fails and leaves the caller to go back. */
interface Parser {
  arity: number;
  /** Tells apart the instances of a rule with parameters. */
  name: string;
  run(): boolean;
}

const noChildren: Syntax[] = [];
const endOfInput = 0;
const codeCount = 128;

export class QuickMatcher {
  private readonly instances = new Map<string, Parser>();
  private input = '';
  private position = 0;
  /** The last position that the rule being matched has looked at. */
  private furthest = 0;
  private nodes: Syntax[] = [];
  /** By a rule's number and a position. Null is a failure. */
  private outcomes = new Map<number, Syntax | null>();

  constructor(private readonly rules: Rules) {}

  match(rule: string, input: string): Syntax | undefined {
    this.input = input;
    this.position = this.furthest = 0;
    this.nodes = [];
    this.outcomes = new Map();
    return this.application(rule, []).run() && this.position === input.length ? this.nodes[0] : undefined;
  }

  private compile(expression: GrammarExpression, parameters: Parser[]): Parser {
    const [kind, , first, ruleArguments] = expression;
    if (kind === 'terminal') return this.terminal(first as string);
    if (kind === 'param') return parameters[first as number];
    const compileAll = (all: unknown[]): Parser[] =>
      all.map((each) => this.compile(each as GrammarExpression, parameters));
    if (kind === 'app') return this.application(first as string, compileAll(ruleArguments as unknown[]));
    const parts = compileAll(expression.slice(2));
    const name = `${kind}(${parts.map((part) => part.name).join()})`;
    const [{ arity }] = parts;
    switch (kind) {
      case 'seq':
        return { name, arity: parts.reduce((sum, part) => sum + part.arity, 0), run: () => runAll(parts) };
      case 'alt':
        return { name, arity, run: () => this.runFirst(parts) };
      case 'star':
        return { name, arity, run: () => this.repeat(parts[0], Infinity) };
      case 'opt':
        return { name, arity, run: () => this.repeat(parts[0], 1) };
      case 'lookahead':
        return { name, arity, run: () => this.look(parts[0], true) };
      case 'not':
        return { name, arity: 0, run: () => !this.look(parts[0], false) };
      default:
        throw new Error(`the quick matcher does not know Ohm's ${kind}`);
    }
  }

  private terminal(text: string): Parser {
    const code = text.charCodeAt(0);
    const rule = kindOfCode(text);
    const run = (): boolean => {
      const { position } = this;
      if (position > this.furthest) this.furthest = position;
      if (this.codeAt(position) !== code) return false;
      this.nodes.push({ rule, from: position, to: ++this.position, children: noChildren });
      return true;
    };
    return { name: JSON.stringify(text), arity: 1, run };
  }

  /** A rule's body is compiled when it is first run, since rules refer to each other. */
  private application(rule: string, parameters: Parser[]): Parser {
    const name = `${rule}<${parameters.map((parameter) => parameter.name).join()}>`;
    let parser = this.instances.get(name);
    if (parser) return parser;
    const number = this.instances.size;
    /** The tokens that the rule has failed on without looking further. It can never start with them. */
    const refused = new Uint8Array(codeCount);
    let body: Parser | undefined;
    const run = (): boolean => {
      const { position, furthest } = this;
      const code = this.codeAt(position);
      if (refused[code]) {
        if (position > furthest) this.furthest = position;
        return false;
      }
      const key = number * (this.input.length + 1) + position;
      let node = this.outcomes.get(key);
      if (node === undefined) {
        this.furthest = position;
        node = this.runRule(rule, (body ??= this.compile(this.rules[rule], parameters)));
        if (!node && this.furthest === position) refused[code] = 1;
        this.outcomes.set(key, node);
      } else this.furthest = position + 1;
      if (furthest > this.furthest) this.furthest = furthest;
      if (!node) return false;
      this.nodes.push(node);
      this.position = node.to;
      return true;
    };
    this.instances.set(name, (parser = { name, arity: 1, run }));
    return parser;
  }

  private runRule(rule: string, body: Parser): Syntax | null {
    const { position: from, nodes } = this;
    const count = nodes.length;
    if (!body.run()) return null;
    const isMereChoice = body.arity === 1 && nodes[count].rule !== '_iter';
    return isMereChoice ? nodes.pop()! : { rule, from, to: this.position, children: nodes.splice(count) };
  }

  private runFirst(alternatives: Parser[]): boolean {
    for (let index = 0; index < alternatives.length; index++)
      if (this.attempt(alternatives[index])) return true;
    return false;
  }

  private attempt(parser: Parser): boolean {
    const { position, nodes } = this;
    const count = nodes.length;
    if (parser.run()) return true;
    this.position = position;
    if (nodes.length > count) nodes.length = count;
    return false;
  }

  /** As in Ohm, `(a b)*` gives one node that holds every `a` and another that holds every `b`. */
  private repeat(item: Parser, most: number): boolean {
    const { position: from, nodes } = this;
    const { arity } = item;
    const count = nodes.length;
    let times = 0;
    while (times < most && this.attempt(item)) times++;
    const rows = times === 0 ? noChildren : nodes.splice(count);
    for (let column = 0; column < arity; column++) {
      const children =
        arity === 1 || times === 0 ? rows : rows.filter((_, index) => index % arity === column);
      nodes.push({ rule: '_iter', from, to: this.position, children });
    }
    return true;
  }

  private look(parser: Parser, keepsNodes: boolean): boolean {
    const { position, nodes } = this;
    const count = nodes.length;
    const matches = parser.run();
    this.position = position;
    if (!keepsNodes) nodes.length = count;
    return matches;
  }

  private codeAt(position: number): number {
    return position < this.input.length ? this.input.charCodeAt(position) : endOfInput;
  }
}

function runAll(parsers: Parser[]): boolean {
  for (let index = 0; index < parsers.length; index++) if (!parsers[index].run()) return false;
  return true;
}
