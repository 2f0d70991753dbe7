import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths } from './support/opac';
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

const showsAt = (graph, location) =>
  graph(
    `mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: BLOCK, input: $input) { userErrors { message } } }`,
    {
      input: {
        location,
        texts: [{ language: 'default', title: location, source: `<p>Shown at ${location}</p>` }],
      },
    },
  );

async function exported(page, label, profile) {
  await button(page, label).click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: profile }).click();
  return readFileSync(await (await download).path(), 'utf8');
}

async function claimsFirstRow(page) {
  await rows(page).first().getByRole('checkbox').check();
  await button(page, 'Claim').click();
  await finishDialog(page, 'Claim');
}

test('a suggestion is ordered by e-mail, received, and followed by its patron', async ({
  page,
  graph,
}) => {
  await showsAt(graph, 'OpacSuggestionInstructions');
  await showsAt(graph, 'StaffAcquisitionsHome');
  await signIn(page, 'wren');
  await page.goto('/account/suggestions/new');
  await expect(page.getByText('Shown at OpacSuggestionInstructions')).toBeVisible();
  await fill(page, { Title: 'Kites of the Estuary', Author: 'Una Verso' });
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Send').click();
  const own = page.getByRole('listitem').filter({ hasText: 'Kites of the Estuary' });
  await expect(own).toContainText('Waiting for an answer');

  await page.setViewportSize({ width: 1360, height: 860 });
  await signIn(page);
  await page.goto('acquisitions');
  await expect(page.getByText('Shown at StaffAcquisitionsHome')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'New basket').click();
  await choose(page, 'Vendor', 'Foxed & Sons');
  await fill(dialog(page), { Name: 'Wishes' });
  await finishDialog(page);
  await link(page, 'Add titles').click();
  await link(page, 'From a suggestion').click();
  await page.getByRole('combobox', { name: 'Status' }).selectOption('Waiting');
  await button(page, 'Order Kites of the Estuary').click();
  await choose(page, 'Basket', 'Wishes (Foxed & Sons)');
  await fill(dialog(page), { Copies: '2', 'Price of each': '14,50' });
  await page.getByRole('combobox', { name: 'Fund' }).click();
  await page.getByRole('option', { name: /Adult fiction/ }).click();
  await finishDialog(page, 'Add to basket');
  await page.getByRole('combobox', { name: 'Status' }).selectOption('Accepted');
  await link(page, 'Wishes').click();

  await button(page, 'E-mail order').click();
  await expect(dialog(page)).toContainText('orders@foxed.example) gets an order for $29.00');
  await finishDialog(page, 'Send');
  await button(page, 'Receive Kites of the Estuary').click();
  await fill(dialog(page), {
    Barcodes: 'KITE1\n',
    'Copies received': '1',
    'Paid for each': '99000',
  });
  await button(dialog(page), 'Receive').click();
  await button(page, 'Overspend').click();
  await expect(dialog(page)).toHaveCount(0);
  await expect(rows(page)).toContainText(['Partly received']);
  await expect(button(page, 'E-mail again')).toBeVisible();
  await expect(button(page, 'Reopen')).toBeHidden();
  await expectAccessible(page);
  expect(await exported(page, 'Export', 'Order form')).toContain(
    '"Kites of the Estuary","Una Verso","2","FIC"',
  );

  await page.goto('acquisitions/orders?due=late');
  await claimsFirstRow(page);
  expect(await exported(page, 'Export late orders', 'Orders to chase')).toMatch(
    /"The Salt Cartographer","[\d-]+","1"/,
  );

  await signIn(page, 'wren');
  await page.goto('/account/suggestions');
  await expect(own).toContainText('In the library');
  await expectAccessibleAtBothWidths(page);
  await link(page, 'Kites of the Estuary').click();
  await expect(heading(page)).toContainText('Kites of the Estuary');
});

test('a subscription is started, an issue received, and a late one claimed', async ({
  page,
  graph,
}) => {
  await showsAt(graph, 'StaffSerialsHome');
  await signIn(page);
  await page.goto('serials');
  await expect(page.getByText('Shown at StaffSerialsHome')).toBeVisible();
  await link(page, 'New subscription').click();
  await button(page, 'New title').click();
  await fill(dialog(page), { Title: 'Ferry Weekly', Numbering: 'No. {n}' });
  await choose(page, 'Frequency', 'Weekly');
  await button(dialog(page), 'Save').click();
  await expect(dialog(page)).toContainText('is none of {volume}');
  await field(dialog(page), 'Numbering').fill('No. {number}');
  await finishDialog(page);
  await expect(heading(page)).toHaveText('Ferry Weekly');
  await button(page, 'Receive No. 1').dblclick({ delay: 100 });
  await expect(rows(page)).toContainText([/No\. 2.*Expected/, /No\. 1.*Received/]);
  await expectAccessible(page);

  await page.goto('serials/issues?due=late');
  await claimsFirstRow(page);
  await expect(rows(page).first()).toContainText('Claimed');
  await expectAccessible(page);
  expect(await exported(page, 'Export late issues', 'Issues to chase')).toContain(
    '"Periodic Table Agency","Allotment Monthly"',
  );
});
