import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { button, choose, dialog, field, fill, finishDialog, link, rows } from './support/screen';

test.beforeEach(({ page }) => signIn(page));

test('a patron category runs for months or until a day', async ({ page, graph }) => {
  await page.goto('admin/patron-categories');
  await button(page, 'New category').click();
  await fill(page, {
    Code: 'SUM',
    Name: 'Summer',
    'Months of membership': '',
    'End date': '2/30/2031',
  });
  await button(page, 'Save').click();
  await expect(field(page, 'End date')).toHaveAccessibleDescription(/not a date.*mm\/dd\/yyyy/);
  await expectAccessible(page);
  await fill(page, { 'End date': '9/1/2031' });
  await choose(page, 'Type', 'Child');
  await finishDialog(page);
  await expect(rows(page).filter({ hasText: 'Summer' })).toContainText(/Child\s+09\/01\/2031/);
  await expectAccessible(page);

  await button(page, 'Edit Summer').click();
  await button(page, 'Open the calendar').click();
  await expect(button(page, 'September 1, 2031')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'September 15, 2031').click();
  await expect(field(page, 'End date')).toHaveValue('09/15/2031');
  await finishDialog(page);
  expect(
    await graph('{ patronCategories(search: "Summer") { nodes { enrolmentUntil } } }'),
  ).toEqual({
    nodes: [{ enrolmentUntil: '2031-09-15' }],
  });

  await button(page, 'Delete Summer').click();
  await finishDialog(page, 'Delete');
  await expect(rows(page)).toHaveCount(4);
});

test('an attribute type is added, changed and deleted', async ({ page }) => {
  const row = rows(page).filter({ hasText: 'Locker' });
  await page.goto('admin/attribute-types');
  await expect(rows(page).first()).toBeVisible();
  await expectAccessible(page);
  await button(page, 'New attribute type').click();
  await fill(page, { Code: 'LOCKER', Name: 'Locker' });
  await page.getByRole('switch', { name: 'Unique' }).click();
  await page.getByRole('combobox', { name: 'Authorised values' }).click();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('listbox')).toBeHidden();
  await finishDialog(page);
  await expect(row).toContainText(/Any text\s+No\s+Yes\s+No\s+No/);

  await button(page, 'Edit Locker').click();
  await choose(page, 'Authorised values', 'HEARD');
  await finishDialog(page);
  await expect(row).toContainText('HEARD');
  await button(page, 'Delete Locker').click();
  await finishDialog(page, 'Delete');
  await expect(row).toBeHidden();
});

test('authorised values and their categories share a page, but not their state', async ({
  page,
}) => {
  const [values, categories] = [0, 1].map((n) => page.locator('ui-data-table').nth(n));
  await page.goto('admin/authorised-values');
  await button(page, 'New category').click();
  await fill(page, { Code: 'FLOOR' });
  await finishDialog(page);
  await values.getByLabel('Category').selectOption('FLOOR');
  await categories.getByRole('searchbox').fill('flo');
  await expect(rows(categories)).toHaveText([/FLOOR/]);
  await expect(values).toContainText('Nothing matches.');

  await button(page, 'New value').click();
  await fill(page, { Value: 'G', Label: 'Ground' });
  await finishDialog(page);
  await button(page, 'Edit Ground').click();
  await fill(page, { 'Label for patrons': 'Street level' });
  await finishDialog(page);
  await page.reload();
  await expect(rows(values)).toHaveText([/Ground\s+G\s+FLOOR\s+Street level/]);
  await expect(categories.getByRole('searchbox')).toHaveValue('flo');
  await expectAccessible(page);

  for (const name of ['Ground', 'FLOOR']) {
    await button(page, `Delete ${name}`).click();
    await finishDialog(page, 'Delete');
  }
  await expect(categories).toContainText('Nothing matches.');
});

test('preferences are saved one by one, and the console follows at once', async ({
  page,
  graph,
}) => {
  const { cardNumber } = await aPatron(graph, { expiresOn: '2031-02-01' });
  const row = (name: string) => page.getByRole('form', { name, exact: true });
  const rename = async (LibraryName: string) => {
    await fill(page, { LibraryName });
    await button(row('LibraryName'), 'Save').click();
    await expect(page.getByRole('navigation', { name: 'Main' })).toContainText(LibraryName);
  };
  await page.goto('admin/preferences');
  await fill(page, { minPasswordLength: '2' });
  await rename('Harbour Libraries');
  await rename('Inkwell County Libraries (demo)');
  await button(row('minPasswordLength'), 'Save').click();
  await expect(field(page, 'minPasswordLength')).toHaveAccessibleDescription(/from 3 to 64/);
  await expectAccessible(page);
  await link(page, 'Patrons').click();
  await finishDialog(page, 'Stay');
  await button(row('minPasswordLength'), 'Cancel').click();
  await expect(field(page, 'minPasswordLength')).toHaveValue('8');

  await page.getByRole('searchbox').fill('how dates');
  await expect(page.getByRole('form')).toHaveCount(1);
  await choose(page, 'dateformat', 'dd.mm.yyyy');
  await button(page, 'Save').click();
  await expect(button(page, 'Use the default')).toBeVisible();
  await link(page, 'Patrons').click();
  await expect(dialog(page)).toBeHidden();
  await page.getByRole('searchbox', { name: 'Name, card or e-mail' }).fill(cardNumber);
  await expect(rows(page)).toHaveText([/01\.02\.2031/]);

  await page.goBack();
  await button(row('dateformat'), 'Use the default').click();
  await expect.poll(() => graph('{ site { dateFormat } }')).toEqual({ dateFormat: 'us' });
});
