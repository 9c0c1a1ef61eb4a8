// Which outlined declaration each name of a package means, once patches have replaced those of the same name.
import type { PackageFile } from '../entities';
import type { Outlined } from '../parser/outline';
import type { OutlinedFile } from '../parser/outlined-file';
import { groupByReceiver } from './package-level';

export interface LazyFile {
  file: PackageFile;
  outlined: OutlinedFile;
  isPatch: boolean;
}

export interface Declared {
  outlined: Outlined;
  within: LazyFile;
  /** A function or method `X` that a patch replaces goes by `replaced_X`. */
  functionName?: string;
}

export interface PackageIndex {
  members: Map<string, Declared>;
  /** By the name of their type. */
  methods: Map<string, Declared[]>;
  inits: Declared[];
  /** In source order. */
  variables: Declared[];
}

const aliasTarget = /[\s(*]*([\p{L}\p{Nd}_]+)(?![\p{L}\p{Nd}_.])/uy;

/** The patches come last in `files`. */
export function indexPackage(files: LazyFile[]): PackageIndex {
  const members = new Map<string, Declared>();
  const methods: (Declared & { receiverName: string })[] = [];
  const aliases = new Map<string, string | undefined>();
  const inits: Declared[] = [];
  const variables: Declared[] = [];
  for (const within of files) {
    for (const outlined of within.outlined.declarations) {
      if (outlined.keyword === 'import') continue;
      if (outlined.keyword === 'func') {
        const declared = { outlined, within, functionName: outlined.name };
        if (outlined.name === '_') continue;
        if (outlined.receiver !== undefined) methods.push({ ...declared, receiverName: outlined.receiver });
        else if (outlined.name === 'init') inits.push(declared);
        else addMember(members, outlined.name, declared);
        continue;
      }
      const declared = { outlined, within };
      for (const name of outlined.names) if (name !== '_') addMember(members, name, declared);
      const hasValue = outlined.valueStart < outlined.end;
      if (outlined.keyword === 'var') variables.push(declared);
      if (outlined.keyword === 'type' && hasValue) {
        aliasTarget.lastIndex = outlined.valueStart;
        aliases.set(outlined.names[0], aliasTarget.exec(within.file.source.text)?.[1]);
      } else if (within.isPatch) aliases.delete(outlined.names[0]);
    }
  }
  const methodsByType = groupByReceiver(methods, aliases);
  for (const ofType of methodsByType.values()) renameReplacedMethods(ofType);
  const patchedInits = inits.filter(({ within }) => within.isPatch);
  return {
    members,
    methods: methodsByType,
    inits: patchedInits.length > 0 ? patchedInits : inits,
    variables,
  };
}

function addMember(members: Map<string, Declared>, name: string, declared: Declared): void {
  const earlier = declared.within.isPatch ? members.get(name) : undefined;
  if (earlier?.functionName) members.set(renameAsReplaced(earlier), earlier);
  members.set(name, declared);
}

function renameReplacedMethods(methods: Declared[]): void {
  for (const patch of methods.filter(({ within }) => within.isPatch)) {
    const replaced = methods.find(
      ({ within, functionName }) => !within.isPatch && functionName === patch.functionName,
    );
    if (replaced) renameAsReplaced(replaced);
  }
}

function renameAsReplaced(declared: Declared): string {
  return (declared.functionName = `replaced_${declared.functionName}`);
}
