import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { headline, preview } from './support/patron-import';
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

test('a club is made from a new template, joined, and given holds', async ({ page, graph }) => {
  const [ada, ben] = [
    await aPatron(graph, { surname: 'Ampersand' }),
    await aPatron(graph, { surname: 'Bracket' }),
  ];
  const fields = [{ tag: '245', subfields: [{ code: 'a', value: 'Zymurgy for poets' }] }];
  const { record } = await graph<{ record: { id: string } }>(
    'mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } } }',
    { input: { fields } },
  );
  await graph(
    `mutation { itemCreate(recordId: ${record.id}, input: { barcode: "CLUB1", itemTypeCode: "BK", homeLibraryCode: "CPL" }) { item { id } } }`,
  );
  await signIn(page);
  await page.goto('clubs/templates/new');
  await fill(page, { Name: 'Poetry circle' });
  await button(page, 'Add a club field').click();
  await field(page.getByRole('region', { name: 'Club fields' }), 'Field name').fill('Room');
  await button(page, 'Add an enrolment field').click();
  await field(page.getByRole('region', { name: 'Enrolment fields' }), 'Field name').fill(
    'Favourite poet',
  );
  await expectAccessible(page);
  await button(page, 'Save').click();

  await expect(link(page, 'Poetry circle')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'New club').click();
  await page.getByRole('menuitem', { name: 'Poetry circle' }).click();
  await fill(dialog(page), { Name: 'Odes', Room: 'The attic' });
  await finishDialog(page);
  await expect(heading(page)).toHaveText('Odes');
  await expect(page.getByRole('region', { name: 'Summary' })).toContainText('The attic');
  const clubUrl = page.url();
  await graph(
    `mutation { clubEnrolmentCreate(clubId: ${clubUrl.split('/').pop()}, patronId: ${ben.id}) { userErrors { message } } }`,
  );

  await page.goto(`patrons/${ada.id}`);
  await page.getByRole('tab', { name: 'Clubs' }).click();
  await button(page, 'Enrol in Odes').click();
  await fill(dialog(page), { 'Favourite poet': 'Keats' });
  await finishDialog(page, 'Finish enrolment');
  await expect(rows(page).filter({ hasText: 'Odes' })).toContainText('Favourite poet: Keats');

  await page.goto(clubUrl);
  await expect(rows(page)).toContainText([/Ampersand.*Keats/, /Bracket/]);
  await expectAccessible(page);
  const download = page.waitForEvent('download');
  await button(page, 'CSV').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /,Favourite poet\r\nAmpersand,.*,Keats\r\n/,
  );

  await button(page, 'Search to hold').click();
  await page.getByRole('searchbox', { name: 'Words, ISBN or barcode' }).fill('zymurgy');
  await expect(rows(page)).toHaveCount(1);
  await link(page, 'Place hold for Odes').click();
  await choose(page, 'Pick up at', 'Midway');
  await expectAccessible(page);
  await preview(page);
  await button(page, 'Add 2 holds').click();
  await expect(headline(page)).toHaveText('Added 2 holds');
  const queue = () =>
    graph(
      `{ holds(filter: { recordId: { eq: ${record.id} }, state: { eq: QUEUED } }) { nodes { pickupLibrary { code } } } }`,
    );
  expect((await queue()).nodes).toEqual(Array(2).fill({ pickupLibrary: { code: 'MPL' } }));

  await link(page, 'Go to the record').click();
  await button(page, 'Forget Odes').click();
  await expect(link(page, 'Place hold for Odes')).toBeHidden();
});
