import type { Type } from '../language/types';
import { BEFORE_ANY_ACTION } from './machine';
import type { Program } from './program';
import { Block, InterfaceValue, Pointer } from './values';

/** A run-time panic is only text until it is recovered. The text then tells which of `runtime`'s types it has. */
export function runtimeErrorValue(program: Program, text: string): InterfaceValue {
  const typeNamed = (name: string): Type | undefined => {
    const entity = program.libraryEntity('runtime', name);
    return entity?.kind === 'type' ? entity.type : undefined;
  };
  const element = text.startsWith('interface conversion: ')
    ? typeNamed('TypeAssertionError')
    : text.startsWith('panic called with nil')
      ? typeNamed('PanicNilError')
      : undefined;
  if (!element) return new InterfaceValue(program.runtimeType(typeNamed('errorString') as Type), text);
  const pointer = new Pointer(new Block([text], BEFORE_ANY_ACTION), 0);
  return new InterfaceValue(program.runtimeType({ kind: 'pointer', element }), pointer);
}

/** The text that `runtimeErrorValue` made this value from, if it did. */
export function runtimeErrorText({ type: { name }, value }: InterfaceValue): string | undefined {
  if (name === 'runtime.errorString') return value as string;
  const isBoxed = name === '*runtime.TypeAssertionError' || name === '*runtime.PanicNilError';
  return isBoxed ? ((value as Pointer | null)?.block.cells[0] as string | undefined) : undefined;
}
