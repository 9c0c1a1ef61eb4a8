import type { Facts } from '../entities';

/** Where the checker writes facts. */
export type FactRecord = {
  [Name in keyof Facts]: Facts[Name] extends Map<infer Key extends object, infer Value>
    ? Pick<WeakMap<Key, Value>, 'get'> & { set(key: Key, value: Value): unknown }
    : never;
};

/** Also answers for the nodes of console expressions, but neither lists them nor keeps them alive. */
class FactMap<Key extends object, Value> extends Map<Key, Value> {
  passing: WeakMap<Key, Value> | undefined;

  override get(key: Key): Value | undefined {
    return super.get(key) ?? this.passing?.get(key);
  }

  override has(key: Key): boolean {
    return this.get(key) !== undefined;
  }
}

export function emptyFacts(): Facts {
  return {
    expressions: new FactMap(),
    definitions: new FactMap(),
    uses: new FactMap(),
    selections: new FactMap(),
    clauseVariables: new FactMap(),
    instances: new FactMap(),
  };
}

/** What is written here can be read from `facts` for as long as the nodes live. */
export function passingFacts(facts: Facts): FactRecord {
  const passing = <Key extends object, Value>(map: Map<Key, Value>): WeakMap<Key, Value> =>
    ((map as FactMap<Key, Value>).passing ??= new WeakMap());
  return {
    expressions: passing(facts.expressions),
    definitions: passing(facts.definitions),
    uses: passing(facts.uses),
    selections: passing(facts.selections),
    clauseVariables: passing(facts.clauseVariables),
    instances: passing(facts.instances),
  };
}
