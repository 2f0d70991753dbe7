import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { button, choose, field, fill, finishDialog, heading, link, rows } from './support/screen';

async function runsNow(page, name) {
  const row = rows(page).filter({ hasText: name });
  await button(row, `Run now ${name}`).click();
  await finishDialog(page, 'Run now');
  return row;
}

test('a report is scheduled from its page and mailed, and a large import waits', async ({
  page,
  graph,
  carrel,
}) => {
  const { report } = await graph(
    `mutation { reportCreate(input: { name: "Branch names", sql: "SELECT branchcode FROM branches WHERE <<Since|date>> < CURDATE()" }) { report { id } } }`,
  );
  await signIn(page);
  await page.goto(`reports/${report.id}`);
  await link(page, 'Schedule').click();
  await expect(field(page, 'Task name')).toHaveValue('Branch names');
  await choose(page, 'Since', 'A week before');
  await choose(page, 'Repeat', 'Every month');
  await fill(page, { Time: '7:15', 'Mail to': 'director@library.example' });
  await expectAccessible(page);
  await button(page, 'Save').click();
  const row = await runsNow(page, 'Branch names');
  await expect(row).toContainText('Day 1 of each month at 07:15');
  await expect(row).toContainText('Done');

  const file = join(carrel.sharedDir, 'registry-1.csv');
  writeFileSync(file, 'cardnumber,surname,branchcode,categorycode\nSCHED-1,Timely,CPL,PT\n');
  utimesSync(file, 1_000_000, 1_000_000);
  await link(page, 'Schedule an import').click();
  await fill(page, {
    'File name': 'registry-*.csv',
    'Wait for a person above (%)': '0',
    'Task name': 'Registry feed',
    'Mail to': 'registry@library.example',
  });
  await button(page, 'Save').click();
  await expect(await runsNow(page, 'Registry feed')).toContainText('Held for a person');
  await expect(link(page, 'Review the preview')).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Nightly jobs' }).click();
  await expect(await runsNow(page, 'Holds expired')).toContainText('Done');
  await page.getByRole('tab', { name: 'Past runs' }).click();
  await link(rows(page).filter({ hasText: 'Branch names' }), 'Result').waitFor();
  await link(rows(page).filter({ hasText: 'Branch names' }), 'Result').click();
  await expect(heading(page)).toHaveText('Branch names');
  await expect(rows(page).first()).toContainText('CPL');

  await expect.poll(() => carrel.mailsTo('director@library.example')).toHaveLength(1);
  expect(carrel.mailsTo('director@library.example')[0]).toMatch(/CPL.*filename=Branch-names\.csv/s);
});

test('a file is found and downloaded from a shared folder', async ({ page, carrel }) => {
  mkdirSync(join(carrel.sharedDir, 'backups'));
  writeFileSync(join(carrel.sharedDir, 'backups', 'monday.log'), 'All is well.');
  await signIn(page);
  await page.goto('server-files');
  await link(page, 'backups/').click();
  const download = page.waitForEvent('download');
  await link(page, 'monday.log').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toBe('All is well.');
  await expectAccessible(page);
});
