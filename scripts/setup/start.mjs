// `npm start`: opens the examples in a VS Code that has the extension.
import { join } from 'node:path';
import { installCodeServer, isCodeServerInstalled } from './install-code-server.mjs';
import { build } from './project.mjs';
import { findProgram, main, root, run } from './run.mjs';
import { serve } from './serve.mjs';
import { installSystemPackages, toBuildCodeServer } from './system-packages.mjs';

main(async () => {
  if (findProgram('code')) {
    await build();
    const development = `--extensionDevelopmentPath="${root}"`;
    return run(`code --new-window ${development} examples examples/division.rgo`);
  }
  if (!isCodeServerInstalled()) await installSystemPackages(toBuildCodeServer);
  await Promise.all([build(), installCodeServer()]);
  const server = await serve({ flags: ['--disable-workspace-trust'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, server.stop);
  const folder = join(root, 'examples');
  // The workbench opens a file that the address names in this way.
  const opening = [
    ['openFile', `vscode-remote://${new URL(server.address).host}${encodeURI(join(folder, 'division.rgo'))}`],
  ];
  const query = new URLSearchParams({ folder, payload: JSON.stringify(opening) });
  console.log(`
VS Code is ready, on this machine only. It opens on an example: press F5. Ctrl+C here stops it.

  Address:  ${server.address}?${String(query).replaceAll('%2F', '/')}
  Password: ${server.password}
`);
  await server.ended;
});
