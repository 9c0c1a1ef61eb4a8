// Calls and channel operations. Go code makes them, so that they are the machine's own; these primitives turn a
// `reflect.Value` into what a register holds, which that code calls `bare`, and back.
import type { ChannelType, FunctionType } from '../../../language/types';
import { isExported } from '../../../language/type-relations';
import { makeChannel } from '../../../machine/channel';
import type { Frame } from '../../../machine/goroutine';
import type { Machine } from '../../../machine/machine';
import type { GoCall } from '../../../machine/primitive';
import type { SelectClauseKind } from '../../../machine/program';
import { cellsOf, sliceOf } from '../../../machine/slices';
import { Closure, type InterfaceValue, type Slice, type Value } from '../../../machine/values';
import { native, pure, stringPanic, readingStack, type Primitives } from '../../native/define';
import { Kind, type Descriptor } from './descriptor';
import {
  assignedTo,
  cellsOfValue,
  descriptorIn,
  hiddenIn,
  INDIRECT,
  isAssignableTo,
  kindOf,
  load,
  METHOD,
  METHOD_SHIFT,
  NO_VALUE,
  READ_ONLY,
  reflected,
  requireExported,
  requireKind,
  sliceOfValues,
  typeOf,
  VALUE_CELLS,
  valueError,
  valuesIn,
  type Reflected,
} from './value';

const [SELECT_SEND, SELECT_RECEIVE, SELECT_DEFAULT] = [1, 2, 3];
const SELECT_CASE_CELLS = 1 + 2 * VALUE_CELLS;
const MOST_CASES = 65536;

export const callPrimitives: Primitives = {
  'Value.NumMethod': native((machine, value: Reflected) => methodsOf(machine, value, 'NumMethod').length),

  'Value.Method': native((machine, value: Reflected, index: number) => {
    if (!methodsOf(machine, value, 'Method')[index])
      throw stringPanic(machine, 'reflect: Method index out of range');
    return methodOf(machine, value, index);
  }),

  'Value.MethodByName': native((machine, value: Reflected, name: string) => {
    const index = methodsOf(machine, value, 'MethodByName').findIndex((one) => one.name === name);
    return index < 0 ? NO_VALUE : methodOf(machine, value, index);
  }),

  'Value.invoke': { ...native(prepareCall), calls: true },

  'Value.results': native((machine, callee: Reflected, returned: Value) => {
    const { results } = typeOf(callee);
    if (results.length === 0) return null;
    const values = results.length === 1 ? [returned] : (returned as Value[]);
    return sliceOfValues(
      machine,
      results.map((type, index) => reflected(type, values[index])),
    );
  }),

  gathering: native((machine, type: Descriptor, body: Closure) =>
    reflected(type, new Closure(machine.program.gatherer(type.parameters.length), [body])),
  ),

  'rtype.arguments': native((machine, { parameters }: Descriptor, values: Value[]) =>
    sliceOfValues(
      machine,
      parameters.map((type, index) => reflected(type, values[index])),
    ),
  ),

  'rtype.returning': native((machine, { results }: Descriptor, given: Slice | null, body: Closure) => {
    const values = valuesIn(machine, given);
    if (values.length !== results.length)
      throw stringPanic(machine, 'reflect: wrong return count from function created by MakeFunc');
    const returned = values.map((value, index) => {
      if (value[2] === 0 || value[2] & READ_ONLY) {
        const what = value[2] === 0 ? 'zero Value' : 'value obtained from unexported field';
        throw stringPanic(
          machine,
          `reflect: function created by MakeFunc using ${body.routine.name} returned ${what}`,
        );
      }
      return assignedTo(machine, value, results[index], 'reflect.MakeFunc');
    });
    return results.length > 1 ? returned : returned[0];
  }),

  newChannel: readingStack((machine, given: InterfaceValue, capacity: number) => {
    const type = descriptorIn(given);
    const { call } = machine.goroutine.frame as Frame;
    return reflected(type, makeChannel(machine, call, '', type.element.type, Number(capacity)));
  }),

  'Value.channel': native((machine, value: Reflected, name: string) => {
    const [forbidden, problem] = name.endsWith('Recv')
      ? ['send', 'recv on send-only channel']
      : ['receive', name === 'Close' ? 'close of receive-only channel' : 'send on recv-only channel'];
    if (directionOf(machine, value, `Value.${name}`) === forbidden)
      throw stringPanic(machine, `reflect: ${problem}`);
    return load(machine, value);
  }),

  'Value.message': native((machine, channel: Reflected, value: Reflected) => {
    requireExported(machine, value, 'Value.Send');
    return assignedTo(machine, value, channel[0].element, 'reflect.Value.Send');
  }),

  'Value.received': pure((channel: Reflected, value: Value) => reflected(channel[0].element, value)),

  communicate: { ...native(prepareSelect), calls: true },
};

function methodsOf(machine: Machine, value: Reflected, name: string): Descriptor['methods'] {
  if (value[2] === 0) throw valueError(machine, `Value.${name}`, Kind.Invalid);
  return value[2] & METHOD ? [] : value[0].methods;
}

