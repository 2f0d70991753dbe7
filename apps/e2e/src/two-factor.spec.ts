import { authenticatorCode } from '@carrel/testing/running';
import { expectAccessible } from './support/axe';
import { ADMIN_PASSWORD } from './support/carrel';
import { expect, type Graph, signIn, test } from './support/fixtures';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { sets } from './support/preferences';
import { button, field, fill, finishDialog, heading } from './support/screen';

test('a clerk sets up an app, signs in with its code and a mailed one, and is reset', async ({
  page,
  graph,
  carrel,
}) => {
  const email = 'second.factor@example.org';
  const clerk = await aPatron(graph, { email }, ['catalogue']);
  await signIn(page, clerk.cardNumber, STAFF_PASSWORD);
  await page.goto('');
  await page.getByRole('button', { name: /^Account:/ }).click();
  await page.getByRole('menuitem', { name: 'Two-factor sign-in' }).click();
  await fill(page, { 'Your password': STAFF_PASSWORD });
  await button(page, 'Set it up').click();
  const key = await page.locator('code').innerText();
  await expectAccessible(page);
  await fill(page, { 'Code from the app': authenticatorCode(key, Date.now()) });
  await button(page, 'Turn on').click();
  await expect(
    page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem'),
  ).toHaveCount(10);
  await expectAccessible(page);
  await button(page, 'I have kept them').click();
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();

  await page.context().clearCookies();
  await page.goto('catalog');
  await fill(page, { 'Username or card number': clerk.cardNumber, Password: STAFF_PASSWORD });
  await page.keyboard.press('Enter');
  await expect(field(page, 'Code')).toBeFocused();
  await button(page, 'E-mail me a code').click();
  await expect(page.getByRole('alert')).toContainText('on its way');
  await expectAccessible(page);
  await fill(page, { Code: authenticatorCode(key, Date.now() + 30_000) });
  await button(page, 'Sign in').click();
  await expect(heading(page)).toHaveText('Catalogue');

  await page.context().clearCookies();
  await page.goto('/account');
  await fill(page, { 'Card number or username': clerk.cardNumber, Password: STAFF_PASSWORD });
  await page.keyboard.press('Enter');
  const mailed = () => /code is (\d{6})/.exec(carrel.mailsTo(email).join())?.[1] ?? '';
  await expect.poll(mailed, { timeout: 15_000 }).not.toBe('');
  await expect(page.getByLabel('Code from your app')).toBeFocused();
  await page.keyboard.type(mailed());
  await page.keyboard.press('Enter');
  await expect(heading(page)).toContainText('Hello');

  await signIn(page);
  await page.goto(`patrons/${clerk.id}`);
  await button(page, 'Reset').click();
  await finishDialog(page, 'Reset');

  await signIn(page, clerk.cardNumber, STAFF_PASSWORD);
  await sets(graph, 'TwoFactorAuthentication', 'enforced');
  // `admin` has lost its permissions too, and must set up an app to end the enforcement.
  try {
    await page.goto('catalog');
    await expect(page.getByText('asks all its staff')).toBeVisible();
  } finally {
    await endsEnforcement(graph);
  }
});

async function endsEnforcement(graph: Graph) {
  const password = { password: ADMIN_PASSWORD };
  const { key } = await graph<{ key: { secret: string } }>(
    'mutation ($password: String!) { viewerTwoFactorStart(password: $password) { key { secret } } }',
    password,
  );
  await graph(
    `mutation { viewerTwoFactorEnable(code: "${authenticatorCode(key.secret, Date.now())}") { userErrors { message } } }`,
  );
  await sets(graph, 'TwoFactorAuthentication', 'enabled');
  await graph(
    'mutation ($password: String!) { viewerTwoFactorDisable(password: $password) { userErrors { message } } }',
    password,
  );
}
