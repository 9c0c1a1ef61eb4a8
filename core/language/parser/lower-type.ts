import type { Expression, Field, FunctionTypeNode, Identifier } from '../syntax-tree';
import { indexed, literalOf, lowerExpression } from './lower-expression';
import type { Syntax } from './matcher';
import { itemsOf, optional, type Match } from './reader';
import { splitStatements } from './split';

export function lowerType(match: Match, syntax: Syntax): Expression {
  return syntax.rule === 'typeName' ? lowerTypeName(match, syntax) : match.nested(syntax, lowerTypeLiteral);
}

function lowerTypeName(match: Match, syntax: Syntax): Expression {
  const [first, , members, typeArguments] = syntax.children;
  let name: Expression = match.identifier(first);
  const { start } = name;
  const member = optional(members);
  if (member) {
    name = {
      kind: 'Selector',
      start,
      end: match.end(member),
      operand: name,
      member: match.identifier(member),
    };
  }
  const list = optional(typeArguments);
  if (!list) return name;
  const types = bracketedItems(list).map((type) => lowerType(match, type));
  return indexed(name, types, match.end(list));
}

/** The items of a rule of the form `"[" item ("," item)* ","? "]"`. */
function bracketedItems({ children: [, first, , rest] }: Syntax): Syntax[] {
  return [first, ...rest.children];
}

export function lowerTypeParameters(match: Match, list: Syntax): Field[] {
  return bracketedItems(list).map((parameter) => ({
    kind: 'Field',
    ...match.span(parameter),
    names: lowerNames(match, parameter.children[0]),
    type: lowerConstraint(match, parameter.children[1]),
  }));
}

function lowerConstraint(match: Match, { children: [first, bars, terms] }: Syntax): Expression {
  return terms.children.reduce(
    (left: Expression, term, index): Expression => {
      const right = lowerType(match, term);
      const operatorStart = match.start(bars.children[index]);
      return { kind: 'Binary', start: left.start, end: right.end, operator: '|', operatorStart, left, right };
    },
    lowerType(match, first),
  );
}

function lowerTypeLiteral(match: Match, syntax: Syntax): Expression {
  const { children } = syntax;
  const span = match.span(syntax);
  const typeAt = (position: number): Expression => lowerType(match, children[position]);
  switch (syntax.rule) {
    case 'identifier':
      return match.identifier(syntax);
    case 'pointerType':
      return { kind: 'Unary', ...span, operator: '*', operand: typeAt(1) };
    case 'underlyingTerm':
      return { kind: 'Unary', ...span, operator: '~', operand: typeAt(1) };
    case 'sliceType':
      return { kind: 'SliceType', ...span, element: typeAt(2) };
    case 'arrayType': {
      const length = children[1].rule === '...' ? undefined : lowerExpression(match, children[1]);
      return { kind: 'ArrayType', ...span, length, element: typeAt(3) };
    }
    case 'mapType':
      return { kind: 'MapType', ...span, key: typeAt(2), element: typeAt(4) };
    case 'sendOrBothChannel':
      return {
        kind: 'ChannelType',
        ...span,
        direction: optional(children[1]) ? 'send' : 'both',
        element: typeAt(2),
      };
    case 'receiveChannel':
      return { kind: 'ChannelType', ...span, direction: 'receive', element: typeAt(2) };
    case 'functionType':
      return lowerFunctionType(match, children[1], span.start);
    case 'structType':
      return { kind: 'StructType', ...span, fields: lowerMembers(match, children[1], 'field') };
    case 'interfaceType':
      return {
        kind: 'InterfaceType',
        ...span,
        elements: lowerMembers(match, children[1], 'interfaceElement'),
      };
    case 'parenthesizedType':
      return { kind: 'Parenthesized', ...span, operand: typeAt(1) };
    case 'variadicType':
      return { kind: 'VariadicType', ...span, element: typeAt(1) };
    default:
      return { kind: 'BadExpression', ...span };
  }
}

export function lowerNames(match: Match, names: Syntax): Identifier[] {
  return itemsOf(names).map((name) => match.identifier(name));
}

export function lowerFunctionType(match: Match, signature: Syntax, start: number): FunctionTypeNode {
  const parameters = lowerParameters(match, signature.children[0]);
  const result = optional(signature.children[1]);
  let results: Field[] = [];
  if (result?.rule === 'parameters') results = lowerParameters(match, result);
  else if (result) results = [unnamedField(lowerType(match, result))];
  return { kind: 'FunctionType', start, end: match.end(signature), parameters, results };
}

/** In `(a, b int)`, the `a` is matched as a type and becomes a name here. */
export function lowerParameters(match: Match, { children: [, first, , others] }: Syntax): Field[] {
  const entries = [...first.children, ...(optional(others)?.children ?? [])];
  if (!entries.some(({ rule }) => rule === 'namedParameter')) {
    return entries.map((entry) => unnamedField(lowerType(match, entry)));
  }
  const fields: Field[] = [];
  let names: Identifier[] = [];
  const addField = (type: Expression): void => {
    fields.push({ kind: 'Field', start: (names[0] ?? type).start, end: type.end, names, type });
    names = [];
  };
  for (const entry of entries) {
    if (entry.rule === 'namedParameter') {
      names.push(match.identifier(entry.children[0]));
      addField(lowerType(match, entry.children[1]));
      continue;
    }
    const name = lowerType(match, entry);
    if (name.kind === 'Identifier') names.push(name);
    if (name.kind === 'Identifier' && entry !== entries.at(-1)) continue;
    const missing = name.kind === 'Identifier' ? 'type' : 'name';
    match.report(name, `mixed named and unnamed parameters: this one has no ${missing}`);
    addField({ kind: 'BadExpression', start: name.end, end: name.end });
  }
  return fields;
}

function unnamedField(type: Expression): Field {
  return { kind: 'Field', start: type.start, end: type.end, names: [], type };
}

function lowerMembers(outer: Match, braces: Syntax, rule: string): Field[] {
  return splitStatements(outer.reader, outer.contents(braces)).flatMap((fragment) => {
    const match = outer.reader.read(rule, fragment);
    return match ? [lowerMember(match, match.root)] : [];
  });
}

function lowerMember(match: Match, syntax: Syntax): Field {
  const [first, second, third] = syntax.children;
  const span = match.span(syntax);
  if (syntax.rule === 'method') {
    const type = lowerFunctionType(match, second, match.start(second));
    return { kind: 'Field', ...span, names: [match.identifier(first)], type };
  }
  if (syntax.rule === 'constraint') return unnamedField(lowerConstraint(match, syntax));
  const tag = optional(third) && literalOf(match.token(third));
  let type = lowerType(match, second);
  if (syntax.rule === 'namedField')
    return { kind: 'Field', ...span, names: lowerNames(match, first), type, tag };
  if (optional(first))
    type = { kind: 'Unary', start: span.start, end: type.end, operator: '*', operand: type };
  return { kind: 'Field', ...span, names: [], type, tag };
}
