// From what the user points at to the instructions where statements start.
import type { Position } from '../language/source-file';
import { walk } from '../language/walk';
import type { Instruction, Program, Routine, Site } from '../machine/program';

export interface Statement {
  routine: Routine;
  instruction: Instruction;
  site: Site;
}

export class BreakpointSites {
  /** In source order. A range loop has two at one site: its first pass and the later ones. */
  readonly statements: Statement[];
  /** Where each `for` loop's body starts, by where the loop does. */
  private readonly loopBodies = new Map<number, number>();
  /** The lines of the cases that have no statement. */
  private readonly emptyCases = new Set<number>();

  constructor(private readonly program: Program) {
    this.statements = program
      .userRoutines()
      .flatMap((routine) =>
        routine.instructions.flatMap((instruction) =>
          instruction.statement ? { routine, instruction, site: instruction.statement } : [],
        ),
      )
      .sort((first, second) => first.site.start - second.site.start);
    walk(program.package.tree, (node) => {
      if (node.kind === 'ForStatement') this.loopBodies.set(node.start, node.body.start);
      if ((node.kind === 'CaseClause' || node.kind === 'SelectClause') && node.body.length === 0)
        this.emptyCases.add(program.package.file.positionAt(node.start).line);
    });
  }

  /**
   * With a column, the statement there. Without, the line's first statement in each function, so that one pass over
   * the line stops once. A line with none stands for the next that has one, unless that is in another function
   * or, from an empty case, in another case.
   */
  at(line: number, column: number | undefined): Statement[] {
    const next = this.statements.find(({ site }) => site.line >= line)?.site;
    if (!next || this.leavesFunction({ line, column: 1 }, next)) return [];
    if (next.line > line && this.emptyCases.has(line)) return [];
    const onLine = this.statements.filter(({ site }) => site.line === next.line);
    if (column !== undefined && next.line === line) {
      const { site } = onLine.findLast((statement) => statement.site.column <= column) ?? onLine[0];
      return onLine.filter((statement) => statement.site.start === site.start);
    }
    return onLine.filter(({ routine, site }) => {
      const { start } = (onLine.find((first) => first.routine === routine) as Statement).site;
      // A loop's later passes start at its post statement.
      return site.start === start || site.start < (this.loopBodies.get(start) ?? 0);
    });
  }

  /** Why `at` finds nothing. */
  problemAt(line: number): string {
    return this.emptyCases.has(line)
      ? 'This case has no statement to stop at.'
      : 'No statement is on this line or later in its function.';
  }

  /** The first statements of the functions called `worker`, `main.worker`, `Push`, `Queue.Push` or `(*Queue).Push`. */
  startsOf(name: string): Statement[] {
    const plain = (text: string): string => text.replace(/[(*)\s]/g, '');
    const wanted = plain(name);
    const starts = this.statements.filter(({ routine, instruction }) => routine.entry === instruction);
    const exact = starts.filter(({ routine }) => [wanted, `main.${wanted}`].includes(plain(routine.name)));
    return exact.length > 0
      ? exact
      : starts.filter(({ routine }) => plain(routine.name).endsWith(`.${wanted}`));
  }

  private leavesFunction(from: Position, to: Site): boolean {
    const { file, tree } = this.program.package;
    const offset = file.offsetAt(from);
    return tree.declarations.some(
      ({ kind, start, end }) =>
        kind === 'FunctionDeclaration' && offset > start && offset < end && to.start >= end,
    );
  }
}

/** Whether a function's first statement is also reached by going round a loop. */
export function loopsToStart({ entry, instructions }: Routine): boolean {
  return instructions.some(
    (from) =>
      from.next === entry ||
      (from !== entry && from.otherwise === entry) ||
      (from.wait?.kind === 'channel' && from.wait.cases.some(({ target }) => target === entry)),
  );
}
