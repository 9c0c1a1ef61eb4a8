import { isInteger } from '../../language/type-relations';
import { decodeRune, encodeRune } from '../../language/byte-strings';
import type { InterfaceValue } from '../../machine/values';
import { isErrorType } from './methods';
import type { FormatArgument, ValuePrinter } from './printer';
import { DEFAULT_DIRECTIVE, type Directive } from './scalars';

/** Go takes a larger width or precision for a mistake. */
const LARGEST_NUMBER = 1e6;

/** Prints the operands as the format string says, with Go's notes on any mistakes in it. */
export class FormatString {
  /** Which operands `%w` was given. */
  readonly wrapped = new Set<number>();
  private at = 0;
  private next = 0;
  private hasIndexes = false;
  /** Of the directive being read: whether its indexes are sound, and whether one was the last thing in it. */
  private indexesFit = true;
  private followsIndex = false;

  constructor(
    private readonly printer: ValuePrinter,
    private readonly format: string,
    private readonly operands: FormatArgument[],
    private readonly allowsWrapping: boolean,
  ) {}

  print(): void {
    const { printer, format } = this;
    for (let percent; (percent = format.indexOf('%', this.at)) >= 0;) {
      printer.write(format.slice(this.at, percent));
      this.at = percent + 1;
      this.printDirective();
    }
    printer.write(format.slice(this.at));
    if (!this.hasIndexes && this.next < this.operands.length) this.printExtras();
  }

  private printDirective(): void {
    const { printer } = this;
    const directive = this.readDirective();
    if (directive === undefined) return printer.write('%!(NOVERB)');
    const { verb } = directive;
    if (verb === '%') return printer.write('%');
    if (!this.indexesFit) return printer.write(`%!${verb}(BADINDEX)`);
    if (this.next >= this.operands.length) return printer.write(`%!${verb}(MISSING)`);
    const operand = this.operands[this.next];
    const wraps = verb === 'w' && this.allowsWrapping && operand !== null && isErrorType(operand.type.type);
    if (wraps) this.wrapped.add(this.next);
    this.next++;
    printer.print(operand, wraps ? { ...directive, verb: 'v' } : directive);
  }

  private readDirective(): Directive | undefined {
    const { format, printer } = this;
    let flags = '';
    while (this.at < format.length && '+-# 0'.includes(format[this.at])) flags += format[this.at++];
    this.indexesFit = true;
    this.readIndex();

    let width: number;
    if (this.accept('*')) {
      const given = this.takeNumber();
      if (given === undefined) printer.write('%!(BADWIDTH)');
      else if (given < 0) flags += '-';
      width = given === undefined ? -1 : Math.abs(given);
    } else {
      width = this.readNumber();
      if (width >= 0 && this.followsIndex) this.indexesFit = false;
    }

    let precision = -1;
    if (this.at + 1 < format.length && this.accept('.')) {
      if (this.followsIndex) this.indexesFit = false;
      this.readIndex();
      precision = this.accept('*') ? Math.max(this.takeNumber() ?? -1, -1) : Math.max(this.readNumber(), 0);
      if (precision < 0) printer.write('%!(BADPREC)');
    }

    if (!this.followsIndex) this.readIndex();
    if (this.at >= format.length) return undefined;
    const { rune, width: verbBytes } = decodeRune(format, this.at);
    this.at += verbBytes;
    return makeDirective(encodeRune(rune), flags, width, precision);
  }

  /** Reads a `[n]`, if there is one. */
  private readIndex(): void {
    this.followsIndex = false;
    if (!this.accept('[')) return;
    this.hasIndexes = true;
    const end = this.at + 1 < this.format.length ? this.format.indexOf(']', this.at) : -1;
    const digits = end < 0 ? '' : this.format.slice(this.at, end);
    if (end >= 0) this.at = end + 1;
    this.followsIndex = /^\d+$/.test(digits);
    const position = this.followsIndex ? Number(digits) : 0;
    if (position >= 1 && position <= this.operands.length) this.next = position - 1;
    else this.indexesFit = false;
  }

  /** -1 if there is none. One that is far too large takes the rest of the format with it. */
  private readNumber(): number {
    const { format } = this;
    let number = -1;
    for (; format[this.at] >= '0' && format[this.at] <= '9'; this.at++) {
      if (number > LARGEST_NUMBER) {
        this.at = format.length;
        return -1;
      }
      number = Math.max(number, 0) * 10 + Number(format[this.at]);
    }
    return number;
  }

  /** The operand for a `*`. */
  private takeNumber(): number | undefined {
    this.followsIndex = false;
    const operand = this.next < this.operands.length ? this.operands[this.next++] : null;
    const number = operand && isInteger(operand.type.type) ? Number(operand.value) : Infinity;
    return Math.abs(number) <= LARGEST_NUMBER ? number : undefined;
  }

  private accept(character: string): boolean {
    const found = this.format[this.at] === character;
    if (found) this.at++;
    return found;
  }

  private printExtras(): void {
    const { printer } = this;
    this.operands.slice(this.next).forEach((operand: InterfaceValue | null, index) => {
      printer.write(index === 0 ? '%!(EXTRA ' : ', ');
      if (operand !== null) printer.write(`${operand.type.name}=`);
      printer.print(operand);
    });
    printer.write(')');
  }
}

export function makeDirective(verb: string, flags: string, width: number, precision: number): Directive {
  if (verb !== 'v' && verb !== 'w')
    return { verb, flags, width, precision, namesFields: false, goSyntax: false };
  if (verb === 'v' && flags === '' && width < 0 && precision < 0) return DEFAULT_DIRECTIVE;
  const [namesFields, goSyntax] = [flags.includes('+'), flags.includes('#')];
  return { verb, flags: flags.replace(/[+#]/g, ''), width, precision, namesFields, goSyntax };
}
