import { decodeText } from './byte-strings';
import type { Package, Variable } from './entities';
import { isExported } from './type-relations';
import type { FunctionType, InterfaceType, NamedType, Term, Type, TypeParameter } from './types';
import { anyType } from './universe';

/** As the compiler words a type. Names are qualified by their package, unless that is `from`. */
export function typeText(type: Type, from?: Package): string {
  return new TypeWriter(false, from).text(type);
}

/** As `%T` prints a type. */
export function runtimeTypeText(type: Type): string {
  return new TypeWriter(true).text(type);
}

/** A function type without its `func`, as it follows a name. */
export function signatureText(type: FunctionType, from?: Package): string {
  return new TypeWriter(false, from).signature(type);
}

/** `[K comparable, V any]`, or nothing. */
export function typeParametersText(parameters: TypeParameter[] | undefined, from?: Package): string {
  return new TypeWriter(false, from).typeParameters(parameters);
}

/** `~int | string`. */
export function unionText(terms: Term[], from?: Package): string {
  return new TypeWriter(false, from).union(terms);
}

/** Aliases can describe a type whose text is exponentially long. */
const mostPartsWritten = 2000;

class TypeWriter {
  private partsWritten = 0;
  /** Inside type arguments Go's run time spells names as its linker does, with whole import paths. */
  private argumentDepth = 0;
  private readonly openInterfaces = new Set<Type>();

  constructor(
    private readonly atRuntime: boolean,
    private readonly from?: Package,
  ) {}

  text(type: Type): string {
    if (++this.partsWritten > mostPartsWritten || this.openInterfaces.has(type)) return '…';
    switch (type.kind) {
      case 'basic':
        if (type.name === 'invalid') return 'invalid type';
        return (!this.atRuntime && type.alias) || type.name;
      case 'named': {
        const { name, package: owner } = type.entity;
        const number = this.argumentDepth > 0 && (type.origin ?? type).localNumber;
        return `${this.qualifier(owner)}${name}${this.typeArguments(type)}${number ? `·${number}` : ''}`;
      }
      case 'typeParameter':
        return type.entity.name;
      case 'pointer':
        return `*${this.text(type.element)}`;
      case 'array':
        return `[${type.length}]${this.text(type.element)}`;
      case 'slice':
        return `[]${this.text(type.element)}`;
      case 'map':
        return `map[${this.text(type.key)}]${this.text(type.element)}`;
      case 'channel': {
        const element = this.text(type.element);
        if (type.direction === 'send') return `chan<- ${element}`;
        if (type.direction === 'receive') return `<-chan ${element}`;
        return element.startsWith('<-') ? `chan (${element})` : `chan ${element}`;
      }
      case 'function':
        return `func${this.signature(type)}`;
      case 'struct':
        return this.braced(
          'struct',
          type.fields.map((field) => this.field(field)),
        );
      case 'interface':
        return type === anyType && !this.atRuntime ? 'any' : this.interface(type);
      case 'tuple':
        return `(${type.elements.map((element) => this.text(element)).join(', ')})`;
    }
  }

  signature({ typeParameters, parameters, results, variadic }: FunctionType): string {
    const head = this.typeParameters(typeParameters) + this.parameters(parameters, variadic);
    if (results.length === 0) return head;
    const bare = results.length === 1 && (this.atRuntime || results[0].name === '');
    return `${head} ${bare ? this.text(results[0].type) : this.parameters(results, false)}`;
  }

  private parameters(variables: Variable[], variadic: boolean): string {
    const parts = variables.map(({ name, type }, index) => {
      const isRest = variadic && index === variables.length - 1 && type.kind === 'slice';
      const text = isRest ? `...${this.text(type.element)}` : this.text(type);
      return name && !this.atRuntime ? `${name} ${text}` : text;
    });
    return `(${parts.join(', ')})`;
  }

  private field({ name, package: owner, type, embedded, tag }: Variable): string {
    const qualifier = this.argumentDepth > 0 && !isExported(name) ? this.qualifier(owner) : '';
    let head = `${qualifier}${name} `;
    if (embedded) {
      const base = type.kind === 'pointer' ? type.element : type;
      const typeName =
        base.kind === 'named'
          ? base.entity.name + this.typeArguments(base)
          : base.kind === 'basic' && base.name;
      const isForeign = qualifier !== '' && (base.kind !== 'named' || base.entity.package !== owner);
      head = this.atRuntime && (typeName !== name || isForeign) ? `${head}= ` : '';
    }
    return `${head}${this.text(type)}${tag ? ` ${JSON.stringify(decodeText(tag))}` : ''}`;
  }

  private interface(type: InterfaceType): string {
    const { methods, embedded, implicit } = (!this.atRuntime && type.written) || {
      methods: type.methods,
      embedded: [],
      implicit: false,
    };
    this.openInterfaces.add(type);
    const elements = [
      ...methods.map(({ name, package: owner, type: signature }) => {
        const qualifier = this.atRuntime && !isExported(name) ? this.qualifier(owner) : '';
        return qualifier + name + this.signature(signature);
      }),
      ...embedded.map((union) => this.union(union)),
    ];
    this.openInterfaces.delete(type);
    return implicit ? elements[0] : this.braced('interface', elements);
  }

  union(terms: Term[]): string {
    return terms.map(({ tilde, type }) => (tilde ? '~' : '') + this.text(type)).join(' | ');
  }

  typeParameters(parameters: TypeParameter[] | undefined): string {
    const parts = parameters?.map(({ entity, constraint }) => `${entity.name} ${this.text(constraint)}`);
    return parts ? `[${parts.join(', ')}]` : '';
  }

  private typeArguments({ enclosingArguments, typeArguments }: NamedType): string {
    if (!this.atRuntime)
      return typeArguments ? `[${typeArguments.map((type) => this.text(type)).join(', ')}]` : '';
    this.argumentDepth++;
    const lists = [enclosingArguments, typeArguments].flatMap(
      (list) => list?.map((type) => this.text(type)).join(',') ?? [],
    );
    this.argumentDepth--;
    return lists.length > 0 ? `[${lists.join(';')}]` : '';
  }

  private qualifier(owner: Package | undefined): string {
    if (!owner || owner === this.from) return '';
    if (this.argumentDepth === 0 || owner.name === 'main') return `${owner.name}.`;
    // The linker escapes the dots in the last element of a path.
    return `${owner.path.replace(/[^/]*$/, (last) => last.replaceAll('.', '%2e'))}.`;
  }

  private braced(keyword: string, parts: string[]): string {
    if (!this.atRuntime) return `${keyword}{${parts.join('; ')}}`;
    return parts.length === 0 ? `${keyword} {}` : `${keyword} { ${parts.join('; ')} }`;
  }
}
