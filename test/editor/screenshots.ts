// Makes docs/images/ from the packaged extension. The other themes go to .vscode-test/screenshots/, to be looked at.
import { copyFileSync, readFileSync } from 'node:fs';
import { ROOT } from './hosts/code-server';
import * as ui from './hosts/workbench';

const THEMES = {
  light: 'Light Modern',
  contrast: 'Dark High Contrast',
  'contrast-light': 'Light High Contrast',
  dark: 'Dark Modern',
};
const FOLDER = `${ROOT}/.vscode-test/screenshots`;

const PRICES = `const prices = Array.from({ length: 20000 }, (_, at) => at / 4);
for (const price of prices) {
  globalThis.last = price.toLocaleString('en-US', { style: 'currency', currency: 'USD' }).split('.')[0];
}
`;

async function main() {
  const files = {
    'project/prices.mjs': PRICES,
    'project/markdown.mjs': readFileSync(`${ROOT}/examples/markdown.mjs`),
    'project/node_modules/marked/package.json': readFileSync(`${ROOT}/node_modules/marked/package.json`),
    'project/node_modules/marked/lib/marked.esm.js': readFileSync(`${ROOT}/node_modules/marked/lib/marked.esm.js`),
  };
  const settings = {
    'workbench.colorTheme': 'Dark Modern',
    'breadcrumbs.enabled': false,
    'editor.occurrencesHighlight': 'off',
    'editor.fontSize': 13,
    'problems.decorations.enabled': false,
  };
  const host = await ui.startPackaged({ files, settings });
  const { page } = host;
  await page.setViewportSize({ width: 1280, height: 640 });

  async function shoot(name, { part = '.monaco-workbench', stage = async () => {} } = {}) {
    for (const [theme, title] of Object.entries(THEMES)) {
      await ui.chooseTheme(page, title);
      await page.waitForTimeout(1000);
      await page.mouse.move(0, 0);
      await stage();
      await page.waitForTimeout(700);
      await page
        .locator(part)
        .first()
        .screenshot({ path: `${FOLDER}/${name}-${theme}.png` });
      await page.keyboard.press('Escape');
    }
  }
  async function tidy() {
    await ui.clearNotifications(page);
    await ui.palette(page, 'View: Toggle Panel Visibility');
  }

  try {
    await ui.openWindow(host);
    await ui.profile(page);
    await tidy();
    await ui.statusItem(page, 'total').click();
    const sash = await page.locator('.part.sidebar').boundingBox();
    await page.mouse.move(sash.x + sash.width, 300);
    await page.mouse.down();
    await page.mouse.move(380, 300, { steps: 3 });
    await page.mouse.up();
    await ui.goTo(page, 44, 1);
    await ui.goTo(page, 25, 24);
    await shoot('gutter', { part: '.part.editor', stage: () => ui.showHover(page, 25, 5) });
    await shoot('hotspots', { stage: () => ui.hotspot(page, 'main.ts:25').click() });

    await ui.goTo(page, 25, 24);
    await ui.chooseAction(page, 'Hoist and measure');
    await page.locator('.monaco-dialog-box').waitFor();
    await page.screenshot({ path: `${FOLDER}/question.png` });
    await ui.button(page, 'Run 10 times').click();
    await ui.notification(page, 'GC time:').waitFor({ timeout: 180_000 });
    await page.waitForTimeout(700);
    await page.screenshot({ path: `${FOLDER}/measure-dark.png` });
    await ui.profile(page, 'Run again');
    await ui.palette(page, 'Alloc Lens: Compare with previous run');
    await ui.button(ui.notification(page, 'Since'), 'Go to largest change').click();
    await tidy();
    await shoot('compare');

    await ui.openFile(page, 'prices.mjs');
    await ui.profile(page);
    await tidy();
    await ui.showHover(page, 3, 2);
    await page.waitForTimeout(700);
    await page.screenshot({ path: `${FOLDER}/why.png` });
    await page.keyboard.press('Escape');
    await ui.goTo(page, 3, 30);
    await ui.openLightBulb(page);
    await page.screenshot({ path: `${FOLDER}/rewrite.png` });
    await page.keyboard.press('Escape');

    await ui.openFile(page, 'markdown.mjs');
    await ui.profile(page);
    await tidy();
    await ui.button(page, 'Group hotspots').click();
    await ui.pick(page, 'By function');
    await shoot('callees', { stage: () => ui.showHover(page, 18, 1) });
    await ui.palette(page, 'Alloc Lens: Show flame graph');
    await ui.flameGraph(page).locator('#chart g').first().waitFor();
    await shoot('flame-graph', { part: '.part.editor' });
    for (const name of ['gutter', 'hotspots', 'measure', 'flame-graph'])
      copyFileSync(`${FOLDER}/${name}-dark.png`, `${ROOT}/docs/images/${name}.png`);
  } catch (error) {
    await page.screenshot({ path: `${FOLDER}/failed.png` });
    throw error;
  } finally {
    await host.close();
  }
}

process.once('SIGINT', () => process.exit(130));
void main();
