import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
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

test('a fine is taken, an item is sold and refunded, and the register is cashed up 1.50 short', async ({
  page,
  graph,
  expectedErrors,
}) => {
  // The scripts that the frames refuse are Playwright's own.
  expectedErrors.push(/Blocked script execution in 'about:(srcdoc|blank)'/);
  const patron = await aPatron(graph, { surname: 'Tillman' });
  await graph(
    `mutation { accountCharge(patronId: ${patron.id}, input: { type: "OVERDUE", amount: "4.25" }) { userErrors { message } } }`,
  );
  const setsPopup = (value) =>
    graph(
      `mutation { preferenceSet(name: "FinePaymentAutoPopup", value: "${value}") { userErrors { message } } }`,
    );
  await setsPopup(1);
  const printed: string[] = [];
  await page.exposeFunction('notePrinted', (text: string) => printed.push(text));
  await page.addInitScript(`document.addEventListener('load', ({ target }) => {
    const frame = target.contentDocument?.defaultView;
    if (frame) frame.print = () => notePrinted(frame.document.body.innerText || frame.document.body.textContent);
  }, true)`);
  await signIn(page);

  await page.goto('admin/cash-registers');
  await button(page, 'New register').click();
  await fill(dialog(page), { Name: 'Kiosk', 'Starting float': '20,00' });
  await finishDialog(page);
  await expectAccessible(page);

  await page.goto(`patrons/${patron.id}`);
  await page.getByRole('tab', { name: 'Account' }).click();
  await button(page, 'Pay').click();
  await choose(page, 'Register', 'Kiosk');
  await field(dialog(page), 'Tendered').fill('5,00');
  await expect(dialog(page)).toContainText('Change: $0.75');
  await expectAccessible(page);
  await button(dialog(page), 'Take payment').dblclick();
  await expect(page.getByRole('heading', { name: 'Balance: $0.00' })).toBeVisible();
  await expect.poll(() => printed.at(-1)).toMatch(/Tillman[^]*\$4\.25/);
  await setsPopup(0);

  await page.goto('cash/sale');
  await page.getByRole('button', { name: 'Tote bag' }).click();
  await field(page, 'Tendered').fill('10');
  await expectAccessible(page);
  await button(page, 'Take payment').click();
  await expect(page.getByText('Sold for $6.50. Change: $3.50.')).toBeVisible();
  await button(page, 'Print receipt').click();
  await expect.poll(() => printed.at(-1)).toContain('1 × Tote bag: $6.50');

  await link(page, 'Transaction history').click();
  await expect(heading(page)).toHaveText('Kiosk');
  await rows(page).filter({ hasText: 'Tote bag' }).getByRole('button', { name: 'Refund' }).click();
  await finishDialog(page, 'Refund');
  await expect(page.getByRole('heading', { name: 'Cash in drawer: $24.25' })).toBeVisible();
  await expectAccessible(page);

  await link(page, 'Cash summary').click();
  await expect(page.getByRole('img', { name: 'Bar chart' })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Cash up Kiosk').click();
  await field(dialog(page), 'Cash counted').fill('22,75');
  await button(dialog(page), 'Record cash-up').click();
  await expect(dialog(page)).toContainText('Cash is 1.50 short. Add a note.');
  await field(dialog(page), 'Note').fill('Wrong change');
  await finishDialog(page, 'Record cash-up');

  await expect(heading(page)).toHaveText('Cash-up summary');
  await expectAccessible(page);
  await button(page, 'Print').click();
  await expect
    .poll(() => printed.at(-1))
    .toMatch(/Kiosk[^]*\$2\.75[^]*Cash is \$1\.50 short[^]*Wrong change[^]*Overdue fine\s*\$4\.25/);
  const download = page.waitForEvent('download');
  await button(page, 'Export CSV').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /Kiosk.*,Cash,.*,22\.75,-1\.50\r/,
  );
});
