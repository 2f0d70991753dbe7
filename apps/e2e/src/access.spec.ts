import { expectAccessible } from './support/axe';
import { ADMIN_PASSWORD } from './support/carrel';
import { expect, signIn, test } from './support/fixtures';
import { aPatron, STAFF_PASSWORD, stored } from './support/patrons';
import { button, dialog, field, fill, finishDialog, heading, link, rows } from './support/screen';

test('sign-in refuses a wrong password, then leads to the page that was asked for', async ({
  page,
}) => {
  await page.goto('patrons?q=vellum');
  await expect(field(page, 'Username or card number')).toBeFocused();
  await fill(page, { 'Username or card number': 'admin', Password: 'wrong' });
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('The username or password is wrong.');
  await expectAccessible(page);

  await fill(page, { Password: ADMIN_PASSWORD });
  await page.keyboard.press('Enter');
  await expect(rows(page).first()).toContainText('Vellum');
  await expect(page).toHaveTitle('Patrons · Inkwell County Libraries (demo)');

  await button(page, 'Account: Administrator').click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(heading(page)).toHaveText('Sign in');
  await page.goto('patrons');
  await expect(heading(page)).toHaveText('Sign in');
});

test('an ended session asks for sign-in, and the half-filled form is still there', async ({
  page,
  graph,
}) => {
  const { id } = await aPatron(graph);
  await signIn(page);
  await page.goto(`patrons/${id}/edit`);
  await fill(page, { City: 'Midway' });
  await page.context().clearCookies();
  await button(page, 'Save').click();

  await fill(dialog(page), { 'Username or card number': 'admin', Password: ADMIN_PASSWORD });
  await finishDialog(page, 'Sign in');
  await button(page, 'Save').click();
  await expect(heading(page)).toHaveText('Testleaf');
  expect(await stored(graph, id, 'city')).toEqual({ city: 'Midway' });
});

test('a patron who is not staff is told so', async ({ page, graph }) => {
  const { cardNumber } = await aPatron(graph, {}, []);
  await signIn(page, cardNumber, STAFF_PASSWORD);
  await page.goto('patrons');
  await expect(heading(page)).toHaveText('This is for library staff');
  await expectAccessible(page);
});

test('limited staff are offered only what they may do', async ({ page, graph }) => {
  const { id, cardNumber } = await aPatron(graph, {}, ['catalogue', 'borrowers.list_borrowers']);
  await signIn(page, cardNumber, STAFF_PASSWORD);
  await page.goto('admin/libraries');
  await expect(page.getByRole('main')).toContainText('parameters.manage_libraries');
  await expect(page).toHaveURL(/\/admin\/libraries$/);
  const destinations = page.locator('#destinations').getByRole('link');
  await expect(destinations).toHaveText(['Home', 'Patrons', 'Catalogue', 'Tools']);
  await expectAccessible(page);

  await link(page, 'Tools').click();
  await expect(page.getByRole('main').getByRole('link')).toHaveText([/Export patrons/]);
  await page.getByRole('search').getByRole('combobox').fill('patrons csv');
  await expect(page.getByRole('option')).toHaveText([/Export patrons/, /Search the catalogue/]);
  await page.goto(`patrons/${id}`);
  await expect(page.getByRole('tab')).toHaveText([
    'Details',
    'Loans',
    'Holds',
    'Account',
    'Notices',
  ]);
  await expect(page.getByRole('main').getByRole('button')).toHaveCount(0);
  await expect(link(page, 'Edit')).toBeHidden();
});

test('staff change their own password', async ({ page, graph }) => {
  const { cardNumber } = await aPatron(graph, {}, ['catalogue']);
  await signIn(page, cardNumber, STAFF_PASSWORD);
  await page.goto('.');
  await button(page, 'Account: Testleaf').click();
  await page.getByRole('menuitem', { name: 'Change password' }).click();
  await fill(page, {
    'Present password': STAFF_PASSWORD,
    'New password': 'brand new one',
    'Repeat it': 'brand new',
  });
  await button(page, 'Save').click();
  await expect(field(page, 'Repeat it')).toHaveAccessibleDescription('The two passwords differ.');
  await fill(page, { 'Repeat it': 'brand new one' });
  await finishDialog(page);
  await signIn(page, cardNumber, 'brand new one');
});
