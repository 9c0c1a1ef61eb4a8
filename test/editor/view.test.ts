import { expect, test } from 'vitest';
import { texts } from './support/workbench';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page, view, statusItem, printedLines } = workbench;
const preview = view.getByRole('status');
const lanes = view.locator('.lane-label');
const message = (part: string, value: string) =>
  workbench.messages(part).filter({ hasText: new RegExp(`^${value}`) });
const markIds = (selector: string) =>
  view.locator(`.mark${selector}`).evaluateAll((marks) => marks.map(({ id }) => id).sort());

test('with no session, the view says what to do', async () => {
  await workbench.openFile('mailbox.rgo');
  await workbench.command('revGo: Focus on Recording View');
  await view.getByRole('button', { name: 'Debug This File' }).click();
  await workbench.waitForStop();
});

test('a channel shows its capacity, its closing and who is blocked on it', async () => {
  await workbench.debug('mailbox.rgo');
  await expectTexts(
    view.locator('.channel .heading'),
    'never chan bool unbuffered',
    /^c chan int 0 of 4 closed/,
  );
  await expectTexts(workbench.messages('received'), /^10 k3\.\d+ 3 produce$/, /^20 /, /^30 /);
  await view.getByRole('img', { name: 'Blocked on send: 1 main' }).waitFor();
  await view.getByRole('button', { name: /all goroutines are asleep/ }).waitFor();
});

test('pointing at a message highlights exactly what its rollback moves', async () => {
  await workbench.debug('mailbox.rgo');
  await view.getByRole('button', { name: 'Show the Whole Recording' }).click();
  await message('received', '30').hover();
  await expectTexts(
    preview,
    /^Rolling back send 30 .* undoes \d+ actions; a rewind would undo \d+ .*fifo order: \d+/,
  );
  await expectTexts(view.locator('.option.moves'), /^true /, /^30 /, 'got 30');
  const promised = /undoes (\d+)/.exec(await preview.innerText())![1];
  const highlighted = await markIds('.moves');
  expect(highlighted).not.toEqual([]);

  await workbench.rightClick(message('received', '30'), 'Roll Back This Send');
  await expectTexts(statusItem, `${promised} actions behind the tip`);
  await expect.poll(() => markIds('.undone')).toEqual(highlighted);
});

test('the menu of a message offers only what fits it', async () => {
  await workbench.debug('mailbox.rgo');
  await workbench.rightClick(message('received', '30'), 'Roll Back This Send');
  await expectTexts(workbench.messages('replay'), /^30 /);
  await workbench.rightClick(message('received', '20'), 'Roll Back This Receive');
  const offers = {
    received: ['Roll Back This Send', 'Roll Back This Receive'],
    queued: ['Roll Back This Send', 'Replay'],
    replay: ['Replay'],
  };
  await expectTexts(workbench.messages('queued'), /^20 /);
  for (const [part, items] of Object.entries(offers)) {
    await workbench.openMenu(workbench.messages(part));
    await expectTexts(workbench.menuItems, ...items);
    await page.keyboard.press('Escape');
  }
});

test('the output follows the cut, and a line rolls back to its print', async () => {
  await workbench.debug('mailbox.rgo');
  await expectTexts(printedLines, 'got 10', 'got 20', 'got 30');
  await workbench.rightClick(printedLines.nth(1), 'Roll Back to This Print');
  await expectTexts(printedLines, 'got 10');
  await workbench.waitForPauseAt('fmt.Println');
});

test('the timeline reveals, moves, filters, zooms and pans', async () => {
  await workbench.debug('mailbox.rgo');
  await view.getByRole('button', { name: 'Show the Whole Recording' }).click();
  await expectTexts(lanes, '1 main', '2 wait', '3 produce');
  await expect.poll(() => view.locator('.message-arrow').count()).toBe(4);
  await view.locator('.mark.fails').waitFor();

  await view
    .getByRole('group', { name: 'Channel c', exact: true })
    .getByRole('button', { name: /^Show Only This Channel/ })
    .click();
  await expectTexts(lanes, '1 main', '3 produce');
  await expect.poll(() => workbench.marks(/^(step|spawn)/).count()).toBe(0);
  await workbench.marks(/^send 20/).click();
  await expect.poll(() => page.locator('.line-numbers.active-line-number').innerText()).toBe('7');
  await workbench.rightClick(workbench.marks(/^receive 20/), 'Roll Back This Receive');
  await expectTexts(workbench.messages('queued'), /^20 /, /^30 /);
  await workbench.rightClick(workbench.marks(/^receive 20.*undone/), 'Replay');
  await expectTexts(workbench.messages('queued'), /^30 /);
  await view.getByRole('button', { name: 'Channel c' }).click();

  await view.getByRole('textbox', { name: 'Show only these goroutines' }).fill('1-2');
  await expectTexts(lanes, '1 main', '2 wait');
  await workbench.marks(/^make/).first().waitFor();
  for (let times = 0; times < 2; times++) await view.getByRole('button', { name: 'Zoom In' }).click();
  await workbench.marks(/^make/).first().waitFor({ state: 'detached' });
  await view.locator('svg.lanes').hover();
  await page.mouse.wheel(-5000, 0);
  await workbench.rightClick(workbench.marks(/^make/).first(), 'Roll Back This Action');
  await expectTexts(workbench.messages('replay'), /^10 /, /^20 /, /^30 /);
});

