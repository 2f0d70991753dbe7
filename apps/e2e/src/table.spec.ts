import type { Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { intercept } from './support/operations';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { button, rows } from './support/screen';

const header = (page: Page, name: string) => page.getByRole('columnheader', { name, exact: true });

async function downloadCsv(page: Page) {
  const download = page.waitForEvent('download');
  await button(page, 'CSV').click();
  return readFile(await (await download).path(), 'utf8');
}

test.beforeEach(({ page }) => signIn(page));

test('search, order, page and filters live in the address', async ({ page }) => {
  await page.goto('patrons');
  await expect(rows(page)).toHaveCount(25);
  await expectAccessible(page);
  await page.getByRole('searchbox').fill('23000000');
  await expect(page).toHaveURL(/q=23000000/);
  await button(page, 'Card').click();
  await expect(rows(page).first()).toContainText('2300000001');
  await button(page, 'Next page').click();
  await page.waitForURL(/page=2/);
  await page.reload();
  await expect(rows(page).first()).toContainText('2300000026');
  await expect(header(page, 'Card')).toHaveAttribute('aria-sort', 'ascending');

  await page.getByLabel('Role').selectOption('Staff only');
  await button(page, 'Card').click();
  await expect(rows(page)).toContainText(['2300000003', '2300000002', '2300000001']);
  await page.getByLabel('Library', { exact: true }).selectOption('Midway');
  await expect(rows(page)).toHaveText([/2300000002/]);
  await page.getByLabel('Category').selectOption('Junior');
  await expect(page.getByText('Nothing matches.')).toBeVisible();
  await button(page, 'Clear').click();
  await expect(rows(page)).toHaveCount(25);
  await expect(page.getByRole('searchbox')).toHaveValue('');

  await page.goto('patrons?q=2300000004&page=9');
  await expect(rows(page)).toHaveText([/Vellum, Dmitri/]);
});

test('a late answer never replaces a newer one', async ({ page }) => {
  const held: (() => Promise<void>)[] = [];
  await intercept(page, 'PatronRows', async (route, { search }) => {
    if (search === 'folio') held.push(() => route.continue());
    else await route.continue();
  });
  await page.goto('patrons');
  await page.getByRole('searchbox').fill('folio');
  await expect.poll(() => held.length).toBe(1);
  await page.getByRole('searchbox').fill('serif');
  await expect(rows(page).first()).toContainText('Serif');

  const late = page.waitForEvent('requestfinished');
  await held[0]();
  await late;
  expect(await downloadCsv(page)).not.toContain('Folio');
  await expect(rows(page).first()).toContainText('Serif');
});

test("columns and page size are remembered, and can be made everyone's", async ({
  page,
  graph,
}) => {
  const item = (name: string) => page.getByRole('menu').getByText(name, { exact: true });
  await page.goto('patrons');
  await page.getByLabel('Rows per page').selectOption('10');
  await button(page, 'Columns').click();
  await item('E-mail').click();
  await item('Phone').click();
  await expectAccessible(page);
  await item("Make this everyone's default").click();
  await expect(page.getByText('This is now the layout for everyone')).toBeVisible();

  const { cardNumber } = await aPatron(graph, {}, ['catalogue', 'borrowers']);
  await signIn(page, cardNumber, STAFF_PASSWORD);
  await page.reload();
  await expect(rows(page)).toHaveCount(10);
  await expect(header(page, 'Phone')).toBeVisible();
  await expect(header(page, 'E-mail')).toBeHidden();
  await button(page, 'Columns').click();
  await expect(item("Make this everyone's default")).toBeHidden();
  const saved = page.waitForResponse('**/graphql');
  await item('City').click();
  await saved;
  await page.reload();
  await expect(header(page, 'City')).toBeVisible();
  await button(page, 'Columns').click();
  await item('Back to the default').click();
  await expect(header(page, 'City')).toBeHidden();

  await graph(`mutation {
    tableSettingReset(tableId: "patrons") { userErrors { message } }
    tableSettingSaveDefault(input: { tableId: "patrons", hiddenColumns: [], pageSize: 25 }) { userErrors { message } }
  }`);
});

test('the CSV file holds the whole result, with formulas made safe', async ({
  page,
  graph,
  expectedErrors,
}) => {
  await aPatron(graph, { surname: '=SUM(A1)', firstName: 'Zoë "Z"', expiresOn: '2031-01-01' });
  await page.goto('patrons');
  await expect(rows(page)).toHaveCount(25);
  // As the server answers for rows that cost more, so that the file takes several pages.
  expectedErrors.push(/status of 400/);
  await intercept(page, 'PatronRows', (route, { limit }) => {
    const errors = [
      { message: 'Too costly.', extensions: { code: 'LIMIT_EXCEEDED', limit: 'COST' } },
    ];
    return Number(limit) > 40 ? route.fulfill({ status: 400, json: { errors } }) : route.continue();
  });

  const lines = (await downloadCsv(page)).split('\r\n').slice(0, -1);
  const { totalCount } = await graph<{ totalCount: number }>('{ patrons { totalCount } }');
  expect(lines[0]).toMatch(/^\uFEFFName,Card,Category,/);
  expect(new Set(lines).size).toBe(totalCount + 1);
  expect(lines).toHaveLength(totalCount + 1);
  expect(lines).toContainEqual(expect.stringMatching(/^"'=SUM\(A1\), Zoë ""Z""",.*,2031-01-01,/));
});

test("a double click on a row's action acts once", async ({ page }) => {
  await page.goto('patrons/lists/1');
  let removals = 0;
  await intercept(page, 'PatronListRemovePatrons', (route) => {
    removals += 1;
    return route.fulfill({ json: { data: { patronListRemovePatrons: { userErrors: [] } } } });
  });
  await rows(page)
    .first()
    .getByRole('button', { name: /^Remove/ })
    .dblclick({ delay: 100 });
  await expect(page.getByText('Removed from the list: 1.').first()).toBeVisible();
  expect(removals).toBe(1);
});

test("a failed list shows the server's reason, and tries again", async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 429/);
  const errors = [
    { message: 'This is over the rate limit.', extensions: { code: 'LIMIT_EXCEEDED' } },
  ];
  await intercept(page, 'PatronRows', (route) => route.fulfill({ status: 429, json: { errors } }));
  await page.goto('patrons');
  await expect(page.getByRole('alert')).toContainText('This is over the rate limit.');
  await expectAccessible(page);
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await expect(rows(page)).toHaveCount(25);
});
