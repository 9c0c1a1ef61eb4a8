import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Each core folder may import only those before it.
const layers = ['language', 'machine', 'library', 'compiler', 'history', 'explore', 'debugger'];
const frontEnds = ['cli', 'debug-adapter', 'server', 'extension'];

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const folders = (names, message) => ({ regex: `^(\\.\\./)+(core/)?(${names.join('|')})/`, message });

export default defineConfig(
  { ignores: ['dist', '**/generated', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layers.map((layer, index) =>
    forbid(
      [`core/${layer}/**`],
      [
        folders([...layers.slice(index + 1), ...frontEnds, 'host'], 'Core imports only earlier layers.'),
        { regex: '^(node:|vscode|@vscode/)', message: 'Core knows no editor, protocol or file system.' },
      ],
    ),
  ),
  frontEnds.map((frontEnd) =>
    forbid(
      [`${frontEnd}/**`],
      [
        {
          regex: `^(\\.\\./)+(${frontEnds.filter((other) => other !== frontEnd).join('|')})/(?!protocol$)`,
          message: 'Front ends share only protocol.ts.',
        },
      ],
    ),
  ),
);
