// Pieces of the JavaScript that a Go function becomes. A piece is made only by the `js` tag, from text in revGo's own
// source, numbers and other pieces. Anything else, and so every string of the debugged program, stays a value that the
// generated function is handed. The program's text therefore never becomes JavaScript source.
//
// A piece may use `r`, the frame's registers; `m`, the machine; and `o`, the machine's observer, if it has one.

export class Code {
  constructor(
    readonly texts: readonly string[],
    /** What stands between the texts. */
    readonly holes: readonly unknown[],
  ) {}
}

export function js(texts: TemplateStringsArray, ...holes: unknown[]): Code {
  return new Code(texts, holes);
}

const NO_TEXT: readonly string[] = [];

/** A variable of the generated function, which keeps its value until the end of the instruction. */
export function temporary(): Code {
  return new Code(NO_TEXT, NO_TEXT);
}

/** Separated by commas. */
export function list(items: readonly unknown[]): Code {
  const texts = items.map((_, index) => (index === 0 ? '' : ','));
  texts.push('');
  return new Code(texts, items);
}

/** The instruction that the piece is part of. */
export const HERE = js`here`;

/** The host reads a parameter fastest, but allows only so many. */
const MOST_PARAMETERS = 1000;

/** Turns pieces into the text of one function, and then into the function. */
export class Printer {
  /** What `HERE` is written as. */
  here = '';
  private readonly names = new Map<unknown, string>();
  private readonly temporaries = new Map<Code, string>();
  private temporaryCount = 0;

  print(piece: unknown): string {
    if (piece instanceof Code) return this.printCode(piece);
    if (typeof piece === 'number')
      return Object.is(piece, -0) ? '(-0)' : piece < 0 ? `(${piece})` : `${piece}`;
    if (typeof piece === 'boolean' || piece === null) return `${piece}`;
    if (piece === undefined) return 'void 0';
    let name = this.names.get(piece);
    if (name === undefined) {
      const index = this.names.size;
      this.names.set(piece, (name = index < MOST_PARAMETERS ? `k${index}` : `k[${index}]`));
    }
    return name;
  }

  /** The next instruction may use the same variables again. */
  freeTemporaries(): void {
    if (this.temporaries.size > 0) this.temporaries.clear();
  }

  /** A function of `r` and `m`, whose body is made of what `print` has returned. */
  finish<Made>(body: string): Made {
    const values = [...this.names.keys()];
    const parameters = [...this.names.values()].slice(0, MOST_PARAMETERS);
    let variables = 'o=m.observer';
    for (let index = 0; index < this.temporaryCount; index++) variables += `,t${index}`;
    // The parentheses make the host compile the function at once, rather than read it twice.
    const source = `"use strict";return(function(r,m){var ${variables};${body}})`;
    return new Function(['k', ...parameters].join(), source)(
      values,
      ...values.slice(0, MOST_PARAMETERS),
    ) as Made;
  }

  private printCode(code: Code): string {
    const { texts, holes } = code;
    if (code === HERE) return this.here;
    if (texts === NO_TEXT) return this.nameOfTemporary(code);
    let text = texts[0];
    for (let index = 0; index < holes.length; index++) text += this.print(holes[index]) + texts[index + 1];
    return text;
  }

  private nameOfTemporary(code: Code): string {
    let name = this.temporaries.get(code);
    if (name === undefined) {
      this.temporaries.set(code, (name = `t${this.temporaries.size}`));
      this.temporaryCount = Math.max(this.temporaryCount, this.temporaries.size);
    }
    return name;
  }
}
