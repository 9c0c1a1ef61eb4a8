import type { Package, PackageName } from '../entities';
import { sourceLimits } from '../limits';
import { allMembers, isInMethodSet, lookupMember } from '../members';
import type { Selector } from '../syntax-tree';
import { isExported } from '../type-relations';
import type { Member, Type } from '../types';
import { isPointerToInterface, mayHaveUnknownMember, pointerToInterface } from './assignability';
import type { Checker } from './checker';
import { checkExpression, noteReference, singleValue, useEntity } from './expressions';
import { refuseConstraint } from './interfaces';
import { invalidOperand, makeOperand, refuse, textOf } from './operand';
import type { CheckedOperand } from './operand';

/** Our library has less than Go's, and does not know what it lacks. */
const perhapsUnsupported = 'misspelt, or not supported yet';

export function checkSelector(checker: Checker, node: Selector): CheckedOperand {
  if (node.operand.kind === 'Identifier') {
    const entity = checker.lookup(node.operand.name);
    if (entity?.kind === 'package') {
      checker.facts.uses.set(node.operand, entity);
      return checkQualifiedName(checker, node, entity);
    }
  }
  let operand = checkExpression(checker, node.operand);
  if (operand.mode !== 'type') operand = singleValue(checker, operand);
  else refuseConstraint(checker, node.operand, operand.type);
  const { name } = node.member;
  if (operand.mode === 'invalid' || name === '') return invalidOperand(node);

  const member = lookupMember(operand.type, { name, package: checker.pkg });
  if (member === 'ambiguous') checker.error(node.member, `ambiguous selector ${textOf(checker, node)}`);
  else if (!member) reportMissingMember(checker, node, operand.type);
  else return select(checker, node, operand, member);
  return invalidOperand(node);
}

function select(checker: Checker, node: Selector, operand: CheckedOperand, member: Member): CheckedOperand {
  const { entity, path, indirect } = member;
  checker.facts.uses.set(node.member, entity);
  const kind = entity.kind === 'variable' ? 'field' : operand.mode === 'type' ? 'methodExpression' : 'method';
  checker.facts.selections.set(node, { kind, entity, path, indirect });
  const owner = (): string => checker.typeText(operand.type);

  if (entity.kind === 'variable') {
    if (operand.mode === 'type') {
      const cause = `type ${owner()} has no method ${entity.name}`;
      checker.error(node.member, `${textOf(checker, node)} undefined (${cause})`);
      return invalidOperand(node);
    }
    return makeOperand(indirect || operand.mode === 'variable' ? 'variable' : 'value', entity.type, node);
  }
  if (entity.declaration) noteReference(checker, entity.origin ?? entity);
  if (operand.mode !== 'variable' && !isInMethodSet(member)) {
    const message =
      operand.mode === 'type'
        ? `invalid method expression ${textOf(checker, node)} (needs pointer receiver (*${owner()}).${entity.name})`
        : `cannot call pointer method ${entity.name} on ${owner()}`;
    return refuse(checker, node, message);
  }
  if (operand.mode !== 'type') return makeOperand('value', entity.type, node);
  const parameters = [checker.newVariable('parameter', undefined, operand.type), ...entity.type.parameters];
  return makeOperand('value', { ...entity.type, parameters }, node);
}

function checkQualifiedName(checker: Checker, node: Selector, packageName: PackageName): CheckedOperand {
  checker.usedPackages.add(packageName);
  const { name } = node.member;
  const { scope, name: importedName } = packageName.imported;
  const entity = scope.entities.get(name);
  if (entity && isExported(name)) {
    checker.facts.uses.set(node.member, entity);
    return useEntity(checker, entity, node);
  }
  if (name === '') return invalidOperand(node);
  const subject = `undefined: ${packageName.name}.${name}`;
  const similar = similarName(name, [...scope.entities.keys()].filter(isExported));
  if (similar) checker.error(node.member, `${subject} (but have ${similar})`, 'undeclared-name');
  else if (isExported(name) && isPartial(packageName.imported))
    checker.error(node.member, `${subject} (${perhapsUnsupported})`, 'unsupported');
  else if (isExported(name)) checker.error(node.member, subject, 'undeclared-name');
  else checker.error(node.member, `name ${name} not exported by package ${importedName}`, 'undeclared-name');
  return invalidOperand(node);
}

function reportMissingMember(checker: Checker, node: Selector, type: Type): void {
  const { name } = node.member;
  // The search for a hint is slow in a large type, and so many errors are never shown.
  if (checker.errorCount > sourceLimits.errors || mayHaveUnknownMember(checker, type, name)) return;
  const report = (cause: string, code = 'undeclared-name'): void =>
    checker.error(node.member, `${textOf(checker, node)} undefined (${cause})`, code);
  if (isPointerToInterface(type)) return report(pointerToInterface(checker, type));

  const members = allMembers(type).map(({ entity }) => entity);
  const reachable = members.filter((entity) => entity.package === checker.pkg || isExported(entity.name));
  const cause = `type ${checker.typeText(type)} has no field or method ${name}`;
  const similar = similarName(
    name,
    reachable.map((entity) => entity.name),
  );
  if (similar) return report(`${cause}, but does have ${similar}`);
  if (members.some((entity) => entity.name === name)) {
    return report(`cannot refer to unexported field or method ${name}`);
  }
  if (isExported(name) && isFromPartialPackage(type)) {
    return report(`${cause}: ${perhapsUnsupported}`, 'unsupported');
  }
  report(cause);
}

function isPartial({ origin, path }: Package): boolean {
  return origin === 'own' && path !== 'unsafe';
}

function isFromPartialPackage(type: Type): boolean {
  const base = type.kind === 'pointer' ? type.element : type;
  return base.kind === 'named' && base.entity.package !== undefined && isPartial(base.entity.package);
}

function similarName(name: string, candidates: string[]): string | undefined {
  return candidates.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
}
