import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { LIBRARY } from './fixtures';
import { ROOT } from './hosts/code-server';
import { contrastsOf } from './hosts/contrast';
import * as ui from './hosts/workbench';
import { until } from './until';

/** The lowest contrast of text: WCAG's level AA, and its level AAA where the user has asked for high contrast. */
const THEMES = [
  { title: 'Light 2026', kind: 'vs', least: 4.5 },
  { title: 'Dark High Contrast', kind: 'hc-black', least: 7 },
  { title: 'Light High Contrast', kind: 'hc-light', least: 7 },
  { title: 'Dark 2026', kind: 'vs-dark', least: 4.5 },
];

/** Has a line of each shade, one with no shade, one that V8 optimizes away, and one whose bytes are a package's. */
const PROGRAM = `const [more, fewer] = require('./sizes.json');
function sum(i) {
  const point = { x: i, y: 1 };
  return (point.x + point.y) & 7;
}
function fill() {
  for (let i = 0; i < more; i++) globalThis.a = new Set([1, 2]).has(i);
  for (let i = 0; i < fewer; i++) globalThis.b = new Array(100);
  for (let i = 0; i < 5000; i++) globalThis.c = new Array(100);
  for (let i = 0; i < 1000; i++) globalThis.d = new Array(100);
  globalThis.e = [];
}
for (let i = 0; i < 30000000; i++) sum(i);
fill();
const { grow } = require('fat');
for (let i = 0; i < 50000; i++) globalThis.f = grow(100);
`;

describe('after a change of theme', () => {
  let host, page;
  ui.screenshotFailures(() => page);
  after(() => host?.close());
  before(async () => {
    ({ page } = host = await ui.startPackaged({
      settings: { 'workbench.colorTheme': 'Dark Modern', 'editor.hover.above': false, 'breadcrumbs.enabled': false },
      files: {
        'project/shades.js': PROGRAM,
        'project/sizes.json': '[100000, 100000]',
        'project/node_modules/fat/index.js': LIBRARY,
      },
    }));
    // Tall enough for the whole program above the flame graph: VS Code draws only the lines in view.
    await page.setViewportSize({ width: 1280, height: 1000 });
    await ui.openWindow(host, 'project/shades.js');
    await ui.profile(page);
    writeFileSync(`${host.home}/project/sizes.json`, '[500000, 30000]');
    await ui.profile(page, 'Run again');
    await ui.clearNotifications(page);
    await ui.palette(page, 'View: Toggle Panel Visibility');
    await ui.statusItem(page, 'total').click();
    await ui.palette(page, 'Alloc Lens: Show flame graph');
    await ui.flameGraph(page).locator('#chart g').first().waitFor();
    await ui.palette(page, 'View: Move Editor into Group Below');
    // A zoom fades the callers, and a search colours its matches.
    await ui.flameGraph(page).locator('#chart g', { hasText: '(top level)' }).first().click();
    await ui.flameGraph(page).locator('#search').fill('fill');
    await page.locator('.view-line', { hasText: 'function sum' }).click();
  });

  function found(locator, pseudo = undefined) {
    return until(async () => {
      const texts = await contrastsOf(locator, pseudo);
      assert.ok(texts.length > 0, `${locator} has no text`);
      return texts;
    });
  }
  const decorations = () => page.locator('.view-line span[class*="TextEditorDecorationType"]');
  const marks = async () => [...(await found(decorations(), '::before')), ...(await found(decorations(), '::after'))];

  /** `measure` resolves to the texts that are drawn. The screenshots in .vscode-test/ are there to be looked at. */
  async function assertReadable(name, measure) {
    const faint = new Set();
    for (const { title, kind, least } of THEMES) {
      await ui.chooseTheme(page, title);
      await page.mouse.move(0, 0);
      await page.locator(`.monaco-workbench.${kind}`).waitFor();
      await ui.flameGraph(page).locator(`body[data-vscode-theme-name="${title}"]`).waitFor();
      for (const { text, fore, back, ratio } of await measure())
        if (ratio < least) faint.add(`${title}: "${text}" is ${fore} on ${back}, ${ratio.toFixed(2)}:1`);
      await page.screenshot({ path: `${ROOT}/.vscode-test/themes/${name}-${kind}.png` });
    }
    assert.equal(faint.size, 0, [...faint].join('\n'));
  }

  it('counts, notes, the hover, the hotspots and the flame graph can be read', () =>
    assertReadable('marks', async () => {
      const drawn = await until(async () => {
        const all = await marks();
        assert.ok(all.some(({ text }) => text === 'optimized away'));
        const counts = ['1', '1k', '5k', '30k', '500k'].map((count) => all.find(({ text }) => text === count));
        assert.equal(new Set(counts.map(({ back }) => back)).size, counts.length);
        return all;
      });
      const graph = await found(
        ui.flameGraph(page).locator('#chart g div, h1, button, header span:not(.legend), i, a, #help'),
      );
      assert.deepEqual(
        ['fill', 'grow', 'Node'].filter((name) => !graph.some(({ text }) => text === name)),
        [],
      );
      // The colour of a link in a hover is not an extension's to set.
      const hover = await found((await ui.showHover(page, 10, 3)).locator('p, li, code'));
      const rows = await found(page.locator('.part.sidebar .monaco-list-row .label-name'));
      const icons = await found(page.locator('.part.sidebar .monaco-list-row .codicon-flame'), '::before');
      return [...drawn, ...graph, ...hover, ...rows, ...icons];
    }));

  it('a comparison can be read', async () => {
    await ui.palette(page, 'Alloc Lens: Compare with previous run');
    await ui.decorated(page, 'globalThis.a', /^\+.*\|/);
    await ui.decorated(page, 'globalThis.b', /^-.*\|/);
    await assertReadable('comparison', marks);
  });
});
