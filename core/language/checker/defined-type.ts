import type { FunctionEntity, TypeName } from '../entities';
import type { NamedType, Type, TypeParameter, UnderlyingType } from '../types';
import { basicTypes } from '../universe';

/** A named type whose declaration is worked out the first time that something looks into it. */
export class DefinedType implements NamedType {
  readonly kind = 'named';
  typeParameters: TypeParameter[] | undefined = undefined;
  enclosingArguments: Type[] | undefined = undefined;
  localNumber: number | undefined = undefined;
  private declaredMethods: FunctionEntity[] | undefined = undefined;
  private shape: UnderlyingType | undefined = undefined;

  constructor(
    readonly entity: TypeName,
    /** Sets `underlying`, unless the declaration needs itself. */
    private readonly complete: () => void,
    private readonly methodsOf: (type: NamedType) => FunctionEntity[],
  ) {}

  get methods(): FunctionEntity[] {
    return (this.declaredMethods ??= this.methodsOf(this));
  }

  get underlying(): UnderlyingType {
    if (!this.shape) this.complete();
    return this.shape ?? basicTypes.invalid;
  }

  set underlying(shape: UnderlyingType) {
    this.shape = shape;
  }
}
