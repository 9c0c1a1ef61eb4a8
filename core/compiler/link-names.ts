// `//go:linkname local path.name` makes one package's name stand for another's. Either side may say so.
import type { Entity, FunctionEntity, Variable } from '../language/entities';
import { lookupMember } from '../language/members';
import type { CompiledProgram } from './compiled-program';

/** The function that gives its body to one that is declared without. */
export function linkedFunction(program: CompiledProgram, entity: FunctionEntity): FunctionEntity | undefined {
  const pulled = pulledBy(program, entity);
  // The side without a body may name itself, only to allow the other side to push.
  const linked = pulled && pulled !== entity ? pulled : pushedTo(program, entity);
  return linked?.kind === 'function' && linked !== entity ? linked : undefined;
}

export function linkedVariable(program: CompiledProgram, variable: Variable): Variable | undefined {
  const linked = program.library === 'go' ? pulledBy(program, variable) : undefined;
  return linked?.kind === 'variable' && linked !== variable ? linked : undefined;
}

function pulledBy(program: CompiledProgram, { name, file }: Entity): Entity | undefined {
  const text = file?.source.text ?? '';
  const directive = `//go:linkname ${name} `;
  const at = text.indexOf(directive);
  if (at < 0) return undefined;
  const [target] = text.slice(at + directive.length).split(/\s/, 1);
  const dot = target.indexOf('.', target.lastIndexOf('/'));
  const [first, method] = target.slice(dot + 1).split('.');
  const found = program.libraryEntity(target.slice(0, dot), first.replace(/[(*)]/g, ''));
  if (method === undefined || found?.kind !== 'type') return found;
  const member = lookupMember(found.type, { name: method, package: found.package });
  return typeof member === 'object' ? member.entity : undefined;
}

function pushedTo(program: CompiledProgram, { name, package: owner }: Entity): Entity | undefined {
  const ending = ` ${owner?.path}.${name}\n`;
  for (const [path, { files }] of Object.entries(program.packages.sources?.packages ?? {})) {
    for (const { text } of files) {
      for (let at = text.indexOf(ending); at >= 0; at = text.indexOf(ending, at + 1)) {
        const local = /^\/\/go:linkname (\S+)$/.exec(text.slice(text.lastIndexOf('\n', at) + 1, at));
        const found = local && program.libraryEntity(path, local[1]);
        if (found) return found;
      }
    }
  }
  return undefined;
}
