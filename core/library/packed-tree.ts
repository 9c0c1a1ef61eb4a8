// Syntax trees as nested lists, at a quarter of the size of their plain JSON: every run loads all of them.
import type { FileNode } from '../language/syntax-tree';

/** A node is the number of its form and then its fields. A list starts with `LIST`. */
type Packed = string | number | boolean | null | [number, ...Packed[]];

/** A node's kind, and then the names of the fields that it has. */
type Form = string[];

const LIST = 0;

export function packTree(tree: FileNode): string {
  const forms = [''];
  const pack = (value: unknown): Packed => {
    if (typeof value !== 'object' || value === null) return value as Packed;
    if (Array.isArray(value)) return [LIST, ...value.map(pack)];
    const fields = Object.entries(value).filter(([name, field]) => name !== 'kind' && field !== undefined);
    const form = [(value as { kind?: string }).kind ?? '', ...fields.map(([name]) => name)].join();
    if (!forms.includes(form)) forms.push(form);
    return [forms.indexOf(form), ...fields.map(([, field]) => pack(field))];
  };
  return JSON.stringify([pack(tree), forms]);
}

/** The statements of a block are unpacked when first asked for, as most functions are never called. */
export function unpackTree(text: string): FileNode {
  const [root, formTexts] = JSON.parse(text) as [Packed, string[]];
  const forms: Form[] = formTexts.map((form) => form.split(','));
  const unpack = (packed: Packed): unknown => {
    if (!Array.isArray(packed)) return packed;
    if (packed[0] === LIST) return packed.slice(1).map(unpack);
    const form = forms[packed[0]];
    const node: Record<string, unknown> = form[0] === '' ? {} : { kind: form[0] };
    for (let index = 1; index < form.length; index++) {
      if (form[index] === 'statements') {
        let statements: unknown;
        const get = (): unknown => (statements ??= unpack(packed[index]));
        Object.defineProperty(node, 'statements', { enumerable: true, get });
      } else {
        node[form[index]] = unpack(packed[index]);
      }
    }
    return node;
  };
  return unpack(root) as FileNode;
}
