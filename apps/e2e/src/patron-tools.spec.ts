import { dayFromNow } from '@carrel/testing/running';
import { zipSync } from 'fflate';
import sharp from 'sharp';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { anItem } from './support/loans';
import { headline, preview } from './support/patron-import';
import { aPatron, stored } from './support/patrons';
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

const menuItem = (page, name: string) => page.getByRole('menuitem', { name });

test('a list is filled by search and by scanning, modified, undone and deleted', async ({
  page,
  graph,
}) => {
  const [ada, bo] = [
    await aPatron(graph, { surname: 'Listleaf', phone: '555-0199' }),
    await aPatron(graph),
  ];
  await signIn(page);
  await page.goto('patrons/lists');
  await button(page, 'New list').click();
  await fill(dialog(page), { Name: 'Choir' });
  await finishDialog(page);
  await expect(heading(page)).toHaveText('Choir');
  await page.getByRole('combobox', { name: 'Add a patron by name or card' }).fill('Listleaf');
  await page.getByRole('option', { name: /Listleaf/ }).click();
  await button(page, 'Add many at once').click();
  await fill(page, { 'Patrons, one to a line': `${bo.cardNumber}\nNO-SUCH-CARD\n` });
  await button(page, 'Add patrons').click();
  await expect(page.getByText('No patron has the card number "NO-SUCH-CARD".')).toBeVisible();
  await expect(rows(page)).toHaveCount(2);
  await expectAccessible(page);

  await button(page, 'Whole list').click();
  await menuItem(page, 'Modify').click();
  for (const name of ['City', 'Phone', 'Team']) {
    await page.getByRole('combobox', { name: 'Add a field to change' }).fill(name);
    await page.keyboard.press('Enter');
  }
  await fill(page, { 'Value for City': 'Newtown', 'Value for Team': 'Altos' });
  await choose(page, 'Phone', 'Clear');
  await expectAccessible(page);
  await preview(page);
  await button(page, 'Update 2 patrons').click();
  await expect(headline(page)).toHaveText('Updated 2 patrons');
  const fields = 'city phone attributes { value }';
  expect(await stored(graph, ada.id, fields)).toEqual({
    city: 'Newtown',
    phone: null,
    attributes: [{ value: 'Altos' }],
  });

  await button(page, 'Undo…').click();
  await button(page, 'Update 2 patrons').click();
  await expect(headline(page)).toHaveText('Updated 2 patrons');
  expect(await stored(graph, ada.id, fields)).toEqual({
    city: null,
    phone: '555-0199',
    attributes: [],
  });

  await page.goto('patrons?q=Listleaf');
  await button(page, 'All found').click();
  await menuItem(page, 'Save as a list').click();
  await fill(dialog(page), { Name: 'Choir soloists' });
  await finishDialog(page);
  await expect(rows(page)).toHaveText([/Listleaf/]);
  await link(page, 'Patron lists').click();
  for (const row of ['Choir ', 'Choir soloists'])
    await rows(page).filter({ hasText: row }).getByRole('checkbox').first().check();
  await button(page, 'Delete selected lists').click();
  await finishDialog(page, 'Delete');
  await expect(rows(page).filter({ hasText: 'Choir' })).toHaveCount(0);
});

test('patrons go to the bin, from which one is restored and one erased', async ({
  page,
  graph,
}) => {
  const lapsed = (surname: string, more = {}) =>
    aPatron(graph, { surname, enrolledOn: '1990-01-01', expiresOn: '1991-01-01', ...more });
  const [back] = [
    await lapsed('Backleaf'),
    await lapsed('Goneleaf'),
    await lapsed('Keptleaf', { isProtected: true }),
  ];
  await signIn(page);
  await page.goto('patrons/delete');
  await fill(page, { 'Expires before': '01/01/1992' });
  await expectAccessible(page);
  await preview(page);
  await expect(rows(page).filter({ hasText: 'Keptleaf' })).toContainText('marked as protected');
  await button(page, 'Delete 2 patrons').click();
  await expect(headline(page)).toHaveText('Deleted 2 patrons');

  await link(page, 'Bin').click();
  await rows(page).filter({ hasText: 'Backleaf' }).getByRole('button', { name: 'Restore' }).click();
  await button(page, 'Restore 1 patron').click();
  await expect(headline(page)).toHaveText('Restored 1 patron');
  expect(await stored(graph, back.id, 'surname')).toEqual({ surname: 'Backleaf' });

  await page.goto('patrons/bin?deleted-patrons.q=Goneleaf');
  await rows(page).getByRole('checkbox').check();
  await button(page, 'Erase for good…').click();
  await button(page, 'Erase 1 patron').click();
  await expect(dialog(page)).toContainText("can't be undone");
  await finishDialog(page, 'Yes, for good');
  await expect(headline(page)).toHaveText('Erased 1 patron');
  await expect(rows(page)).toHaveText([/\(erased\)/]);
  await expect(button(page, 'Undo…')).toBeHidden();
});

test('history is anonymised after a warning', async ({ page, graph }) => {
  const patron = await aPatron(graph, { surname: 'Pastleaf' });
  await anItem(graph, 'PAST1');
  const { loan } = await graph<{ loan: { id: string } }>(
    `mutation { loanCheckOut(input: { patronId: ${patron.id}, barcode: "PAST1" }) { loan { id } } }`,
  );
  await graph('mutation { itemCheckIn(input: { barcode: "PAST1" }) { userErrors { message } } }');
  await signIn(page);
  await page.goto('patrons/anonymise');
  await field(page, 'Ended before').fill(dayFromNow(1));
  await preview(page);
  await expect(page.getByText("Once applied, this can't be undone.")).toBeVisible();
  await page.getByRole('button', { name: /^Anonymise the history of/ }).click();
  await finishDialog(page, 'Yes, for good');
  await expect(headline(page)).toHaveText(/^Anonymised the history of/);
  expect(await graph(`{ loan(id: ${loan.id}) { patron { id } } }`)).toEqual({ patron: null });
});

test("a zip of photos is previewed with its pictures, and shows on the patron's page", async ({
  page,
  graph,
}) => {
  const patron = await aPatron(graph, { surname: 'Faceleaf' });
  const face = await sharp({ create: { width: 200, height: 300, channels: 3, background: 'teal' } })
    .jpeg()
    .toBuffer();
  const link = Buffer.from(`${patron.cardNumber},face.jpg\nNOBODY,face.jpg`);
  const buffer = Buffer.from(zipSync({ 'class/DATALINK.TXT': link, 'class/face.jpg': face }));
  await signIn(page);
  await page.goto('patrons/photos');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'class.zip', mimeType: 'application/zip', buffer });
  await expect(page.getByText('class.zip', { exact: true })).toBeVisible();
  await preview(page);
  await expect(page.getByRole('img', { name: 'After' })).toHaveJSProperty('naturalWidth', 200);
  await expect(rows(page).last()).toContainText('No patron has the card number "NOBODY".');
  await expectAccessible(page);
  await button(page, 'Add 1 photo').click();
  await expect(headline(page)).toHaveText('Added 1 photo');
  await page.getByRole('link', { name: /Faceleaf/ }).click();
  await expect(page.getByRole('img', { name: 'Photo of Faceleaf' })).toHaveJSProperty(
    'naturalHeight',
    300,
  );
});
