import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { packageOnce, ROOT } from './hosts/code-server';
import * as ui from './hosts/workbench';
import { until } from './until';

/** The browser answers for this address itself, from the checkout. */
const PICTURES = 'https://pictures.test/';

describe("the extension's page", () => {
  let host;
  ui.screenshotFailures(() => host?.page);
  after(() => host?.close());
  before(async () => {
    host = await ui.startPackaged();
    await host.page.route(`${PICTURES}**`, (route) =>
      route.fulfill({ path: `${ROOT}/${route.request().url().slice(PICTURES.length)}` }),
    );
  });

  async function openDetails(screenshot, window = undefined) {
    const { page } = host;
    await host.open([], window);
    await page.getByRole('tab', { name: /^Extensions/ }).click();
    await page.locator('.extension-list-item', { hasText: 'Alloc Lens' }).first().click();
    const details = ui.webview(page);
    await details.getByRole('heading', { name: 'Three steps' }).waitFor();
    await until(async () => assert.deepEqual(await brokenIn(details), []));
    await page.screenshot({ path: `${ROOT}/.vscode-test/${screenshot}.png` });
    return details;
  }

  /** VS Code takes the address from a picture or a link that it does not allow. */
  function brokenIn(details) {
    return details
      .locator('img, a:not(#scroll-to-top)')
      .evaluateAll((all) =>
        all
          .filter((one) =>
            one.tagName === 'IMG'
              ? one.naturalWidth === 0
              : one.protocol !== 'https:' && !document.getElementById(one.hash.slice(1)),
          )
          .map((one) => one.outerHTML),
      );
  }

  it('has nothing broken, shows the marks as text, and names commands and settings that exist', async () => {
    const details = await openDetails('page');
    const sketch = details.locator('pre', { hasText: /250k.*new Set/ });
    assert.ok(
      await sketch.evaluate((block) => [block, block.firstChild].every((box) => box.scrollWidth <= box.clientWidth)),
    );

    const { commands, configuration } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8')).contributes;
    const known = [...commands.map(({ title }) => `Alloc Lens: ${title}`), ...Object.keys(configuration.properties)];
    const named = await details
      .locator('strong, code')
      .filter({ hasText: /^(Alloc Lens:|alloclens\.)/ })
      .allInnerTexts();
    assert.ok(named.length > 0);
    assert.deepEqual(
      named.filter((name) => !known.includes(name)),
      [],
    );
  });

  it('shows the screenshot when it is packaged with an address for pictures', async () => {
    host.install(packageOnce('--baseImagesUrl', PICTURES));
    const details = await openDetails('page-hosted', { ew: 'true' });
    assert.equal(await details.locator('img').first().getAttribute('src'), `${PICTURES}docs/images/gutter.png`);
    assert.equal(await details.locator('pre').count(), 0);
  });
});
