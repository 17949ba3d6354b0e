// Makes docs/images/gutter.png and gutter-light.png from the packaged extension.
import { ROOT } from './hosts/code-server';
import { goTo, openExample, palette, profile } from './hosts/workbench';

async function shoot(name, theme) {
  const { page, close } = await openExample({ settings: { 'workbench.colorTheme': theme } });
  await profile(page);
  await palette(page, 'Notifications: Clear All Notifications');
  await page.keyboard.press('Control+j');
  await page.keyboard.press('Control+b');
  await page.locator('.view-line').first().waitFor();
  await goTo(page, 25, 24);
  await page.locator('.view-line', { hasText: 'new Set(' }).waitFor();
  await page.waitForTimeout(1500);
  await page.locator('.part.editor').screenshot({ path: `${ROOT}/docs/images/${name}.png` });
  await close();
}

void shoot('gutter', 'Default Dark Modern').then(() => shoot('gutter-light', 'Default Light Modern'));
