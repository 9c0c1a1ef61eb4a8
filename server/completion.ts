import * as lsp from 'vscode-languageserver/node';
import { candidatesAt, type Candidate } from '../core/language/analysis/candidates';
import { documentationOf, summaryOf } from '../core/language/analysis/describe';
import { addImport } from '../core/language/analysis/import-edits';
import { builtinDescriptions } from '../core/language/analysis/predeclared';
import { underlying } from '../core/language/types';
import { supportsKind, type RequestContext } from './requests';

const mostItems = 1000;

export function completion(
  { document, client }: RequestContext,
  { position }: lsp.CompletionParams,
): lsp.CompletionList {
  const { pkg, text } = document;
  const found = candidatesAt(pkg, document.offsetAt(position), document.catalog, (variant) =>
    document.analyze(variant),
  );
  if (!found) return { isIncomplete: false, items: [] };
  const { typed, candidates } = found;
  // The editor filters a short list itself. It asks again for a long one as the word grows.
  const isIncomplete = candidates.length > mostItems;
  const prefix = isIncomplete ? text.slice(typed.start, typed.end).toLowerCase() : '';
  const offered = candidates.filter(({ name }) => name.toLowerCase().startsWith(prefix)).slice(0, mostItems);
  const knownKinds = client.textDocument?.completion?.completionItemKind?.valueSet;
  const items = offered.flatMap((candidate, index): lsp.CompletionItem | [] => {
    const { name, entity, missingImport } = candidate;
    const importEdits = missingImport ? addImport(pkg, missingImport) : undefined;
    // The protocol forbids an additional edit at the place of the main one.
    if (importEdits?.some(({ start }) => typed.start <= start && start <= typed.end)) return [];
    const kind = kindOf(candidate);
    return {
      label: name,
      kind: supportsKind(kind, knownKinds) ? kind : lsp.CompletionItemKind.Value,
      detail: entity
        ? summaryOf(entity, entity.package?.path === 'main' ? entity.package : pkg)
        : missingImport && `import "${missingImport}"`,
      documentation: (entity && documentationOf(entity)) || undefined,
      sortText: String(index).padStart(4, '0'),
      textEdit: document.editOf({ ...typed, text: name }),
      additionalTextEdits: importEdits?.map((edit) => document.editOf(edit)),
    };
  });
  return { isIncomplete, items };
}

function kindOf({ kind, entity }: Candidate): lsp.CompletionItemKind {
  const kinds = lsp.CompletionItemKind;
  switch (entity?.kind) {
    case undefined:
      return kind === 'keyword' ? kinds.Keyword : kinds.Module;
    case 'variable':
      return entity.role === 'field' ? kinds.Field : kinds.Variable;
    case 'constant':
      return kinds.Constant;
    case 'function':
      return entity.receiver || !entity.declaration ? kinds.Method : kinds.Function;
    case 'builtin':
      return builtinDescriptions[entity.name].parameters ? kinds.Function : kinds.Value;
    case 'package':
      return kinds.Module;
    case 'label':
      return kinds.Reference;
    case 'type': {
      const shape = underlying(entity.type);
      if (shape.kind === 'typeParameter') return kinds.TypeParameter;
      return shape.kind === 'struct'
        ? kinds.Struct
        : shape.kind === 'interface'
          ? kinds.Interface
          : kinds.Class;
    }
  }
}
