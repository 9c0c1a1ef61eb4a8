// Drives a real VS Code in Chromium, the way a user would.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type BrowserContextOptions, type Locator, type Page } from 'playwright-core';
import { findProgram, root } from '../../../scripts/setup/run.mjs';
import { browsers } from '../../../scripts/setup/system-packages.mjs';

export interface Server {
  address: string;
  password: string;
}

export const testSettings = {
  'editor.minimap.enabled': false,
  'editor.scrollBeyondLastLine': false,
  'editor.stickyScroll.enabled': false,
  'editor.cursorBlinking': 'solid',
  // A tooltip that opens under a resting pointer would take the next click.
  'workbench.hover.delay': 3_600_000,
  'editor.hover.delay': 10_000,
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'debug.toolBarLocation': 'commandCenter',
  'workbench.colorTheme': 'Dark Modern',
};

export const keybindings = [
  {
    key: 'F7',
    command: 'runCommands',
    args: {
      commands: [
        'workbench.debug.viewlet.action.removeAllBreakpoints',
        'notifications.clearAll',
        'workbench.action.closeAllEditors',
      ],
    },
  },
];

export const launchBrowser = () =>
  chromium.launch({
    executablePath: findProgram(...browsers),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });

export class Workbench {
  private constructor(
    readonly page: Page,
    readonly server: Server,
    /** A copy of the examples and of test/editor/programs. */
    readonly folder: string,
  ) {}

  /** A signed-in page that has yet to load the workbench. */
  static async prepare(server: Server, options: BrowserContextOptions = {}) {
    const folder = join(mkdtempSync(join(tmpdir(), 'revgo-workspace-')), 'examples');
    mkdirSync(join(folder, '.vscode'), { recursive: true });
    for (const from of ['examples', 'test/editor/programs'])
      cpSync(join(root, from), folder, { recursive: true });
    const browser = await launchBrowser();
    const page = await browser.newPage({
      viewport: { width: 1440, height: 1200 },
      // Compressing the workbench costs the server more than all else that it does.
      extraHTTPHeaders: { 'Accept-Encoding': 'identity' },
      ...options,
    });
    page.setDefaultTimeout(60_000);
    await page.request.post(`${server.address}login`, {
      form: { password: server.password },
      maxRedirects: 0,
    });
    return new Workbench(page, server, folder);
  }

  static async open(server: Server, options?: BrowserContextOptions) {
    const workbench = await Workbench.prepare(server, options);
    await workbench.load();
    await workbench.page.getByRole('treeitem', { name: 'division.rgo' }).waitFor({ timeout: 180_000 });
    // F5 does nothing until the extension has loaded, which its code lens proves.
    await workbench.openFile('choice.rgo');
    await workbench.lens('Debug').waitFor();
    return workbench;
  }

  async load(query: Record<string, string> = {}) {
    await this.page.goto(`${this.server.address}?${new URLSearchParams({ folder: this.folder, ...query })}`);
  }

  async close() {
    await this.page.context().browser()?.close();
    rmSync(join(this.folder, '..'), { recursive: true, force: true });
  }

  /** The Recording view. */
  get view() {
    return this.page.frameLocator('iframe.webview.ready[src*="webviewView"]').frameLocator('#active-frame');
  }

  get statusItem() {
    return this.page.locator('[id="revgo.revgo.cut"]');
  }

  get stopButton() {
    return this.page.locator('.command-center .codicon-debug-stop');
  }

  get picker() {
    return this.page.locator('.quick-input-widget');
  }

  get choices() {
    return this.picker.locator('.monaco-list-row');
  }

  get printedLines() {
    return this.view.getByRole('listbox', { name: 'Printed lines' }).getByRole('option');
  }

  messages(part: string, channel = 'c') {
    return this.view.getByRole('listbox', { name: `${part} messages of ${channel}` }).getByRole('option');
  }

  marks(name: RegExp) {
    return this.view.getByRole('region', { name: 'Timeline' }).getByRole('option', { name });
  }

  line(text: string) {
    return this.page
      .locator('.editor-instance .view-line', { hasText: text })
      .locator('span span', { hasText: /\w/ })
      .first();
  }

  lens(title: string) {
    return this.page.locator('.codelens-decoration').getByText(title).first();
  }

  thread(name: RegExp) {
    return this.page.locator('.debug-call-stack .thread', { hasText: name });
  }

  variable(name: string) {
    const label = this.page.locator('.name', { hasText: new RegExp(`^${name}\\b`) });
    return this.page.locator('.debug-variables .expression', { has: label });
  }

  notification(text: string | RegExp) {
    return this.page.locator('.notification-list-item', { hasText: text });
  }

