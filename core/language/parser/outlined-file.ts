// A Go file whose declarations are parsed one at a time, when each is first asked for. The whole tree, if anyone
// wants it, is put together from the same nodes, so what the checker has learnt about them holds for it too.
import type { Diagnostic } from '../diagnostic';
import { sourceLimits } from '../limits';
import type { SourceFile, Span } from '../source-file';
import type * as syntax from '../syntax-tree';
import { balanceBraces, type Fragment } from './braces';
import { goVersionOfFile } from './build-constraint';
import { checkTreeDepth, withinLimits } from './depth';
import { lowerFunction, lowerSpecifications } from './lower-declaration';
import { readStatement } from './lower-statement';
import { outline, packageNameOf } from './outline';
import type { Outlined, OutlinedFunction, OutlinedSpecifications } from './outline';
import { Reader } from './reader';
import { scan, scanSpan } from './scanner';
import { isNewline } from './tokens';

export class OutlinedFile {
  private outlined: Outlined[] | undefined = undefined;
  private whole: syntax.FileNode | undefined = undefined;
  private readonly functions = new Map<Outlined, syntax.FunctionDeclaration>();
  private readonly specifications = new Map<Outlined, syntax.Specification[]>();

  constructor(
    readonly source: SourceFile,
    /** Receives the syntax errors of each part as it is parsed. */
    private readonly diagnostics: Diagnostic[],
  ) {}

  get declarations(): Outlined[] {
    return (this.outlined ??= outline(this.source.text));
  }

  get tree(): syntax.FileNode {
    return (this.whole ??= this.assemble());
  }

  /** Parses the function's header. Its body is parsed when that is read. */
  functionOf(outlined: OutlinedFunction): syntax.FunctionDeclaration {
    const known = this.functions.get(outlined);
    if (known) return known;
    const { start, bodyStart, end } = outlined;
    const [header] = this.read({ start, end: bodyStart }, (reader, fragment) => {
      const match = reader.read('functionDeclaration', fragment);
      return match ? [lowerFunction(match, match.root)] : [];
    });
    const declaration = header?.kind === 'FunctionDeclaration' ? header : unreadFunction(outlined);
    declaration.end = end;
    if (bodyStart < end) {
      let body: syntax.Block | undefined;
      const get = (): syntax.Block => (body ??= this.bodyOf(declaration, { start: bodyStart, end }));
      Object.defineProperty(declaration, 'body', { enumerable: true, get });
    }
    this.functions.set(outlined, declaration);
    return declaration;
  }

  specificationsOf(outlined: OutlinedSpecifications): syntax.Specification[] {
    let specifications = this.specifications.get(outlined);
    if (!specifications) {
      const parsed = this.read(outlined, (reader, fragment) =>
        lowerSpecifications(reader, fragment, outlined.keyword),
      );
      specifications = parsed.length > 0 ? parsed : unreadSpecifications(outlined);
      this.specifications.set(outlined, specifications);
    }
    return specifications;
  }

  private bodyOf(declaration: syntax.FunctionDeclaration, span: Span): syntax.Block {
    const reported = this.diagnostics.length;
    const [body] = this.read(span, (reader, fragment) => [readStatement(reader, fragment)]);
    if (this.diagnostics.length > reported) declaration.damaged = true;
    return body?.kind === 'Block' ? body : { kind: 'Block', ...span, statements: [] };
  }

  /** Gives no nodes for what is beyond repair. */
  private read<Parsed extends syntax.Node>(
    span: Span,
    lower: (reader: Reader, fragment: Fragment) => Parsed[],
  ): Parsed[] {
    const reader = new Reader(this.source, 'go');
    const { tokens } = reader.problems.reportScan(scanSpan(this.source.text, span));
    const next = tokens.pop()!;
    if (tokens.length > 0 && isNewline(tokens.at(-1)!)) tokens.pop();
    const { tokens: balanced, imbalance } = balanceBraces({ tokens, next }, this.source);
    if (imbalance) reader.problems.report(imbalance.token, imbalance.message);
    const nodes = withinLimits(reader, () => {
      const lowered = lower(reader, reader.brackets.fold({ tokens: balanced, next }));
      // Few tokens cannot make a deep tree, and looking costs as much as a tenth of the parse.
      return tokens.length > sourceLimits.treeDepth ? lowered.map(checkTreeDepth) : lowered;
    });
    if (reader.problems.count > 0) this.diagnostics.push(...reader.problems.toDiagnostics());
    return nodes ?? [];
  }

  private assemble(): syntax.FileNode {
    const { text } = this.source;
    const declarations: syntax.Declaration[] = [];
    for (const outlined of this.declarations) {
      if (outlined.keyword === 'func') {
        declarations.push(this.functionOf(outlined));
        continue;
      }
      const { keyword, group } = outlined;
      if (declarations.at(-1)?.start !== group.start) {
        declarations.push({ kind: 'GroupDeclaration', ...group, keyword, specifications: [] });
      }
      (declarations.at(-1) as syntax.GroupDeclaration).specifications.push(
        ...this.specificationsOf(outlined),
      );
    }
    const name = packageNameOf(text);
    return {
      kind: 'File',
      start: 0,
      end: text.length,
      notation: 'go',
      packageName: name && { kind: 'Identifier', ...name },
      goVersion: goVersionOfFile(text),
      declarations,
      comments: scan(text, 'go').comments,
    };
  }
}

// What stands in for a declaration that does not parse, so that its names still mean something.

function unreadFunction({ name, start, end }: OutlinedFunction): syntax.FunctionDeclaration {
  return {
    kind: 'FunctionDeclaration',
    start,
    end,
    name: { kind: 'Identifier', start, end: start, name },
    signature: { kind: 'FunctionType', start, end: start, parameters: [], results: [] },
    damaged: true,
  };
}

function unreadSpecifications({
  keyword,
  names: words,
  start,
  end,
}: OutlinedSpecifications): syntax.Specification[] {
  const names = words.map((name): syntax.Identifier => ({ kind: 'Identifier', start, end: start, name }));
  const bad: syntax.Expression = { kind: 'BadExpression', start, end };
  if (keyword === 'import' || names.length === 0) return [];
  return keyword === 'type'
    ? [{ kind: 'TypeSpecification', start, end, name: names[0], alias: false, type: bad }]
    : [{ kind: 'ValueSpecification', start, end, names, values: names.map(() => bad) }];
}
