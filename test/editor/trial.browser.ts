import assert from 'node:assert/strict';
import * as ui from './hosts/workbench';

const CLIENT = `const { send, retry } = require('./transport.js');
exports.run = () => {
  for (let i = 0; i < 12400; i++) {
    const headers = { accept: 'json', language: 'en' };
    send(headers);
    const delays = [10, 100, 1000];
    retry(delays);
  }
};
`;

describe('a trial from the light bulb', () => {
  let host, page;
  ui.screenshotFailures(() => page);
  before(async () => {
    const files = {
      'project/client.js': CLIENT,
      'project/transport.js':
        'exports.send = (headers) => headers.accept;\n\nexports.retry = (delays) => delays.shift();\n',
      'project/client.test.js': `require('node:test').test('runs', require('./client.js').run);\n`,
    };
    ({ page } = host = await ui.startPackaged({ files }));
    await ui.openWindow(host);
    await ui.openFile(page, 'client.js');
  });
  after(() => host?.close());

  it('runs the chosen test, and links a changed literal to its change', async () => {
    await ui.goTo(page, 4, 22);
    await ui.chooseAction(page, 'Try freezing with a run');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'client.test.js' }).click();
    await ui.notification(page, 'Literals under client.test.js: 1 unchanged, 1 changed').waitFor();
    await ui.clearNotifications(page);
    const hover = await ui.showHover(page, 6, 21, 'This array is');
    await hover.getByText('This array is changed at transport.js:3').waitFor();
    await hover.getByText(/^transport\.js\(3, \d+\)/).click();
    await page.locator('.tab.active', { hasText: 'transport.js' }).waitFor();
    await ui.cursorIsOn(page, 3);
  });

  it('offers the hoist for an unchanged one, and forgets the results once the file has changed', async () => {
    await ui.openFile(page, 'client.js');
    assert.match(
      await (await ui.showHover(page, 4, 22, 'This object is')).innerText(),
      /unchanged in 12,400 uses under `client\.test\.js`/,
    );
    await ui.openLightBulb(page, 'Hoist and measure');
    await page.keyboard.press('Escape');
    // VS Code may not draw the light bulb again until the cursor moves.
    await ui.goTo(page, 4, 24);
    await ui.chooseAction(page, 'Hoist to frozen module constant');
    await page.locator('.view-line', { hasText: /const.HEADERS.=.Object\.freeze/ }).waitFor();
    await page.locator('.squiggly-info').first().waitFor({ state: 'hidden' });
  });
});
