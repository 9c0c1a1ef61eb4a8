import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page, view, statusItem, printedLines } = workbench;
const lane = (text: string) => view.locator('.lane-label', { hasText: text });

test('a variable leads to the send that delivered it, and to its last write', async () => {
  await workbench.debug('mailbox.rgo');
  await workbench.rightClick(workbench.variable('last'), 'Go to the Send That Delivered This');
  await expectTexts(view.getByRole('status'), /^Rolling back send 30/);
  await expectTexts(page.locator('.line-numbers.active-line-number'), '7');
  await expectTexts(statusItem, 'At the tip');
  const notes = () =>
    page
      .locator('.editor-instance .view-line span')
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::after').content).join());
  await expect.poll(notes).toMatch(/send 30 .*with .*i = 3/);

  await workbench.rightClick(workbench.variable('total'), 'Roll Back to Last Write');
  await expectTexts(workbench.variable('total'), /= 60$/);
});

test('Step Back Into and Step Back Out cross a call, with values shown inline', async () => {
  await workbench.debug('mailbox.rgo', 'fmt.Println');
  await page
    .locator('.editor-instance')
    .getByText(/last\s=\s10/)
    .first()
    .waitFor();
  const toolbar = page.locator('.command-center');
  await toolbar.getByRole('button', { name: 'Step Back Into' }).click();
  await workbench.waitForPauseAt('return twice');
  await toolbar.getByRole('button', { name: 'Step Back Out' }).click();
  await workbench.waitForPauseAt('total += double(last)');
});

test('a bookmark returns to its cut, and the status item replays, branches and sets the order', async () => {
  const viewButton = (name: string) => page.locator('.panel').getByRole('button', { name });
  const chooseFromStatus = async (text: string) => {
    await statusItem.click();
    await workbench.choose(text);
  };
  await workbench.debug('mailbox.rgo');
  await workbench.rightClick(printedLines.nth(1), 'Roll Back to This Print');
  await expectTexts(printedLines, 'got 10');
  await viewButton('Bookmark This Cut').click();
  await workbench.answer('Bookmark This Cut', 'after ten');
  await chooseFromStatus('Replay All');
  await expectTexts(printedLines, 'got 10', 'got 20', 'got 30');
  await viewButton('Go to Bookmark').click();
  await workbench.choose('after ten');
  await expectTexts(printedLines, 'got 10');

  await chooseFromStatus('Change the Order');
  await workbench.choose('fifo');
  await view.getByRole('button', { name: 'Order: fifo' }).waitFor();

  await chooseFromStatus('Branch');
  await workbench.answer('Branch', 'soon');
  await workbench.picker.getByText('Enter a whole number, 0 or more.').waitFor();
  await workbench.answer('Branch', '42');
  await expectTexts(statusItem, 'At the tip');
  await expect.poll(() => statusItem.getAttribute('aria-label')).toContain('seed 42');
  await expectTexts(printedLines, 'got 10');
});

test('stepping by hand chooses the case of a select', async () => {
  for (const side of ['left', 'right']) {
    await workbench.debug('choice.rgo', 'select {');
    await workbench.rightClick(lane('1 main'), 'Step One Action');
    await expectTexts(workbench.choices, 'send on left', 'send on right');
    await workbench.choose(side);
    await workbench.marks(/^send/).waitFor();
    await workbench.debugButton('debug-continue');
    await expectTexts(printedLines, `went ${side}`);
    await workbench.reset();
  }
});

test('stepping past the recording offers to replay the rest or to branch', async () => {
  await workbench.debug('mailbox.rgo', 'fmt.Println');
  for (const choice of ['Replay the Rest', 'Branch Here']) {
    await workbench.rightClick(lane('3 produce'), 'Roll Back Last Steps…');
    await workbench.answer('Roll Back Last Steps', '1');
    await expectTexts(statusItem, /behind the tip/);
    await workbench.rightClick(lane('2 wait'), 'Step One Action');
    await workbench.notification('goroutine 2 ends here').getByRole('button', { name: choice }).click();
    await expectTexts(statusItem, 'At the tip');
  }
});

