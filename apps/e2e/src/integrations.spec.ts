import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { button, dialog, fill, finishDialog, link, rows } from './support/screen';
import type { Page } from '@playwright/test';

async function tick(page: Page, name: string, option: RegExp) {
  await dialog(page).getByRole('combobox', { name }).click();
  await page.getByRole('option', { name: option }).click();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('listbox')).toBeHidden();
}

test('a token is made, used and revoked, and the explorer runs a query', async ({
  page,
  request,
}) => {
  await signIn(page);
  await page.goto('integrations/tokens');
  await button(page, 'New token').click();
  await fill(dialog(page), { Name: 'Room booking' });
  await tick(page, 'Permissions', /list_borrowers/);
  await finishDialog(page, 'Make token');
  const headers = {
    authorization: `Bearer ${await page.getByRole('alert').locator('code').innerText()}`,
  };
  const ask = () =>
    request.post('/graphql', { headers, data: { query: '{ patron(id: 1) { username } }' } });
  expect(await (await ask()).json()).toEqual({ data: { patron: { username: 'admin' } } });
  await expectAccessible(page);

  const row = rows(page).filter({ hasText: 'Room booking' });
  await row.getByRole('button', { name: /^Revoke/ }).click();
  await finishDialog(page, 'Revoke');
  await expect(row).toContainText('Revoked');
  expect((await ask()).status()).toBe(401);

  await page.goto('/explorer');
  await page.getByRole('button', { name: /^Execute query/ }).click();
  await expect(page.locator('.result-window')).toContainText('"totalCount"');
  await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
  await link(page, 'Query').first().click();
  await expect(page.locator('.graphiql-doc-explorer')).toContainText('Access: public');
});

test('a webhook is added and tested, and its log shows a real change', async ({ page, graph }) => {
  const bodies: string[] = [];
  let status = 200;
  const receiver = createServer(async (request, response) => {
    bodies.push(await text(request));
    response.writeHead(status).end();
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  await signIn(page);
  await page.goto('integrations/webhooks');
  await button(page, 'New webhook').click();
  await fill(dialog(page), {
    Name: 'Registry',
    Address: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`,
  });
  await tick(page, 'Hears of', /Patrons/);
  await finishDialog(page);
  await expect(page.getByRole('alert')).toContainText('whsec_');

  const { id } = await aPatron(graph);
  await expect.poll(() => bodies.join()).toContain(`"subjectId":"${id}"`);
  await link(page, 'Registry').click();
  await button(page, 'Send a test').click();
  await expect(rows(page)).toContainText([/A test.*Delivered/, /1 change.*Delivered/]);
  await expectAccessible(page);

  status = 503;
  await aPatron(graph);
  const failing = page.getByRole('link', { name: 'Failing webhooks 1' });
  await expect(async () => {
    await page.goto('.');
    await expect(failing).toBeVisible({ timeout: 2000 });
  }).toPass();
  await failing.click();
  await rows(page)
    .filter({ hasText: 'Registry' })
    .getByRole('button', { name: /^Delete/ })
    .click();
  await finishDialog(page, 'Delete');
  receiver.close();
});
