import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { intercept } from './support/operations';
import { aPatron, STAFF_PASSWORD, stored } from './support/patrons';
import { button, dialog, fill, finishDialog, link, rows } from './support/screen';

test.beforeEach(({ page }) => signIn(page));

test('a renewal whose answer is lost counts once, and shows in the history', async ({
  page,
  graph,
  expectedErrors,
}) => {
  const { id } = await aPatron(graph, { expiresOn: '2090-03-01' });
  await page.goto(`patrons/${id}`);
  expectedErrors.push(/ERR_FAILED/);
  await intercept(page, 'PatronRenew', async (route) => {
    await route.fetch();
    await route.abort();
  });
  await button(page, 'Renew membership').click();
  await button(dialog(page), 'Renew').click();
  await expect(dialog(page)).toContainText("The server can't be reached");
  await page.unrouteAll();
  await finishDialog(page, 'Renew');
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText('03/01/2091');

  await page.getByRole('tab', { name: 'History' }).click();
  await expect(page.getByRole('row', { name: 'Expiry date 03/01/2090 03/01/2091' })).toBeVisible();
  await expectAccessible(page);
});

test("an imported patron's history links to the batch, and an unknown patron is named so", async ({
  page,
}) => {
  await page.goto('patrons?q=2300000061');
  await rows(page).getByText('2300000061').click();
  await page.getByRole('tab', { name: 'History' }).click();
  await expect(link(page, 'Batch 1')).toHaveAttribute('href', '/staff/batches/1');
  await page.goto('patrons/99999999');
  await expect(page.getByText('There is no such patron.')).toBeVisible();
});

test('a restriction is added and lifted', async ({ page, graph }) => {
  const { id } = await aPatron(graph);
  const summary = page.getByRole('region', { name: 'Summary' });
  await page.goto(`patrons/${id}`);
  await button(page, 'Add a restriction').click();
  await fill(page, { Reason: 'Wet book', 'Last day': '1/1/2001' });
  await button(page, 'Restrict').click();
  await expect(dialog(page)).toContainText('This day has already passed.');
  await fill(page, { 'Last day': '2090-01-01' });
  await finishDialog(page, 'Restrict');
  await expect(summary).toContainText('Restricted');
  await expect(page.getByRole('region', { name: 'Restrictions' })).toContainText(
    /Until 01\/01\/2090\s*Wet book/,
  );
  await expectAccessible(page);

  await button(page, 'Lift').click();
  await finishDialog(page, 'Lift');
  await expect(summary).toContainText('In good standing');
});

test('a password is set and removed', async ({ page, graph }) => {
  const { id } = await aPatron(graph);
  await page.goto(`patrons/${id}`);
  await button(page, 'Set a password').click();
  await fill(page, { 'New password': 'long enough', 'Repeat it': 'long enough' });
  await finishDialog(page);
  expect(await stored(graph, id, 'hasPassword')).toEqual({ hasPassword: true });
  await button(page, 'Remove the password').click();
  await finishDialog(page, 'Remove');
  await expect(page.getByText("They have no password, and can't sign in.")).toBeVisible();
});

test('staff give only the permissions that they hold, and the others are kept', async ({
  page,
  graph,
}) => {
  const giver = await aPatron(graph, {}, ['catalogue', 'permissions', 'borrowers']);
  const { id } = await aPatron(graph, {}, ['coursereserves', 'tools.import_patrons']);
  const box = (name: string) => page.getByRole('checkbox', { name });
  await signIn(page, giver.cardNumber, STAFF_PASSWORD);
  await page.goto(`patrons/${id}`);
  await page.getByRole('tab', { name: 'Permissions' }).click();
  await expect(box('superlibrarian')).toBeDisabled();
  await expect(box('tools.import_patrons')).toBeDisabled();
  await expect(box('tools.import_patrons')).toBeChecked();
  await expect(page.getByText('and keep them: coursereserves')).toBeVisible();
  await expectAccessible(page);

  await box('Sign in to the staff console').check();
  await box('All work with patrons').check();
  await expect(box('borrowers.edit_borrowers')).toBeChecked();
  await button(page, 'Save permissions').click();
  await expect(page.getByText('The permissions are saved.')).toBeVisible();
  expect(await stored(graph, id, 'permissions')).toEqual({
    permissions: ['borrowers', 'catalogue', 'coursereserves', 'tools.import_patrons'],
  });
});
