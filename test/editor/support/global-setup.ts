import type { TestProject } from 'vitest/node';
import { serve } from '../../../scripts/setup/serve.mjs';
import { keybindings, testSettings, type Server } from './workbench';

declare module 'vitest' {
  interface ProvidedContext {
    server: Server;
  }
}

/** One served VS Code, with the .vsix installed, for all the test files. */
export default async function setUp(project: TestProject) {
  const { address, password, stop } = await serve({
    flags: ['--disable-workspace-trust'],
    settings: testSettings,
    keybindings,
  });
  project.provide('server', { address, password });
  return stop;
}
