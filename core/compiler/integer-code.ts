// Integer arithmetic as JavaScript. Up to 32 bits an integer is always a host number. A wider one is tried as a host
// number, and left to the machine's exact arithmetic if it, or the result, is too large for that.
import type { ArithmeticOperator } from '../language/syntax-tree';
import type { Type } from '../language/types';
import { integerOperation, integerShape, wrapper } from '../machine/integers';
import { asBig, LowHalf, WideOperation, wrappedBig } from './big-integers';
import { js, temporary, type Code } from './code';
import type { Operand } from './operand';

const LARGEST_EXACT = Number.MAX_SAFE_INTEGER;

const POWERS_OF_TWO = Float64Array.from({ length: 53 }, (_, power) => 2 ** power);

const symbols: Record<ArithmeticOperator, Code> = {
  '+': js`+`,
  '-': js`-`,
  '*': js`*`,
  '/': js`/`,
  '%': js`%`,
  '&': js`&`,
  '|': js`|`,
  '^': js`^`,
  '&^': js`&~`,
  '<<': js`<<`,
  '>>': js`>>`,
};

/** The host's operator that does the same. */
export function symbolOf(operator: ArithmeticOperator): Code {
  return symbols[operator];
}

export function integerCode(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand): Code {
  if (integerShape(type).bits < 64) return narrowCode(operator, type, left, right);
  return new WideOperation(
    type,
    () => integerOperation(operator, type),
    (miss) => wideCode(operator, type, left, right, miss),
    bigCode(operator, left, right),
  );
}

/** Converts between integer types. */
export function integerConversion({ type: from, code }: Operand, type: Type): Code {
  const [source, target] = [integerShape(from), integerShape(type)];
  const fits =
    source.signed === target.signed ? source.bits <= target.bits : target.signed && source.bits < target.bits;
  if (fits) return code;
  if (target.bits < 64) return wrapped(source.bits < 64 ? code : new LowHalf(code), type);
  const value = temporary();
  const keepsValue = js`typeof(${value}=${code})==="number"${target.signed ? js`` : js`&&${value}>=0`}`;
  return new WideOperation(
    type,
    () => wrapper(type),
    (miss) => js`(${keepsValue}?${value}:${miss}(${value}))`,
    () => asBig(code),
  );
}

/** Cuts a host number down to a type of at most 32 bits. */
function wrapped(value: Code, type: Type): Code {
  const { bits, signed } = integerShape(type);
  if (bits === 32) return signed ? js`((${value})|0)` : js`((${value})>>>0)`;
  return signed ? js`((${value})<<${32 - bits}>>${32 - bits})` : js`((${value})&${2 ** bits - 1})`;
}

function narrowCode(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand): Code {
  if (operator === '*') return wrapped(js`Math.imul(${left.code},${right.code})`, type);
  const symbol = operator === '>>' && !integerShape(type).signed ? js`>>>` : symbolOf(operator);
  const constant = smallConstant(right);
  const divides = operator === '/' || operator === '%';
  const shifts = operator === '<<' || operator === '>>';
  if (divides ? constant : !shifts || (constant !== undefined && constant < 32))
    return wrapped(js`${left.code}${symbol}${right.code}`, type);
  const [first, second] = [temporary(), temporary()];
  const isPlain = divides ? js`${second}!==0` : js`${second}>=0&&${second}<32`;
  const exact = js`${integerOperation(operator, type)}(${first},${second})`;
  const quick = wrapped(js`${first}${symbol}${second}`, type);
  return js`(${first}=${left.code},${second}=${right.code},${isPlain}?${quick}:${exact})`;
}

function wideCode(operator: ArithmeticOperator, type: Type, left: Operand, right: Operand, miss: Code): Code {
  const constant = smallConstant(right);
  const [first, result] = [temporary(), temporary()];
  const second = constant === undefined ? temporary() : right.code;
  const areNumbers =
    constant === undefined
      ? js`${first}=${left.code},${second}=${right.code},typeof ${first}==="number"&&typeof ${second}==="number"`
      : js`typeof(${first}=${left.code})==="number"`;
  const choose = (condition: Code, quick: Code): Code =>
    js`(${areNumbers}${condition}?${quick}:${miss}(${first},${second}))`;
  const isWord = (value: Code): Code => js`(${value}|0)===${value}`;
  // Where the host has worked on 32 bits, it drops the first test, which it cannot do with the second.
  const isExact = (value: Code): Code => {
    const fits = js`&&(((${result}=${value})|0)===${result}||Math.abs(${result})<=${LARGEST_EXACT})`;
    return integerShape(type).signed ? fits : js`${fits}&&${result}>=0`;
  };
  const isShort = constant !== undefined && constant < POWERS_OF_TWO.length;
  const isShortShift = isShort ? js`` : js`&&${second}>=0&&${second}<${POWERS_OF_TWO.length}`;
  const power = isShort ? js`${2 ** constant}` : js`${POWERS_OF_TWO}[${second}]`;
  // Adding 0 turns the host's -0 into 0.
  switch (operator) {
    case '+':
    case '-':
      return choose(isExact(js`${first}${symbolOf(operator)}${second}`), result);
    case '*':
      return choose(isExact(js`${first}*${second}+0`), result);
    case '/': {
      const exact = js`Math.trunc(${first}/${second})+0`;
      if (!constant) return choose(js`&&${second}!==0`, exact);
      return choose(js``, js`${isWord(first)}?${first}/${second}|0:${exact}`);
    }
    case '%':
      return choose(js`&&${second}!==0`, js`${first}%${second}+0`);
    case '<<':
      return choose(js`${isShortShift}${isExact(js`${first}*${power}`)}`, result);
    case '>>':
      return choose(
        isShortShift,
        js`${isWord(first)}&&${second}<32?${first}>>${second}:Math.floor(${first}/${power})`,
      );
    default: {
      const value = js`${first}${symbolOf(operator)}${second}`;
      if (constant !== undefined && operator === '&') return choose(js``, value);
      const areUnsignedWords = js`${first}>>>0===${first}&&${second}>>>0===${second}`;
      const quick = js`${isWord(first)}&&${isWord(second)}&&(${result}=${value},true)`;
      return choose(js`&&(${quick}||${areUnsignedWords}&&(${result}=(${value})>>>0,true))`, result);
    }
  }
}

function bigCode(operator: ArithmeticOperator, left: Operand, right: Operand): (() => Code) | undefined {
  const constant = smallConstant(right);
  const operands = (): [Code, Code] => [asBig(left.code, left.constant), asBig(right.code, right.constant)];
  const plain = (): Code => {
    const [first, second] = operands();
    // The optimiser of Node 20 crashes on a right shift of a choice between two values that it knows to fit 64 bits.
    return js`${operator === '>>' ? wrappedBig(first, left.type) : first}${symbolOf(operator)}${second}`;
  };
  if (operator === '/' || operator === '%') return right.constant ? plain : undefined;
  if (operator !== '<<' && operator !== '>>') return plain;
  return constant !== undefined && constant < 64 ? plain : undefined;
}

/** Its value, if that is a constant from 0 up to the largest `int32`. */
function smallConstant({ constant }: Operand): number | undefined {
  return typeof constant === 'number' && constant >= 0 && constant < 2 ** 31 ? constant : undefined;
}