function methodOf(machine: Machine, value: Reflected, index: number): Reflected {
  if (kindOf(value) === Kind.Interface && load(machine, value) === null)
    throw stringPanic(machine, 'reflect: Method on nil interface value');
  const flags = Kind.Func | METHOD | (index << METHOD_SHIFT) | (value[2] & INDIRECT) | hiddenIn(value);
  return [value[0], value[1], flags];
}

function prepareCall(machine: Machine, callee: Reflected, given: Slice | null, name: string): GoCall {
  const method = `Value.${name}`;
  const refuse = (problem: string): never => {
    throw stringPanic(machine, `reflect: ${problem}`);
  };
  requireKind(machine, callee, Kind.Func, method);
  requireExported(machine, callee, method);
  if (callee[2] & METHOD && !isExported(callee[0].methods[callee[2] >> METHOD_SHIFT].member.entity.name))
    refuse(`${name} of unexported method`);
  const closure = load(machine, callee) as Closure | null;
  if (closure === null) throw stringPanic(machine, 'reflect.Value.Call: call of nil function');
  const { parameters, shape } = typeOf(callee);
  const { variadic } = shape as FunctionType;
  if (name === 'CallSlice' && !variadic) refuse('CallSlice of non-variadic function');
  const gathers = variadic && name === 'Call';
  const direct = gathers ? parameters.length - 1 : parameters.length;
  const values = valuesIn(machine, given);
  if (values.length < direct) refuse(`${name} with too few input arguments`);
  if (values.length > direct && !gathers) refuse(`${name} with too many input arguments`);
  if (values.some((value) => value[2] === 0)) refuse(`${name} using zero Value argument`);
  const passed = values.map((value, index) => {
    const [from, to] = [typeOf(value), index < direct ? parameters[index] : parameters[direct].element];
    if (!isAssignableTo(from, to) && index < direct) refuse(`${name} using ${from.name} as type ${to.name}`);
    if (!isAssignableTo(from, to)) refuse(`cannot use ${from.name} as type ${to.name} in ${name}`);
    requireExported(machine, value, method);
    return assignedTo(machine, value, to, 'reflect.Value.Call');
  });
  if (gathers) {
    const { element } = parameters[direct];
    const rest = passed.splice(direct);
    const slice = sliceOf(
      machine,
      rest.flatMap((value) => cellsOfValue(element, value)),
      rest.length,
    );
    slice.block.type = element.type;
    passed.push(slice);
  }
  return { closure, values: passed };
}

function directionOf(machine: Machine, channel: Reflected, method: string): ChannelType['direction'] {
  requireKind(machine, channel, Kind.Chan, method);
  requireExported(machine, channel, method);
  return (channel[0].shape as ChannelType).direction;
}

function prepareSelect(machine: Machine, given: Slice | null): GoCall {
  const refuse = (problem: string): never => {
    throw stringPanic(machine, `reflect.Select: ${problem}`);
  };
  if ((given?.length ?? 0) > MOST_CASES) refuse(`too many cases (max ${MOST_CASES})`);
  const cells = cellsOf(machine, given, SELECT_CASE_CELLS);
  const clauses: SelectClauseKind[] = [];
  const channels: Value[] = [];
  const messages: Value[] = [];
  for (let at = 0; at < cells.length; at += SELECT_CASE_CELLS) {
    const direction = cells[at];
    const channel = cells.slice(at + 1, at + 1 + VALUE_CELLS) as Reflected;
    const message = cells.slice(at + 1 + VALUE_CELLS, at + SELECT_CASE_CELLS) as Reflected;
    const [hasChannel, hasMessage] = [channel[2] !== 0, message[2] !== 0];
    let sent: Value;
    if (direction === SELECT_DEFAULT) {
      if (clauses.includes('default')) refuse('multiple default cases');
      if (hasChannel || hasMessage) refuse(`default case has ${hasChannel ? 'Chan' : 'Send'} value`);
    } else if (direction === SELECT_RECEIVE) {
      if (hasMessage) refuse('RecvDir case has Send value');
      if (hasChannel && directionOf(machine, channel, 'Select') === 'send')
        refuse('RecvDir case using send-only channel');
    } else if (direction !== SELECT_SEND) {
      refuse('invalid Dir');
    } else if (hasChannel) {
      if (directionOf(machine, channel, 'Select') === 'receive')
        refuse('SendDir case using recv-only channel');
      if (!hasMessage) refuse('SendDir case missing Send value');
      requireExported(machine, message, 'Select');
      sent = assignedTo(machine, message, channel[0].element, 'reflect.Select');
    }
    clauses.push(direction === SELECT_DEFAULT ? 'default' : direction === SELECT_SEND ? 'send' : 'receive');
    channels.push(hasChannel ? load(machine, channel) : null);
    messages.push(sent);
  }
  return { closure: machine.program.dynamic.select(clauses), values: [channels, messages] };
}
