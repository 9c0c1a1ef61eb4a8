// Generated code, such as a parser's, says with `//line grammar.y:12` where it came from.
import { scan } from './parser/scanner';
import type { Position, SourceFile } from './source-file';

export interface FileLine {
  file: string;
  line: number;
}

/** It gives a place to the text from `start` on, which is on `realLine`. */
interface Directive extends FileLine {
  start: number;
  realLine: number;
}

const DIRECTIVE = /^(?:\/\/|\/\*)line (.*?):(\d+)(:\d+)?(?:\*\/|\r)?$/;

const directivesOfFiles = new WeakMap<SourceFile, Directive[]>();

/** The place that the nearest directive before a position gives it, if there is one. */
export function redirectedPlace(file: SourceFile, position: Position): FileLine | undefined {
  let directives = directivesOfFiles.get(file);
  if (!directives) directivesOfFiles.set(file, (directives = directivesIn(file)));
  if (directives.length === 0) return undefined;
  const offset = file.offsetAt(position);
  const nearest = directives.findLast(({ start }) => start <= offset);
  return nearest && { file: nearest.file, line: nearest.line + position.line - nearest.realLine };
}

function directivesIn(file: SourceFile): Directive[] {
  const directives: Directive[] = [];
  if (!/^\/\/line |\/\*line /m.test(file.text)) return directives;
  for (const { start, end } of scan(file.text, 'go').comments) {
    const comment = file.text.slice(start, end);
    const [, name, line, column] = DIRECTIVE.exec(comment) ?? [];
    const { line: realLine, column: realColumn } = file.positionAt(start);
    const fillsLine = comment.startsWith('//');
    if (line === undefined || (fillsLine && realColumn > 1)) continue;
    // Only the form with a column may leave the name as it was.
    const unnamed = column ? (directives.at(-1)?.file ?? file.name) : '??';
    directives.push({
      file: name || unnamed,
      line: Number(line),
      start: end,
      realLine: fillsLine ? realLine + 1 : realLine,
    });
  }
  return directives;
}
