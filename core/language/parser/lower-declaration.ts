import type { Declaration, GroupDeclaration, Specification } from '../syntax-tree';
import { literalOf, lowerExpressions } from './lower-expression';
import { lowerBlock } from './lower-statement';
import { lowerFunctionType, lowerNames, lowerParameters, lowerType } from './lower-type';
import type { Syntax } from './matcher';
import { optional, type Match } from './reader';
import { splitStatements } from './split';

export function lowerFunction(match: Match, syntax: Syntax): Declaration {
  const [, receivers, nameSyntax, typeParameters, signatureSyntax, bodies] = syntax.children;
  const span = match.span(syntax);
  const name = match.identifier(nameSyntax);
  const receiverList = optional(receivers);
  if (optional(typeParameters)) {
    match.reader.problems.reportGenerics(match.span(typeParameters), `type parameters of ${name.name}`);
    return { kind: 'BadDeclaration', ...span, names: receiverList ? [] : [name] };
  }

  const reported = match.reader.problems.count;
  const [receiver, ...others] = receiverList ? lowerParameters(match, receiverList) : [];
  if (receiverList && (!receiver || others.length > 0 || receiver.names.length > 1)) {
    match.report(
      match.span(receiverList),
      receiver ? 'method has multiple receivers' : 'method has no receiver',
    );
  }
  if (match.reader.problems.count > reported) return { kind: 'BadDeclaration', ...span, names: [] };

  const signature = lowerFunctionType(match, signatureSyntax, match.start(signatureSyntax));
  const body = optional(bodies);
  return {
    kind: 'FunctionDeclaration',
    ...span,
    receiver,
    name,
    signature,
    body: body && lowerBlock(match, body),
  };
}

const specificationRules = {
  import: 'importSpecification',
  const: 'valueSpecification',
  var: 'valueSpecification',
  type: 'typeSpecification',
};

export function lowerGroup(match: Match, syntax: Syntax): GroupDeclaration {
  const { reader } = match;
  const keyword = syntax.children[0].rule as GroupDeclaration['keyword'];
  const body = syntax.children[1];
  const parenthesized = body.rule === 'group';
  const specifications = parenthesized
    ? splitStatements(reader, match.contents(body)).flatMap((fragment) => {
        const item = reader.read(specificationRules[keyword], fragment);
        return item ? [lowerSpecification(item, item.root, keyword)] : [];
      })
    : [lowerSpecification(match, body, keyword)];
  return { kind: 'GroupDeclaration', ...match.span(syntax), keyword, parenthesized, specifications };
}

function lowerSpecification(
  match: Match,
  syntax: Syntax,
  keyword: GroupDeclaration['keyword'],
): Specification {
  const [first, second, third, fourth] = syntax.children;
  const span = match.span(syntax);
  switch (syntax.rule) {
    case 'importSpecification': {
      const name = optional(first) && match.identifier(first);
      return { kind: 'ImportSpecification', ...span, name, path: literalOf(match.token(second)) };
    }
    case 'plainTypeSpecification': {
      const alias = optional(second) !== undefined;
      return {
        kind: 'TypeSpecification',
        ...span,
        name: match.identifier(first),
        alias,
        type: lowerType(match, third),
      };
    }
    case 'genericTypeSpecification': {
      const name = match.identifier(first);
      match.reader.problems.reportGenerics(match.span(second), `type parameters of ${name.name}`);
      return {
        kind: 'TypeSpecification',
        ...span,
        name,
        alias: false,
        type: { kind: 'BadExpression', ...match.span(fourth) },
      };
    }
    default: {
      const typeSyntax = optional(second);
      let type = typeSyntax && lowerType(match, typeSyntax);
      const values = lowerExpressions(match, optional(fourth));
      if (keyword === 'var' && !type && values.length === 0) {
        match.report(span, "expected a type or '=' after the variable's name");
        type = { kind: 'BadExpression', start: span.end, end: span.end };
      }
      return { kind: 'ValueSpecification', ...span, names: lowerNames(match, first), type, values };
    }
  }
}
