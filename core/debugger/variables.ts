// The tree of a frame's variables, and of what each value holds.
import type { Package, Variable } from '../language/entities';
import { isExported } from '../language/type-relations';
import { typeText } from '../language/type-text';
import { underlying, type MapType, type StructType, type Type } from '../language/types';
import { basicTypes } from '../language/universe';
import type { Channel } from '../machine/channel';
import type { Frame } from '../machine/goroutine';
import { cellCount } from '../machine/layout';
import { mapSize } from '../machine/maps';
import type { LocalVariable } from '../machine/program';
import { InterfaceValue, type Block, type Pointer, type Slice, type Value } from '../machine/values';
import { goroutineLabel } from './goroutines';
import { entriesOfSyncMap, reflectedPlace } from './library-values';
import { elementPlace, fieldPlace, placeInBlock, placeOf, scalarAt, type StoredValue } from './places';
import type { Run } from './run';
import type { StackFrame } from './stack';
import { orderedEntries, valueText } from './value-text';
import type { Waiters } from './waiters';
import { someOf } from './wording';

/** One row of the tree. */
export interface VariableRow {
  name: string;
  /** A value, or words about one. */
  content: StoredValue | string;
  /** Go that has this value. */
  expression?: string;
  /** For a queued message, the position of its send. */
  send?: number;
}

export interface Children {
  namedCount: number;
  indexedCount: number;
  named(): VariableRow[];
  indexed(start: number, count: number): VariableRow[];
}

export class Inspector {
  constructor(
    private readonly run: Run,
    private readonly waiters: () => Waiters,
    /** Types and fields are named as its code would name them. */
    private readonly home: Package,
  ) {}

  /** Parameters first. A variable that another hides has its name in parentheses. */
  locals({ frame, site }: StackFrame): Children {
    if (!frame) return namedOnly([]);
    const visible = frame.routine.variables
      .filter(({ variable: { name, visible }, register }) => {
        const inScope = !visible || (site.start >= visible.start && site.start < visible.end);
        return inScope && name !== '' && name !== '_' && frame.registers[register] !== undefined;
      })
      .sort((first, second) => declaredAt(first.variable) - declaredAt(second.variable));
    return namedOnly(
      visible.map((local, index) => {
        const { name } = local.variable;
        const hiders = visible.slice(index + 1).filter(({ variable }) => variable.name === name).length;
        const content = localPlace(frame, local);
        if (hiders === 0) return { name, content, expression: name };
        return { name: '('.repeat(hiders) + name + ')'.repeat(hiders), content };
      }),
    );
  }

  globals(): Children {
    const { machine } = this.run;
    // Listing a dependency's variables would check and build all its tables. They can still be evaluated.
    const variables = machine.program.userPackages.includes(this.home) ? globalsOf(this.home) : [];
    return namedOnly(
      variables.map((variable) => ({
        name: variable.name,
        expression: variable.name,
        content: placeInBlock(variable.type, machine.program.global(machine, variable), 0),
      })),
    );
  }

  text({ content }: VariableRow, room?: number): string {
    return typeof content === 'string' ? content : valueText(this.run.history, content, room, this.home);
  }

  /** With an interface's dynamic type in parentheses. */
  typeName({ content }: VariableRow): string | undefined {
    if (typeof content === 'string') return undefined;
    const held =
      underlying(content.type).kind === 'interface' && (scalarAt(content) as InterfaceValue | null);
    return this.nameOf(content.type) + (held ? ` (${this.nameOf(held.type.type)})` : '');
  }

  /** Absent if there is nothing to expand. */
  childrenOf({ content, expression }: VariableRow): Children | undefined {
    const children = typeof content === 'string' ? undefined : this.partsOf(content, expression);
    return children && children.namedCount + children.indexedCount > 0 ? children : undefined;
  }

  private partsOf(place: StoredValue, path: string | undefined): Children | undefined {
    const reflected = reflectedPlace(place);
    if (reflected) return namedOnly([{ name: 'value', content: reflected }]);
    const stored = entriesOfSyncMap(place);
    if (stored) {
      const entryOf = ({ key, value }: (typeof stored)[number]): VariableRow => ({
        name: `[${this.keyText(key.type, scalarAt(key))}]`,
        content: value,
      });
      const indexed = (start: number, count: number): VariableRow[] =>
        stored.slice(start, start + count).map(entryOf);
      return { ...namedOnly([]), indexedCount: stored.length, indexed };
    }
    const shape = underlying(place.type);
    if (shape.kind === 'struct') return this.fields(place, shape, path);
    if (shape.kind === 'array')
      return elements(shape.length, path, (index) => elementPlace(place, shape.element, index));
    const value = scalarAt(place);
    if (value === null || value === undefined) return undefined;
    switch (shape.kind) {
      case 'slice': {
        const { block, offset, length } = value as Slice;
        const size = cellCount(shape.element);
        return elements(length, path, (index) => placeInBlock(shape.element, block, offset + index * size));
      }
      case 'pointer': {
        const { block, offset } = value as Pointer;
        const target = placeInBlock(shape.element, block, offset);
        if (['struct', 'array'].includes(underlying(shape.element).kind)) return this.partsOf(target, path);
        return namedOnly([{ name: '*', content: target, expression: path && `*${operand(path)}` }]);
      }
      case 'interface': {
        const { type, value: held } = value as InterfaceValue;
        const asserted = path && `${operand(path)}.(${this.nameOf(type.type)})`;
        const isOurs = !/[a-z]\.[a-z]/.test(this.nameOf(type.type));
        return this.partsOf(placeOf(type.type, held, place.storage), isOurs ? asserted : undefined);
      }
      case 'map':
        return this.entries(value as Block, shape, path);
      case 'channel':
        return this.channel(value as Channel);
      case 'tuple':
        return elements(shape.elements.length, undefined, (index) =>
          placeOf(shape.elements[index], (value as Value[])[index]),
        );
      default:
        return undefined;
    }
  }

