import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { button, heading, link, rows } from './support/screen';

test.beforeEach(({ page }) => signIn(page));

test("the home page's figures lead to what they count", async ({ page }) => {
  await page.goto('.');
  await expect(page.getByRole('main').locator('a[href^="/staff/batches/"]').first()).toBeVisible();
  await expectAccessible(page);
  for (const name of [/\d Expiring within 30 days/, /\d Expired/, /\d Restricted/]) {
    const figure = page.getByRole('link', { name });
    const count = await figure.locator('strong').innerText();
    await figure.click();
    await expect(page.locator('ui-pager')).toContainText(`of ${count} `);
    await page.goBack();
  }
  for (const name of ['Late orders', 'Late issues']) {
    const pile = page.getByRole('region', { name: 'Needs attention' }).getByRole('link', { name });
    const count = await pile.locator('ui-chip').innerText();
    await pile.click();
    await expect(rows(page)).toHaveCount(Number(count));
    await page.goBack();
  }
});

test('the keyboard skips to the page, and focus follows navigation', async ({ page }) => {
  await page.goto('no/such/page');
  await expect(heading(page)).toHaveText('There is no page at this address');
  await page.keyboard.press('Tab');
  await expect(link(page, 'Skip to the page')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(heading(page)).toBeFocused();
  await expectAccessible(page);

  for (const name of ['Administration', 'Tools']) {
    await link(page, name).press('Enter');
    await expect(heading(page)).toHaveText(name);
    await expect(heading(page)).toBeFocused();
    await expectAccessible(page);
  }
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export patrons' }).click();
  expect((await download).suggestedFilename()).toBe('patrons.csv');
});

test('the library and the theme are switched, and stay so', async ({ page }) => {
  await page.goto('tools');
  await button(page, 'Working at Centerville').click();
  await page.getByRole('menuitemradio', { name: 'Midway' }).click();
  await expect(button(page, 'Working at Midway')).toBeVisible();
  await button(page, 'Account: Administrator').click();
  await page.getByRole('menuitemradio', { name: 'Dark theme' }).click();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await page.reload();
  await expect(button(page, 'Working at Midway')).toBeVisible();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});

test('the search box takes a scanned card, a suggestion, a tool, or any words', async ({
  page,
}) => {
  const scan = async (text: string) => {
    await page.keyboard.press('Alt+q');
    await page.keyboard.type(text);
  };
  await page.goto('tools');
  await expect(heading(page)).toHaveText('Tools');
  await scan('2300000002\n');
  await expect(heading(page)).toHaveText('Basil Flyleaf');

  await scan('chloe quar');
  const offers = page.getByRole('listbox').getByRole('option');
  await expect(offers).toHaveText([/Chloé Quarto/, /Search the catalogue/]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Chloé Quarto');

  await scan('preface\n');
  await expect(page.getByRole('searchbox')).toHaveValue('preface');
  await expect(rows(page).first()).toContainText('Préface');

  await scan('batch patron modification');
  await expect(offers).toHaveText([/Modify patrons/, /Search the catalogue/]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Modify patrons');

  await scan('HTML customizations\n');
  await expect(heading(page)).toHaveText('HTML customisations');

  await scan('tide pools');
  await page.getByRole('option', { name: 'Search the catalogue for “tide pools”' }).click();
  await expect(rows(page).filter({ hasText: 'A pocket guide to tide pools' })).toBeVisible();
});

test('the search box finds a single preference, report or notice', async ({ page }) => {
  const type = async (text: string) => {
    await page.keyboard.press('Alt+q');
    await page.keyboard.type(text);
  };
  const section = page.getByRole('navigation', { name: 'Main' }).locator('[aria-current]');
  await page.goto('.');
  await expect(section).toHaveText('Home');

  await type('undo days');
  await page.getByRole('option', { name: 'BatchUndoDays Preference' }).click();
  await expect(page.getByRole('form')).toHaveCount(1);
  await expect(page.getByRole('form', { name: 'BatchUndoDays' })).toBeVisible();
  await expect(section).toHaveText('Administration');

  await type('weeding');
  await page.getByRole('option', { name: 'Weeding list Report' }).click();
  await expect(heading(page)).toHaveText('Weeding list');
  await expect(section).toHaveText('Reports');

  await type('odue2\n');
  await expect(page.getByRole('main')).toContainText('ODUE2 · Circulation');
  await expect(section).toHaveText('Tools');
});

test('no page is wider than a phone', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  for (const path of ['.', 'patrons', 'patrons/12', 'patrons/12/edit', 'admin/preferences']) {
    await page.goto(path);
    await expect(page.locator('[aria-busy=false]').first()).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(320);
  }
  await button(page, 'Menu').click();
  await link(page, 'Tools').click();
  await expect(heading(page)).toHaveText('Tools');
});
