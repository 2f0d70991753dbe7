import { expectAccessible } from './support/axe';
import { startCarrel } from './support/carrel';
import { test as base, expect, signIn } from './support/fixtures';
import { button, choose, field, fill, finishDialog, heading, link, rows } from './support/screen';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures' names from it.
  baseURL: async ({}, use) => {
    const empty = await startCarrel();
    await use(`${empty.origin}/staff/`);
    await empty.stop();
  },
});

test('the first run sets up a real library', async ({ page, graph }) => {
  await signIn(page);
  await page.goto('patrons');
  await expect(heading(page)).toHaveText('Set up your library');
  await expect(page.getByRole('combobox', { name: 'Time zone' })).toHaveValue('Pacific/Honolulu');
  await expectAccessible(page);

  await fill(page, {
    'Name of the library service': 'Harbour Libraries',
    'Name of the first branch': 'Quayside',
    'Code of the first branch': 'Q 1',
  });
  await page.getByRole('combobox', { name: 'Currency' }).fill('new zeal');
  await page.getByRole('option', { name: 'NZD: New Zealand Dollar' }).click();
  await choose(page, 'Date format', 'dd.mm.yyyy');
  await button(page, 'Open the library').click();
  await expect(field(page, 'Code of the first branch')).toHaveAccessibleDescription(/only letters/);
  await fill(page, { 'Code of the first branch': 'QUAY' });
  await button(page, 'Open the library').click();

  await expect(page).toHaveTitle('Home · Harbour Libraries');
  await expect(button(page, 'Working at Quayside')).toBeVisible();
  await expect(page.getByText('No bulk change has been made yet.')).toBeVisible();
  expect(await graph('{ site { timeZone currency dateFormat } }')).toEqual({
    timeZone: 'Pacific/Honolulu',
    currency: 'NZD',
    dateFormat: 'dmydot',
  });
});

const DUMP = `CREATE TABLE branches (branchcode text, branchname text);
INSERT INTO branches VALUES ('QUAY', 'Quayside');
CREATE TABLE borrowers (borrowernumber int, surname text, branchcode text, dateofbirth date);
INSERT INTO borrowers VALUES (1, 'Ashby', 'QUAY', '0000-00-00');
CREATE TABLE biblio (biblionumber int);
CREATE TABLE items (itemnumber int);
CREATE TABLE systempreferences (variable text, value text);
INSERT INTO systempreferences VALUES ('LibraryName', 'Harbour Libraries');`;

test('the first run tries a move from Koha, and then makes it', async ({ page }) => {
  const gives = (dump) =>
    page
      .locator('input[type=file]')
      .setInputFiles({
        name: `${dump.length}.sql`,
        mimeType: 'text/plain',
        buffer: Buffer.from(dump),
      })
      .then(() => expect(page.getByText(`${dump.length}.sql`)).toBeVisible())
      .then(() => expect(page.getByRole('progressbar')).toBeHidden());
  await signIn(page);
  await page.goto('');
  await link(page, 'Move from Koha').click();
  await gives(DUMP.slice(0, 100));
  await button(page, 'Try it').click();
  await expect(page.getByText('The dump is truncated')).toBeVisible();

  await gives(DUMP);
  await button(page, 'Try it').click();
  await expect(rows(page).filter({ hasText: 'dateofbirth' })).toContainText('Repaired');
  await expectAccessible(page);
  await button(page, 'Move the library').click();
  await finishDialog(page, 'Move');
  await link(page, 'Open the library').click();
  await expect(page).toHaveTitle('Home · Harbour Libraries');
  await page.goto('patrons/1');
  await expect(heading(page)).toContainText('Ashby');
});
