// Integer arithmetic as JavaScript. Up to 32 bits an integer is always a host number. A wider one is tried as a host
// number, and left to the machine's exact arithmetic if it, or the result, is too large for that.
import type { ArithmeticOperator } from '../language/syntax-tree';
import type { Type } from '../language/types';
import { integerOperation, integerShape, wrapper } from '../machine/integers';
import { js, temporary, type Code } from './code';
import type { Operand } from './operand';

const LARGEST_EXACT = Number.MAX_SAFE_INTEGER;

const symbols: Partial<Record<ArithmeticOperator, Code>> = {
  '+': js`+`,
  '-': js`-`,
  '*': js`*`,
  '/': js`/`,
  '%': js`%`,
  '&': js`&`,
  '|': js`|`,
  '^': js`^`,
  '&^': js`&~`,
};

/** The host's operator that does the same, if there is one. */
export function symbolOf(operator: ArithmeticOperator): Code {
  return symbols[operator] as Code;
}

export function integerCode(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand): Code {
  const quick =
    integerShape(type).bits < 64
      ? narrowCode(operator, type, left, right)
      : wideCode(operator, type, left, right);
  return quick ?? js`${integerOperation(operator, type)}(${left.code},${right.code})`;
}

/** Converts between integer types. */
export function integerConversion({ type: from, code }: Operand, type: Type): Code {
  const [source, target] = [integerShape(from), integerShape(type)];
  const fits =
    source.signed === target.signed ? source.bits <= target.bits : target.signed && source.bits < target.bits;
  if (fits) return code;
  if (target.bits < 64 && source.bits < 64) return wrapped(code, type);
  const value = temporary();
  const isNumber = js`typeof(${value}=${code})==="number"`;
  if (target.bits < 64) return js`(${isNumber}?${wrapped(value, type)}:${wrapper(type)}(${value}))`;
  return js`(${isNumber}&&${value}>=0?${value}:${wrapper(type)}(${value}))`;
}

/** Cuts a host number down to a type of at most 32 bits. */
function wrapped(value: Code, type: Type): Code {
  const { bits, signed } = integerShape(type);
  if (bits === 32) return signed ? js`((${value})|0)` : js`((${value})>>>0)`;
  return signed ? js`((${value})<<${32 - bits}>>${32 - bits})` : js`((${value})&${2 ** bits - 1})`;
}

function narrowCode(
  operator: ArithmeticOperator,
  type: Type,
  left: Operand,
  right: Operand,
): Code | undefined {
  const constant = smallConstant(right);
  switch (operator) {
    case '*':
      return wrapped(js`Math.imul(${left.code},${right.code})`, type);
    case '/':
    case '%':
      return constant ? wrapped(js`${left.code}${symbolOf(operator)}${constant}`, type) : undefined;
    case '<<':
    case '>>': {
      if (constant === undefined || constant > 31) return undefined;
      const symbol = operator === '<<' ? js`<<` : integerShape(type).signed ? js`>>` : js`>>>`;
      return wrapped(js`${left.code}${symbol}${constant}`, type);
    }
    default:
      return wrapped(js`${left.code}${symbolOf(operator)}${right.code}`, type);
  }
}

function wideCode(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand): Code | undefined {
  const constant = smallConstant(right);
  const [first, result] = [temporary(), temporary()];
  const second = constant === undefined ? temporary() : right.code;
  const areNumbers =
    constant === undefined
      ? js`${first}=${left.code},${second}=${right.code},typeof ${first}==="number"&&typeof ${second}==="number"`
      : js`typeof(${first}=${left.code})==="number"`;
  const choose = (condition: Code, quick: Code): Code =>
    js`(${areNumbers}${condition}?${quick}:${integerOperation(operator, type)}(${first},${second}))`;
  const ifExact = (value: Code): Code => {
    const least = integerShape(type).signed ? -LARGEST_EXACT : 0;
    return choose(js`&&(${result}=${value})<=${LARGEST_EXACT}&&${result}>=${least}`, result);
  };
  const isWord = (value: Code): Code => js`&&(${value}|0)===${value}`;
  // Adding 0 turns the host's -0 into 0.
  switch (operator) {
    case '+':
    case '-':
      return ifExact(js`${first}${symbolOf(operator)}${second}`);
    case '*':
      return ifExact(js`${first}*${second}+0`);
    case '/':
      return choose(js`&&${second}!==0`, js`Math.trunc(${first}/${second})+0`);
    case '%':
      return choose(js`&&${second}!==0`, js`${first}%${second}+0`);
    case '<<':
      return constant === undefined || constant > 52 ? undefined : ifExact(js`${first}*${2 ** constant}`);
    case '>>':
      if (constant === undefined || constant > 52) return undefined;
      return choose(js``, js`Math.floor(${first}/${2 ** constant})`);
    default: {
      const value = js`${first}${symbolOf(operator)}${second}`;
      if (constant === undefined) return choose(js`${isWord(first)}${isWord(second)}`, value);
      return choose(operator === '&' ? js`` : isWord(first), value);
    }
  }
}

/** Its value, if that is a constant from 0 up to the largest `int32`. */
function smallConstant({ constant }: Operand): number | undefined {
  return typeof constant === 'number' && constant >= 0 && constant < 2 ** 31 ? constant : undefined;
}