test('a frozen goroutine is marked, and a channel breakpoint stops at a receive', async () => {
  await workbench.debug('mailbox.rgo', 'last, total := 0, 0');
  await workbench.rightClick(lane('2 wait'), 'Freeze Goroutine');
  await expect.poll(() => lane('2 wait').getAttribute('title')).toContain('frozen');
  await workbench.rightClick(workbench.thread(/2 wait/), 'Thaw Goroutine');
  await expect.poll(() => lane('2 wait').getAttribute('title')).not.toContain('frozen');

  await view.getByRole('button', { name: /^\d idle/ }).click();
  await workbench.rightClick(
    view.locator('.channel .name', { hasText: /^c$/ }),
    'Break on Sends or Receives…',
  );
  await workbench.choose('Break on each receive');
  await workbench.picker.getByRole('button', { name: 'OK' }).click();
  await view.getByRole('button', { name: 'Breaks on each receive' }).waitFor();
  await workbench.debugButton('debug-continue');
  await expectTexts(workbench.messages('received'), /^10 /);
  await workbench.thread(/receive on c/i).waitFor();
});

test('a move that has to be widened says why', async () => {
  await workbench.launch({ name: 'By hand', program: 'crossed-queues.rgo', stopOnEntry: true });
  await workbench.command('revGo: Step One Action');
  await workbench.choose(/^1 /);
  for (const [index, goroutine] of [2, 2, 3, 3, 4, 5, 6].entries()) {
    await workbench.rightClick(workbench.thread(new RegExp(`^${goroutine} `)), 'Step One Action');
    await expect
      .poll(() => statusItem.getAttribute('aria-label'))
      .toContain(`${index + 2} of ${index + 2} action`);
  }
  await workbench.rightClick(workbench.line('c?(x)'), 'Roll Back This Receive');
  await workbench.notification(/k\d\.\d/).waitFor();
  await expectTexts(statusItem, '2 actions behind the tip');
});

test('a failing schedule is found, cut to its causes, saved, and opened after the source changed', async () => {
  await workbench.openFile('leaked-sender.rgo');
  await workbench.lens('Find a Failing Schedule').click();
  await expectTexts(view.locator('.findings header'), /^FINDINGS 1 found, [\d,]+ schedules? tried$/);
  await view.getByRole('button', { name: 'Roll Back to the Causes' }).click();
  await expectTexts(statusItem, /behind the tip/);
  const failure = await view.locator('.failure').innerText();

  await page.locator('.panel').getByRole('button', { name: 'Save Trace' }).click();
  await workbench.picker.getByRole('button', { name: 'OK' }).click();
  await workbench.notification('Saved leaked-sender.rgotrace.').waitFor();
  await workbench.reset();

  appendFileSync(join(workbench.folder, 'leaked-sender.rgo'), 'this is no longer Go\n');
  await workbench.rightClick(
    await workbench.explorerItem('leaked-sender.rgotrace'),
    'Open Trace in the Debugger',
  );
  await expectTexts(view.locator('.failure'), failure.trim());
  await workbench.waitForPauseAt('replies <- mirror.name');
  await workbench.rightClick(workbench.line('replies <- mirror.name'), 'Roll Back This Send');
  await expectTexts(statusItem, /behind the tip/);
});

test('a search shows its progress and can be cancelled', async () => {
  await workbench.openFile('endless.rgo');
  await workbench.command('revGo: Find a Failing Schedule');
  const progress = workbench.notification(/Finding a failing schedule.*\d/);
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await workbench.stopButton.waitFor({ state: 'hidden' });
  await progress.waitFor({ state: 'hidden' });
});

test('a search that finds nothing says that this is no proof', async () => {
  await workbench.openFile('hello.go');
  await workbench.command('revGo: Find a Failing Schedule');
  await workbench.notification(/No failure in [\d,]+ schedules?\. That is no proof/).waitFor();
});

test('Send Signal… ends a server that waits, and a write to its connection rolls back', async () => {
  await workbench.debug('shutdown/main.go');
  await workbench.waitForPauseAt('<-signals');
  await workbench.command('revGo: Send Signal…');
  await workbench.choices.first().waitFor();
  await workbench.snap('1-signals');
  await workbench.choose('SIGTERM');
  await page.getByText('Sent SIGTERM').first().waitFor();
  await workbench.debugButton('debug-continue');
  await page.getByText('Exited with status 0').first().waitFor();

  await workbench.openFile('shutdown/client.go');
  await workbench.rightClick(workbench.line('fmt.Fprintf(connection'), 'Roll Back This Send');
  await expectTexts(workbench.statusItem, /behind the tip/);
  await workbench.waitForPauseAt('fmt.Fprintf(connection');
  await workbench.snap('2-rolled');
});
