// What to tell a reader about a name.
import { constantText } from '../constants';
import type { Entity, FunctionEntity, Package, PackageFile, TypeName, Variable } from '../entities';
import type { Span } from '../source-file';
import { isExported } from '../type-relations';
import { signatureText, typeParametersText, typeText, unionText } from '../type-text';
import { underlying, type FunctionType, type Type, type TypeParameter } from '../types';
import { nodesAt } from './occurrences';
import { builtinDescriptions } from './predeclared';
import { firstFrom } from './spans';

/** An entity's declaration on one line, as seen from a package. */
export function summaryOf(entity: Entity, from: Package): string {
  const isForeign = entity.package && entity.package !== from;
  const name =
    isForeign && entity.package!.scope.entities.get(entity.name) === entity
      ? `${entity.package!.name}.${entity.name}`
      : entity.name;
  const isCore = from.notation === 'core';
  switch (entity.kind) {
    case 'variable':
      return `${isCore ? '' : entity.role === 'field' ? 'field ' : 'var '}${name} ${typeText(entity.type, from)}`;
    case 'constant': {
      const value = entity.package && entity.value !== undefined ? ` = ${constantText(entity.value)}` : '';
      return `const ${name} ${typeText(entity.type, from)}${value}`;
    }
    case 'function':
      return `${isCore ? '' : 'func '}${receiverText(entity, from)}${name}${signatureText(entity.type, from)}`;
    case 'type': {
      const { type } = entity;
      if (type.kind === 'typeParameter' && type.entity === entity)
        return `type parameter ${name} ${typeText(type.constraint, from)}`;
      const head = `type ${name}${typeParametersText(typeParametersOf(entity), from)}`;
      if (isAlias(entity)) return `${head} = ${typeText(type, from)}`;
      const shape = underlying(type);
      if (shape === type) return head;
      return `${head} ${shape.kind === 'struct' || shape.kind === 'interface' ? shape.kind : typeText(shape, from)}`;
    }
    case 'package':
      return `package ${name} (${JSON.stringify(entity.imported.path)})`;
    case 'label':
      return `label ${name}`;
    case 'builtin': {
      const { parameters, type = '' } = builtinDescriptions[name];
      return (
        parameters ? `func ${name}(${parameters.join(', ')}) ${type}` : `var ${name} ${type}`
      ).trimEnd();
    }
  }
}

export function typeParametersOf(entity: TypeName): TypeParameter[] | undefined {
  const { type } = entity;
  return type.kind === 'named' && !isAlias(entity) ? type.typeParameters : entity.typeParameters;
}

/** The summary, and for a type the fields and methods that `from` can use. */
export function declarationOf(entity: Entity, from: Package): string {
  const summary = summaryOf(entity, from);
  if (entity.kind !== 'type' || entity.type.kind !== 'named' || isAlias(entity)) return summary;
  const { underlying: shape, methods } = entity.type;
  const usable = (member: Entity): boolean => isAccessible(member, from);
  const braced = (lines: string[]): string =>
    lines.length === 0 ? '{}' : ` {\n${lines.map((line) => `\t${line}\n`).join('')}}`;
  let body = '';
  if (shape.kind === 'struct')
    body = braced(shape.fields.filter(usable).map((field) => fieldText(field, from)));
  if (shape.kind === 'interface') {
    const restrictions = [
      ...(shape.comparable ? ['comparable'] : []),
      ...(shape.terms?.length ? [unionText(shape.terms, from)] : []),
    ];
    body = braced([
      ...restrictions,
      ...shape.methods.filter(usable).map(({ name, type }) => name + signatureText(type, from)),
    ]);
  }
  const methodLines = methods.filter(usable).map((method) => summaryOf(method, from));
  return [summary + body, ...(methodLines.length > 0 ? ['', ...methodLines] : [])].join('\n');
}

