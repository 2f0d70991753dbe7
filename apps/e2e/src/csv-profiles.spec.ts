import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { button, field, fill, link, rows } from './support/screen';

test('a profile is previewed, saved, and used on a cart in the public catalogue', async ({
  page,
  graph,
}) => {
  const { record } = await graph(
    `mutation { recordCreate(input: { fields: [{ tag: "245", subfields: [{ code: "a", value: "Commas at sea" }] }] }) { record { id } } }`,
  );
  await signIn(page);
  await page.goto('csv-profiles');
  await link(page, 'New CSV profile').click();
  await fill(page, { Name: 'Shouted', 'Title or record number': 'Commas at sea' });
  await field(page, 'Columns').fill('Loud=24');
  await expect(page.getByText('Column 1 (Loud)')).toBeVisible();
  await field(page, 'Columns').fill('Loud=[% fields.245.0.a.0 | upper %]');
  await expect(rows(page)).toHaveText(['COMMAS AT SEA']);
  // The check waits for animations to end, which the editor's cursor never does.
  await field(page, 'Columns').blur();
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(link(page, 'Shouted')).toBeVisible();

  await page.goto(`/titles/${record.id}`);
  await page.getByRole('button', { name: 'Add to cart' }).click();
  await page.getByRole('link', { name: /^Cart\s*1$/ }).click();
  await button(page, 'Download').click();
  const download = page.waitForEvent('download');
  await link(page, 'CSV: Shouted').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe(
    '\ufeff"Loud"\r\n"COMMAS AT SEA"\r\n',
  );
});