  async explorerItem(name: string) {
    const item = this.page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });
    if (!(await this.page.locator('.explorer-folders-view').isVisible())) {
      await this.page.locator('.activitybar .codicon-explorer-view-icon').click();
    }
    return item;
  }

  /** The name may start with folders. */
  async openFile(name: string) {
    const parts = name.split('/');
    for (const folder of parts.slice(0, -1)) {
      const item = await this.explorerItem(folder);
      if ((await item.getAttribute('aria-expanded')) === 'false') await item.click();
    }
    await (await this.explorerItem(parts[parts.length - 1])).dblclick();
    await this.page
      .locator(`.editor-instance .monaco-editor[data-uri$="/${name}"] .view-line`)
      .first()
      .waitFor();
  }

  /** Opens the file, presses F5 and waits for the first stop. */
  async debug(name: string, breakOn?: string) {
    await this.openFile(name);
    if (breakOn) await this.toggleBreakpoint(breakOn);
    await this.page.keyboard.press('F5');
    await this.waitForStop();
  }

  /** Starts a session from a launch.json with these options, which is then removed. */
  async launch(options: { name: string; [option: string]: unknown }) {
    const configurations = [{ type: 'revgo', request: 'launch', ...options }];
    this.writeSettingsFile('launch.json', { configurations });
    await this.page.keyboard.press('Control+Shift+D');
    await this.page.locator('.start-debug-action-item', { hasText: options.name }).waitFor();
    await this.page.keyboard.press('F5');
    await this.waitForStop();
    rmSync(join(this.folder, '.vscode/launch.json'));
  }

  async waitForStop() {
    await this.statusItem.filter({ hasText: 'the tip' }).waitFor();
    await this.view.locator('.cut-status', { hasText: 'the tip' }).waitFor();
  }

  /** Waits until the editor marks a line with this text as the paused one. */
  async waitForPauseAt(text: string | RegExp) {
    await this.page.waitForFunction((pattern) => {
      const top = document.querySelector('.editor-instance .debug-top-stack-frame-line')?.parentElement?.style
        .top;
      const lines = [...document.querySelectorAll<HTMLElement>('.editor-instance .view-line')];
      const paused = lines.find(({ style }) => style.top === top)?.textContent?.replace(/\s/g, ' ') ?? '';
      return typeof pattern === 'string' ? paused.includes(pattern) : pattern.test(paused);
    }, text);
  }

  /** For this workspace only, as the user's settings are shared with the other test files. */
  async setTheme(name: string, bodyClass: string) {
    this.writeSettingsFile('settings.json', { 'workbench.colorTheme': name });
    await this.view.locator(`body.${bodyClass}`).waitFor();
  }

  private writeSettingsFile(name: string, content: object) {
    writeFileSync(join(this.folder, '.vscode', name), JSON.stringify(content));
  }

  /** With REVGO_SCREENSHOTS set to a folder, saves a picture there. */
  async snap(name: string) {
    const folder = process.env.REVGO_SCREENSHOTS;
    if (folder)
      await this.page
        .waitForTimeout(1500)
        .then(() => this.page.screenshot({ path: join(folder, `${name}.png`) }));
  }

  async toggleBreakpoint(text: string) {
    await this.line(text).click();
    await this.page.keyboard.press('F9');
  }

  /** Ends every session and clears what a test may have left. */
  async reset() {
    await this.page.keyboard.press('Escape');
    while (await this.stopButton.isVisible()) {
      await this.stopButton.click({ timeout: 2000 }).catch(() => {});
      await this.page.waitForTimeout(200);
    }
    await this.statusItem.waitFor({ state: 'hidden' });
    await this.page.locator('.statusbar').click({ position: { x: 700, y: 10 } });
    await this.page.keyboard.press('F7');
    await this.page.locator('.editor-instance').waitFor({ state: 'hidden' });
  }

  async command(title: string) {
    await this.page.keyboard.press('F1');
    await this.picker.getByRole('textbox').fill(`>${title}`);
    await this.choices.filter({ hasText: title }).first().click();
  }

  async choose(text: string | RegExp) {
    await this.choices.filter({ hasText: text }).first().click();
  }

  /** Types into the input box of this title. */
  async answer(title: string, text: string) {
    await this.picker.locator('.quick-input-title', { hasText: title }).waitFor();
    await this.picker.getByRole('textbox').fill(text);
    await this.page.keyboard.press('Enter');
  }

  async debugButton(icon: string) {
    await this.page.locator(`.command-center .codicon-${icon}:not(.disabled)`).click();
  }

  async openMenu(target: Locator) {
    await target.click({ button: 'right' });
    await this.menuItems.first().waitFor();
  }

  get menuItems() {
    return this.page.locator('.monaco-menu').getByRole('menuitem');
  }

  /** Tries again if the menu closes by itself, as it does when the editor takes the focus at a stop. */
  async rightClick(target: Locator, item: string) {
    for (let triesLeft = 8; ; triesLeft--) {
      await target.click({ button: 'right' });
      try {
        return await this.clickMenuItem(item, 8000);
      } catch (error) {
        if (triesLeft === 0) throw error;
        if (await this.menuItems.first().isVisible()) await this.page.keyboard.press('Escape');
      }
    }
  }

  async clickMenuItem(name: string, timeout?: number) {
    const item = this.page.locator('.monaco-menu').getByRole('menuitem', { name, exact: true });
    await item.waitFor({ timeout });
    // A menu ignores clicks until a timer of its own has fired.
    await this.page.evaluate('new Promise((resolve) => setTimeout(resolve, 150))');
    await item.click({ timeout });
  }
}

/** The text of each match, with its white space made plain. */
export async function texts(locator: Locator) {
  return (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}
