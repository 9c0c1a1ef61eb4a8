import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page } = workbench;

const tests = `package counter

import "testing"

func TestAdd(t *testing.T) {
	t.Run("one (plain)", func(t *testing.T) {})
	t.Run("two", func(t *testing.T) {
		t.Errorf("got [%d](command:x)", Add(1, 1))
	})
}

func TestRacy(t *testing.T) {
	n := 0
	done := make(chan bool)
	go func() { n = Add(n, 1); done <- true }()
	n = Add(n, 1)
	<-done
}

func TestQuiet(t *testing.T) {}

func helper(t *testing.T) {}
`;

const folder = join(workbench.folder, 'counter');
mkdirSync(folder);
writeFileSync(join(folder, 'go.mod'), 'module counter\n\ngo 1.24\n');
writeFileSync(join(folder, 'add.go'), 'package counter\n\nfunc Add(a, b int) int { return a + b }\n');
writeFileSync(join(folder, 'add_test.go'), tests);

const row = (name: string | RegExp) => page.locator('.test-explorer').getByRole('treeitem', { name });

/** A row has this attribute only once its children have arrived. */
async function expand(name: RegExp) {
  const parent = row(name).and(page.locator('[aria-expanded]'));
  if ((await parent.getAttribute('aria-expanded')) === 'false')
    await parent.locator('.monaco-tl-twistie').click();
}

async function showTests() {
  await workbench.command('Testing: Focus on Test Explorer View');
  await expand(/^counter/);
  await expand(/^add_test\.go/);
}

async function runWith(name: RegExp, profile: string) {
  await showTests();
  await workbench.rightClick(row(name), 'Execute Using Profile...');
  await workbench.choose(new RegExp(`^${profile}`));
}

test('a run gives each test and subtest its result, and a failure its line', async () => {
  await showTests();
  await workbench.rightClick(row(/^add_test\.go/), 'Run Test');
  await row(/^TestRacy \(Passed\)/).waitFor();
  await row(/^TestAdd \(Failed\)/).waitFor();
  await expand(/^TestAdd/);
  await row(/^one_\(plain\) \(Passed\)/).waitFor();
  await row(/^two \(Failed\)/).click();
  await page
    .locator('.test-error-content-widget, .test-message-inline-content')
    .getByText('got [2](command:x)')
    .first()
    .waitFor();
  expect(await row(/^helper/).count()).toBe(0);
});

test('a subtest runs by itself', async () => {
  await showTests();
  await expand(/^TestAdd/);
  await workbench.rightClick(row(/^one_/), 'Run Test');
  await expectTexts(page.locator('.test-explorer .result-summary'), /^1\/1/);
});

test('a search fails the test that has a race', async () => {
  await runWith(/^TestRacy/, 'Find a Failing Schedule');
  await row(/^TestRacy \(Failed\)/).click();
  await page
    .locator('.test-error-content-widget, .test-message-inline-content')
    .getByText(/race/)
    .first()
    .waitFor();
  await runWith(/^TestQuiet/, 'Find a Failing Schedule');
  await row(/^TestQuiet \(Passed\)/).waitFor();
});

test('a failing schedule is debugged from the tree, and has its story', async () => {
  await runWith(/^TestRacy/, 'Debug a Failing Schedule');
  await workbench.waitForPauseAt('Add(n, 1)');
  await expectTexts(workbench.view.locator('.finding.open'), /^race /);
  await workbench.view
    .locator('.step', { hasText: /writes/ })
    .first()
    .waitFor();
});

test('a test is debugged from the tree, and its file has lenses', async () => {
  await showTests();
  await workbench.rightClick(row(/^TestAdd/), 'Debug Test');
  await workbench.waitForPauseAt('t.Errorf');
  // For a file that is opened again, VS Code may show its cached copy of the lenses, which is text and not links.
  const lenses = page.locator('.codelens-decoration:visible', { hasText: 'revGo' }).first();
  await expectTexts(lenses, /^Run with revGo ?\| ?Debug with revGo ?\| ?Find a Failing Schedule$/);
});

test('a file that imports slices has its problems listed, each with a telling code', async () => {
  writeFileSync(join(workbench.folder, 'mistyped.rgo'), 'import "slices"\n\nvar n = slices.Max(numbers)\n');
  await workbench.openFile('mistyped.rgo');
  await workbench.command('Problems: Focus on Problems View');
  await expectTexts(
    page.locator('.markers-panel .marker-message-details-container'),
    /^undefined: numbers revgo undeclared-name/,
  );
});
