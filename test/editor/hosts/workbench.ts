// Uses the packaged extension as a person does: through the screen.
import { cpSync } from 'node:fs';
import { createHome, ROOT, startCodeServer } from './code-server';

/** Opens examples/access-log/main.ts in a VS Code that has the .vsix installed. */
export async function openExample({ trusted = true, settings = {} } = {}) {
  const home = createHome(settings);
  cpSync(`${ROOT}/examples/access-log`, `${home}/project`, { recursive: true });
  const host = await startCodeServer(home, { packaged: true, trusted });
  await host.open([['openFile', host.remote(`${home}/project/main.ts`)]]);
  await host.page.locator('.squiggly-warning').first().waitFor({ timeout: 90_000 });
  return host;
}

export async function palette(page, title) {
  await page.keyboard.press('F1');
  await page.locator('.quick-input-widget input').fill(`>${title}`);
  await page.locator('.quick-input-list .monaco-list-row').getByText(title, { exact: true }).first().click();
}

export async function goTo(page, line, column) {
  await page.keyboard.press('Control+g');
  await page.locator('.quick-input-widget input').fill(`:${line}:${column}`);
  await page.keyboard.press('Enter');
}

/** Resolves to the message with which the run ends. */
export async function profile(page) {
  await palette(page, 'Notifications: Clear All Notifications');
  await palette(page, 'Alloc Lens: Profile allocations');
  return page.locator('.notification-list-item-message', { hasText: /^main\.ts: |trusted/ }).innerText();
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
