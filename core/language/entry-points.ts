import type { FunctionEntity, Package } from './entities';

/** The function `main`, or core notation's `in` process. */
export function mainOf(program: Package): FunctionEntity | undefined {
  const last = program.notation === 'core' ? program.files[0].tree.declarations.at(-1) : undefined;
  const isEntry = last?.kind === 'FunctionDeclaration' && last.name.name === 'main';
  const main = isEntry ? program.facts.definitions.get(last.name) : program.scope.entities.get('main');
  return main?.kind === 'function' ? main : undefined;
}

/** The functions that `go test` would run, in source order. */
export function testsOf(program: Package): FunctionEntity[] {
  return program.files
    .flatMap(({ tree }) => tree.declarations)
    .flatMap((declaration) => {
      const entity =
        declaration.kind === 'FunctionDeclaration' && program.facts.definitions.get(declaration.name);
      if (!entity || entity.kind !== 'function' || entity.receiver || !/^Test(?!\p{Ll})/u.test(entity.name))
        return [];
      const { parameters, results } = entity.type;
      const taken = parameters.length === 1 && results.length === 0 ? parameters[0].type : undefined;
      const named =
        taken?.kind === 'pointer' && taken.element.kind === 'named' ? taken.element.entity : undefined;
      return named?.name === 'T' && named.package?.path === 'testing' ? [entity] : [];
    });
}