  private fields(place: StoredValue, { fields }: StructType, path: string | undefined): Children {
    return namedOnly(
      fields.flatMap(({ name, package: owner }, index) => {
        const isReachable = path !== undefined && (owner === this.home || isExported(name));
        const expression = isReachable ? `${operand(path)}.${name}` : undefined;
        return name === '_' ? [] : [{ name, content: fieldPlace(place, index), expression }];
      }),
    );
  }

  private entries(map: Block, { key, element }: MapType, path: string | undefined): Children {
    return {
      ...namedOnly([]),
      indexedCount: mapSize(map),
      indexed: (start, count) =>
        orderedEntries(map, start + count)
          .slice(start)
          .map(({ key: keyValue, value, cells, offset, made }) => {
            const keyText = this.keyText(key, keyValue);
            const isLiteral = path !== undefined && /^(".*"|-?\d+|true|false)$/.test(keyText);
            return {
              name: `[${keyText}]`,
              content: placeOf(element, value, { cells, offset, count: 1, made }),
              expression: isLiteral ? `${operand(path)}[${keyText}]` : undefined,
            };
          }),
    };
  }

  /** In an interface, `1` and `int8(1)` are different keys. */
  private keyText(type: Type, key: Value): string {
    const text = valueText(this.run.history, placeOf(type, key));
    const held = key instanceof InterfaceValue ? key.type.type : undefined;
    if (!held || underlying(held).kind !== 'basic') return text;
    const name = this.nameOf(held);
    return ['int', 'string', 'bool'].includes(name) ? text : `${name}(${text})`;
  }

  private channel(channel: Channel): Children {
    const { history } = this.run;
    const { length } = channel;
    const blocked = (sends: boolean): string => {
      const ids = this.waiters().on(channel, sends);
      const labels = ids.slice(0, 10).map((id) => goroutineLabel(this.run, this.run.goroutine(id)));
      return someOf(labels, 10, ids.length) || 'none';
    };
    return {
      namedCount: 5,
      indexedCount: length,
      named: () => [
        { name: 'len', content: placeOf(basicTypes.int, length) },
        {
          name: 'cap',
          content: channel.capacity === Infinity ? 'unbounded' : placeOf(basicTypes.int, channel.capacity),
        },
        { name: 'closed', content: placeOf(basicTypes.bool, channel.closed) },
        { name: 'waiting to send', content: blocked(true) },
        { name: 'waiting to receive', content: blocked(false) },
      ],
      indexed: (start, count) =>
        (length === 0 ? [] : history.messages(channel, 'queued', start, count)).map(
          ({ value, send }, index) => ({
            name: `[${start + index}]`,
            content: placeOf(channel.element, value),
            send,
          }),
        ),
    };
  }

  private nameOf(type: Type): string {
    return typeText(type, this.home);
  }
}

export function globalsOf({ scope }: Package): Variable[] {
  return [...scope.entities.values()].filter((entity) => entity.kind === 'variable');
}

function localPlace({ registers, born }: Frame, { type, register, boxed }: LocalVariable): StoredValue {
  if (boxed) return placeInBlock(type, registers[register] as Block, 0);
  return placeOf(type, registers[register], {
    cells: registers,
    offset: register,
    count: 1,
    born,
    made: born,
  });
}

function declaredAt({ identifier }: Variable): number {
  return identifier?.start ?? 0;
}

function namedOnly(entries: VariableRow[]): Children {
  return { namedCount: entries.length, indexedCount: 0, named: () => entries, indexed: () => [] };
}

function elements(length: number, path: string | undefined, at: (index: number) => StoredValue): Children {
  return {
    ...namedOnly([]),
    indexedCount: length,
    indexed: (start, count) =>
      Array.from({ length: Math.min(count, length - start) }, (_, distance) => {
        const index = start + distance;
        return { name: `[${index}]`, content: at(index), expression: path && `${operand(path)}[${index}]` };
      }),
  };
}

/** In parentheses, unless a selector or an index can follow it as it is. */
function operand(expression: string): string {
  return /^[\p{L}_][\p{L}\p{N}_.[\]()]*$/u.test(expression.replace(/\["\w*"\]|\(\*/g, ''))
    ? expression
    : `(${expression})`;
}
