import { dayFromNow } from '@carrel/testing/running';
import type { Page } from '@playwright/test';
import { expectAccessible } from './support/axe';
import { aBook, lend, scan } from './support/desk';
import { expect, signIn, test } from './support/fixtures';
import { intercept } from './support/operations';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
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

const results = (page: Page) => page.getByRole('log').getByRole('article');
const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true });

async function workAt(page: Page, library: string) {
  await page.getByRole('button', { name: /^Working at/ }).click();
  await page.getByRole('menuitemradio', { name: library }).click();
  await expect(page.getByRole('button', { name: `Working at ${library}` })).toBeVisible();
  await expect(page.getByRole('menu')).toBeHidden();
}

test('fast scans are lent in order, and a block holds them until it is overridden', async ({
  page,
  graph,
}) => {
  const [patron, next] = [await aPatron(graph), await aPatron(graph, { surname: 'Nextleaf' })];
  const [first, reference, third, fourth] = [
    await aBook(graph, 'Apricots'),
    await aBook(graph, 'Brambles', { notForLoanState: 1 }),
    await aBook(graph, 'Cherries'),
    await aBook(graph, 'Damsons'),
  ];
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await intercept(page, 'CheckOut', (route) => released.then(() => route.fallback()));
  await signIn(page);
  await page.goto('');
  await expect(page.getByRole('link', { name: /Holds to pull/ })).toBeVisible();
  await page.keyboard.press('Alt+u');
  await expect(field(page, "Patron's card")).toBeFocused();

  await scan(
    page,
    patron.cardNumber,
    first.barcode,
    first.barcode,
    reference.barcode,
    third.barcode,
  );
  await expect(page.getByText('2 scans are waiting')).toBeVisible();
  release();
  await expect(dialog(page)).toContainText('The item is not for loan.');
  await expect(dialog(page)).toBeFocused();
  // Even on the button, a scan's Enter confirms nothing.
  await fill(page, { 'Reason for overriding': 'For a class' });
  await button(page, 'Override').focus();
  await scan(page, fourth.barcode);
  await expect(dialog(page)).toContainText('2 scans are waiting');
  await expectAccessible(page);
  await finishDialog(page, 'Override');
  await expect(results(page)).toHaveText([
    /Damsons/,
    /Cherries/,
    /Brambles.*Overridden/,
    /Apricots.*14-day rule/,
    /Checking out to Testleaf/,
  ]);
  await expect(rows(page)).toHaveCount(4);
  await expect(field(page, 'Item barcode, or the next card')).toBeFocused();
  await expectAccessible(page);

  await scan(page, first.barcode);
  await finishDialog(page, 'Renew');
  await expect(results(page).first()).toContainText('Renewed: Apricots');
  await scan(page, next.cardNumber);
  await expect(link(page, 'Nextleaf')).toBeVisible();
  await expect(page.getByText('Nothing is on loan.')).toBeVisible();
});

test('a late return is fined, unless fines are being forgiven', async ({ page, graph }) => {
  const patron = await aPatron(graph);
  const [late, forgiven] = [await aBook(graph, 'Elderberries'), await aBook(graph, 'Figs')];
  for (const book of [late, forgiven]) await lend(graph, patron, book, dayFromNow(-30));
  await signIn(page);
  await page.goto(`circulation/overdue?q=${patron.cardNumber}`);
  await expect(rows(page)).toHaveCount(2);
  await page.keyboard.press('Alt+r');
  await expect(field(page, 'Item to check in')).toBeFocused();

  await scan(page, late.barcode);
  await expect(results(page)).toContainText(['Checked in: Elderberries. Fine: $2.50.']);
  await button(page, 'Forgive fines').click();
  await scan(page, forgiven.barcode);
  await expect(results(page).first().getByText('Checked in: Figs', { exact: true })).toBeVisible();
  await expect(page.getByText('Fines are being forgiven.')).toBeVisible();
  await expectAccessible(page);

  await link(page, 'Testleaf').first().click();
  await tab(page, 'Account').click();
  await expect(page.getByRole('heading', { name: 'Balance: $2.50' })).toBeVisible();
  await expect(rows(page).filter({ hasText: late.barcode })).toContainText(/Overdue fine.*\$2\.50/);
  await expectAccessible(page);
});

