import { gzipSync } from 'node:zlib';
import { expect, test } from './support/fixtures';
import { expectAccessibleAtBothWidths, PHONE } from './support/opac';
import { button, heading, link } from './support/screen';

test.use({ viewport: PHONE });

test('a visitor loads the catalogue, narrows a search and finds a copy', async ({ page }) => {
  const sizes: Promise<number>[] = [];
  page.on('response', (response) =>
    sizes.push(response.body().then((body) => gzipSync(body).length)),
  );
  await page.goto('/', { waitUntil: 'networkidle' });
  await expect(link(page, 'Midway')).toBeVisible();
  // Everything that the home page asks for: scripts, styles, the font and its data.
  const loaded = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
  page.removeAllListeners('response');
  expect(loaded).toBeLessThan(200_000);
  await expectAccessibleAtBothWidths(page);

  await page.getByRole('searchbox').fill('tide');
  await page.keyboard.press('Enter');
  const results = page.locator('opac-title-card');
  await expect(results).toHaveCount(3);
  await button(page, 'Filter').click();
  await expectAccessibleAtBothWidths(page);
  await page
    .getByRole('group', { name: 'Subject' })
    .getByRole('link', { name: 'Tide pools' })
    .click();
  await expect(results).toHaveCount(1);
  await expect(button(page, 'Remove the filter Tide pools')).toBeVisible();

  await link(page, 'A pocket guide to tide pools').click();
  await expect(page).toHaveTitle(/^A pocket guide to tide pools/);
  await expect(page.getByRole('region', { name: 'Where to find it' })).toContainText(
    /Midway.*Available/,
  );
  await expect(link(page, 'Read a chapter')).toHaveAttribute(
    'href',
    'https://books.example/tide-pools',
  );
  await expect(link(page, 'Open online')).toHaveAttribute('href', '/pages/about');
  await expectAccessibleAtBothWidths(page);

  await link(page.getByRole('navigation', { name: 'Main' }), 'Libraries').click();
  await expect(page.getByRole('region', { name: 'Midway' })).toContainText('Every Sunday');
  await expectAccessibleAtBothWidths(page);

  await page.goto('/search?q=tide&page=99');
  await expect(results).toHaveCount(3);
  await expect(page).toHaveURL(/\?q=tide$/);
});

test('a blocked record and maintenance are explained', async ({ page, graph }) => {
  const { nodes } = await graph<{ nodes: { id: string }[] }>(
    '{ records(search: "staff handbook") { nodes { id } } }',
  );
  await page.goto(`/titles/${nodes[0].id}`);
  await expect(heading(page)).toHaveText('This record is blocked');

  const maintain = (value: string) =>
    graph(
      `mutation { preferenceSet(name: "OpacMaintenance", value: "${value}") { userErrors { message } } }`,
    );
  await maintain('1');
  try {
    await page.reload();
    await expect(page.getByRole('main')).toContainText('maintenance');
    await expect(page.getByRole('searchbox')).toBeHidden();
  } finally {
    await maintain('0');
  }
});
