// A 64-bit operation is tried on the host's numbers, and calls the machine's exact arithmetic when they are too small
// for it. Where that keeps happening, as in a hash, a direct function does the whole expression on big integers
// instead. The host turns `BigInt.asUintN(64, a * b)` into one machine instruction, and allocates only the result.
import type { Type } from '../language/types';
import { HIGH, LOW, SIGNED, SIGNED_HALVES, UNSIGNED, UNSIGNED_HALVES } from '../machine/halves';
import { integerShape, type IntegerOperation } from '../machine/integers';
import type { Integer } from '../machine/values';
import { Code, js, temporary, type CodePrinter } from './code';

/** After so many misses an operation is printed for big integers. */
const MISSES_TO_COUNT_AS_BIG = 16;
/** Larger, so that one reprinting takes in all the operations of a loop. */
const MISSES_TO_REPRINT = 256;

/** The high half of the largest integer that the host's numbers hold exactly. */
const LARGEST_EXACT_HIGH = 2 ** 21 - 1;

export class WideOperation extends Code {
  private misses = 0;
  private discardPrinted: (() => void) | undefined = undefined;
  private exact: IntegerOperation | undefined = undefined;

  constructor(
    private readonly type: Type,
    private readonly makeExact: () => IntegerOperation,
    /** Is given the start of a call, such as `k0.miss`, for the operands that it cannot work on. */
    private readonly onNumbers: (miss: Code) => Code,
    /** Need only be right in its low 64 bits. Absent if the host has no quick way. */
    private readonly onBigIntegers: (() => Code) | undefined,
  ) {
    super();
  }

  get isBig(): boolean {
    return this.misses >= MISSES_TO_COUNT_AS_BIG && this.onBigIntegers !== undefined;
  }

  get big(): Code {
    return wrappedBig((this.onBigIntegers as () => Code)(), this.type);
  }

  print(printer: CodePrinter): string {
    if (printer.isDirect && this.isBig) return fromBig(this.big, this.type).print(printer);
    if (printer.isDirect && this.onBigIntegers) this.discardPrinted = printer.discard;
    return this.onNumbers(js`${new Holder(this)}.miss`).print(printer);
  }

  miss(left: Integer, right: Integer): Integer {
    if (this.misses < MISSES_TO_REPRINT && ++this.misses === MISSES_TO_REPRINT) this.discardPrinted?.();
    return (this.exact ??= this.makeExact())(left, right);
  }
}

/** Prints a piece's name rather than the piece. */
class Holder extends Code {
  constructor(private readonly held: object) {
    super();
  }

  print(printer: CodePrinter): string {
    return printer.nameOf(this.held);
  }
}

/** An integer as a big one. */
export function asBig(code: Code, constant?: unknown): Code {
  if (constant !== undefined) return js`${BigInt(constant as Integer)}`;
  if (code instanceof WideOperation && code.isBig) return code.big;
  const value = temporary();
  return js`(typeof(${value}=${code})==="bigint"?${value}:BigInt(${value}))`;
}

export function wrappedBig(big: Code, type: Type): Code {
  return integerShape(type).signed ? js`BigInt.asIntN(64,${big})` : js`BigInt.asUintN(64,${big})`;
}

/** The low 32 bits of a 64-bit integer, as some host number that has them. */
export class LowHalf extends Code {
  constructor(private readonly whole: Code) {
    super();
  }

  print(printer: CodePrinter): string {
    const { whole } = this;
    const low = (big: Code): Code => js`(${UNSIGNED}[0]=${big},${SIGNED_HALVES}[${LOW}])`;
    if (printer.isDirect && whole instanceof WideOperation && whole.isBig)
      return low(whole.big).print(printer);
    const value = temporary();
    return js`(typeof(${value}=${whole})==="number"?${value}:${low(value)})`.print(printer);
  }
}

/** Gives a host number wherever that is exact. */
function fromBig(big: Code, type: Type): Code {
  const { signed } = integerShape(type);
  const [whole, halves] = signed ? [SIGNED, SIGNED_HALVES] : [UNSIGNED, UNSIGNED_HALVES];
  const [high, low] = [temporary(), js`${UNSIGNED_HALVES}[${LOW}]`];
  const isAboveLeast = js`&&(${high}>=${-LARGEST_EXACT_HIGH}||${high}===${-LARGEST_EXACT_HIGH - 1}&&${low}!==0)`;
  const isExact = js`(${high}=${halves}[${HIGH}])<=${LARGEST_EXACT_HIGH}${signed ? isAboveLeast : js``}`;
  return js`(${whole}[0]=${big},${isExact}?${high}*${2 ** 32}+${low}:${whole}[0])`;
}
