import type { FunctionEntity, Variable } from '../entities';
import type * as syntax from '../syntax-tree';
import { defaultType, identical, isInvalid } from '../type-relations';
import type { FunctionType, Type } from '../types';
import { basicTypes, universe } from '../universe';
import { assign } from './assignability';
import { noValue } from './calls';
import { counted } from './checker';
import type { Checker, Surroundings } from './checker';
import { inferParameterTypes } from './core-inference';
import { named } from './declarations';
import { checkExpression, checkLoosely, checkValue } from './expressions';
import { makeOperand, textOf } from './operand';
import type { CheckedOperand } from './operand';
import { checkCondition, declareParameters } from './statements';
import { checkType, refuseRepeats } from './type-expressions';
import { areOfOneFamily } from './untyped';

/** Definitions have names of their own, which no variable hides. */
export type Definitions = Map<string, FunctionEntity>;

/** Checks a file in core notation. The package's `main` is always the `in` process. */
export function checkCoreProgram(checker: Checker): void {
  const { files, scope } = checker.pkg;
  const [{ tree }] = files;
  const definitions: Definitions = new Map();
  const functions: FunctionEntity[] = [];
  for (const declaration of tree.declarations) {
    if (declaration.kind === 'BadDeclaration') {
      checker.incomplete = true;
      for (const { name } of declaration.names) checker.unparsedWords.add(name);
    }
    if (declaration.kind !== 'FunctionDeclaration') continue;
    const entity = newDefinition(checker, declaration);
    functions.push(entity);
    const earlier = definitions.get(entity.name);
    if (declaration === tree.declarations.at(-1) && entity.name === 'main')
      scope.entities.set('main', entity);
    else if (earlier)
      checker.error(declaration.name, `${entity.name} is defined twice${checker.seeAlso(earlier)}`);
    else {
      definitions.set(entity.name, entity);
      (entity.name === 'main' ? checker.place.scope : scope).entities.set(entity.name, entity);
    }
  }
  checker.guarded(tree, () => inferParameterTypes(checker, functions, definitions));
  const processes = new ProcessChecker(checker, definitions);
  for (const entity of functions)
    checker.guarded(entity.declaration!, () => processes.checkDefinition(entity));
}

function newDefinition(checker: Checker, declaration: syntax.FunctionDeclaration): FunctionEntity {
  const parameters = declaration.signature.parameters.flatMap(({ names }) =>
    names.map((name) => checker.newVariable('parameter', name, basicTypes.invalid)),
  );
  refuseRepeats(checker, parameters, 'duplicate parameter');
  const type = signatureWith(parameters);
  const entity: FunctionEntity = { kind: 'function', ...named(checker, declaration.name), type, declaration };
  checker.facts.definitions.set(declaration.name, entity);
  return entity;
}

function signatureWith(parameters: Variable[]): FunctionType {
  return { kind: 'function', parameters, results: [], variadic: false };
}

class ProcessChecker {
  constructor(
    private readonly checker: Checker,
    private readonly definitions: Definitions,
  ) {}

  checkDefinition({ type, declaration }: FunctionEntity): void {
    const { checker } = this;
    const { signature, body, damaged } = declaration!;
    for (const field of signature.parameters) {
      const { type: inferred } = checker.facts.definitions.get(field.names[0]) as Variable;
      this.record('type', inferred, field.type);
    }
    this.record('type', type, signature);
    if (!body) return;
    checker.at({ scope: checker.place.scope, muted: damaged }, () => {
      checker.openScope(declaration!);
      declareParameters(checker, body, type.parameters);
      this.checkProcess(body.statements);
      checker.runPostponed();
    });
  }

  /** Each receive opens a scope that lasts to the end of the process, so it may reuse any name. */
  private checkProcess(statements: syntax.Statement[]): void {
    const { checker } = this;

    const { scope } = checker.place;
    for (const statement of statements) this.checkStep(statement, statements[statements.length - 1].end);
    checker.place.scope = scope;
  }

  private checkStep(node: syntax.Statement, end: number): void {
    const { checker } = this;
    switch (node.kind) {
      case 'Block':
        return this.checkProcess(node.statements);
      case 'SendStatement':
        return this.checkSend(node);
      case 'Assignment':
        return this.checkReceive(node, end);
      case 'ExpressionStatement':
        checker.at(this.amongPredeclared(), () => checkExpression(checker, node.expression));
        return;
      case 'IfStatement':
        checkCondition(checker, node.condition, 'if');
        return this.checkProcess(node.else ? [node.then, node.else] : [node.then]);
      case 'SelectStatement':
        for (const { communication, body } of node.clauses) {
          this.checkProcess(communication ? [communication, ...body] : body);
        }
        return;
      case 'NewChanStatement':
        return this.checkNewChan(node);
      case 'Invocation':
        return this.checkInvocation(node.call);
    }
  }

