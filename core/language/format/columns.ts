interface Line {
  indentation: number;
  /** All but the last are padded to line up with the lines around. */
  cells: string[];
  /** Nothing below lines up with this line. */
  endsSection: boolean;
}

/** Collects lines of cells, and lines the cells up in columns as gofmt does. */
export class Columns {
  private readonly lines: Line[] = [];
  private line: Line = { indentation: 0, cells: [''], endsSection: false };

  get isEmpty(): boolean {
    return this.lines.length === 0 && this.isAtLineStart;
  }

  get isAtLineStart(): boolean {
    return this.line.cells.length === 1 && this.line.cells[0] === '';
  }

  get lineCount(): number {
    return this.lines.length;
  }

  get column(): number {
    return this.line.cells.reduce((total, cell) => total + cell.length, 0);
  }

  write(text: string, indentation: number): void {
    if (this.isAtLineStart) this.line.indentation = indentation;
    this.line.cells[this.line.cells.length - 1] += text;
  }

  endCell(): void {
    if (!this.isAtLineStart) this.line.cells.push('');
  }

  endLine(endsSection: boolean): void {
    this.line.endsSection = endsSection;
    this.lines.push(this.line);
    this.line = { indentation: 0, cells: [''], endsSection: false };
  }

  render(indent: string): string {
    const lines = [...this.lines, this.line];
    for (let column = 0; padColumn(lines, column); column++);
    return lines
      .map(({ indentation, cells }) => indent.repeat(indentation) + cells.join('').trimEnd())
      .join('\n');
  }
}

/** Pads each run of lines that have a cell in this column, unless all are empty. Returns whether any had one. */
function padColumn(lines: Line[], column: number): boolean {
  let found = false;
  let run: Line[] = [];
  const pad = (): void => {
    const widest = run.reduce((most, { cells }) => Math.max(most, widthOf(cells[column])), 0);
    if (widest > 0)
      for (const { cells } of run) cells[column] += ' '.repeat(widest + 1 - widthOf(cells[column]));
    run = [];
  };
  for (const line of lines) {
    const hasCell = column < line.cells.length - 1;
    if (run.length > 0 && (!hasCell || line.indentation !== run[0].indentation)) pad();
    if (hasCell) run.push(line);
    if (line.endsSection && run.length > 0) pad();
    found ||= hasCell;
  }
  pad();
  return found;
}

function widthOf(text: string): number {
  return [...text].length;
}
