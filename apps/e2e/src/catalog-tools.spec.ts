import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { box, chooseFile, headline, preview } from './support/patron-import';
import { aRecord } from './support/records';
import { button, choose, dialog, fill, heading, rows } from './support/screen';

test("a report's items are modified, its record is too, and it is linked to a new file", async ({
  page,
  graph,
}) => {
  const id = await aRecord(graph, { '245a': 'Sloes in bulk', '856u': 'https://old.example' });
  await graph(`mutation { itemCreate(recordId: ${id},
    input: { barcode: "SLOE1", itemTypeCode: "BK", homeLibraryCode: "CPL" }) { userErrors { message } } }`);
  await signIn(page);
  const { report } = await graph<{ report: { id: string } }>(`mutation { reportCreate(input: {
    name: "Sloes", sql: "SELECT barcode FROM items WHERE biblionumber = ${id}" }) { report { id } } }`);
  await page.goto(`reports/${report.id}`);
  await button(page, 'Run').click();
  await button(page, 'These items').click();
  await page.getByRole('menuitem', { name: 'Modify…' }).click();
  await button(page, 'Next').click();
  await box(page, 'Add a field to change').fill('Call n');
  await page.keyboard.press('Enter');
  await fill(page, { 'Call number': '634 SLO' });
  await expectAccessible(page);
  await preview(page);
  await expect(rows(page)).toContainText([/SLOE1.*634 SLO/]);
  await button(page, 'Update 1 item').click();
  await expect(headline(page)).toHaveText('Updated 1 item');

  await page.goto('catalog/modify-records');
  await fill(page, { 'Records, one to a line': id });
  await button(page, 'Next').click();
  await button(page, 'Add a change').click();
  await page.getByRole('menuitem', { name: 'Replace text' }).click();
  await fill(page, { Tag: '245', Subfield: '$a', Find: 'in bulk', 'Replace with': 'galore' });
  await preview(page);
  await button(page, 'Update 1 record').click();
  await expect(headline(page)).toHaveText('Updated 1 record');

  await page.goto(`catalog/records/${id}/edit`);
  await button(page, 'Choose a file…').click();
  await chooseFile(page, 'sloes.txt', 'Prick them first.');
  await choose(page, 'Category', 'Guides');
  await expectAccessible(page);
  await button(dialog(page), 'Save and link').click();
  await expect(dialog(page)).toBeHidden();
  await button(page, 'Save').click();
  await expect(heading(page)).toHaveText('Sloes galore');
  const address = await page.getByRole('link', { name: /opac-retrieve-file/ }).getAttribute('href');
  expect(await (await page.request.get(address ?? '')).text()).toBe('Prick them first.');
  expect(await graph('{ storedFiles(search: "sloes") { nodes { records { id } } } }')).toEqual({
    nodes: [{ records: [{ id }] }],
  });
});
