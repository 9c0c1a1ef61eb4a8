// What every package's primitives are written with.
import { basicTypes } from '../../language/universe';
import { ActionKind } from '../../machine/action';
import { nilDereference, Panic } from '../../machine/endings';
import type { Machine } from '../../machine/machine';
import type { Stream } from '../../machine/observer';
import type { GenericPrimitive, Primitive, PrimitiveRun } from '../../machine/primitive';
import { InterfaceValue, type Pointer, type Value } from '../../machine/values';

/** One package's, by `Function` or `Type.Method`. */
export type Primitives = Record<string, Primitive | GenericPrimitive>;

/** A primitive whose parameters are those of its Go declaration. */
export function pure<Values extends Value[]>(compute: (...values: Values) => Value): Primitive {
  const run: PrimitiveRun = (_, values) => compute(...(values as Values));
  run.compute = compute;
  return { run };
}

/** Like `pure`, with the machine before the parameters. */
export function native<Values extends Value[]>(
  perform: (machine: Machine, ...values: Values) => Value | void,
): Primitive {
  const run: PrimitiveRun = (machine, values) => perform(machine, ...(values as Values)) as Value;
  run.perform = perform;
  return { run };
}

/** Like `native`, for one that looks at who called it. */
export function readingStack<Values extends Value[]>(
  perform: (machine: Machine, ...values: Values) => Value | void,
): Primitive {
  return { ...native(perform), readsStack: true };
}

/** `func(text string) int`, which returns the number of bytes. */
export function printTo(stream: Stream): Primitive {
  return {
    kind: ActionKind.Print,
    run(machine, [text]) {
      if (text !== '') machine.print(stream, text as string);
      return (text as string).length;
    },
  };
}

export function nonNil(pointer: Value): Pointer {
  if (pointer === null) throw nilDereference();
  return pointer as Pointer;
}

/** A panic whose value is a string, where the machine's own are a `runtime.Error`. */
export function stringPanic(machine: Machine, text: string): Panic {
  return new Panic(new InterfaceValue(machine.program.runtimeType(basicTypes.string), text));
}
