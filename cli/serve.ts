import { createRequire } from 'node:module';

/** Each server is a bundle of its own beside this one, and serves standard input and output once loaded. */
export function serve(bundle: 'debug-adapter' | 'language-server'): void {
  createRequire(__filename)(`./${bundle}.js`);
}
