// npm run conformance -- [PART...] [FILTER...]
// Holds revGo against Go itself, on far more code than `npm test` has time for. The status is 1 if a target is missed.
import type { Part } from './part';

const sources = [
  () => import('./corpus'),
  () => import('./rollbacks'),
  () => import('./go-tests'),
  () => import('./checker'),
  () => import('./schedules'),
];

async function main(words: string[]): Promise<void> {
  const parts: Part[] = [];
  for (const source of sources) parts.push(...(await source()).parts);
  const names = parts.map(({ name }) => name);
  if (words.some((word) => word.startsWith('-'))) {
    console.log(`Usage: npm run conformance -- [PART...] [FILTER...]\nThe parts are ${names.join(', ')}.`);
    return;
  }
  const named = parts.filter(({ name }) => words.includes(name));
  const filters = words.filter((word) => !names.includes(word));
  const lines: string[] = [];
  for (const part of named.length > 0 ? named : parts) {
    console.log(`\n== ${part.name}`);
    const { summary, met } = await part.run(filters);
    lines.push(`${met ? 'met   ' : 'MISSED'}  ${part.name}: ${summary}`);
    if (!met) process.exitCode = 1;
  }
  console.log(`\n${lines.join('\n')}`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
