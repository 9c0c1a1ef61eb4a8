import { findProgram, run } from './run.mjs';

export const browsers = ['chromium', 'chromium-browser', 'google-chrome'];

/** Each Debian package, with the programs of which any one makes it needless. */
export const toBuildCodeServer = { 'g++': ['g++'], make: ['make'], python3: ['python3'] };
// Debian's Go is too old to compare with, but it can fetch a newer one: see install-go.mjs.
export const toTest = { 'golang-go': ['go'], gcc: ['gcc'], git: ['git'], chromium: browsers };

export async function installSystemPackages(packages) {
  const missing = Object.keys(packages).filter((name) => !findProgram(...packages[name]));
  if (missing.length === 0) return;
  const names = missing.concat(missing.includes('chromium') ? ['fonts-dejavu-core'] : []).join(' ');
  const advice = `Run: sudo apt-get install ${names}\n(or install the same with your system's package manager)`;
  if (!findProgram('apt-get')) throw new Error(`Some system packages are missing. ${advice}`);
  console.log(`Installing ${names}`);
  const apt = `${process.getuid() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  await run(`${apt} update && ${apt} install -y --no-install-recommends ${names}`, { quiet: true }).catch(
    (error) => {
      throw new Error(`${error.message}\nCould not install some system packages. ${advice}`);
    },
  );
}
