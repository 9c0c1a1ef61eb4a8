// The panel's first screen, in a small window.
import { expect, test } from 'vitest';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page, view } = workbench;
await page.setViewportSize({ width: 1280, height: 800 });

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
  await view.getByRole('img', { name: 'Virtual time' }).waitFor();
  await view.locator('.lanes .blocked-interval').first().waitFor();
  await workbench.snap('panel-deadlock');
  await workbench.command('revGo: Open the Recording in an Editor Tab');
  const tab = page
    .frameLocator('iframe.webview.ready:not([src*="webviewView"])')
    .frameLocator('#active-frame');
  await expectTexts(tab.locator('.cycle .chip'), /transfer$/, /transfer$/);
  await workbench.snap('panel-tab');
});
