// From what the user points at to the instructions where statements start. A generic function has no instructions
// until it is called, and then gets more for each list of type arguments. So a line is first resolved to a place in
// the text, and each routine is asked for its statements there, now or when it is compiled.
import type { PackageFile } from '../language/entities';
import type { Position, SourceFile } from '../language/source-file';
import type { FunctionDeclaration, Node } from '../language/syntax-tree';
import { walk } from '../language/walk';
import type { Instruction, Program, Routine, Site } from '../machine/program';

export interface CompiledStatement {
  routine: Routine;
  instruction: Instruction;
  site: Site;
}

/** Where a statement starts. */
export type StatementPlace = Omit<Site, 'id'>;

/** What a breakpoint's line or name stands for. */
export interface Spot {
  /** What to tell the user. Absent if it is no one place. */
  place?: StatementPlace;
  /** Those compiled so far that may have statements there. */
  routines: readonly Routine[];
  statementsIn(routine: Routine): CompiledStatement[];
}

export class FileSites {
  /** In source order. */
  readonly places: StatementPlace[];
  /** Where each `for` loop's body starts, by where the loop does. */
  private readonly loopBodies = new Map<number, number>();
  /** The lines of the cases that have no statement. */
  private readonly emptyCases = new Set<number>();

  constructor(
    private readonly program: Program,
    private readonly file: PackageFile,
  ) {
    const { source, tree } = file;
    const compiled = program.userRoutinesIn(source).flatMap(statementsOf);
    const starts = new Set([
      ...compiled.filter(({ site }) => site.file === source).map(({ site }) => site.start),
      ...genericFunctions(file).flatMap(statementStarts),
    ]);
    this.places = [...starts].sort((first, second) => first - second).map((start) => placeAt(source, start));
    walk(tree, (node) => {
      if (node.kind === 'ForStatement') this.loopBodies.set(node.start, node.body.start);
      if ((node.kind === 'CaseClause' || node.kind === 'SelectClause') && node.body.length === 0)
        this.emptyCases.add(source.positionAt(node.start).line);
    });
  }

  /**
   * With a column, the statement there. Without, the line's first statement in each function, so that one pass over
   * the line stops once. A line with none stands for the next that has one, unless that is in another function
   * or, from an empty case, in another case.
   */
  at(line: number, column: number | undefined): Spot | { problem: string } {
    const { source } = this.file;
    const next = this.places.find((place) => place.line >= line);
    if (next?.line !== line && this.emptyCases.has(line))
      return { problem: 'This case has no statement to stop at.' };
    if (!next || this.leavesFunction({ line, column: 1 }, next))
      return { problem: 'No statement is on this line or later in its function.' };
    const exact =
      column !== undefined && next.line === line
        ? (this.places.findLast((place) => place.line === line && place.column <= column) ?? next)
        : undefined;
    const statementsIn = (routine: Routine): CompiledStatement[] => {
      const onLine = statementsOf(routine).filter(
        ({ site }) => site.file === source && site.line === next.line,
      );
      if (exact) return onLine.filter(({ site }) => site.start === exact.start);
      const first = Math.min(...onLine.map(({ site }) => site.start));
      // A loop's later passes start at its post statement.
      return onLine.filter(
        ({ site }) => site.start === first || site.start < (this.loopBodies.get(first) ?? 0),
      );
    };
    return { place: exact ?? next, routines: this.program.userRoutinesIn(source), statementsIn };
  }

  private leavesFunction(from: Position, to: StatementPlace): boolean {
    const offset = this.file.source.offsetAt(from);
    return this.file.tree.declarations.some(
      ({ kind, start, end }) =>
        kind === 'FunctionDeclaration' && offset > start && offset < end && to.start >= end,
    );
  }
}

/** The first statements of the functions called `worker`, `main.worker`, `Push`, `Queue.Push` or `(*Queue).Push`. */
export function functionStarts(program: Program, name: string): Spot | { problem: string } {
  const routines = program.userRoutines().filter(({ entry }) => entry?.statement);
  const functions = [
    ...routines.map(({ name, entry }) => ({ name: plainName(name), place: entry?.statement })),
    ...program.userPackages.flatMap(({ name: owner, files }) =>
      files.flatMap((file) =>
        genericFunctions(file).map((declaration) => ({
          name: `${owner}.${plainName(declaredName(file.source, declaration))}`,
          place: placeAt(file.source, Math.min(...statementStarts(declaration), declaration.end - 1)),
        })),
      ),
    ),
  ];
  const wanted = plainName(name);
  const isExact = (candidate: string): boolean =>
    candidate === wanted || candidate === `${program.package.name}.${wanted}`;
  const matches = functions.some((candidate) => isExact(candidate.name))
    ? isExact
    : (candidate: string): boolean => candidate.endsWith(`.${wanted}`);
  const found = functions.find((candidate) => matches(candidate.name));
  if (!found) return { problem: 'The program has no function of this name.' };
  return {
    place: found.place,
    routines,
    statementsIn: (routine) =>
      matches(plainName(routine.name))
        ? statementsOf(routine).filter(({ instruction }) => instruction === routine.entry)
        : [],
  };
}

export function everyStatement(program: Program): Spot {
  return { routines: program.userRoutines(), statementsIn: statementsOf };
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

/** A range loop has two at one site: its first pass and the later ones. */
function statementsOf(routine: Routine): CompiledStatement[] {
  return routine.instructions.flatMap((instruction) =>
    instruction.statement ? { routine, instruction, site: instruction.statement } : [],
  );
}

function placeAt(file: SourceFile, start: number): StatementPlace {
  return { file, start, ...file.positionAt(start) };
}

/** From `example.com/jobs.(*Queue[int]).Push` to `jobs.Queue.Push`. */
function plainName(name: string): string {
  return name.replace(/\[.*\]|[(*)\s]/g, '').replace(/^.*\//, '');
}

function declaredName({ text }: SourceFile, { receiver, name }: FunctionDeclaration): string {
  return receiver ? `${text.slice(receiver.type.start, receiver.type.end)}.${name.name}` : name.name;
}

function genericFunctions({ source, tree }: PackageFile): FunctionDeclaration[] {
  return tree.declarations.filter(
    (declaration): declaration is FunctionDeclaration =>
      declaration.kind === 'FunctionDeclaration' &&
      (declaration.typeParameters !== undefined || declaredName(source, declaration).includes('[')),
  );
}

/** Where the compiler will begin statements in a function, and in the function literals inside it. */
function statementStarts(declaration: FunctionDeclaration): number[] {
  const starts: number[] = [];
  walk(declaration, (node) => {
    const isClause = node.kind === 'CaseClause' || node.kind === 'SelectClause';
    for (const statement of node.kind === 'Block' ? node.statements : isClause ? node.body : [])
      starts.push(...ownStart(statement));
    const isFunction = node.kind === 'FunctionDeclaration' || node.kind === 'FunctionLiteral';
    if (isFunction && node.body && node.signature.results.length === 0) starts.push(node.body.end - 1);
  });
  return starts;
}

function ownStart(statement: Node): number[] {
  switch (statement.kind) {
    case 'Block':
    case 'EmptyStatement':
      return [];
    case 'LabeledStatement':
      return ownStart(statement.statement);
    case 'DeclarationStatement': {
      const { keyword, specifications } = statement.declaration;
      if (keyword !== 'var') return [];
      return specifications.length === 1 ? [statement.start] : specifications.map(({ start }) => start);
    }
    default:
      return [statement.start];
  }
}
