import { libraryImporter } from '../../core/library/packages';

/** A program with this body for `main`, on line 2 onwards. It imports whatever it seems to use. */
export function withMain(body: string, declarations = ''): string {
  const imports = libraryImporter.paths.filter((path) =>
    new RegExp(`\\b${path.split('/').at(-1)}\\.[A-Z]`).test(body + declarations),
  );
  return `package main; ${imports.map((path) => `import "${path}"; `).join('')}func main() {\n${body}\n}\n${declarations}\n`;
}
