// The panel's first screen, in a small window.
import { beforeEach, expect, test } from 'vitest';
import { texts } from './support/workbench';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page, view } = workbench;
beforeEach(() => page.setViewportSize({ width: 1280, height: 800 }));
const openPanes = view.locator('.pane:not(.collapsed) .title');
const lanes = view.locator('.lane-label');

test("a search's findings are listed, and a step of a story leads to its line and state", async () => {
  await workbench.openFile('fetchers.go');
  await workbench.command('revGo: Find a Failing Schedule');
  await expect.poll(() => view.locator('.finding').count(), { timeout: 60_000 }).toBeGreaterThan(1);
  await page.keyboard.press('Escape');
  await workbench.snap('panel-findings');
  await view.locator('.step', { hasText: 'pending.Done' }).last().click();
  await workbench.waitForPauseAt('pending.Done()');
  await view.locator('.finding').nth(1).click();
  await view.getByRole('group', { name: 'Finding 2' }).locator('.step').first().waitFor();
});

test('messages show what differs, open as they were sent, and are filtered in a table', async () => {
  await workbench.debug('fetchers.go');
  await expectTexts(workbench.messages('received', 'jobs').last(), /^ID: \d/);
  await expectTexts(view.locator('.failure'), /^Exited with status 1, after printing: .*want 8$/);
  await view.getByRole('button', { name: /^\d+ channels of timers$/ }).click();
  await view.getByRole('group', { name: 'Channel time.After' }).first().waitFor();
  await workbench.snap('panel-channels');
  const card = view.getByRole('group', { name: 'Channel jobs' });
  await card.getByRole('button', { name: 'Show the Messages as a Table' }).click();
  await view.getByRole('textbox', { name: /Go expression/ }).fill('v.ID == 3');
  const rows = view.getByRole('listbox', { name: 'Table of jobs' }).getByRole('option');
  await expectTexts(rows, /^ID: 3/, /^ID: 3/);
  await workbench.snap('panel-table');
  await rows.first().dblclick();
  await expectTexts(view.getByRole('note'), /Changed since it was sent.*Retries: 1/);
  await expectTexts(view.locator('.leaf').last(), 'Retries 0');
  await workbench.snap('panel-message');
});

test('a deadlock is drawn as its cycle, and the recording opens in an editor tab', async () => {
  await workbench.debug('bank-deadlock.rgo');
  await expectTexts(view.locator('.cycle .chip'), /transfer$/, /transfer$/);
  await expectTexts(
    view.getByRole('group', { name: 'sync.Mutex savings.mu' }),
    /held by 2 transfer awaited by 3 transfer/,
  );
  await view.getByRole('button', { name: 'Show the Legend' }).click();
  await view.getByRole('note', { name: 'Legend' }).waitFor();
  await view
    .getByRole('img', { name: 'Virtual time' })
    .getByText(/^[1-9].*s$/)
    .first()
    .waitFor();
  await view.locator('.lanes .blocked-interval').first().waitFor();
  await workbench.snap('panel-deadlock');
  await workbench.command('revGo: Open the Recording in an Editor Tab');
  const tab = page
    .frameLocator('iframe.webview.ready:not([src*="webviewView"])')
    .frameLocator('#active-frame');
  await expectTexts(tab.locator('.cycle .chip'), /transfer$/, /transfer$/);
  await workbench.snap('panel-tab');
});

test('a WaitGroup and a Cond show who waits, and the timeline keeps only the causes on request', async () => {
  await workbench.debug('gates.rgo');
  await expectTexts(lanes, '1 main', '2 await', '3 bystander');
  await view.getByRole('button', { name: 'Show Only What the Failure Depends On' }).click();
  await expectTexts(lanes, '1 main', '2 await');
  await expectTexts(view.getByRole('group', { name: /^sync.WaitGroup/ }), /awaited by 1 main$/);
  await expectTexts(view.getByRole('group', { name: /^sync.Cond/ }), /awaited by 2 await$/);
});

test('at 900 by 700 the story has the panel to itself, and a click brings another pane forward', async () => {
  await workbench.openFile('leaked-sender.rgo');
  await page.setViewportSize({ width: 900, height: 700 });
  await workbench.command('revGo: Find a Failing Schedule');
  await view.locator('.step').first().waitFor();
  await expect.poll(() => texts(openPanes)).not.toContain('TIMELINE');
  expect((await view.locator('.story').boundingBox())!.width).toBeGreaterThan(300);
  await workbench.snap('panel-small');
  await view.getByRole('button', { name: 'Timeline' }).click();
  await lanes.first().waitFor();
  expect(await texts(openPanes)).not.toContain('FINDINGS');
});
