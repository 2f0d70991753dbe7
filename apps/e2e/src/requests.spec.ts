import type { Page } from '@playwright/test';
import { expectAccessible } from './support/axe';
import { aBook, lend, scan } from './support/desk';
import { expect, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths } from './support/opac';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { sets } from './support/preferences';
import { watchPrinting } from './support/printing';
import { button, dialog, field, fill, finishDialog, link, rows } from './support/screen';

const DESK = { width: 1360, height: 860 };

// The scripts that the printed frames refuse are Playwright's own.
test.beforeEach(
  ({ expectedErrors }) =>
    void expectedErrors.push(/Blocked script execution in 'about:(srcdoc|blank)'/),
);

async function asStaff(page: Page, path: string) {
  await signIn(page);
  await page.setViewportSize(DESK);
  await page.goto(path);
}

async function onRow(page: Page, text: string, action: string) {
  await rows(page).filter({ hasText: text }).getByRole('button', { name: action }).click();
}

test('a patron recalls a title, and the desk catches it and lends it to them', async ({
  page,
  graph,
}) => {
  const [book, printed] = [await aBook(graph, 'Wanted back'), await watchPrinting(page)];
  const reader = await aPatron(graph, { surname: 'Eager' }, []);
  await lend(graph, await aPatron(graph, { surname: 'Slowread' }), book);
  await signIn(page, reader.cardNumber, STAFF_PASSWORD);
  await page.goto(`/titles/${book.recordId}`);
  await link(page, 'Recall').click();
  await fill(page, { 'Note for the library (optional)': 'For Monday' });
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Recall').click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Wanted back' })).toContainText(
    'Due back on',
  );
  await expectAccessible(page, ['light']);

  await asStaff(page, 'circulation/recalls');
  await expect(rows(page).filter({ hasText: 'Wanted back' })).toContainText(
    /Eager.*Requested.*Slowread/,
  );
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Check in' }).click();
  await expect(field(page, 'Item to check in')).toBeFocused();
  await scan(page, book.barcode);
  await expect(page.getByRole('log')).toContainText(/It was recalled.*for Eager/);
  await button(page, 'Print recall slip').click();
  await expect.poll(() => printed.join()).toMatch(/Eager[^]*Recall at Centerville[^]*For Monday/);
  await page.goto(`circulation/check-out?patron=${reader.id}`);
  await expect(page.getByText('Recall waiting: Wanted back')).toBeVisible();
  await scan(page, book.barcode);
  await expect(page.getByRole('log')).toContainText('Checked out: Wanted back');
  await expect(page.getByText('Recall waiting')).toBeHidden();
});

test('a patron accepts the disclaimer and requests a scan, and staff supply it', async ({
  page,
  graph,
}) => {
  const [book, printed] = [await aBook(graph, 'Annals of lint'), await watchPrinting(page)];
  const reader = await aPatron(graph, { surname: 'Footnote' }, []);
  await signIn(page, reader.cardNumber, STAFF_PASSWORD);
  await page.goto(`/titles/${book.recordId}`);
  await link(page, 'Request an article').click();
  await expect(page.locator('[data-location=ArticleRequestsDisclaimerText]')).toContainText(
    'For study only',
  );
  await expect(button(page, 'Send request')).toBeHidden();
  await button(page, 'I accept').click();
  await fill(page, { 'Title of the article': 'Pocket fluff', Pages: '5-8' });
  await page.getByLabel('Format').selectOption('Scan');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Send request').click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Pocket fluff' })).toContainText(
    'Requested',
  );

  await asStaff(page, `catalog/records/${book.recordId}`);
  await button(page, 'Request').click();
  await page.getByRole('menuitem', { name: 'Request an article' }).click();
  await page.getByRole('combobox', { name: "Patron's name or card" }).fill(reader.cardNumber);
  await page.getByRole('option', { name: /Footnote/ }).click();
  await fill(dialog(page), { 'Title of the article': 'Dust bunnies' });
  await expectAccessible(page, ['light']);
  await finishDialog(page, 'Request');
  await page.goto('circulation/article-requests');
  await onRow(page, 'Pocket fluff', 'Start processing');
  await expect(rows(page).filter({ hasText: 'Pocket fluff' })).toContainText('Processing');
  await expectAccessible(page);
  await onRow(page, 'Pocket fluff', 'Print slip');
  await expect.poll(() => printed.join()).toMatch(/Footnote[^]*Pocket fluff[^]*5-8/);
  await onRow(page, 'Pocket fluff', 'Complete');
  await fill(dialog(page), { 'Link to the scan': 'https://scans.example/fluff' });
  await finishDialog(page, 'Complete');

  await signIn(page, reader.cardNumber, STAFF_PASSWORD);
  await page.goto('/account/articles');
  await expect(link(page, 'Get the scan')).toHaveAttribute('href', 'https://scans.example/fluff');
  await page.getByRole('button', { name: 'Dust bunnies' }).click();
  await button(page.getByRole('dialog'), 'Cancel request').click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Dust bunnies' })).toContainText(
    'Cancelled',
  );
  await expectAccessibleAtBothWidths(page);
});

