import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { installChromium } from '../editor/hosts/install';
import { CHURN, Project } from '../support/project';

const HOSTILE = '</script><img src=x onerror=alert(1)>';

describe('report --format html', () => {
  it('is one offline page that zooms, searches, takes keys and keeps names as text', async function () {
    this.timeout(600000);
    const text = `${CHURN}const named = { ${JSON.stringify(HOSTILE)}() { churn(6e5); } };\nObject.values(named)[0]();\n(function light() { churn(2e5); })();`;
    const project = new Project({ 'a #1.js': text });
    project.profile(['a #1.js']);
    project.cli(['report', project.out, '--format', 'html', '--out', 'flame.html']);

    const browser = await chromium.launch({
      executablePath: installChromium(),
      args: ['--host-resolver-rules=MAP * ~NOTFOUND'],
    });
    try {
      const page = await browser.newPage();
      const events = [];
      page
        .on('console', (message) => events.push(message.text()))
        .on('pageerror', (error) => events.push(error.message));
      page.on('request', (request) => events.push(request.url()));
      const url = pathToFileURL(project.path('flame.html')).href;
      await page.goto(url);
      const details = () => page.locator('#details').textContent();
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      };

      await page.locator('#chart').focus();
      await press('ArrowDown', 'ArrowDown');
      assert.ok((await details()).startsWith(`${HOSTILE} · ≈`));
      await press('ArrowRight', 'Enter');
      assert.match(await details(), /^light · ≈[\d.]+ MB \(2\d%\).* a #1\.js:9$/);
      assert.match(await page.locator('#source').getAttribute('href'), /^vscode:\/\/file\/.*\/a%20%231\.js:9$/);
      assert.equal(await page.locator('g', { hasText: 'onerror' }).count(), 0);
      await press('Escape', '/');
      await page.keyboard.type('(<IMG');
      assert.match(await page.locator('#matches').textContent(), /^≈0 B/);
      await page.locator('#search').fill('<IMG');
      assert.match(await page.locator('#matches').textContent(), /7\d% of the run/);
      await page.locator('g[name="churn"]').first().click();
      assert.match(await details(), /^churn/);
      assert.deepEqual([events, await page.locator('img').count()], [[url], 0]);
    } finally {
      await browser.close();
    }
  });
});
