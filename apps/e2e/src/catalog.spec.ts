import { readFile } from 'node:fs/promises';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { chooseFile, preview } from './support/patron-import';
import {
  button,
  choose,
  dialog,
  field,
  fill,
  finishDialog,
  heading,
  link,
  rows,
} from './support/screen';

test('a book is catalogued by keyboard, given an item, found and deleted', async ({ page }) => {
  await signIn(page);
  await page.goto('catalog');
  await expect(rows(page)).toHaveCount(25);
  await expectAccessible(page);
  await link(page, 'New record').click();

  const title = field(page.getByRole('group', { name: 'Field 245' }), 'Title');
  await button(page, 'Save').click();
  await expect(title).toBeFocused();
  await expect(title).toHaveAccessibleDescription(/needs a title/);
  await page.keyboard.type('Quinces à gogo');
  await page.keyboard.press('Shift+Enter');
  await expect(page.locator('input.tag:focus')).toHaveValue('');
  await page.keyboard.type('50');
  for (let tabs = 0; tabs < 4; tabs++) await page.keyboard.press('Tab');
  await page.keyboard.type('Signed by the author.');
  await page.keyboard.press('Control+s');
  await expect(page.locator(':focus')).toHaveAccessibleDescription(/three digits/);
  await expectAccessible(page);
  await page.locator(':focus').fill('500');
  await page.keyboard.press('Alt+ArrowUp');
  await page.keyboard.press('Control+s');
  await expect(heading(page)).toHaveText('Quinces à gogo');

  await button(page, 'New item').click();
  await fill(page, { Barcode: '3900000001', 'Replacement price': '12,50' });
  await button(dialog(page), 'Save').click();
  await expect(field(page, 'Barcode')).toHaveAccessibleDescription(/Another item/);
  await fill(page, { Barcode: 'QUINCE1' });
  await finishDialog(page);
  await expect(rows(page)).toContainText(['Available']);
  await button(page, 'Edit QUINCE1').click();
  await choose(page, 'Lost', 'Missing');
  await finishDialog(page);
  await expect(rows(page)).toContainText(['Missing']);
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'MARC' }).click();
  await expect(page.locator('staff-marc-view dt')).toContainText(['LDR', '500', '245']);
  await expectAccessible(page);

  await page.goto('catalog');
  await page.getByRole('searchbox', { name: 'Words, ISBN or barcode' }).fill('GOGO quin');
  await expect(rows(page)).toHaveCount(1);
  await link(page, 'Quinces à gogo').click();
  await button(page, 'Delete QUINCE1').click();
  await finishDialog(page, 'Delete');
  await button(page, 'Delete').click();
  await finishDialog(page, 'Delete');
  await expect(heading(page)).toHaveText('Catalogue');
});

test('a MARC file is previewed, imported and exported again', async ({ page }) => {
  const xml = `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000   4500</leader>
    <datafield tag="245" ind1="0" ind2="0"><subfield code="a">Medlars by post</subfield></datafield>
    <datafield tag="952" ind1=" " ind2=" "><subfield code="a">ELSEWHERE</subfield>
    <subfield code="y">BK</subfield><subfield code="p">MEDLAR1</subfield></datafield></record>`;
  await signIn(page);
  await page.goto('catalog/import');
  await chooseFile(page, 'medlars.xml', xml);
  await choose(page, 'Library', 'Midway');
  await expectAccessible(page);
  await preview(page);
  await expect(page.getByText(/MPL stands in.*ELSEWHERE/)).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Add 1 record').click();
  await link(page, 'Medlars by post').click();
  await expect(rows(page).filter({ hasText: 'MEDLAR1' })).toContainText('Midway');

  await link(page, 'Export').click();
  await expect(page.getByRole('heading', { name: 'Medlars by post' })).toBeVisible();
  await expectAccessible(page);
  const download = page.waitForEvent('download');
  await button(page, 'Download').click();
  expect(await readFile(await (await download).path(), 'utf8')).toMatch(
    /^\d{5}nam.*Medlars by post.*MEDLAR1/s,
  );
});