/** The comment above a declaration, or else the one after it or above its group, without its markers. */
export function documentationOf(entity: Entity): string {
  if (entity.kind === 'builtin') return builtinDescriptions[entity.name].documentation;
  if (entity.kind === 'package') return packageDocumentationOf(entity.imported);
  const { file, identifier } = entity;
  if (!file || !identifier || (entity.kind === 'type' && entity.type.kind === 'typeParameter')) return '';
  if (entity.kind === 'function' && entity.declaration) return commentAbove(file, entity.declaration.start);
  if (entity.kind === 'variable' && (entity.role === 'parameter' || entity.role === 'result')) return '';
  const [, declaring, group] = nodesAt(file, identifier.start);
  if (!['Field', 'ValueSpecification', 'TypeSpecification'].includes(declaring?.kind)) return '';
  const ofGroup = group.kind === 'GroupDeclaration' ? commentAbove(file, group.start) : '';
  if (group.kind === 'GroupDeclaration' && !group.parenthesized)
    return ofGroup || commentAfter(file, group.end);
  return commentAbove(file, declaring.start) || commentAfter(file, declaring.end) || ofGroup;
}

/** A declaration with the comment above it, and without the white space that an unclosed one ends in. */
export function extentOf(file: PackageFile, { start, end }: Span): Span {
  const { length } = file.source.text.slice(start, end).trimEnd();
  return { start: commentsAbove(file, start)[0]?.start ?? start, end: start + length };
}

/** The file whose package clause has the package's comment above it, or else the first. */
export function leadingFileOf({ files, name }: Package): PackageFile {
  const opening = new RegExp(`^(// |/\\*\\s*)Package ${name}\\b`, 'm');
  return files.find(({ source }) => opening.test(source.text)) ?? files[0];
}

function packageDocumentationOf(pkg: Package): string {
  const file = leadingFileOf(pkg);
  const { packageName } = file.tree;
  return packageName ? commentAbove(file, file.source.text.lastIndexOf('package', packageName.start)) : '';
}

/** Each parameter as it stands in the signature. */
export function parameterTexts({ parameters, variadic }: FunctionType, from: Package): string[] {
  return parameters.map((parameter, index) => {
    const alone = {
      parameters: [parameter],
      results: [],
      variadic: variadic && index === parameters.length - 1,
    };
    return signatureText({ kind: 'function', ...alone }, from).slice(1, -1);
  });
}

export function isAccessible({ name, package: owner }: Entity, from: Package): boolean {
  return owner === from || isExported(name);
}

export function withoutPointer(type: Type): Type {
  return type.kind === 'pointer' ? type.element : type;
}

function isAlias(entity: TypeName): boolean {
  return entity.type.kind === 'named'
    ? entity.type.entity !== entity
    : typeText(entity.type).replace('unsafe.', '') !== entity.name;
}

function receiverText({ receiver }: FunctionEntity, from: Package): string {
  return receiver ? `(${`${receiver.name} ${typeText(receiver.type, from)}`.trimStart()}) ` : '';
}

function fieldText({ name, type, embedded }: Variable, from: Package): string {
  return `${embedded ? '' : `${name} `}${typeText(type, from)}`;
}

function commentAbove(file: PackageFile, offset: number): string {
  return commentText(file.source.text, commentsAbove(file, offset));
}

function commentsAbove({ source: { text }, tree: { comments } }: PackageFile, offset: number): Span[] {
  const after = firstFrom(comments, offset);
  let first = after;
  for (; first > 0; first--) {
    const { start, end } = comments[first - 1];
    const gap = text.slice(end, first === after ? offset : comments[first].start);
    const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
    if (!/^[ \t\r]*(\n[ \t]*)?$/.test(gap) || before.trim() !== '') break;
  }
  return comments.slice(first, after);
}

function commentAfter({ source: file, tree }: PackageFile, offset: number): string {
  const comment = tree.comments[firstFrom(tree.comments, offset)];
  return comment && /^[ \t]*$/.test(file.text.slice(offset, comment.start))
    ? commentText(file.text, [comment])
    : '';
}

function commentText(text: string, comments: Span[]): string {
  return comments
    .map(({ start, end }) => text.slice(start, end))
    .filter((comment) => !/^\/\/[a-z]+:[a-z]/.test(comment))
    .map((comment) =>
      comment.startsWith('//') ? comment.replace(/^\/\/ ?/, '') : comment.slice(2, -2).trim(),
    )
    .join('\n')
    .replace(/\r\n?/g, '\n')
    .trim();
}
