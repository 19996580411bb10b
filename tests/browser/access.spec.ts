import { expect } from '@playwright/test';
import { seriousViolations } from './axe.ts';
import { test } from './editor.ts';

for (const theme of ['dark', 'light']) {
  test(`axe finds nothing serious in the ${theme} theme @slow`, async ({ editor, page }) => {
    if (theme === 'light') await editor.button('Switch the theme').click();
    await editor.reload();
    await expect(page.locator('html')).toHaveCSS('color-scheme', theme);
    const found = await seriousViolations(page);
    await editor.select('ridges');
    found.push(...(await seriousViolations(page)));
    for (const dialog of [
      'Commands',
      'Projects',
      'Share',
      'Export',
      'Export as code',
      'Gallery',
      'Expression',
      'Breeder',
    ]) {
      await editor.button(dialog).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      found.push(...(await seriousViolations(page, '[role=dialog]')));
      await page.keyboard.press('Escape');
    }
    expect([...new Set(found)]).toEqual([]);
  });
}

test('focus shows wherever Tab goes, and the first hint stays dismissed @slow', async ({ editor, page }) => {
  await editor.button('Dismiss the hint').click();
  await editor.reload();
  await expect(editor.button('Dismiss the hint')).toHaveCount(0);
  await page.getByRole('searchbox').fill('perlin');
  const unmarked = [];
  for (let presses = 0; presses < 45; presses++) {
    await page.keyboard.press('Tab');
    unmarked.push(
      ...(await page.evaluate(() => {
        const focused = document.activeElement;
        const looks = () =>
          [focused, ...focused.children]
            .map((part) =>
              ['outline', 'stroke', 'border-color', 'box-shadow'].map((name) =>
                getComputedStyle(part).getPropertyValue(name),
              ),
            )
            .join();
        const withFocus = looks();
        focused.blur();
        const same = looks() === withFocus;
        focused.focus();
        return same && focused !== document.body ? [focused.outerHTML.slice(0, 100)] : [];
      })),
    );
  }
  expect(unmarked).toEqual([]);
});
