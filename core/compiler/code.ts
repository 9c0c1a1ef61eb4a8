// Pieces of the JavaScript that a Go function becomes. A piece is made only by the `js` tag, from text in revGo's own
// source, numbers and other pieces. Anything else, and so every string of the debugged program, stays a value that the
// generated function is handed. The program's text therefore never becomes JavaScript source.
//
// A piece may use `m`, the machine, and `o`, the machine's observer if it has one. Only an instruction that needs its
// frame may use `r`, the list of the frame's registers.

export abstract class Code {
  abstract print(printer: CodePrinter): string;
}

class Template extends Code {
  constructor(
    private readonly texts: readonly string[],
    /** What stands between the texts. */
    private readonly holes: readonly unknown[],
  ) {
    super();
  }

  print(printer: CodePrinter): string {
    const { texts, holes } = this;
    let text = texts[0];
    for (let index = 0; index < holes.length; index++) text += printer.print(holes[index]) + texts[index + 1];
    return text;
  }
}

class Deferred extends Code {
  constructor(readonly print: (printer: CodePrinter) => string) {
    super();
  }
}

class Temporary extends Code {
  print(printer: CodePrinter): string {
    return printer.nameOfTemporary(this);
  }
}

export function js(texts: TemplateStringsArray, ...holes: unknown[]): Code {
  return new Template(texts, holes);
}

/** A variable of the generated function, which keeps its value until the end of the instruction. */
export function temporary(): Code {
  return new Temporary();
}

/** Separated by commas. */
export function list(items: readonly unknown[]): Code {
  const texts = items.map((_, index) => (index === 0 ? '' : ','));
  texts.push('');
  return new Template(texts, items);
}

/** The instruction that the piece is part of. */
export const HERE: Code = new Deferred(({ here }) => here);

export function registerValue(register: number): Code {
  return new Deferred(({ isDirect }) => (isDirect ? `r${register}` : `r[${register}]`));
}

/** A statement. In a stepwise function, `j` is the journal of the frame's registers, if changes must be logged. */
export function registerWrite(register: number, value: Code): Code {
  return new Deferred((printer) => {
    if (printer.isDirect) return `r${register}=${value.print(printer)}`;
    return `v=${value.print(printer)};j===void 0||j.noteOverwrite(r,${register});r[${register}]=v`;
  });
}

/** The host reads a parameter fastest, but allows only so many. */
const MOST_PARAMETERS = 1000;

/** Turns pieces into the text of one function, and then into the function. */
export class CodePrinter {
  /** What `HERE` is written as. */
  here = '';
  temporaryCount = 0;
  private readonly names = new Map<unknown, string>();
  private readonly temporaries = new Map<Code, string>();

  /** Given for a direct function: throws it away, so that it is printed again with what has been learnt since. */
  constructor(readonly discard?: () => void) {}

  get isDirect(): boolean {
    return this.discard !== undefined;
  }

  print(piece: unknown): string {
    if (piece instanceof Code) return piece.print(this);
    if (typeof piece === 'number')
      return Object.is(piece, -0) ? '(-0)' : piece < 0 ? `(${piece})` : `${piece}`;
    if (typeof piece === 'bigint') return `(${piece}n)`;
    if (typeof piece === 'boolean' || piece === null) return `${piece}`;
    if (piece === undefined) return 'void 0';
    return this.nameOf(piece);
  }

  nameOf(value: unknown): string {
    let name = this.names.get(value);
    if (name === undefined) {
      const index = this.names.size;
      this.names.set(value, (name = index < MOST_PARAMETERS ? `k${index}` : `k[${index}]`));
    }
    return name;
  }

  nameOfTemporary(code: Code): string {
    let name = this.temporaries.get(code);
    if (name === undefined) {
      this.temporaries.set(code, (name = `t${this.temporaries.size}`));
      this.temporaryCount = Math.max(this.temporaryCount, this.temporaries.size);
    }
    return name;
  }

  /** The next instruction may use the same variables again. */
  freeTemporaries(): void {
    if (this.temporaries.size > 0) this.temporaries.clear();
  }

  /** A function whose body is made of what `print` has returned. One of its parameters must be `m`. */
  finish<Made>(body: string, ownParameters = 'r,m'): Made {
    const values = [...this.names.keys()];
    const parameters = [...this.names.values()].slice(0, MOST_PARAMETERS);
    let variables = 'o=m.observer,v';
    for (let index = 0; index < this.temporaryCount; index++) variables += `,t${index}`;
    // The parentheses make the host compile the function at once, rather than read it twice.
    const source = `"use strict";return(function(${ownParameters}){var ${variables};${body}})`;
    return new Function(['k', ...parameters].join(), source)(
      values,
      ...values.slice(0, MOST_PARAMETERS),
    ) as Made;
  }
}
