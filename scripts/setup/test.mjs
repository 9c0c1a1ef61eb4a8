// `npm test`. Downloads overlap with the checks that do not need them.
import { delimiter, join } from 'node:path';
import { installCodeServer } from './install-code-server.mjs';
import { findGo, installGo } from './install-go.mjs';
import { build } from './project.mjs';
import { main, run } from './run.mjs';
import { installSystemPackages, toBuildCodeServer, toTest } from './system-packages.mjs';

main(async () => {
  const failures = [];
  const attempt = (work) =>
    work.then(
      () => true,
      (error) => void failures.push(error.message),
    );

  const installed = attempt(
    installSystemPackages(toBuildCodeServer).then(() =>
      allOf(installSystemPackages(toTest).then(installGo), installCodeServer()),
    ),
  );
  const built = await attempt(build());
  if (built)
    await Promise.all([attempt(run('npm run --silent lint')), attempt(run('npm run --silent types'))]);
  // One after the other: a real VS Code needs the cores.
  if ((await installed) && built) {
    // revGo loads modules through the `go` on PATH.
    process.env.PATH = [join(findGo().root, 'bin'), process.env.PATH].join(delimiter);
    await attempt(run('npx vitest run'));
    await attempt(run('npx vitest run --config test/editor/vitest.config.mts'));
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
});

/** Unlike Promise.all, lets the other installs finish when one fails. */
async function allOf(...works) {
  await Promise.allSettled(works);
  await Promise.all(works);
}
