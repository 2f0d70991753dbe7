import { expectAccessible } from './support/axe';
import { ADMIN_PASSWORD } from './support/carrel';
import { expect, signIn, test } from './support/fixtures';
import {
  box,
  chooseFile,
  headline,
  imported,
  makePatrons,
  outcomes,
  patronWithCard,
  preview,
} from './support/patron-import';
import { button, choose, fill, heading, link, rows } from './support/screen';

test("a term's file is previewed, applied, found and undone", async ({ page }) => {
  await page.goto('patrons/import');
  await fill(page, { 'Username or card number': 'admin', Password: ADMIN_PASSWORD });
  await button(page, 'Sign in').click();
  await expect(page.getByText(/A new patron needs.*Surname, Card number/)).toBeVisible();
  await expectAccessible(page);

  await chooseFile(page, 'autumn.csv', makePatrons('300'));
  await expect(box(page, 'Field for cardnumber')).toHaveValue('Card number');
  await button(page, 'Next').click();
  await preview(page);
  await expect(outcomes(page)).toHaveText(['All 300 rows', '300 to add']);
  const first = rows(page).first();
  await expect(first).toContainText('Will be added');
  await expect(first.getByRole('link')).toHaveCount(0);
  await button(first, '13 more fields').click();
  await expect(first).toContainText('06/21/2003');

  await page.reload();
  await button(page, 'Add 300 patrons').click();
  await expect(headline(page)).toHaveText('Added 300 patrons');
  await expect(headline(page)).toBeFocused();
  await expect(page.getByText(/can be undone until \d\d\/\d\d\/\d{4}/)).toBeVisible();
  await expect(link(first, 'Garrowby, Søren (2900000001)')).toBeVisible();
  await expectAccessible(page);
  const report = page.url();

  await page.goto('patrons?q=reader000217');
  await expect(rows(page)).toHaveCount(1);
  await expect(rows(page)).toContainText('2900000217');

  await page.goto(report);
  await button(page, 'Undo…').click();
  await expect(headline(page)).toHaveText('Preview of the undo: nothing has changed yet');
  await button(page, 'Delete 300 patrons').click();
  await expect(headline(page)).toHaveText('Deleted 300 patrons');
  await expect(first).toContainText('Garrowby, Søren');
  await expect(first.getByRole('link')).toHaveCount(0);

  await page.goto('patrons?q=reader000217');
  await expect(heading(page)).toHaveText('Patrons');
  await expect(page.getByText('Nothing matches.')).toBeVisible();
});

test('an overlay shows each field before and after, by outcome', async ({ page, graph }) => {
  const header = 'cardnumber,surname,city,phone,dateexpiry,branchcode,categorycode';
  await signIn(page);
  await imported(
    page,
    graph,
    'before.csv',
    `${header}
OV1,Overton,Midway,555-0111,2031-03-04,CPL,PT
OV2,Overbury,Midway,,2031-03-04,CPL,PT`,
  );
  await page.goto('patrons/import');
  await chooseFile(
    page,
    'after.csv',
    `${header},debarredcomment
OV1,Overton,Oakhollow,,2032-05-06,MPL,PT,
OV2,Overbury,Midway,,2031-03-04,CPL,PT,
OV3,Overy,Midway,,2031-03-04,CPL,PT,Owes a book
OV4,Overend,Midway,,2031-03-04,Atlantis,PT,`,
  );
  await expect(page.getByText('Some values are not known')).toBeVisible();
  await button(page, 'Next').click();
  await expect(page.getByText('When a row matches a patron')).toBeVisible();
  await expect(page.getByText('When a cell is blank')).toBeHidden();
  await preview(page);
  await expect(rows(page).first()).toContainText('Will be skipped');

  await page.reload();
  await button(page, 'Back').click();
  await expect(box(page, 'Field for city')).toBeVisible();
  await button(page, 'Next').click();
  await page.getByRole('radio', { name: 'Overwrite them' }).check();
  await box(page, 'Fields to preserve').press('Enter');
  await page.getByRole('option', { name: 'Library' }).click();
  await page.keyboard.press('Escape');
  await box(page, 'Add a default').fill('Gender');
  await page.keyboard.press('Enter');
  await choose(page, 'Default for Gender', 'Female');
  await expectAccessible(page);
  await button(page, 'Remove the default for Gender').click();
  await preview(page);

  await expect(outcomes(page)).toHaveText([
    'All 4 rows',
    '1 to add',
    '1 to update',
    '1 with no change',
    '1 will fail',
    '1 with warnings',
  ]);
  await expectAccessible(page);
  await button(page, '1 with warnings').click();
  await expect(rows(page)).toHaveText([/Overy.*debarred.*has a comment but no date/]);
  await button(page, '1 to update').click();
  await expect(rows(page).locator('dt')).toHaveText(['City', 'Phone', 'Expiry date']);
  await expect(rows(page).locator('del')).toHaveText(['Midway', '555-0111', '03/04/2031']);
  await expect(rows(page).locator('ins')).toHaveText(['Oakhollow', '05/06/2032']);
  await expect(rows(page)).toContainText('cleared');

  await button(page, 'Add 1 and update 1 patron').click();
  await expect(headline(page)).toHaveText('Added 1 and updated 1 patron');
  await expect(button(page, '1 updated')).toHaveAttribute('aria-pressed', 'true');
  expect(await patronWithCard(graph, 'OV1', 'city phone library { code }')).toEqual({
    city: 'Oakhollow',
    phone: null,
    library: { code: 'CPL' },
  });
});
