import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aRecord } from './support/records';
import { heading, link, rows } from './support/screen';

test('staff browse subjects, and open the records of one', async ({ page, graph }) => {
  for (const title of ['Sharp', 'Flat'])
    await aRecord(graph, { '245a': title, '650a': 'Q# & Q++ (Langüages).' });
  await signIn(page);
  await page.goto('catalog');
  await link(page, 'Headings').click();
  await page.getByRole('tab', { name: 'Subjects' }).click();
  await page.getByLabel('Begins with').fill('q# q');
  await expect(rows(page)).toHaveText([/Q# & Q\+\+ \(Langüages\)\s*2/]);
  await expectAccessible(page);
  await rows(page).getByRole('link').click();
  await expect(rows(page)).toHaveText([/Flat/, /Sharp/]);
  await page.reload();
  await expect(heading(page)).toHaveText('Q# & Q++ (Langüages)');
});
