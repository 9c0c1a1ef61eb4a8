import type { Entity, FunctionEntity, Scope, TypeName } from './entities';
import type { BasicName, BasicType, ChannelType, InterfaceType, NamedType } from './types';

const declaredNames = [
  ...['bool', 'string', 'float32', 'float64', 'complex64', 'complex128', 'uintptr'],
  ...['int', 'int8', 'int16', 'int32', 'int64', 'uint', 'uint8', 'uint16', 'uint32', 'uint64'],
];
const untypedNames = ['bool', 'int', 'rune', 'float', 'complex', 'string', 'nil'].map(
  (name) => `untyped ${name}`,
);

export const basicTypes = {
  ...Object.fromEntries(
    [...declaredNames, ...untypedNames, 'unsafe.Pointer', 'invalid'].map((name) => [
      name,
      { kind: 'basic', name },
    ]),
  ),
  byte: { kind: 'basic', name: 'uint8', alias: 'byte' },
  rune: { kind: 'basic', name: 'int32', alias: 'rune' },
} as Record<BasicName | 'byte' | 'rune', BasicType>;

export const anyType: InterfaceType = { kind: 'interface', methods: [] };

export const errorType: NamedType = namedInterface('error', { kind: 'interface', methods: [errorMethod()] });

export const comparableType = namedInterface('comparable', {
  kind: 'interface',
  methods: [],
  comparable: true,
});

export const tauType: ChannelType = {
  kind: 'channel',
  direction: 'receive',
  element: { kind: 'struct', fields: [] },
};

const builtinNames = [
  ...[
    'append',
    'cap',
    'clear',
    'close',
    'complex',
    'copy',
    'delete',
    'imag',
    'len',
    'make',
    'max',
    'min',
    'new',
  ],
  ...['panic', 'print', 'println', 'real', 'recover', 'nil', 'tau'],
];

const predeclared: Entity[] = [
  ...[...declaredNames, 'byte', 'rune'].map((name): Entity => ({
    kind: 'type',
    name,
    type: basicTypes[name as BasicName],
  })),
  { kind: 'type', name: 'any', type: anyType },
  errorType.entity,
  comparableType.entity,
  { kind: 'constant', name: 'true', type: basicTypes['untyped bool'], value: true },
  { kind: 'constant', name: 'false', type: basicTypes['untyped bool'], value: false },
  { kind: 'constant', name: 'iota', type: basicTypes['untyped int'], value: 0n },
  ...builtinNames.map((name): Entity => ({ kind: 'builtin', name })),
];

/** The parent of every package's scope. It does not list them as children. */
export const universe: Scope = {
  start: 0,
  end: Infinity,
  children: [],
  entities: new Map(predeclared.map((entity) => [entity.name, entity])),
};

function errorMethod(): FunctionEntity {
  return {
    kind: 'function',
    name: 'Error',
    type: {
      kind: 'function',
      parameters: [],
      results: [{ kind: 'variable', role: 'result', name: '', type: basicTypes.string }],
      variadic: false,
    },
  };
}

function namedInterface(name: string, underlying: InterfaceType): NamedType {
  const entity: TypeName = { kind: 'type', name, type: basicTypes.invalid };
  const type: NamedType = {
    kind: 'named',
    entity,
    underlying,
    methods: [],
  };
  entity.type = type;
  return type;
}
