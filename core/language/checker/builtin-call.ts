import type { Call } from '../syntax-tree';
import type { Checker } from './checker';
import { describe, invalidOperand } from './operand';
import type { CheckedOperand } from './operand';

export interface BuiltinCall {
  checker: Checker;
  node: Call;
  name: string;
  /** Empty if the rule checks the arguments itself. */
  values: CheckedOperand[];
  /** The arguments hold a call or a receive. */
  hasEffects: boolean;
}

export interface BuiltinRule {
  fewest: number;
  most: number;
  check(call: BuiltinCall): CheckedOperand;
  /** It has an effect, so it may be a statement. */
  acts?: boolean;
  /** Its first argument may be a type, so it checks the arguments itself. */
  takesType?: boolean;
  /** The version of Go that brought it. */
  since?: number;
}

export function badArgument(
  { checker, node }: BuiltinCall,
  value: CheckedOperand,
  problem: string,
): CheckedOperand {
  checker.error(value.node, `invalid argument: ${describe(checker, value)} ${problem}`);
  return invalidOperand(node);
}