test('a hold is placed, pulled, sent to another library and lent', async ({ page, graph }) => {
  const [patron, other] = [await aPatron(graph, { surname: 'Holdleaf' }), await aPatron(graph)];
  const book = await aBook(graph, 'Gooseberries', { homeLibraryCode: 'MPL' });
  await signIn(page);
  await page.goto(`catalog/records/${book.recordId}`);
  for (const { cardNumber } of [other, patron]) {
    await button(page, 'Place a hold').click();
    await expect(page.getByRole('combobox', { name: "Patron's name or card" })).toBeFocused();
    await scan(page, cardNumber);
    await expect(dialog(page).getByRole('status')).toContainText(cardNumber);
    await finishDialog(page, 'Place hold');
  }
  await tab(page, 'Hold queue').click();
  await button(page, 'Move up Holdleaf').click();
  await expect(rows(page)).toHaveText([/Holdleaf.*Number 1/, /Testleaf.*Number 2/]);
  await button(page, 'Cancel hold Testleaf').click();
  await finishDialog(page, 'Cancel hold');
  await expect(rows(page)).toHaveCount(1);

  await workAt(page, 'Midway');
  await page.goto('circulation/holds');
  await expect(rows(page).filter({ hasText: book.barcode })).toContainText('Centerville');
  await expectAccessible(page);
  await tab(page, 'Check in').click();
  await expect(field(page, 'Item to check in')).toBeFocused();
  await scan(page, book.barcode);
  await expect(results(page)).toContainText(['Send it to Centerville for a hold.']);

  await workAt(page, 'Centerville');
  await tab(page, 'Transfers').click();
  await expect(
    rows(page.getByRole('table', { name: 'Incoming' })).filter({ hasText: book.barcode }),
  ).toContainText('For a hold');
  await choose(page, 'Send to', 'Midway');
  await expect(field(page, 'Item to send')).toBeFocused();
  await scan(page, (await aBook(graph, 'Huckleberries')).barcode);
  await expect(results(page)).toContainText(['“Huckleberries” is on its way to Midway.']);
  await button(page, 'Cancel transfer Huckleberries').click();
  await finishDialog(page, 'Cancel transfer');
  await expect(link(page, 'Huckleberries')).toBeHidden();
  await page.keyboard.press('Alt+r');
  await expect(field(page, 'Item to check in')).toBeFocused();
  await scan(page, book.barcode);
  await expect(results(page)).toHaveText([/Put it on the hold shelf.*Holdleaf.*waits until/]);

  await page.keyboard.press('Alt+u');
  await expect(field(page, "Patron's card")).toBeFocused();
  await scan(page, patron.cardNumber);
  await expect(page.getByText('Hold waiting: Gooseberries')).toBeVisible();
  await scan(page, book.barcode);
  await expect(rows(page)).toContainText(['Gooseberries']);
  await expect(page.getByText('Hold waiting: Gooseberries')).toBeHidden();
});

test('a clerk renews as far as the rule allows, and marks a loan lost', async ({ page, graph }) => {
  const patron = await aPatron(graph);
  const clerk = await aPatron(graph, {}, [
    'catalogue',
    'borrowers.list_borrowers',
    'circulate.circulate_remaining_permissions',
  ]);
  const [kept, lost] = [
    await aBook(graph, 'Hazelnuts'),
    await aBook(graph, 'Junipers', { price: '12.50' }),
  ];
  for (const book of [kept, lost]) await lend(graph, patron, book);
  await signIn(page, clerk.cardNumber, STAFF_PASSWORD);
  await page.goto('circulation/renew');
  await expect(field(page, 'Item to renew')).toBeFocused();
  await scan(page, kept.barcode);
  await expect(results(page)).toHaveText([/Renewed: Hazelnuts.*Renewal 1 of 1/]);

  await link(page, 'Testleaf').click();
  await link(page, 'Check out').click();
  await expect(heading(page)).toHaveText('Check out');
  await page.getByRole('checkbox', { name: 'Select every row on this page' }).check();
  await button(page, 'Renew selected').click();
  await expect(dialog(page)).toContainText(/Hazelnuts.*ask a colleague/);
  await expect(button(page, 'Override')).toBeHidden();
  await finishDialog(page, 'Skip');
  await expect(page.getByText('Renewed 1 of 2 loans.')).toBeVisible();

  await button(page, 'Mark lost Junipers').click();
  await expect(dialog(page)).toContainText('charges Testleaf $12.50');
  await finishDialog(page, 'Mark lost');
  await expect(rows(page)).toHaveText([/Hazelnuts/]);
  await expect(page.getByText('Balance: $12.50')).toBeVisible();
});
