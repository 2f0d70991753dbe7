import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aLoan, anItem, dueDayOf } from './support/loans';
import { headline, preview } from './support/patron-import';
import { button, choose, dialog, fill, finishDialog, heading, rows } from './support/screen';

test('due dates are extended, but for a loan that is unticked', async ({ page, graph }) => {
  const loans = [
    await aLoan(graph, 'EXT1', '2044-05-02'),
    await aLoan(graph, 'EXT2', '2044-05-03'),
  ];
  await signIn(page);
  await page.goto('circulation/extend');
  await fill(page, {
    'Due on or after': '05/01/2044',
    'Due on or before': '05/31/2044',
    'Days to add': '7',
  });
  await expectAccessible(page);
  await preview(page);

  await page.getByRole('checkbox', { name: /EXT2/ }).uncheck();
  await expect(rows(page).last()).toContainText('Unticked in the preview.');
  await expectAccessible(page);
  await button(page, 'Update 1 loan').click();
  await expect(headline(page)).toHaveText('Updated 1 loan');
  expect(await Promise.all(loans.map((id) => dueDayOf(graph, id)))).toEqual([
    '2044-05-09',
    '2044-05-03',
  ]);
});

test('a collection is filled by scanning and rotated, and a check-in says where it belongs', async ({
  page,
  graph,
}) => {
  for (const barcode of ['ROT1', 'ROT2']) await anItem(graph, barcode);
  const scan = async (barcode) => {
    await page.locator('ui-scan-box').getByRole('textbox').fill(barcode);
    await page.keyboard.press('Enter');
  };
  await signIn(page);
  await page.goto('circulation/collections');
  await button(page, 'New collection').click();
  await fill(dialog(page), { Title: 'Seed books' });
  await finishDialog(page);
  await expect(heading(page)).toHaveText('Seed books');

  for (const barcode of ['ROT1', 'ROT2']) await scan(barcode);
  await expect(rows(page).filter({ hasText: /ROT\d/ })).toHaveCount(2);
  await page.getByRole('checkbox', { name: 'Remove the items that I scan' }).check();
  await scan('ROT2');
  await expect(rows(page)).toContainText(['ROT1']);
  await expect(rows(page)).toHaveCount(1);
  await expectAccessible(page);

  await button(page, 'Transfer…').click();
  await choose(page, 'Transfer to', 'Midway');
  await finishDialog(page, 'Preview');
  await button(page, 'Update 2 entries').click();
  await expect(headline(page)).toHaveText('Updated 2 entries');

  await page.goto('circulation/check-in');
  await scan('ROT1');
  await expect(page.locator('ui-scan-log')).toContainText(
    /rotating collection "Seed books"\. Send it to Midway/,
  );
});

test('a rule is added, and the page says where it applies', async ({ page }) => {
  await signIn(page);
  await page.goto('admin/circulation-rules');
  await expect(rows(page).first()).toContainText('All libraries');
  await button(page, 'New rule').click();
  const scope = dialog(page).getByRole('combobox', { name: 'Library' });
  await scope.press('Enter');
  await page.getByRole('option', { name: 'Fairfield' }).click();
  await fill(dialog(page), { 'Loan length': '10', 'Fine for each interval': 'a lot' });
  await button(dialog(page), 'Save').click();
  await expect(dialog(page)).toContainText('Give an amount such as 0.25.');
  await fill(dialog(page), { 'Fine for each interval': '0,30' });
  await finishDialog(page);

  await choose(page, 'Library', 'Fairfield');
  await choose(page, 'Patron category', 'Junior');
  await choose(page, 'Item type', 'DVD');
  await expect(
    page.getByText('Fairfield · All categories · All item types: 10 days. 0.30 for 1 day.'),
  ).toBeVisible();
  await expectAccessible(page);
});
