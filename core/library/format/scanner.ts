// Reads values from text, for fmt's Sscan functions.
import { identical, isComplex, isFloat, isInteger, isString } from '../../language/type-relations';
import { underlying, type Type } from '../../language/types';
import { basicTypes } from '../../language/universe';
import { canonical, integerShape } from '../../machine/integers';
import type { Machine } from '../../machine/machine';
import { sliceOf } from '../../machine/slices';
import { byteValues, decodeRune } from '../../language/byte-strings';
import type { InterfaceValue, Value } from '../../machine/values';
import { nonNil } from '../native/define';
import { parseFloat, parseSigned, parseUnsigned } from '../native/strconv';
import { unquote } from '../text/quoting';

const BASES: Record<string, number | undefined> = { b: 2, o: 8, d: 10, x: 16, X: 16, v: 0 };
const DIGITS: Record<number, RegExp> = {
  0: /^[+-]?(?:0[xX][\da-fA-F_]*|0[bB][01_]*|0[oO]?[0-7_]*|\d[\d_]*)/,
  2: /^[+-]?[01]+/,
  8: /^[+-]?[0-7]+/,
  10: /^[+-]?\d+/,
  16: /^[+-]?[\da-fA-F]+/,
};

/** Thrown with the text of the error that ends a scan. */
class Failure {
  constructor(readonly message: string) {}
}

export class Scanner {
  private count = 0;

  constructor(
    private readonly machine: Machine,
    private rest: string,
    private readonly targets: (InterfaceValue | null)[],
  ) {}

  /** Gives how many targets were set, and the text of the error, if any. */
  run(scan: (scanner: this) => void): [count: number, problem: string] {
    try {
      scan(this);
      return [this.count, ''];
    } catch (thrown) {
      if (thrown instanceof Failure) return [this.count, thrown.message];
      throw thrown;
    }
  }

  words(asLine: boolean): void {
    while (this.count < this.targets.length) {
      if (!asLine) this.take(/^[\t-\r ]*/);
      this.scanNext('v', Infinity);
    }
    if (asLine && !/^[\t\v\f\r ]*(?:\n|$)/.test(this.rest)) throw new Failure('expected newline');
  }

  formatted(format: string): void {
    for (const [part, width, verb] of format.matchAll(/%(\d*)([^%])|[\t\r ]*\n[\t\r ]*|[\t\r ]+|%%|[^]/g)) {
      if (verb === undefined) this.expect(part === '%%' ? '%' : part);
      else if (this.count < this.targets.length) this.scanNext(verb, Number(width) || Infinity);
      else throw new Failure(`too few operands for format '%${verb}'`);
    }
    if (this.count < this.targets.length) throw new Failure('too many operands');
  }

  private expect(part: string): void {
    if (part.includes('\n')) {
      if (!this.take(/^[\t\r ]*(?:\n[\t\r ]*|$)/) && this.rest !== '')
        throw new Failure('newline in format does not match input');
    } else if (/^[\t\r ]/.test(part)) {
      if (this.rest.startsWith('\n')) throw new Failure('newline in input does not match format');
      if (!this.take(/^[\t\r ]*/) && this.rest !== '')
        throw new Failure('expected space in input to match format');
    } else if (this.rest.startsWith(part)) {
      this.rest = this.rest.slice(1);
    } else {
      throw new Failure(this.rest === '' ? 'unexpected EOF' : 'input does not match format');
    }
  }

  private scanNext(verb: string, width: number): void {
    const target = this.targets[this.count];
    const shape = target && underlying(target.type.type);
    if (!target || shape?.kind !== 'pointer') throw new Failure(`type not a pointer: ${target?.type.name}`);
    if (verb !== 'c') {
      this.take(/^[\t\v\f\r ]*/);
      if (this.rest.startsWith('\n')) throw new Failure('unexpected newline');
    }
    if (this.rest === '') throw new Failure('EOF');
    const beyond = this.rest.slice(width);
    this.rest = this.rest.slice(0, width);
    const value = this.valueOf(shape.element, verb);
    if (value === undefined) throw new Failure(`can't scan type: ${target.type.name}`);
    this.rest += beyond;
    const { block, offset } = nonNil(target.value);
    this.machine.write(block, offset, value);
    this.count++;
  }

  private valueOf(type: Type, verb: string): Value {
    if (isInteger(type)) return this.integer(type, verb);
    const shape = underlying(type);
    if (shape.kind === 'slice' && identical(shape.element, basicTypes.byte))
      return sliceOf(this.machine, byteValues(this.valueOf(basicTypes.string, verb) as string));
    if (shape.kind !== 'basic' || isComplex(type)) return undefined;
    if (isString(type)) {
      if (verb === 'q') return this.quoted();
      if (!'sv'.includes(verb)) throw new Failure(`bad verb '%${verb}' for string`);
      return this.take(/^[^\t-\r ]*/);
    }
    if (!isFloat(type)) return /^[1t]/i.test(this.take(/^(?:true|false|[^])/i));
    const text = this.take(/^(?:nan|[+-]?(?:inf|\d*\.?\d*(?:e[+-]?\d*)?))/i);
    const [value, problem] = parseFloat(text, shape.name === 'float32' ? 32 : 64);
    if (problem !== '') throw numberFailure('ParseFloat', text, problem);
    return value;
  }

  private integer(type: Type, verb: string): Value {
    if (verb === 'c') {
      const { rune, width } = decodeRune(this.rest, 0);
      this.rest = this.rest.slice(width);
      return rune;
    }
    const base = BASES[verb];
    if (base === undefined) throw new Failure(`bad verb '%${verb}' for integer`);
    const { bits, signed } = integerShape(type);
    const text = signed || !/^[+-]/.test(this.rest) ? this.take(DIGITS[base]) : '';
    if (text === '') throw new Failure('expected integer');
    const [value, problem] = signed ? parseSigned(text, base, 64) : parseUnsigned(text, base, 64);
    if (problem !== '') throw numberFailure(signed ? 'ParseInt' : 'ParseUint', text, problem);
    const exact = BigInt(value);
    if (exact !== (signed ? BigInt.asIntN : BigInt.asUintN)(bits, exact))
      throw new Failure(`${signed ? '' : 'unsigned '}integer overflow on token ${text}`);
    return canonical(exact);
  }

  private quoted(): string {
    const text = unquote(this.take(/^(?:"(?:[^"\\]|\\.)*"|`[^`]*`)/));
    if (text === undefined) throw new Failure('expected quoted string');
    return text;
  }

  private take(pattern: RegExp): string {
    const taken = pattern.exec(this.rest)?.[0] ?? '';
    this.rest = this.rest.slice(taken.length);
    return taken;
  }
}

function numberFailure(parser: string, text: string, problem: string): Failure {
  const cause = problem === 'range' ? 'value out of range' : 'invalid syntax';
  return new Failure(`strconv.${parser}: parsing "${text}": ${cause}`);
}
