import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'vitest';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();
const { page, statusItem } = workbench;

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
