import type { Declaration, Expression, GroupDeclaration, Specification } from '../syntax-tree';
import { isPlainlyType } from '../walk';
import type { Fragment } from './braces';
import { literalOf, lowerExpressions } from './lower-expression';
import { lowerBlock } from './lower-statement';
import { lowerFunctionType, lowerNames, lowerParameters, lowerType, lowerTypeParameters } from './lower-type';
import { isMismatch, type Syntax } from './matcher';
import { Match, optional, type Reader } from './reader';
import { splitStatements } from './split';

export function lowerFunction(match: Match, syntax: Syntax): Declaration {
  const [, receivers, nameSyntax, typeParameters, signatureSyntax, bodies] = syntax.children;
  const span = match.span(syntax);
  const name = match.identifier(nameSyntax);
  const receiverList = optional(receivers);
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
    ...(optional(typeParameters) && {
      typeParameters: lowerTypeParameters(match, typeParameters.children[0]),
    }),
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
  const keyword = syntax.children[0].rule as GroupDeclaration['keyword'];
  const body = syntax.children[1];
  const parenthesized = body.rule === 'group';
  const specifications = parenthesized
    ? lowerSpecifications(match.reader, match.contents(body), keyword)
    : [lowerSpecification(match, body, keyword)];
  return { kind: 'GroupDeclaration', ...match.span(syntax), keyword, parenthesized, specifications };
}

export function lowerSpecifications(
  reader: Reader,
  list: Fragment,
  keyword: GroupDeclaration['keyword'],
): Specification[] {
  return splitStatements(reader, list).flatMap((fragment) => {
    const item = reader.read(specificationRules[keyword], fragment);
    return item ? [lowerSpecification(item, item.root, keyword)] : [];
  });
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
      const type = lowerType(match, third);
      if (!alias && type.kind === 'ArrayType' && type.length && isTypeParameter(type.length)) {
        const tokens = match.tokens.slice(syntax.from, syntax.to);
        const generic = match.reader.match('genericTypeSpecification', tokens);
        if (!isMismatch(generic))
          return lowerSpecification(new Match(match.reader, tokens, generic), generic, keyword);
      }
      return { kind: 'TypeSpecification', ...span, name: match.identifier(first), alias, type };
    }
    case 'genericTypeSpecification':
      return {
        kind: 'TypeSpecification',
        ...span,
        name: match.identifier(first),
        typeParameters: lowerTypeParameters(match, second),
        alias: optional(third) !== undefined,
        type: lowerType(match, fourth),
      };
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

/** Whether what was read as an array's length, such as `P *[]int` or `P (func())`, holds a type literal. */
function isTypeParameter(length: Expression): boolean {
  let rest = length;
  for (; rest.kind === 'Binary'; rest = rest.left) if (isPlainlyType(rest.right)) return true;
  return rest.kind === 'Call' && rest.arguments.length === 1 && isPlainlyType(rest.arguments[0]);
}
