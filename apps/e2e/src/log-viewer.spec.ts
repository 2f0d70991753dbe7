import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { heading, link, rows } from './support/screen';

test('a change is found in the log, and followed to its patron', async ({ page, graph }) => {
  const { id } = await aPatron(graph, { surname: 'Logwood' });
  await graph(
    `mutation { patronUpdate(id: ${id}, input: { surname: "Logstone" }) { userErrors { message } } }`,
  );
  await graph(
    'mutation { preferenceSet(name: "ClubsLog", value: "0") { userErrors { message } } }',
  );
  await signIn(page);
  await page.goto('log');
  await expect(page.getByText('Not being logged: Clubs (ClubsLog).')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('combobox', { name: 'Module' }).selectOption('Patrons');
  await page.getByRole('combobox', { name: 'Action' }).selectOption('Modify');
  await page.getByRole('searchbox', { name: 'A value or a name' }).fill('Logstone');
  await expect(rows(page)).toHaveText([/Surname.*Logwood.*Logstone/]);
  const exported = await page.request.get(
    (await link(page, 'Export all that match').getAttribute('href')) ?? '',
  );
  expect((await exported.text()).trim().split('\r\n').slice(1)).toEqual([
    expect.stringMatching(/Surname,Logwood,Logstone$/),
  ]);
  await link(page, `Patron ${id}`).click();
  await expect(heading(page)).toContainText('Logstone');
});
