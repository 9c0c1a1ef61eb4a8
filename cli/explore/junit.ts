// The JUnit XML that CI services read: a suite for each package, and a case for each test.
import { fullText, headline, limitLine, schedules, timingLine } from './report';
import type { TestResult } from './results';

export interface BrokenPackage {
  package: string;
  message: string;
  isUnsupported: boolean;
}

export function junitText(results: TestResult[], broken: BrokenPackage[]): string {
  const suites = new Map<string, string[]>();
  const add = (suite: string, name: string, content: string): void => {
    const cases = suites.get(suite) ?? [];
    suites.set(suite, [
      ...cases,
      `    <testcase classname="${escaped(suite)}" name="${escaped(name)}">\n${content}    </testcase>\n`,
    ]);
  };
  for (const result of results) {
    const output = [
      schedules(result.runs),
      ...result.timing.map((told) => `timing: ${timingLine(told)}`),
    ].join('\n');
    add(
      result.package,
      result.test ?? 'main',
      `${verdictOf(result)}      <system-out>${escaped(output)}</system-out>\n`,
    );
  }
  for (const { package: name, message, isUnsupported } of broken)
    add(name, 'build', `      <${isUnsupported ? 'skipped' : 'error'} message="${escaped(message)}"/>\n`);
  const elements = [...suites].map(
    ([name, cases]) =>
      `  <testsuite name="${escaped(name)}" ${totalsOf(cases)}>\n${cases.join('')}  </testsuite>\n`,
  );
  const totals = totalsOf([...suites.values()].flat());
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="revgo explore" ${totals}>\n${elements.join('')}</testsuites>\n`;
}

/** Readers expect at most one to a case, so a test's findings share a `failure`. */
function verdictOf(result: TestResult): string {
  const { findings, limit, runs } = result;
  if (findings.length > 0) {
    const text = findings.map((told) => fullText(told).join('\n')).join('\n\n');
    const message = headline(findings[0]).replace(/\s+/g, ' ');
    return `      <failure type="${findings[0].finding.kind}" message="${escaped(message)}">${escaped(text)}</failure>\n`;
  }
  if (limit)
    return `      <${limit.unsupported ? 'skipped' : 'error'} message="${escaped(limitLine(result) ?? '')}"/>\n`;
  return runs === 0 ? '      <skipped message="the time ran out before its first schedule"/>\n' : '';
}

function totalsOf(cases: string[]): string {
  const count = (element: string): number => cases.filter((text) => text.includes(`<${element} `)).length;
  return `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

/** XML has no way at all to write most control characters. */
function escaped(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
