import type { CodeLens } from 'vscode-languageserver/node';
import type { FunctionEntity } from '../core/language/entities';
import { mainOf, testsOf } from '../core/language/entry-points';
import type { RequestContext } from './requests';

/** The editor carries these out. Each takes the document's address and, for a test, its name. */
const commands = [
  { title: 'Run', command: 'revgo.run' },
  { title: 'Debug', command: 'revgo.debug' },
  { title: 'Find a Failing Schedule', command: 'revgo.explore' },
];

export function codeLenses({ document }: RequestContext): CodeLens[] {
  const { pkg, uri } = document;
  const lensesOver = ({ identifier }: FunctionEntity, ...test: string[]): CodeLens[] =>
    commands.map((command) => ({
      range: document.rangeOf(identifier!),
      command: { ...command, arguments: [uri, ...test] },
    }));
  const main = mainOf(pkg);
  return [...(main ? lensesOver(main) : []), ...testsOf(pkg).flatMap((test) => lensesOver(test, test.name))];
}
