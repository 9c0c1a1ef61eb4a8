import * as lsp from 'vscode-languageserver/node';
import { declarationOf, documentationOf } from '../core/language/analysis/describe';
import { occurrenceAt } from '../core/language/analysis/occurrences';
import type { RequestContext } from './requests';

export function hover(
  { document, client }: RequestContext,
  { position }: lsp.HoverParams,
): lsp.Hover | undefined {
  const { pkg } = document;
  const occurrence = occurrenceAt(pkg, document.offsetAt(position));
  if (!occurrence || occurrence.entity.name === '_') return undefined;
  const declaration = declarationOf(occurrence.entity, pkg);
  const documentation = documentationOf(occurrence.entity);
  const kind = client.textDocument?.hover?.contentFormat?.find(lsp.MarkupKind.is) ?? lsp.MarkupKind.PlainText;
  const parts =
    kind === lsp.MarkupKind.Markdown
      ? [fenced(declaration, 'go'), asMarkdown(documentation)]
      : [declaration, documentation];
  return { contents: { kind, value: parts.join('\n\n').trimEnd() }, range: document.rangeOf(occurrence) };
}

/** The fence is longer than any run of backticks inside, which therefore cannot close it. */
function fenced(code: string, language = ''): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** Markdown that shows a comment just as it is written. As in Go's documentation, indented lines are code. */
function asMarkdown(comment: string): string {
  return comment
    .split(/((?:^[ \t].*\n?)+)/m)
    .map((part, index) => (index % 2 === 1 ? `\n${fenced(part.trimEnd())}\n\n` : escaped(part)))
    .join('');
}

function escaped(text: string): string {
  const anywhere = /[\\`*_[\]<>#|~&$@]|:(?=\/\/)|(?<=www)\./gi;
  const atLineStart = /^[-+=]|(?<=^\d{1,9})[.)]/gm;
  return text.replace(anywhere, '\\$&').replace(atLineStart, '\\$&');
}
