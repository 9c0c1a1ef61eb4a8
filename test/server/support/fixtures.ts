import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { Client, richClient, root } from './client';

/** One server for a file of tests. It must log no failure, and end cleanly. */
export function useServer(capabilities = richClient) {
  let client: Client;
  beforeAll(async () => {
    client = await Client.start(capabilities);
  });
  afterAll(async () => {
    expect(await client.stop()).toBe(0);
    expect(client.logged).toEqual([]);
  });
  const open = (fixture: string) => client.open(fixture);
  return {
    open,
    client: () => client,

    async ask(method: string, fixture: string, more?: object) {
      return (await open(fixture)).ask(method, more);
    },

    /** The answer covers exactly the marked ranges. */
    async expectRanges(method: string, fixture: string, more?: object) {
      const document = await open(fixture);
      expect(document.marked(await document.ask(method, more))).toBe(fixture.replace('‸', ''));
    },

    /** The diagnostics cover exactly the marked ranges, and say these things. */
    async expectDiagnostics(fixture: string, ...messages: string[]) {
      const document = await open(fixture);
      expect(document.diagnostics.map(({ message }) => message)).toEqual(
        messages.map((text) => expect.stringContaining(text)),
      );
      expect(document.marked(document.diagnostics)).toBe(fixture);
    },
  };
}

export function inMain(body: string, before = '') {
  return `${before}\nfunc main() {\n${body}\n}\n`;
}

export function programsIn(folder: string) {
  return (readdirSync(join(root, folder), { recursive: true }) as string[])
    .filter((name) => /\.r?go$/.test(name))
    .filter((name) => !existsSync(join(root, folder, dirname(name), 'go.mod')))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(root, folder, name), 'utf8') }));
}
