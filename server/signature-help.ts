import type * as lsp from 'vscode-languageserver/node';
import { openCallsAt, type OperandTokens } from '../core/language/analysis/cursor';
import { documentationOf, parameterTexts } from '../core/language/analysis/describe';
import { builtinDescriptions } from '../core/language/analysis/predeclared';
import { finishedAt } from '../core/language/analysis/unfinished';
import type { Package } from '../core/language/entities';
import { signatureText, typeParametersText } from '../core/language/type-text';
import { coreType } from '../core/language/type-sets';
import type { RequestContext } from './requests';

interface Signature {
  /** Such as `[T any]`, while a generic function is not instantiated. */
  typeParameters?: string;
  parameters: string[];
  /** What follows the parameters. */
  results: string;
}

export function signatureHelp(
  { document, client }: RequestContext,
  { position, context }: lsp.SignatureHelpParams,
): lsp.SignatureHelp | undefined {
  const offset = document.offsetAt(position);
  const pkg = finishedAt(document.pkg, offset, (text) => document.analyze(text));
  const isCore = pkg.notation === 'core';
  // In Go notation, `<` opens no call.
  if (!isCore && context?.triggerCharacter === '<' && !context.isRetrigger) return undefined;
  const abilities = client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation;
  for (const { callee, argument } of openCallsAt(pkg, offset)) {
    const signature = signatureOf(pkg, callee);
    if (!signature) continue;
    const { typeParameters = '', parameters, results } = signature;
    const [open, close] = isCore ? '<>' : '()';
    const head = (callee.entity?.name ?? 'func') + typeParameters + open;
    let start = head.length;
    const labels = parameters.map((text): lsp.ParameterInformation => {
      const offsets: [number, number] = [start, start + text.length];
      start += `${text}, `.length;
      return { label: abilities?.labelOffsetSupport ? offsets : text };
    });
    const documentation = (callee.entity && documentationOf(callee.entity)) || undefined;
    return {
      signatures: [
        { label: head + parameters.join(', ') + close + results, documentation, parameters: labels },
      ],
      activeSignature: 0,
      // One beyond the last would be taken for the first.
      activeParameter: Math.max(Math.min(argument, parameters.length - 1), 0),
    };
  }
  return undefined;
}

function signatureOf(pkg: Package, { entity, fact }: OperandTokens): Signature | undefined {
  if (entity?.kind === 'builtin') {
    const { parameters, type } = builtinDescriptions[entity.name];
    return (
      parameters && {
        parameters,
        results: type ? ` ${type}` : '',
      }
    );
  }
  // A generic function is no value until its type arguments are known.
  const isValue = fact !== undefined && fact.mode !== 'invalid' && fact.mode !== 'type';
  const type = isValue ? fact.type : entity?.kind === 'function' ? entity.type : undefined;
  const shape = type && coreType(type);
  if (shape?.kind !== 'function') return undefined;
  const results = signatureText({ ...shape, typeParameters: undefined, parameters: [] }, pkg).slice(
    '()'.length,
  );
  return {
    typeParameters: typeParametersText(shape.typeParameters, pkg),
    parameters: parameterTexts(shape, pkg),
    results,
  };
}