test('"Why Does This Have to Move?" gives the chain from the selected action', async () => {
  await workbench.debug('mailbox.rgo');
  await message('received', '30').click();
  await view.locator('.output .moves').waitFor();
  await workbench.rightClick(printedLines.last(), 'Why Does This Have to Move?');
  await expectTexts(workbench.choices.first(), /^send 30 .*the action to move$/);
  expect(await texts(workbench.choices)).toContainEqual(
    expect.stringMatching(/^receive 30 .*goroutine 1 main/),
  );
  await expectTexts(workbench.choices.last(), /line 30/);
});

test('the view works by keyboard', async () => {
  await workbench.debug('mailbox.rgo');
  await workbench.messages('received').first().click();
  await page.keyboard.press('End');
  await expectTexts(preview, /^Rolling back send 30/);
  await page.keyboard.press('ArrowLeft');
  await expectTexts(preview, /^Rolling back send 20/);
  await page.keyboard.press('ContextMenu');
  await workbench.clickMenuItem('Roll Back This Send');
  await expectTexts(workbench.messages('replay'), /^20 /, /^30 /);

  await view.getByRole('button', { name: 'Show the Whole Recording' }).focus();
  await page.keyboard.press('Tab');
  await expectTexts(preview, /^Replaying send 20/);
  await page.keyboard.press('ArrowLeft');
  await expectTexts(preview, /^Rolling back step/);
});

test("a program's markup stays text", async () => {
  await workbench.debug('markup.rgo');
  await expectTexts(printedLines, '<img src=x onerror=alert(1)>', '$(bug) [go](command:revgo.run)');
  await expectTexts(workbench.messages('queued'), /^"<img src=x onerror=alert\(1\)>"/, /^"\$\(bug\) \[go\]/);
  expect(await view.locator('img, a').count()).toBe(0);
  const policy = await view.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none';/);
  expect(policy).not.toContain('unsafe');

  await workbench.rightClick(workbench.line('c <- text'), 'Roll Back This Send');
  await expectTexts(workbench.choices, /^send "\$\(bug\) \[go\]/, /^send "<img/);
  await workbench.reset();

  await workbench.openFile('markup.rgo');
  await workbench.command('revGo: Find a Failing Schedule');
  await view.locator('.finding', { hasText: '(command:revgo.run)' }).waitFor();
  expect(await view.locator('img, a').count()).toBe(0);
});

test('the view survives being hidden, and follows the session in focus', async () => {
  await workbench.debug('mailbox.rgo');
  await page.locator('.panel').getByRole('tab', { name: 'Problems' }).click();
  await workbench.rightClick(workbench.line('c <- i * 10'), 'Roll Back This Send');
  await workbench.choose('send 30');
  await expectTexts(statusItem, /behind the tip/);
  await page.locator('.panel').getByRole('tab', { name: 'revGo' }).click();
  await expectTexts(printedLines, 'got 10', 'got 20');

  await workbench.openFile('markup.rgo');
  await workbench.command('revGo: Debug This File');
  await page
    .locator('.debug-call-stack .session .name', { hasText: 'markup.rgo' })
    .click({ position: { x: 4, y: 4 } });
  await expectTexts(printedLines, /^<img/, /^\$/);
  await expectTexts(statusItem, 'At the tip');
  await page
    .locator('.debug-call-stack .session .name', { hasText: 'mailbox.rgo' })
    .click({ position: { x: 4, y: 4 } });
  await expectTexts(printedLines, 'got 10', 'got 20');
  await expectTexts(statusItem, /behind the tip/);
});

test('with a million messages from 10,000 goroutines, only what is in view is drawn', async () => {
  await workbench.debug('crowd.rgo');
  await expectTexts(view.locator('.queued .amount'), '1,000,000');
  await workbench.messages('queued').first().click();
  await page.keyboard.press('End');
  await view.locator('.queued [aria-posinset="1000000"]').waitFor();
  await view.getByRole('button', { name: 'Show the Whole Recording' }).click();
  await view.locator('.lanes .density').first().waitFor();
  await workbench.snap('panel-crowd');
  await view.getByRole('button', { name: 'send ×10,000' }).click();
  await expect.poll(() => lanes.count()).toBeGreaterThan(3);
  await view.locator('.timeline .scroller').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expectTexts(lanes.last(), '10001 send');
  await expect.poll(() => view.locator('.lanes .density').last().getAttribute('d')).not.toBe('');
  expect(await view.locator('*').count()).toBeLessThan(5000);
});

test('the view follows the light and high-contrast themes', async () => {
  await workbench.debug('mailbox.rgo');
  const colours = () =>
    message('received', '10').evaluate((chip) => {
      const { color, backgroundColor } = getComputedStyle(chip);
      return { color, backgroundColor };
    });
  const seen = [await colours()];
  for (const [theme, className] of [
    ['Light Modern', 'vscode-light'],
    ['Default High Contrast', 'vscode-high-contrast'],
  ]) {
    await workbench.setTheme(theme, className);
    seen.push(await colours());
  }
  expect(new Set(seen.map(({ color }) => color)).size).toBe(3);
  expect(new Set(seen.map(({ backgroundColor }) => backgroundColor)).size).toBe(3);
});
