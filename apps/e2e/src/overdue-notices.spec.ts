import { dayFromNow } from '@carrel/testing/running';
import { expectAccessible } from './support/axe';
import { aBook, lend } from './support/desk';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { button, choose, dialog, field, fill, finishDialog, link, rows } from './support/screen';

const EMAIL = 'tardy@inkwell.example';
const FROM_KOHA = `Ahoy <<borrowers.surname>>, please bring back:
<item>* <<biblio.title>></item>`;

test('an overdue notice is edited, previewed and triggered, and its mail arrives once', async ({
  page,
  graph,
  carrel,
}) => {
  const patron = await aPatron(graph, { surname: 'Tardy', email: EMAIL, categoryCode: 'ST' });

  await lend(graph, patron, await aBook(graph, 'Slow Boats'), dayFromNow(-3));
  await signIn(page);

  await page.goto('notices/templates?q=ODUE');
  await link(page, 'ODUE').click();
  await field(page, 'Message body').press('ControlOrMeta+a');
  await page.keyboard.insertText(FROM_KOHA);
  await button(page, 'Use Koha syntax').click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText(/Ahoy \w[^]*\* \w/);
  await button(page, 'Save').click();
  await expect(page.getByText('Version 2', { exact: true })).toBeVisible();

  await page.goto('notices/overdue');
  await expect(rows(page).first()).toContainText('After 7 days');
  await expectAccessible(page);
  await button(page, 'New trigger').click();
  await choose(page, 'Patron category', 'Student');
  await choose(page, 'Item type', 'Desk copy');
  const level = dialog(page).getByRole('group', { name: 'Level 2' });
  await level.getByRole('combobox', { name: 'Letter' }).press('Enter');
  await page.getByRole('option', { name: '(ODUE)' }).click();
  await button(dialog(page), 'Save').click();
  await expect(level).toContainText('Give from 1 to 9,999 days.');
  await expectAccessible(page);
  await fill(level, { 'Days overdue': '2' });
  await finishDialog(page);

  await page.getByRole('tab', { name: 'Forecast' }).click();
  const forecast = rows(page).filter({ hasText: 'Tardy' });
  await expect(forecast).toContainText(/ODUE · E-mail.*Slow Boats.*Student · Desk copy.*To come/);
  await expectAccessible(page);
  for (const outcome of [/Queued \d+ message/, 'There was nothing new to send.']) {
    await button(page, 'Run now').click();
    await finishDialog(page, 'Run');
    await expect(page.locator('ui-notice')).toContainText(outcome);
  }
  await expect(forecast).toContainText('Done');

  await expect.poll(() => carrel.mailsTo(EMAIL), { timeout: 20_000 }).toHaveLength(1);
  await graph('mutation { overdueTriggersRun { userErrors { message } } }');
  await page.goto('notices/outbox?q=Tardy');
  await expect(rows(page)).toHaveText([/Tardy.*ODUE.*Sent/]);
  await expectAccessible(page);
  await rows(page).getByRole('button').first().click();
  await expect(dialog(page)).toContainText('* Slow Boats');
  await expectAccessible(page);

  await page.goto(`patrons/${patron.id}`);
  await page.getByRole('tab', { name: 'Notices' }).click();
  const receipts = page.getByRole('group', { name: 'Checkout receipt' });
  await receipts.getByRole('checkbox', { name: 'E-mail' }).check();
  await expect(button(receipts, 'Follow the category')).toBeVisible();
  await expectAccessible(page);
  expect(carrel.mailsTo(EMAIL)).toEqual([
    expect.stringContaining('Ahoy Tardy, please bring back:\r\n* Slow Boats'),
  ]);
});
