import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { noticesItsFix } from './fixtures';
import { ROOT } from './hosts/code-server';
import * as ui from './hosts/workbench';
import { until } from './until';

const DIFFERS = noticesItsFix("console.log('fixed')");
const HANGS = noticesItsFix("fs.writeFileSync('hanging', ''), setInterval(() => {}, 1000)");

describe('the packaged extension, with no setting changed', () => {
  let host, page;
  const onDisk = (name) => readFileSync(`${host.home}/project/${name}`, 'utf8');
  ui.screenshotFailures(() => page);
  before(async () => {
    ({ page } = host = await ui.startPackaged({
      files: {
        'project/differs.js': DIFFERS,
        'project/hangs.js': HANGS,
        'project/rename.mjs':
          "for (const word of process.argv) {\n  console.log(new Set(['a', 'the']).has(word));\n}\n",
        'project/package.json': '{ "scripts": { "go": "node differs.js" } }',
      },
    }));
    await ui.openWindow(host);
  });
  after(() => host?.close());

  async function startMeasuring(name) {
    await ui.clearNotifications(page);
    await ui.openFile(page, name);
    await ui.goTo(page, 2, 52);
    await ui.palette(page, 'Alloc Lens: Hoist and measure');
    await ui.button(page.locator('.monaco-dialog-box', { hasText: `Run ${name} 10 times` }), 'Run 10 times').click();
  }

  it('is quiet before the first run', async () => {
    const parts = page.locator(
      '.activitybar [aria-label^="Alloc Lens"], [id^="alloclens."], .notification-list-item:has-text("Alloc")',
    );
    assert.equal(await parts.count(), 0);
  });

  it('shows an exact count, the total, and hotspots that lead to their line', async () => {
    const total = /≈[\d.]+ MB/.exec(await ui.profile(page))[0];
    await until(async () =>
      assert.equal((await page.locator('.xterm-rows').innerText()).match(/ms\son\saverage/g)?.length, 3),
    );
    await ui.statusItem(page, 'total').filter({ hasText: total }).click();
    await ui
      .hotspot(page, 'main.ts:25')
      .locator('.custom-view-tree-node-item-icon.codicon-lightbulb-autofix')
      .waitFor();
    assert.equal(await ui.hotspot(page, 'main.ts:18').locator('.codicon-lightbulb-autofix').count(), 0);
    await ui.hotspot(page, 'main.ts:25').click();
    await ui.cursorIsOn(page, 25);
    await ui.decorated(page, 'new Set(', /^250k\|≈.* · Set$/);
    await ui.palette(page, 'Alloc Lens: Go to next hotspot');
    await ui.cursorIsOn(page, 18);
  });

  it('hoists and measures from the light bulb, and reports a gain', async () => {
    await ui.clearNotifications(page);
    await ui.goTo(page, 25, 24);
    await ui.chooseAction(page, 'Hoist and measure');
    await ui.button(page.locator('.monaco-dialog-box', { hasText: 'Run main.ts 10 times' }), 'Run 10 times').click();
    const report = await ui.notification(page, 'GC time:').innerText({ timeout: 180_000 });
    // On a busy machine the run time alone may turn the verdict, but never the bytes.
    assert.match(
      report,
      /The output is the same\. Allocated: .* MB ±.* → .* MB ±.* \(-\d\d%\)\. GC time: .*Run time: /,
    );
    assert.match(onDisk('main.ts'), /^const \w+.* = .*new Set/m);
  });

  it('runs again, compares in the gutter, and fixes from the Hotspots view', async () => {
    await ui.profile(page, 'Run again');
    await ui.palette(page, 'Alloc Lens: Compare with previous run');
    await ui
      .statusItem(page, 'total')
      .filter({ hasText: /, -\d+ MB \(-\d\d%\)/ })
      .waitFor();
    await ui.button(ui.notification(page, 'Since main.ts'), 'Go to largest change').click();
    await ui.decorated(page, 'new Set(', /^-\d+\sMB\|≈\d+ MB → ≈/);
    await ui.clickInRow(ui.hotspot(page, 'GET:'), 'Apply the fix');
    await page.locator('.view-line', { hasText: /VERBS\[/ }).waitFor();
    await ui.palette(page, 'File: Revert File');
    await page.locator('.tab.dirty').waitFor({ state: 'hidden' });
    await page.locator('.squiggly-warning').first().waitFor();
  });

  it('ends a single fix with its name ready to be replaced', async () => {
    await ui.openFile(page, 'rename.mjs');
    await ui.goTo(page, 2, 22);
    await ui.chooseAction(page, 'Hoist to module constant');
    const box = page.locator('.rename-box input:focus');
    await until(async () => assert.equal(await box.inputValue(), 'A_THE_WORDS'));
    await page.keyboard.type('ARTICLES');
    await page.screenshot({ path: `${ROOT}/.vscode-test/rename.png` });
    await page.keyboard.press('Enter');
    await until(async () => assert.equal(await page.locator('.view-line', { hasText: 'ARTICLES' }).count(), 2));
    await ui.palette(page, 'View: Revert and Close Editor');
  });

  it('keeps its runs through a reload, and saves and opens one', async () => {
    const total = (await ui.statusItem(page, 'total').innerText()).split(',')[0].trim();
    await ui.openWindow(host);
    await ui.statusItem(page, 'total').filter({ hasText: total }).waitFor();
    await ui.palette(page, 'Alloc Lens: Save profile…');
    await until(async () =>
      assert.match(await page.locator('.quick-input-widget input').first().inputValue(), /main\.alloclens\.json$/),
    );
    await ui.button(page.locator('.quick-input-widget'), 'OK').click();
    await ui.notification(page, 'Saved the profile').waitFor();

    await ui.palette(page, 'Alloc Lens: Show a recent run…');
    await page
      .locator('.quick-input-list .monaco-list-row', { hasText: 'allocated in', hasNotText: 'shown now' })
      .click();
    await ui.statusItem(page, 'total').filter({ hasNotText: total }).waitFor();
    await ui.palette(page, 'Alloc Lens: Clear allocations');
    await ui.statusItem(page, 'total').waitFor({ state: 'hidden' });

    await ui.palette(page, 'Alloc Lens: Open profile…');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'main.alloclens.json' }).click();
    await ui.statusItem(page, 'total').filter({ hasText: total }).waitFor();
  });

  it('says when the output differs, and reverts', async () => {
    await startMeasuring('differs.js');
    const report = ui.notification(page, 'The output or exit code changed');
    await report.waitFor({ timeout: 120_000 });
    assert.notEqual(onDisk('differs.js'), DIFFERS);
    await ui.button(report, 'Revert the fix').click();
    await until(() => assert.equal(onDisk('differs.js'), DIFFERS));
  });

  it('offers to revert after Stop, and leaves a file alone that was edited meanwhile', async () => {
    await startMeasuring('hangs.js');
    await until(() => assert.ok(existsSync(`${host.home}/project/hanging`)));
    await ui.goTo(page, 1, 1);
    await page.keyboard.insertText('/* mine */');
    await ui.statusItem(page, 'stop').click();
    await ui.button(ui.notification(page, 'Measuring was stopped. The fix is applied'), 'Revert the fix').click();
    await ui.notification(page, 'was edited after the fix').waitFor();
    await page.locator('.monaco-diff-editor .modified .view-line', { hasText: 'mine' }).waitFor();
  });

  it('leads from the walkthrough to a profile, in a window with no folder', async () => {
    await ui.openWindow(host, 'project/differs.js', { ew: 'true' });
    await ui.palette(page, 'Welcome: Open Walkthrough...');
    await ui.pick(page, 'Get started with Alloc Lens');
    await until(async () =>
      assert.ok(await page.locator('.getting-started-media img').evaluate((image) => image.naturalWidth)),
    );
    await ui.button(page, 'Try it on an example').click();
    await ui.button(ui.notification(page, /main\.ts: ≈.*ran in your home folder/), 'Go to heaviest line').click();
    await ui.decorated(page, 'new Set(', /^250k\|/);
    await page.locator('.tab', { hasText: 'differs.js' }).click();
    await ui.palette(page, 'Alloc Lens: Profile allocations of a script…');
    await ui.pick(page, 'npm run go');
    await ui.notification(page, /only in your home folder\. Open .*project first/).waitFor();
  });
});

describe('in an untrusted workspace', () => {
  let host;
  ui.screenshotFailures(() => host?.page);
  after(() => host?.close());

  it('analyses, and runs nothing', async () => {
    const { page } = (host = await ui.startPackaged({ trusted: false }));
    await ui.openWindow(host);
    assert.match(await ui.profile(page), /not trusted/);
    assert.match(await ui.profile(page, 'Hoist and measure'), /not trusted/);
    assert.equal(await page.locator('.xterm-rows').count(), 0);
  });
});
