import type { CaseClause, Expression, SwitchStatement, TypeSwitchStatement } from '../language/syntax-tree';
import { basicTypes } from '../language/universe';
import { declare } from './assignments';
import { js } from './code';
import { narrowed, typeTest } from './conversions';
import { JumpLabel } from './emitter';
import { compileExpression } from './expressions';
import { computed, constantOperand, type Operand } from './operand';
import { comparison } from './operators';
import { compileSimpleStatement, compileStatements } from './statements';
import type { Unit } from './unit';

export function compileSwitch(unit: Unit, node: SwitchStatement, name: string | undefined): void {
  unit.code.beginStatement(node);
  compileSimpleStatement(unit, node.init);
  const tag = node.tag && unit.code.spill(compileExpression(unit, node.tag));
  compileClauses(unit, node.clauses, name, (value) => {
    const operand = compileExpression(unit, value);
    return comparison(
      unit.program,
      '==',
      basicTypes.bool,
      tag ?? constantOperand(basicTypes.bool, true),
      operand,
    );
  });
}

export function compileTypeSwitch(unit: Unit, node: TypeSwitchStatement, name: string | undefined): void {
  const { code, program } = unit;
  code.beginStatement(node);
  compileSimpleStatement(unit, node.init);
  const subject = code.spill(compileExpression(unit, node.subject), code.register());
  const matches = (value: Expression): Operand => {
    const isType = unit.factOf(value).mode === 'type';
    const test = isType ? typeTest(program, subject.code, unit.typeOf(value)) : js`(${subject.code}===null)`;
    return computed(basicTypes.bool, [subject], 0, test);
  };
  compileClauses(unit, node.clauses, name, matches, (clause) => {
    const variable = unit.facts.clauseVariables.get(clause);
    if (variable) declare(unit, variable, narrowed(subject, unit.typeOfVariable(variable)));
  });
}

function compileClauses(
  unit: Unit,
  clauses: CaseClause[],
  name: string | undefined,
  matches: (value: Expression) => Operand,
  enter?: (clause: CaseClause) => void,
): void {
  const { code, nextClause } = unit;
  const labels = clauses.map(() => new JumpLabel());
  const end = new JumpLabel();
  clauses.forEach(({ values }, index) => {
    for (const value of values) code.jumpUnless(matches(value), false, labels[index]);
  });
  code.jump(labels[clauses.findIndex(({ values }) => values.length === 0)] ?? end);
  unit.breakables.push({ name, end });
  clauses.forEach((clause, index) => {
    code.place(labels[index]);
    code.continueAt(clause);
    enter?.(clause);
    unit.nextClause = labels[index + 1];
    compileStatements(unit, clause.body);
    code.jump(end);
  });
  unit.nextClause = nextClause;
  unit.breakables.pop();
  code.place(end);
}