  private checkSend(node: syntax.SendStatement): void {
    const { checker } = this;
    const element = this.elementOf(node.channel, 'send on');
    const value = checkValue(checker, node.value);
    const channel = textOf(checker, node.channel);
    if (this.fits(value, element)) assign(checker, value, element, `send on ${channel}`);
    else {
      const problem = `${this.describe(value)} on ${channel}, which carries ${checker.typeText(element)}`;
      checker.error(node.value, `cannot send ${problem}`);
    }
  }

  private checkReceive(node: syntax.Assignment, end: number): void {
    const { checker } = this;
    const receive = node.values[0] as syntax.Unary;
    const element = this.elementOf(receive.operand, 'receive from');
    this.record('value', element, receive);
    checker.openScope({ start: node.start, end });
    checker.declareLocal(
      checker.newVariable('local', node.targets[0] as syntax.Identifier, element),
      node.end,
    );
  }

  /** Where no name of the program hides a predeclared one. */
  private amongPredeclared(): Surroundings {
    const { place } = this.checker;
    return { ...place, scope: { ...universe, file: place.scope.file } };
  }

  private checkNewChan(node: syntax.NewChanStatement): void {
    const { checker } = this;
    const element = checker.at(this.amongPredeclared(), () => checkType(checker, node.elementType));
    const type: Type = { kind: 'channel', direction: 'both', element };
    const channels = node.names.map((name) => checker.newVariable('local', name, type));
    refuseRepeats(checker, channels, 'duplicate channel');
    checker.openScope(node);
    declareParameters(checker, { start: node.elementType.end, end: node.end }, channels);
    for (const process of node.processes) {
      const signature = signatureWith([]);
      this.record('value', signature, process);
      this.record('type', signature, process.signature);
      checker.openScope(process);
      this.checkProcess(process.body.statements);
      checker.closeScope();
    }
    checker.closeScope();
  }

  private checkInvocation(call: syntax.Call): void {
    const { checker } = this;
    const callee = call.callee as syntax.Identifier;
    const definition = this.definitions.get(callee.name);
    if (!definition) {
      if (!checker.unparsedWords.has(callee.name))
        checker.error(callee, `undefined process: ${callee.name}`, 'undeclared-name');
      return checkLoosely(checker, call.arguments);
    }
    checker.facts.uses.set(callee, definition);
    this.record('value', definition.type, callee);
    checker.facts.expressions.set(call, noValue(call));
    const { parameters } = definition.type;
    if (parameters.length !== call.arguments.length) {
      const wanted = counted(parameters.length, 'argument');
      checker.error(call, `${callee.name} takes ${wanted}, but is given ${call.arguments.length}`);
      return checkLoosely(checker, call.arguments);
    }
    parameters.forEach(({ name, type }, index) => {
      const value = checkValue(checker, call.arguments[index]);
      if (this.fits(value, type)) assign(checker, value, type, `argument to ${callee.name}`);
      else {
        const parameter = `${name} of ${callee.name}, which is used as ${checker.typeText(type)} elsewhere`;
        checker.error(value.node, `cannot pass ${this.describe(value)} for ${parameter}`);
      }
    });
  }

  private elementOf(node: syntax.Expression, verb: string): Type {
    const channel = checkValue(this.checker, node);
    if (channel.type.kind === 'channel') return channel.type.element;
    if (channel.mode !== 'invalid') {
      this.checker.error(node, `cannot ${verb} ${this.describe(channel)}, which is not a channel`);
    }
    return basicTypes.invalid;
  }

  /** False for the plain mismatches, which are worded in this notation's terms. */
  private fits({ type: actual }: CheckedOperand, wanted: Type): boolean {
    return (
      isInvalid(actual) || isInvalid(wanted) || identical(actual, wanted) || areOfOneFamily(actual, wanted)
    );
  }

  private describe({ node, type }: CheckedOperand): string {
    return `${textOf(this.checker, node)} (${this.checker.typeText(defaultType(type))})`;
  }

  private record(mode: CheckedOperand['mode'], type: Type, node: syntax.Expression): void {
    this.checker.facts.expressions.set(node, makeOperand(mode, type, node));
  }
}
