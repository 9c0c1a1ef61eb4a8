import { isInMethodSet, lookupMember } from '../../language/members';
import { identical } from '../../language/type-relations';
import type { FunctionType, Type } from '../../language/types';
import { basicTypes } from '../../language/universe';
import type { Directive } from './scalars';

export type TextMethod = 'Format' | 'GoString' | 'Error' | 'String';

const METHODS: TextMethod[] = ['Format', 'GoString', 'Error', 'String'];

const methodsByType = new WeakMap<Type, TextMethod[]>();

/** The method that says how a value of this type looks under a directive. */
export function methodFor(type: Type, { verb, goSyntax }: Directive): TextMethod | undefined {
  if (type.kind === 'basic') return undefined;
  return textMethods(type).find((method) => {
    if (method === 'Format') return true;
    return goSyntax ? method === 'GoString' : method !== 'GoString' && 'vsqxX'.includes(verb);
  });
}

export function isErrorType(type: Type): boolean {
  return textMethods(type).includes('Error');
}

function textMethods(type: Type): TextMethod[] {
  let methods = methodsByType.get(type);
  if (!methods) methodsByType.set(type, (methods = METHODS.filter((name) => hasMethod(type, name))));
  return methods;
}

function hasMethod(type: Type, name: TextMethod): boolean {
  const member = lookupMember(type, { name });
  if (typeof member !== 'object' || !isInMethodSet(member)) return false;
  const { parameters, results } = member.entity.type as FunctionType;
  if (name !== 'Format')
    return parameters.length === 0 && results.length === 1 && identical(results[0].type, basicTypes.string);
  if (parameters.length !== 2 || results.length > 0 || !identical(parameters[1].type, basicTypes.rune))
    return false;
  const state = parameters[0].type;
  return state.kind === 'named' && state.entity.name === 'State' && state.entity.package?.path === 'fmt';
}
