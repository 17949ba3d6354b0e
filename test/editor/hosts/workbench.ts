// Uses the packaged extension as a person does: through the screen.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { until } from '../until';
import { createHome, ROOT, startCodeServer } from './code-server';

/** Starts a VS Code that has the .vsix installed. Its home has examples/access-log as project/, and `files`. */
export async function startPackaged({ trusted = true, settings = {}, files = {} } = {}) {
  const home = createHome(settings);
  cpSync(`${ROOT}/examples/access-log`, `${home}/project`, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(`${home}/${name}`), { recursive: true });
    writeFileSync(`${home}/${name}`, text);
  }
  const host = await startCodeServer(home, { packaged: true, trusted });
  host.page.setDefaultTimeout(30_000);
  return host;
}

/** Opens a window on a file that has a finding, and waits for the extension to report that. */
export async function openWindow(host, file = 'project/main.ts', what = undefined) {
  await host.open([['openFile', host.remote(`${host.home}/${file}`)]], what);
  await host.page
    .locator('.squiggly-warning')
    .first()
    .waitFor({ timeout: 90_000 })
    .catch(async (error) => {
      await host.page.screenshot({ path: `${ROOT}/.vscode-test/failed-start.png` });
      throw error;
    });
}

/** Keeps a picture of each failed test in .vscode-test/, and closes what it left open. */
export function screenshotFailures(pageNow) {
  afterEach(async function () {
    if (this.currentTest.state !== 'failed' || !pageNow()) return;
    await pageNow().screenshot({
      path: `${ROOT}/.vscode-test/failed-${this.currentTest.title.replace(/\W+/g, '-')}.png`,
    });
    await pageNow().keyboard.press('Escape');
  });
}

export async function pick(page, text, { typed = text, timeout = undefined } = {}) {
  await page.locator('.quick-input-widget input').first().fill(typed, { timeout });
  await page.locator('.quick-input-list .monaco-list-row').getByText(text, { exact: true }).first().click({ timeout });
}

/** Starts over where the box has closed, as it does when an editor or a terminal takes the focus. */
function inQuickOpen(page, use) {
  return until(async () => {
    await page.keyboard.press('F1');
    await use(8000);
  });
}

export function palette(page, title) {
  return inQuickOpen(page, (timeout) => pick(page, title, { typed: `>${title}`, timeout }));
}

export async function openFile(page, name, typed = name) {
  await inQuickOpen(page, (timeout) => pick(page, name, { typed, timeout }));
  await page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
}

export async function chooseTheme(page, title) {
  await palette(page, 'Preferences: Color Theme');
  await page.getByPlaceholder('Select Color Theme').waitFor();
  await pick(page, title);
  await page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
}

export async function goTo(page, line, column) {
  await inQuickOpen(page, async (timeout) => {
    await page.locator('.quick-input-widget input').first().fill(`:${line}:${column}`, { timeout });
    await page.locator('.quick-input-list', { hasText: `line ${line}` }).waitFor({ timeout });
    await page.keyboard.press('Enter');
  });
  await cursorIsOn(page, line);
}

export const cursorIsOn = (page, line) => page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();
export const notification = (page, hasText) => page.locator('.notification-list-item', { hasText });
export const button = (scope, name) => scope.getByRole('button', { name }).first();
export const hotspot = (page, hasText) => page.locator('.part.sidebar .monaco-list-row', { hasText }).first();
export const statusItem = (page, id) => page.locator(`[id="alloclens.alloclens.${id}"]`);
export const webview = (page) => page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
export const flameGraph = webview;
export const clearNotifications = (page) => palette(page, 'Notifications: Clear All Notifications');

/** Resolves to the message with which the run ends. */
export async function profile(page, command = 'Profile allocations') {
  await clearNotifications(page);
  await palette(page, `Alloc Lens: ${command}`);
  return page
    .locator('.notification-list-item-message', { hasText: /: ≈|trusted/ })
    .filter({ hasNotText: /^Profiling (?!runs)/ })
    .innerText();
}

/** A row shows its buttons only under the mouse, and may move while the view is drawn again. */
export function clickInRow(row, name) {
  return until(async () => {
    await row.hover();
    await button(row, name).click({ timeout: 3000 });
  });
}

export async function openLightBulb(page, hasText = 'Hoist and measure') {
  await page.locator('.lightBulbWidget:visible, [class*="codicon-gutter-lightbulb"]').first().click();
  await page.locator('.action-widget .monaco-list-row', { hasText }).first().waitFor();
}

export async function chooseAction(page, hasText) {
  await openLightBulb(page, hasText);
  const row = await page.locator('.action-widget .monaco-list-row', { hasText }).first().boundingBox();
  await page.mouse.move(row.x + 40, row.y + 10, { steps: 3 });
  await page.mouse.click(row.x + 40, row.y + 10);
}

export async function showHover(page, line, column, hasText = 'of the run') {
  await goTo(page, line, column);
  for (const keys of ['Control+k', 'Control+i']) await page.keyboard.press(keys);
  const hover = page.locator('.monaco-editor .monaco-hover:visible', { hasText });
  await hover.waitFor();
  return hover;
}

/** What decorations add to the line that holds `code`. */
export function decorationsOn(page, code) {
  return page.locator('.view-line', { hasText: code }).evaluate((line) =>
    [...line.querySelectorAll('span[class*="TextEditorDecorationType"]')]
      .flatMap((span) => ['::before', '::after'].map((part) => getComputedStyle(span, part).content))
      .filter((content) => content !== 'none')
      .map((content) => content.slice(1, -1).trim()),
  );
}

export function decorated(page, code, expected) {
  return until(async () => assert.match((await decorationsOn(page, code)).join('|'), expected));
}
