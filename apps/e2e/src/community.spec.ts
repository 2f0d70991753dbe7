import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, type Graph, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths, PHONE } from './support/opac';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { button, field, fill, finishDialog, heading, link, rows } from './support/screen';

async function aTitle(graph: Graph, title: string) {
  const { record } = await graph<{ record: { id: string } }>(
    'mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } } }',
    { input: { fields: [{ tag: '245', subfields: [{ code: 'a', value: title }] }] } },
  );
  return record.id;
}

async function downloaded(page: Page, press: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent('download'), press()]);
  return readFileSync(await download.path(), 'utf8');
}

const sheet = (page: Page) => page.getByRole('dialog');

test('a patron comments, tags and reports a problem, and staff moderate each', async ({
  page,
  graph,
}) => {
  const id = await aTitle(graph, 'Quibbles of the deep');
  const patron = await aPatron(graph, { surname: 'Marginal' }, []);
  await signIn(page, patron.cardNumber, STAFF_PASSWORD);
  const desk = page.viewportSize() ?? PHONE;
  await page.setViewportSize(PHONE);
  await page.goto(`/titles/${id}`);
  await page.getByLabel('New tags').fill('sqiddy, zpam');
  await button(page, 'Add').click();
  await expect(page.locator('opac-own-tag')).toContainText([/sqiddy.*Awaiting/, /zpam.*Awaiting/]);
  await button(page, 'Write a comment').click();
  await field(sheet(page), 'Your comment').fill('A <b>deep</b> book.');
  await button(sheet(page), 'Send').click();
  await expect(page.locator('opac-title-comments')).toContainText(
    /Awaiting approval.*A <b>deep<\/b> book/,
  );
  await expectAccessibleAtBothWidths(page);
  await link(page, 'Report a problem').click();
  await fill(page, { Subject: 'No cover', 'What happened?': 'The cover is missing.' });
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Send').click();
  await expect(page.getByRole('alert')).toContainText('Thank you');

  await signIn(page);
  await page.setViewportSize(desk);
  await page.goto('');
  await page.getByRole('link', { name: 'Comments to moderate' }).click();
  await expect(rows(page).filter({ hasText: 'Marginal' })).toContainText('A <b>deep</b> book.');
  await expectAccessible(page);
  await button(page, 'Approve Quibbles of the deep').click();
  await expect(rows(page).filter({ hasText: 'Marginal' })).toHaveCount(0);

  const openTool = async (name: RegExp) => {
    await link(page, 'Tools').first().click();
    await page.getByRole('link', { name }).click();
  };
  await openTool(/^Tags \d+ waiting/);
  await button(page, 'Reject zpam').click();
  await field(page, 'Term to test').fill('zpam');
  await button(page, 'Test').click();
  await expect(page.locator('staff-term-test')).toContainText(
    'It is rejected. It is not in the dictionary.',
  );
  await page.getByRole('checkbox', { name: 'Select sqiddy' }).check();
  await expectAccessible(page);
  await button(page, 'Approve').click();
  await page.getByRole('tab', { name: 'Rejected' }).click();
  await link(page, 'zpam').click();
  await expect(rows(page)).toContainText(['Quibbles of the deep']);
  await button(page, 'Remove tag from Quibbles of the deep').click();
  await finishDialog(page, 'Remove tag');
  await expect(page.getByText('No title has this tag.')).toBeVisible();

  await openTool(/^Problem reports \d+ waiting/);
  const report = rows(page).filter({ hasText: 'No cover' });
  await expect(link(report, `/titles/${id}`)).toBeVisible();
  await report.getByRole('checkbox').check();
  await expectAccessible(page);
  await button(page, 'Mark closed').click();
  await expect(report).toContainText('Closed');

  await page.context().clearCookies();
  await page.goto('/tags');
  await expect(page.locator('.cloud')).toContainText('sqiddy');
  await expectAccessibleAtBothWidths(page);
  await page.getByRole('link', { name: 'sqiddy' }).click();
  await link(page, 'Quibbles of the deep').click();
  await expect(page.locator('opac-title-comments')).toContainText(/Marginal.*A <b>deep<\/b> book/);
});

test('a cart is downloaded, saved as a list, and emptied by signing out', async ({
  page,
  graph,
}) => {
  const id = await aTitle(graph, 'Baskets I have known');
  const patron = await aPatron(graph, {}, []);
  await page.setViewportSize(PHONE);
  await page.goto(`/titles/${id}`);
  await page.getByRole('button', { name: 'Add to cart' }).click();
  await page.getByRole('link', { name: /^Cart\s*1$/ }).click();
  await expect(page.locator('opac-title-card')).toContainText(['Baskets I have known']);
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Download').click();
  expect(await downloaded(page, () => link(page, 'RIS').click())).toContain(
    'TI  - Baskets I have known',
  );

  await button(page, 'Save to list').click();
  await link(page, 'Sign in to keep lists').click();
  await page.getByLabel('Card number or username').fill(patron.cardNumber);
  await page.getByLabel('Password').fill(STAFF_PASSWORD);
  await button(page, 'Sign in').click();
  await button(page, 'E-mail').click();
  await field(sheet(page), 'To').fill('weaver@inkwell.example');
  await button(sheet(page), 'Send').click();
  await expect(page.locator('.toast')).toHaveText('It is on its way to weaver@inkwell.example.');
  await button(page, 'Save to list').click();
  await field(sheet(page), 'Name of a new list').fill('Wicker');
  await button(sheet(page), 'Make the list').click();
  await expect(sheet(page)).toBeHidden();
  await link(page, 'Lists').click();
  await expect(page.locator('opac-list-tiles').first()).toContainText(/Wicker\s*Private\s*1 title/);
  await expectAccessibleAtBothWidths(page);
  await page.getByRole('link', { name: 'Wicker' }).click();
  await page.getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByText('There are no titles here.')).toBeVisible();

  await link(page, 'Account').click();
  await button(page, 'Sign out').click();
  await expect(link(page, 'Sign in')).toBeVisible();
  await expect(link(page, 'Cart')).toBeVisible();
});

test('staff gather records in the cart and on a list', async ({ page, graph }) => {
  await aTitle(graph, 'Trolleys of the world');
  await signIn(page);
  await page.goto('catalog?q=trolleys');
  await page.getByRole('checkbox', { name: 'Select Trolleys of the world' }).check();
  await button(page, 'Add to cart').click();
  await button(page, 'Save to list').click();
  await page.getByRole('menuitem', { name: 'New list' }).click();
  await field(page, 'Name').fill('On wheels');
  await finishDialog(page);
  await link(page, 'Cart (1)').click();
  await expect(heading(page)).toHaveText('Cart');
  await button(page, 'Download').click();
  const bibtex = await downloaded(page, () =>
    page.getByRole('menuitem', { name: 'BibTeX' }).click(),
  );
  expect(bibtex).toContain('title = {Trolleys of the world}');
  await link(page, 'Catalogue').first().click();
  await link(page, 'Lists').click();
  await link(page, 'On wheels').click();
  await expect(rows(page)).toContainText(['Trolleys of the world']);
  await expectAccessible(page);
});
