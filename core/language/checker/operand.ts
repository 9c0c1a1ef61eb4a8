import { constantText } from '../constants';
import type { ConstantValue, ExpressionFact } from '../entities';
import type { Expression } from '../syntax-tree';
import { isUntyped } from '../type-relations';
import type { Type, TypeParameter } from '../types';
import { basicTypes } from '../universe';
import type { Checker } from './checker';

/** A checked expression. It is recorded as that expression's fact, so giving it a type later updates both. */
export interface CheckedOperand extends ExpressionFact {
  node: Expression;
  /** It can yield a second value that tells whether it succeeded. */
  commaOk?: boolean;
  /** The operands of an untyped value that is no constant. They get the type that it gets. */
  untypedParts?: CheckedOperand[];
  /** It is the left side of a shift, so the type that it gets must be an integer. */
  shifted?: boolean;
  /** Those of a generic type that is not instantiated. */
  typeParameters?: TypeParameter[];
  /** For `generic[written]`, a function whose type arguments may be only the first few. */
  instantiation?: { generic: CheckedOperand; written: Type[]; nodes: Expression[] };
}

export function makeOperand(
  mode: CheckedOperand['mode'],
  type: Type,
  node: Expression,
  constant?: ConstantValue,
): CheckedOperand {
  return { mode, type, constant, node };
}

export function invalidOperand(node: Expression): CheckedOperand {
  return makeOperand('invalid', basicTypes.invalid, node);
}

/** Reports a problem with an expression, and stands in for it. */
export function refuse(checker: Checker, node: Expression, message: string, code?: string): CheckedOperand {
  checker.error(node, message, code);
  return invalidOperand(node);
}

export function isNil(operand: CheckedOperand): boolean {
  return operand.type === basicTypes['untyped nil'];
}

/** As Go's messages show an operand: `n (variable of type int)`. */
export function describe(checker: Checker, operand: CheckedOperand): string {
  const text = textOf(checker, operand.node);
  const { mode, type, constant } = operand;
  if (isNil(operand)) return text;
  if (mode === 'type') return `${text} (type)`;
  if (mode === 'builtin') return `${text} (built-in)`;
  if (mode === 'noValue') return `${text} (no value)`;
  const value = constant === undefined ? text : constantText(constant);
  const noun = `${mode === 'mapElement' ? 'map index expression' : mode}${value === text ? '' : ` ${value}`}`;
  const typeName = checker.typeText(type);
  if (type.kind === 'typeParameter')
    return `${text} (${noun} of type ${typeName} constrained by ${checker.typeText(type.constraint)})`;
  return `${text} (${isUntyped(type) ? `${typeName} ${noun}` : `${noun} of type ${typeName}`})`;
}

const longestQuotation = 80;

/** An expression as written, on one short line. */
export function textOf(checker: Checker, node: Expression): string {
  if (node.kind === 'FunctionLiteral') return `${textOf(checker, node.signature)} {…}`;
  if (node.kind === 'CompositeLiteral' && node.elements.length > 0) {
    return `${node.type ? textOf(checker, node.type) : ''}{…}`;
  }
  const end = Math.min(node.end, node.start + longestQuotation);
  const text = checker.file.text
    .slice(node.start, end)
    .replace(/([.(])?\s*\n\s*/g, (_, opener?: string) => opener ?? ' ');
  return end < node.end ? `${text.replace(/[\ud800-\udbff]$/, '')}…` : text;
}
