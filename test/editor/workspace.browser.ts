import assert from 'node:assert/strict';
import { HOSTILE_FILE, HOSTILE_FUNCTION, HOSTILE_PROGRAM, LIBRARY } from './fixtures';
import * as ui from './hosts/workbench';
import { until } from './until';

describe('in the second folder of a workspace, with names that look like HTML and links', () => {
  let host, page;
  ui.screenshotFailures(() => page);
  before(async () => {
    const files = {
      'two.code-workspace': JSON.stringify({ folders: [{ path: 'project' }, { path: 'shop' }] }),
      'shop/.vscode/settings.json': JSON.stringify({ 'alloclens.args': ['for-shop'] }),
      'shop/node_modules/fat/index.js': LIBRARY,
      [`shop/${HOSTILE_FILE}`]: `${HOSTILE_PROGRAM}console.log(process.argv[2], process.cwd().split('/').pop());\n`,
    };
    ({ page } = host = await ui.startPackaged({ files }));
    await ui.openWindow(host, 'project/main.ts', { workspace: `${host.home}/two.code-workspace` });
    await ui.openFile(page, HOSTILE_FILE, 'img');
  });
  after(() => host?.close());

  async function assertPlain(part, ...names) {
    await until(async () => {
      const text = (await part.textContent()).replaceAll('\u200b', '');
      for (const name of names) assert.ok(text.includes(name), `${name} is not in ${text}`);
    });
    const markup = 'img[src="x"], b, .codicon-bug, a[href^="command:"], a[data-href^="command:"]';
    assert.equal(await part.locator(markup).count(), 0);
  }

  it("runs with that folder's settings, and names the file as text", async () => {
    await ui.profile(page);
    await assertPlain(ui.notification(page, 'Show hotspots'), HOSTILE_FILE);
    await page.locator('.xterm-rows', { hasText: 'for-shop shop' }).waitFor();
  });

  it('groups and filters the hotspots', async () => {
    const sidebar = page.locator('.part.sidebar');
    await ui.statusItem(page, 'total').click();
    await ui.hotspot(page, 'index.js:2').waitFor();
    await ui.button(sidebar, 'Show my code only').click();
    await ui.hotspot(page, 'index.js:2').waitFor({ state: 'hidden' });
    await ui.button(sidebar, 'Group hotspots').click();
    await ui.pick(page, 'By function');
    await assertPlain(sidebar, HOSTILE_FUNCTION, `shop/${HOSTILE_FILE}`, `${HOSTILE_FILE}: ≈`);
    await ui.hotspot(page, 'in fat').hover();
    await assertPlain(
      page.locator('.workbench-hover', { hasText: 'libraries it calls' }),
      HOSTILE_FILE,
      HOSTILE_FUNCTION,
    );
    await ui.palette(page, 'Alloc Lens: Show strings only');
    await ui.hotspot(page, 'in fat').waitFor({ state: 'hidden' });
    await ui.palette(page, 'Alloc Lens: Sort hotspots by count');
    await ui.hotspot(page, /100k× .* a label for|100k× .*`a label for/).waitFor();
  });

  it('shows callees in the gutter, with indent guides in step, and callers in the hover', async () => {
    await ui.decorated(page, 'grow(100)', /^↳8\d\sMB\|≈8\d MB · \d+% · in fat$/);
    const left = async (part) => (await part.boundingBox()).x;
    const opening = await left(page.locator('.view-line', { hasText: 'function label' }).getByText('function'));
    const guides = await Promise.all((await page.locator('.core-guide').all()).map(left));
    assert.ok(
      guides.some((x) => Math.abs(x - opening) < 1.5),
      `no guide at ${opening}, but at ${guides}`,
    );

    const hover = await ui.showHover(page, 11, 9);
    await assertPlain(hover, `for ${HOSTILE_FUNCTION} in ${HOSTILE_FILE}, line 5`);
    await hover.getByText('line 5').click();
    await ui.cursorIsOn(page, 5);
  });

  it('names the run as text among the recent ones, and before measuring', async () => {
    await ui.palette(page, 'Alloc Lens: Show a recent run…');
    await assertPlain(page.locator('.quick-input-list', { hasText: 'shown now' }), HOSTILE_FILE);
    await page.keyboard.press('Escape');
    await ui.goTo(page, 10, 30);
    await ui.palette(page, 'Alloc Lens: Hoist and measure');
    const dialog = page.locator('.monaco-dialog-box');
    await assertPlain(dialog, `Run ${HOSTILE_FILE} 10 times`);
    await ui.button(dialog, 'Cancel').click();
    assert.equal(await page.locator('.tab.dirty').count(), 0);
  });

  it('draws a flame graph that searches, zooms and leads to the source', async () => {
    await ui.clearNotifications(page);
    await ui.palette(page, 'Alloc Lens: Show flame graph');
    const graph = ui.flameGraph(page);
    await assertPlain(graph.locator('header'), HOSTILE_FILE);
    await assertPlain(graph.locator('#chart'), HOSTILE_FUNCTION);
    await graph.locator('#search').fill('grow');
    await graph.locator('#matches', { hasText: /≈8\d MB match/ }).waitFor();
    const box = graph
      .locator('#chart g')
      .filter({ has: graph.getByText('label', { exact: true }) })
      .first();
    const narrow = (await box.boundingBox()).width;
    await box.click();
    await until(async () => assert.ok((await box.boundingBox()).width > 2 * narrow));
    await graph.locator('#chart').press('ArrowUp');
    await assertPlain(graph.locator('#details'), HOSTILE_FUNCTION);
    await graph.locator('#chart').press('Control+Enter');
    await ui.cursorIsOn(page, 3);
  });
});
