import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { texts } from './support/workbench';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page, view, statusItem } = workbench;

/** All the messages of one part of the channel, read by scrolling through it. */
async function readAll(part: string) {
  const total = Number(await view.locator(`.${part} .amount`).innerText());
  return view.locator(`.${part} .scroller`).evaluate(async (list, total) => {
    const all: string[] = [];
    for (const deadline = Date.now() + 30_000; all.length < total && Date.now() < deadline;) {
      const next = list.querySelector<HTMLElement>(
        `[aria-posinset="${all.length + 1}"][aria-setsize="${total}"]`,
      );
      if (next) all.push(next.innerText.replace(/\s+/g, ' '));
      else list.scrollTo((list.scrollWidth * all.length) / total, 0);
      if (!next) await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return all;
  }, total);
}
const isZero = (text: string) => text.startsWith('0');
const behind = async () => Number(/(\d+) actions? behind/.exec(await statusItem.innerText())?.[1] ?? 0);
const zeros = (part: string) => workbench.messages(part).filter({ hasText: /^0/ });

test("rolling back the send of 0 gives it back, and leaves the other sender's messages", async () => {
  await workbench.debug('division.rgo');
  await page.locator('.exception-widget', { hasText: 'integer divide by zero' }).waitFor();
  await expectTexts(zeros('received'), /^0 k2\.\d+ 2 S$/);
  const [zero] = await texts(zeros('received'));
  const [queued, received] = [await readAll('queued'), await readAll('received')];
  expect(queued.filter((text) => !isZero(text))).not.toEqual([]);

  await workbench.rightClick(zeros('received'), 'Roll Back This Send');
  await expectTexts(zeros('replay').first(), zero);
  expect(await readAll('replay')).toEqual([zero, ...queued.filter(isZero)]);
  expect(await readAll('queued')).toEqual(queued.filter((text) => !isZero(text)));
  expect(await readAll('received')).toEqual(received.slice(0, -1));
  await workbench.waitForPauseAt('c <- n');

  await expectTexts(page.locator('.debug-call-stack .thread', { hasText: /exception/i }));
  const afterRollback = await behind();
  expect(afterRollback).toBeGreaterThan(1);
  // The sender is back at its start, so it is the receiver that has a step to take back.
  const main = page.locator('.debug-call-stack .monaco-list-row', { hasText: '1 main' });
  if ((await main.getAttribute('aria-expanded')) === 'false') await main.getByText('1 main').click();
  await page.locator('.debug-call-stack .stack-frame', { hasText: '17:3' }).nth(2).click();
  await expectTexts(page.locator('.line-numbers.active-line-number'), '17');
  await workbench.debugButton('debug-step-back');
  await expect.poll(behind).toBeGreaterThan(afterRollback);

  await workbench.debugButton('debug-reverse-continue');
  await workbench.waitForPauseAt(/func main|c := make/);
  await expectTexts(view.locator('.part .amount'), String(queued.length + received.length), '0');

  await view.locator('.replay .scroller').evaluate((list) => list.scrollTo(0, 0));
  await workbench.rightClick(view.locator('.replay [aria-posinset="1"]'), 'Replay');
  await expectTexts(workbench.messages('queued'), received[0]);
  await workbench.rightClick(workbench.messages('queued'), 'Replay');
  await expectTexts(workbench.messages('received'), received[0]);

  await view.getByRole('button', { name: 'Replay All' }).click();
  await expectTexts(statusItem, 'At the tip');
});

test('a source line offers its runs, latest first, with goroutine and value', async () => {
  await workbench.debug('mailbox.rgo');
  await workbench.rightClick(workbench.line('c <- i * 10'), 'Roll Back This Send');
  await expectTexts(
    workbench.choices,
    ...[30, 20, 10].map((n) => new RegExp(`^send ${n} .*goroutine 3 produce`)),
  );
  await workbench.picker.getByText(/undoes \d+ actions; a rewind would undo \d+/).waitFor();
  await workbench.choose('send 20');
  await expectTexts(workbench.messages('replay'), /^20 /, /^30 /);

  await workbench.rightClick(workbench.line('last = <-c'), 'Roll Back This Receive');
  await expectTexts(workbench.messages('queued'), /^10 /);

  await workbench.rightClick(workbench.line('last = <-c'), 'Replay');
  await workbench.choose('receive 20');
  await expectTexts(workbench.messages('received'), /^10 /, /^20 /);

  await workbench.rightClick(workbench.line('go produce(c)'), 'Roll Back This Send');
  const offers = workbench.notification('Line 25 has no send to roll back.').locator('.monaco-text-button');
  await expectTexts(offers, 'Roll Back This Action');
  await offers.click();
  await expectTexts(workbench.messages('replay'), /^10 /, /^20 /, /^30 /);
});

test('a program with an error is marked, and does not start', async () => {
  await workbench.openFile('misspelt.rgo');
  await page.locator('.squiggly-error').first().waitFor();
  await page.keyboard.press('F5');
  const dialog = page.locator('.monaco-dialog-box', { hasText: /misspelt\.rgo:5:10: .*totl/ });
  await dialog.getByRole('button', { name: 'Cancel' }).click();
});

test('the Run button runs a program without debugging, and a .go file can be debugged', async () => {
  await workbench.openFile('choice.rgo');
  await page.locator('.editor-actions').getByRole('button', { name: 'Run or Debug' }).click();
  await workbench.clickMenuItem('Run This File');
  await page.keyboard.press('Escape');
  await page
    .locator('.repl')
    .getByText(/went (left|right)/)
    .waitFor();

  await workbench.openFile('hello.go');
  await workbench.command('revGo: Debug This File');
  await expectTexts(workbench.printedLines, 'hello from a Go file');
});

test('the walkthrough opens the example', async () => {
  await workbench.command('Welcome: Open Walkthrough');
  await workbench.picker.getByRole('textbox').fill('revGo');
  await workbench.choose('Get Started with revGo');
  await page.getByRole('button', { name: 'Open the Example' }).click();
  await page.locator('.monaco-editor[data-uri*="revgo.revgo"][data-uri$="division.rgo"]').waitFor();
});

test("Enter in a line's list of sends takes the one that caused the failure", async () => {
  await workbench.debug('division.rgo');
  await expectTexts(zeros('received'), /^0 /);
  const [zero] = await texts(zeros('received'));
  const lineNumber = (line: number) =>
    page.locator('.editor-instance .line-numbers', { hasText: new RegExp(`^${line}$`) });
  const offered = async (line: number) => {
    await workbench.openMenu(lineNumber(line));
    const items = await texts(workbench.menuItems);
    await page.keyboard.press('Escape');
    return items.filter((item) => /^(Roll Back|Replay)/.test(item));
  };
  await expect.poll(() => offered(10)).toEqual(['Roll Back This Send', 'Roll Back This Action']);
  expect(await offered(15)).toEqual(['Roll Back This Receive', 'Roll Back This Action']);
  expect(await offered(20)).toEqual([]);

  await workbench.rightClick(workbench.line('c <- n'), 'Roll Back This Send');
  await expectTexts(
    workbench.choices.first(),
    /^send 0 .*the failure's latest cause.*received by goroutine 1 main/,
  );
  await expectTexts(workbench.choices.nth(1), /queued/);
  await view.locator('.preview strong').waitFor();
  await workbench.snap('5-cause');
  await page.keyboard.press('Escape');
  await view.locator('.preview strong').waitFor({ state: 'hidden' });

  await workbench.rightClick(workbench.line('c <- n'), 'Roll Back This Send');
  await workbench.choices.first().waitFor();
  await page.keyboard.press('Enter');
  await expectTexts(zeros('replay').first(), zero);
  await expectTexts(page.locator('.exception-widget'));
  await expect.poll(() => offered(10)).toContain('Replay');
  expect(await offered(23)).toEqual(['Roll Back This Action']);
});

test("a line's list of runs grows on request, and a search reaches the rows that it has not shown", async () => {
  await workbench.debug('counting.rgo');
  await workbench.rightClick(workbench.line('c <- 100000'), 'Roll Back This Send');
  await expectTexts(workbench.choices.first(), /^send 102999 /);
  await page.keyboard.press('ArrowUp');
  await expectTexts(workbench.choices.last(), /^Show More.*2,800 not shown/);
  await page.keyboard.press('Enter');
  await expectTexts(workbench.choices.and(page.locator('.focused')), /^send 102799 /);

  await workbench.picker.getByRole('textbox').fill('100007');
  await expectTexts(workbench.choices, /^send 100007 .*queued/);
  await page.keyboard.press('Enter');
  await expectTexts(view.locator('.queued .amount'), '7');
});

test('an edit is warned of, and a restart that fails leaves the session as it was', async () => {
  await workbench.debug('edited.rgo', 'println(2)');
  await workbench.line('println(1)').click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('\nvar n int = "[Fix this](command:workbench.action.showAboutDialog)"');
  await workbench.notification('edited.rgo has changed since this run began').waitFor();
  await workbench.debugButton('debug-step-over');
  await page.locator('.editor-instance .monaco-editor[data-uri^="debug:"]').waitFor();
  await workbench.waitForPauseAt('println(3)');

  await workbench.debugButton('debug-restart');
  const refusal = workbench.notification(/Not restarted: edited\.rgo:5.*Fix this/);
  await refusal.waitFor();
  await workbench.snap('6-edit');
  expect(await refusal.locator('.notification-list-item-message a').count()).toBe(0);
  await workbench.debugButton('debug-step-back');
  await workbench.waitForPauseAt('println(2)');
});

test('the console runs a call, and Set Value edits the run, behind the tip after asking to branch', async () => {
  await workbench.debug('answer.rgo', 'println(answer');
  const setAnswer = async (value: string) => {
    await workbench.variable('answer').dblclick();
    await page.locator('.debug-variables input').fill(value);
    await page.keyboard.press('Enter');
  };
  await setAnswer('7');
  await expectTexts(statusItem, 'At the tip · edited');
  await expectTexts(workbench.variable('answer'), /7$/);

  await workbench.debugButton('debug-step-back');
  await expectTexts(statusItem, '1 action behind the tip');
  // VS Code fetches the variables a little later, and then drops an edit that is under way.
  await expectTexts(workbench.variable('answer'), /42$/);
  await setAnswer('8');
  await workbench.notification('To set answer here').getByRole('button', { name: 'Branch and Set' }).click();
  await expectTexts(statusItem, 'At the tip · edited');

  await workbench.command('Debug Console: Focus on Debug Console View');
  await page.keyboard.insertText('double(answer)');
  await page.keyboard.press('Enter');
  await expectTexts(page.locator('.repl .evaluation-result'), '16');
  await workbench.snap('7-edited');
});

test("F5 debugs a module's test, and a send in another file rolls back without its bystanders", async () => {
  execFileSync('go', ['mod', 'download'], { cwd: join(workbench.folder, 'invoices') });
  await workbench.debug('invoices/invoice_test.go');
  await page.locator('.exception-widget', { hasText: /expected: 2975\s+actual\s+: 1075/ }).waitFor();
  await workbench.waitForPauseAt('assert.Equal(t, 2975');
  await expectTexts(workbench.variable('invoice'), /Invoice\{Cents: 1075/);
  await workbench.snap('1-failure');

  await workbench.openFile('invoices/stage.go');
  await workbench.rightClick(workbench.line('results <- convert'), 'Roll Back This Send');
  await workbench.choices.first().waitFor();
  await workbench.snap('3-picker');
  await workbench.picker.getByRole('textbox').fill('pot cents');
  await expectTexts(workbench.choices, /^send Charge\{Name: "pot", Cents: 0\}.*received by goroutine/);
  await workbench.choices.first().click();
  await expectTexts(statusItem, /behind the tip/);
  await workbench.waitForPauseAt('results <- convert');

  await page.keyboard.press('Control+Shift+D');
  await expectTexts(workbench.variable('input'), /Name: "pot", Price: "19,00"/);
  // The two goroutines that make the labels have finished, and are not brought back.
  await expectTexts(workbench.thread(/./), /^1 main/, /TestTotal/, /Map\b.*func1/, /Prepare\.func1/);
  await workbench.snap('4-rolled');

  await page
    .locator('.debug-call-stack .stack-frame.disabled', { hasText: 'errgroup.(*Group).Go' })
    .first()
    .click();
  await page.locator('.editor-instance .monaco-editor[data-uri$="/errgroup/errgroup.go"]').waitFor();
  await expectTexts(workbench.variable('f'), /Map\b.*func1/);
  await workbench.snap('2-dependency');
});
