import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const revgo = resolve('dist/revgo.js');

const folder = mkdtempSync(join(tmpdir(), 'revgo-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
let files = 0;

export function save(text, extension = 'go') {
  const path = join(folder, `program${++files}.${extension}`);
  writeFileSync(path, text);
  return path;
}

/** Builds a program with real Go, and gives the executable. */
export function buildNative(path, ...flags) {
  const executable = path.replace(/\.go$/, '');
  execFileSync('go', ['build', ...flags, '-o', executable, path]);
  return executable;
}

/** In milliseconds. */
export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function samples(count, measure) {
  const found = [];
  for (let run = 0; run < count; run++) found.push(await measure(run));
  return found;
}

export function percentile(values, share) {
  return values.toSorted((one, other) => one - other)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);

/** Runs a measurement that gives several figures, and takes the median of each. */
export async function medians(count, measure) {
  const runs = await samples(count, measure);
  return Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]));
}

export const commandTime = async (count, command, ...args) =>
  median(await samples(count, () => timeOf(() => execFileSync(command, args, { stdio: 'pipe' }))));

export const round = (value) =>
  Number(value.toPrecision(value < 1000 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 6 });

export const atMost = (work, value, bound, unit, detail = '') =>
  report(work, `at most ${round(bound)}${unit}`, `${round(value)}${unit}`, value <= bound, detail);

export const atLeast = (work, value, bound, unit, detail = '') =>
  report(work, `at least ${round(bound)}${unit}`, `${round(value)}${unit}`, value >= bound, detail);

function report(work, target, measured, met, detail) {
  console.log(`| ${work} | ${target} | ${met ? measured : `**${measured}, missed**`} | ${detail} |`);
  if (!met) process.exitCode = 1;
}
