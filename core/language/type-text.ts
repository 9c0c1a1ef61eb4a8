import type { Package, Variable } from './entities';
import { isExported } from './type-relations';
import type { FunctionType, Type } from './types';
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

/** Aliases can describe a type whose text is exponentially long. */
const mostPartsWritten = 2000;

class TypeWriter {
  private partsWritten = 0;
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
        return owner && owner !== this.from ? `${owner.name}.${name}` : name;
      }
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
      case 'interface': {
        if (type === anyType && !this.atRuntime) return 'any';
        this.openInterfaces.add(type);
        const methods = type.methods.map(({ name, package: owner, type: signature }) => {
          const qualifier = this.atRuntime && owner && !isExported(name) ? `${owner.name}.` : '';
          return qualifier + name + this.signature(signature);
        });
        this.openInterfaces.delete(type);
        return this.braced('interface', methods);
      }
      case 'tuple':
        return `(${type.elements.map((element) => this.text(element)).join(', ')})`;
    }
  }

  signature({ parameters, results, variadic }: FunctionType): string {
    const head = this.parameters(parameters, variadic);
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

  private field({ name, type, embedded, tag }: Variable): string {
    return `${embedded ? '' : `${name} `}${this.text(type)}${tag ? ` ${JSON.stringify(tag)}` : ''}`;
  }

  private braced(keyword: string, parts: string[]): string {
    if (!this.atRuntime) return `${keyword}{${parts.join('; ')}}`;
    return parts.length === 0 ? `${keyword} {}` : `${keyword} { ${parts.join('; ')} }`;
  }
}
