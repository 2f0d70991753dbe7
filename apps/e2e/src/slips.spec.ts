import { expectAccessible } from './support/axe';
import { aBook, scan } from './support/desk';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { watchPrinting } from './support/printing';
import { button, dialog, field, finishDialog, link } from './support/screen';

const FROM_KOHA = `<p>Merci, <<borrowers.surname>><<borrowers.nickname>></p>
<checkedout><p>[% 'livre' | ucfirst %]: <<biblio.title>></p></checkedout>`;

test('a slip pasted from Koha is previewed, restored from a version, and printed at the desk', async ({
  page,
  graph,
  expectedErrors,
}) => {
  // The scripts that the frames refuse are Playwright's own.
  expectedErrors.push(/Blocked script execution in 'about:(srcdoc|blank)'/);
  const patron = await aPatron(graph, { surname: 'Slipper & Co' });
  const book = await aBook(graph, 'Quinces');
  const printed = await watchPrinting(page);
  const body = field(page, 'Message body');
  await signIn(page);
  await page.goto('notices/templates?q=SLIP');
  await expect(link(page, 'ISSUEQSLIP')).toBeVisible();
  await expectAccessible(page);
  await link(page, 'ISSUEQSLIP').click();

  await body.press('ControlOrMeta+a');
  await page.keyboard.insertText(FROM_KOHA);
  await button(page, 'Use Koha syntax').click();
  await expect(page.getByRole('status', { name: 'Problems' })).toContainText(/Line 1:.*nickname/);
  const preview = page
    .getByRole('region', { name: 'Preview' })
    .locator('iframe')
    .last()
    .contentFrame();
  await expect(preview.locator('body')).toContainText(/Merci, \w[^]*Livre: \w/);
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(page.getByText('Version 2', { exact: true })).toBeVisible();

  await button(page, 'Reset').click();
  await finishDialog(page, 'Reset');
  await expect(body).toContainText('Borrowed today');
  await button(page, 'Versions').click();
  await expect(dialog(page).locator('.cm-deletedChunk').first()).toContainText('Merci');
  await expectAccessible(page);
  await finishDialog(page, 'Restore version 2');
  await expect(body).toContainText('Merci');

  await page.goto('circulation/check-out');
  await expect(field(page, "Patron's card")).toBeFocused();
  await scan(page, patron.cardNumber, book.barcode);
  await expect(page.getByRole('log')).toContainText('Checked out: Quinces');
  await button(page, 'Print').click();
  await page.getByRole('menuitem', { name: "Today's loans" }).click();
  const slip = 'Merci, Slipper & Co\nLivre: Quinces';
  await expect.poll(() => printed.map((text) => text.trim())).toEqual([slip]);
  await page.keyboard.press('Alt+p');
  await expect.poll(() => printed.map((text) => text.trim())).toEqual([slip, slip]);
});
