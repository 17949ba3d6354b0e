import assert from 'node:assert/strict';
import { decorationsOn, goTo, openExample, palette, profile } from './hosts/workbench';
import { until } from './until';

describe('the packaged extension', () => {
  let host;
  afterEach(() => host?.close());

  it('shows an exact count, hoists from the light bulb, and measures fewer bytes', async () => {
    const { page } = (host = await openExample());
    const megabytes = (message) => Number(/≈([\d.]+) MB/.exec(message)[1]);
    const output = () =>
      until(async () => {
        const text = (await page.locator('.xterm-rows').innerText()).replace(/\s+/g, ' ').trim();
        assert.equal(text.match(/ms on average/g)?.length, 3);
        return text;
      });
    const before = megabytes(await profile(page));
    const printed = await output();
    await goTo(page, 25, 24);
    await until(async () => assert.match((await decorationsOn(page, 'new Set(')).join('|'), /^500k\|≈.* · Set$/));

    await page.locator('.lightBulbWidget:visible, [class*="codicon-gutter-lightbulb"]').first().click();
    const row = await page.locator('.action-widget .monaco-list-row', { hasText: 'Hoist' }).first().boundingBox();
    await page.mouse.move(row.x + 40, row.y + 10, { steps: 3 });
    await page.mouse.click(row.x + 40, row.y + 10);
    await page.locator('.tab.dirty').waitFor();

    const after = megabytes(await profile(page));
    assert.ok(after < before * 0.85, `${before} MB before, ${after} MB after`);
    assert.equal(await output(), printed);
    await palette(page, 'Alloc Lens: Clear allocations');
    await until(async () => assert.deepEqual(await decorationsOn(page, 'function isAsset'), []));
  });

  it('analyses in an untrusted workspace, and runs nothing', async () => {
    const { page } = (host = await openExample({ trusted: false }));
    assert.match(await profile(page), /not trusted/);
    assert.equal(await page.locator('.xterm-rows').count(), 0);
  });
});
