import { test } from 'vitest';
import { expectTexts, workbenchForFile } from './support/workbench-for-file';

const workbench = await workbenchForFile();

test('Send Signal… ends a server that waits, and a write to its connection rolls back', async () => {
  await workbench.debug('shutdown/main.go');
  await workbench.waitForPauseAt('<-signals');
  await workbench.command('revGo: Send Signal…');
  await workbench.choices.first().waitFor();
  await workbench.snap('1-signals');
  await workbench.choose('SIGTERM');
  await workbench.page.getByText('Sent SIGTERM').first().waitFor();
  await workbench.debugButton('debug-continue');
  await workbench.page.getByText('Exited with status 0').first().waitFor();

  await workbench.openFile('shutdown/client.go');
  await workbench.rightClick(workbench.line('fmt.Fprintf(connection'), 'Roll Back This Send');
  await expectTexts(workbench.statusItem, /behind the tip/);
  await workbench.waitForPauseAt('fmt.Fprintf(connection');
  await workbench.snap('2-rolled');
});
