import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths } from './support/opac';
import { aRecord } from './support/records';
import { button, dialog, field, fill, finishDialog, heading, link, rows } from './support/screen';

test('a concern is reported on each site, under the help and template, and resolved', async ({
  page,
  graph,
}) => {
  const id = await aRecord(graph, { '245a': 'A doubtful atlas' });
  const reports = async (subject: string) => {
    await link(page, 'Report a concern').click();
    await expect(field(page, 'What is wrong?')).toHaveValue('The record says:\n\nIt should say:');
    await expect(page.getByText('A cataloguer reads every report')).toBeVisible();
    await fill(page, { Subject: subject });
  };
  await signIn(page);
  await page.goto(`catalog/records/${id}`);
  await reports('No scale');
  await expectAccessible(page);
  await button(page, 'Send').click();
  await expect(heading(page)).toHaveText('A doubtful atlas');
  await page.goto(`/titles/${id}`);
  await reports('No maps');
  await expectAccessibleAtBothWidths(page);
  await button(page, 'Send').click();
  await expect(page.getByRole('alert')).toContainText('Thank you');

  await page.setViewportSize({ width: 1360, height: 860 });
  await page.goto(`catalog/records/${id}`);
  await page.getByRole('tab', { name: 'Concerns' }).click();
  await expect(rows(page)).toHaveText([/No maps.*Open/, /No scale.*Open/]);
  await link(page, 'No maps').click();
  await button(page, 'Resolve').click();
  await fill(dialog(page), { Message: 'They are in the pocket.' });
  await finishDialog(page, 'Resolve');
  await expect(page.getByRole('article')).toContainText('They are in the pocket.');
  await expect(button(page, 'Reopen')).toBeVisible();
  await expectAccessible(page);
});
