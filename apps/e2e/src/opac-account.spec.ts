import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { expectAccessible } from './support/axe';
import { ADMIN_PASSWORD, type Carrel } from './support/carrel';
import { expect, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths, PHONE } from './support/opac';
import { button, fill, heading, link, rows } from './support/screen';

test.use({ viewport: PHONE });

const said = (page: Page) => page.locator('.toast');
const entry = (page: Page) => page.locator('opac-account-entry');

async function opens(page: Page, section: string) {
  const menu = page.getByRole('navigation', { name: 'Your account' });
  await button(menu, 'Menu').click();
  await expect(link(menu, section)).toBeInViewport({ ratio: 1 });
  await link(menu, section).click();
  await expect(page).toHaveTitle(new RegExp(section.split(' ')[0], 'i'));
  await expect(page.locator('opac-state[aria-busy=true]')).toHaveCount(0);
  await expectAccessibleAtBothWidths(page);
}

/** Reads the screen as a scanner would, and as dark on light only. */
async function barcodesOn(page: Page) {
  const wasm = readFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
  prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });
  const found = await readBarcodes(new Uint8Array(await page.screenshot()), { tryInvert: false });
  return found.map(({ text }) => text);
}

async function linkInMail(carrel: Carrel, address: string, path: string) {
  const find = () =>
    new RegExp(`http\\S+/account/${path}#\\S+`).exec(
      carrel.mailsTo(address).join().replaceAll('=\r\n', ''),
    )?.[0];
  await expect.poll(find, { timeout: 20_000 }).toBeTruthy();
  return find() ?? '';
}

test('a patron finds a book, holds it, renews a loan and leaves a note for staff', async ({
  page,
}) => {
  await page.goto('/search?q=salt+bell');
  await link(page, 'Place hold on The salt bell').click();
  await fill(page, { 'Card number or username': 'wren', Password: ADMIN_PASSWORD });
  await button(page, 'Sign in').click();
  await page.getByLabel('Pick up at').selectOption('Midway');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Place hold').click();
  const hold = entry(page).filter({ hasText: 'The salt bell' });
  await expect(hold).toContainText(/Number 1 in the queue.*Midway/);
  await expectAccessibleAtBothWidths(page);
  await button(hold, 'Cancel hold on The salt bell').click();
  await button(page.getByRole('dialog'), 'Cancel hold').click();
  await expect(hold).toBeHidden();

  await opens(page, 'Loans');
  await entry(page)
    .first()
    .getByRole('button', { name: /^Renew/ })
    .click();
  await expect(said(page)).toContainText('is renewed until');
  await expect(entry(page).last()).toContainText('1 renewal left');
  await button(page, 'Renew all').click();
  await expect(entry(page).last()).toContainText("Can't be renewed. It has no renewals left.");
  await expect(page.getByText('Renewed 3 of 3.')).toBeVisible();
  await entry(page).last().getByRole('button', { name: /^Note/ }).click();
  await page.getByRole('dialog').getByRole('textbox').fill('Sand in the spine');
  await button(page, 'Send').click();
  await expect(entry(page).last()).toContainText('Sand in the spine');

  await opens(page, 'Charges');
  await expect(page.getByText('You owe $3.00.')).toBeVisible();
  await opens(page, 'Card');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await barcodesOn(page)).toEqual(['2390001234']);
  await opens(page, 'History');
  await expect(entry(page)).toHaveCount(2);
  await button(page, 'Forget my history now').click();
  await button(page, 'Forget it').click();
  await expect(entry(page)).toHaveCount(0);
  await link(page, 'Your tags').click();
  await expect(page.getByRole('heading', { name: 'Your tags' })).toBeVisible();

  await signIn(page);
  await page.setViewportSize({ width: 1360, height: 860 });
  await page.goto('circulation/notes');
  const note = rows(page).filter({ hasText: 'Sand in the spine' });
  await note.getByRole('checkbox').check();
  await expectAccessible(page);
  await button(page.locator('ui-data-table'), 'Mark as seen').first().click();
  await expect(note.getByRole('cell', { name: 'Seen', exact: true })).toBeVisible();
});

test('a visitor joins by e-mail, enrols in a club, and resets a forgotten password', async ({
  page,
  carrel,
  graph,
}) => {
  for (const location of ['PatronSelfRegistrationAdditionalInstructions', 'OpacMySummaryNote']) {
    await graph(
      'mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: BLOCK, input: $input) { userErrors { message } } }',
      {
        input: {
          location,
          texts: [{ language: 'default', title: 'Hello', source: `<p>In ${location}</p>` }],
        },
      },
    );
  }
  const email = 'ivy.halftitle@inkwell.example';
  await page.goto('/sign-in');
  await link(page, 'Join the library').click();
  await fill(page, { 'First name (optional)': 'Ivy', Surname: 'Halftitle', 'E-mail': email });
  await page.getByRole('combobox', { name: 'Library' }).selectOption('Fairfield');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Join').click();
  await page.goto(await linkInMail(carrel, email, 'confirm'));
  await fill(page, { 'New password': 'my first password' });
  await button(page, 'Finish').click();
  await expect(page.getByText(/Your card number is \d{12}\./)).toBeVisible();
  await expect(page.getByText('In PatronSelfRegistrationAdditionalInstructions')).toBeVisible();
  await expectAccessibleAtBothWidths(page);
  await link(page, 'Go to your account').click();
  await expect(page.getByText('Your library is Fairfield.')).toBeVisible();
  await expect(heading(page)).toHaveText('Hello, Ivy');
  await expect(page.getByText('In OpacMySummaryNote')).toBeVisible();
  await expectAccessibleAtBothWidths(page);

  await opens(page, 'Clubs');
  const club = page.getByRole('region', { name: 'Tuesday Classics' });
  await button(club, 'Enrol').click();
  await page.getByLabel('Preferred format').selectOption('Large print');
  await button(page, 'Finish enrolment').click();
  await expect(club).toContainText(/Enrolled.*Large print/);
  await button(club, 'Cancel enrolment').click();
  await button(page.getByRole('dialog'), 'Cancel enrolment').click();
  await expect(button(club, 'Enrol')).toBeVisible();

  await opens(page, 'Messages');
  const dueSoon = page.getByRole('group', { name: 'An item is due soon' });
  await dueSoon.getByLabel('Days before').fill('5');
  await button(page, 'Save').click();
  await expect(said(page)).toHaveText('Your choices are saved.');
  await opens(page, 'Details and password');
  await fill(page, { 'Present password': 'my first password', 'New password': 'soon forgotten' });
  await button(page, 'Change password').click();
  await expect(said(page)).toContainText('Your password is changed');
  const cardNumber = await page.locator('dt:text-is("Card") + dd').innerText();

  await page.context().clearCookies();
  await page.goto('/sign-in');
  await link(page, 'Forgotten your password?').click();
  await fill(page, { 'Card number, username or e-mail': email });
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Send the link').click();
  await page.goto(await linkInMail(carrel, email, 'reset-password'));
  await fill(page, { 'New password': 'one to remember' });
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Change password').click();
  await expect(page.getByText('Your password is changed.')).toBeVisible();
  await signIn(page, cardNumber, 'one to remember');
});