test('a kiosk lends with a receipt, times out, and takes back', async ({ page, graph }) => {
  const [book, printed] = [await aBook(graph, 'Help yourself'), await watchPrinting(page)];
  const [first, next] = [
    await aPatron(graph, { firstName: 'Ida' }),
    await aPatron(graph, { firstName: 'Otto' }),
  ];
  const kiosk = await aPatron(graph, {}, ['self_check']);
  const [card, status] = [field(page, 'Scan your library card'), page.locator('opac-kiosk-status')];
  await page.clock.install();
  await signIn(page, kiosk.cardNumber, STAFF_PASSWORD);
  await page.goto('/account/card');
  await expect(card).toBeFocused();
  await expect(page.locator('[data-location=SCOMainUserBlock]')).toContainText(
    'Borrow without queuing',
  );
  await button(page, 'Help').click();
  await expect(page.locator('[data-location=SelfCheckHelpMessage]')).toContainText('brass bell');

  await scan(page, first.cardNumber, book.barcode);
  await expect(status).toContainText('Borrowed: Help yourself');
  await page.getByRole('button', { name: 'Renew' }).click();
  await expect(status).toContainText('Renewed: Help yourself');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Finish with a receipt').click();
  await expect.poll(() => printed.join()).toMatch(/Ida[^]*Help yourself/);

  await scan(page, first.cardNumber, next.cardNumber, book.barcode);
  await expect(status).toContainText("Not borrowed. This can't be borrowed at the kiosk.");
  await expect(page.getByText('Hello, Otto')).toBeVisible();
  await page.clock.fastForward(105_000);
  await expect(button(page, 'I need more time')).toBeVisible();
  await page.clock.fastForward(20_000);
  await expect(card).toBeVisible();

  await link(page, 'Return items').click();
  await expect(page.locator('[data-location=SelfCheckInMainUserBlock]')).toContainText('trolley');
  await scan(page, book.barcode);
  await expect(status).toContainText('Returned: Help yourself');
  await expectAccessibleAtBothWidths(page);
  await page.evaluate('window.print = () => notePrinted(document.body.innerText); null');
  await page.emulateMedia({ media: 'print' });
  await page.getByText('Finish with a receipt').dispatchEvent('click');
  await expect.poll(() => printed.at(-1)).toMatch(`Help yourself\n\n${book.barcode}`);
  expect(printed.at(-1)).not.toMatch(/Ida|Scan|Finish/);
  await expect(page.getByText(book.barcode)).toHaveCount(0);

  await page.emulateMedia({ media: 'screen' });
  await sets(graph, 'SelfCheckoutByLogin', '1');
  try {
    await link(page, 'Borrow items').click();
    await fill(page, { 'Card number or username': first.cardNumber, Password: 'left behind' });
    await page.clock.fastForward(125_000);
    await expect(field(page, 'Password')).toHaveValue('');
  } finally {
    await sets(graph, 'SelfCheckoutByLogin', '0');
  }
});
