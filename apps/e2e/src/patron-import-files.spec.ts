import type { Page } from '@playwright/test';
import { mkdir, readFile, truncate, writeFile } from 'node:fs/promises';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import {
  box,
  chooseFile,
  headline,
  outcomes,
  patronWithCard,
  preview,
} from './support/patron-import';
import { button, choose, fill, finishDialog, link, rows } from './support/screen';

const REGISTRY = Buffer.from(
  [
    'Spring intake',
    '',
    'Ticket ref;Last Name;DOB;Patron type;Town;Shoe size',
    'AW1;Lefèvre;31/01/2001;Undergraduate;Ctrvl;38',
    'AW2;Müller;01/31/2002;Student;Midway;44',
    'AW3;;03/04/2003;Undergraduate;Midway;41',
    'AW4;Núñez;03/04/2003;Student;Midway;40',
  ].join('\r\n'),
  'latin1',
);

const column = (page: Page, header: string) =>
  page.getByRole('listitem').filter({ has: box(page, `Field for ${header}`) });

async function mapColumn(page: Page, header: string, typed: string) {
  await box(page, `Field for ${header}`).fill(typed);
  await page.keyboard.press('Enter');
}

test('an awkward file is corrected, and its mapping serves the next one', async ({
  page,
  graph,
}) => {
  await signIn(page);
  await page.goto('patrons/import');
  await chooseFile(page, 'registry.csv', REGISTRY);
  await expect(box(page, 'Encoding')).toHaveValue('windows-1252');
  await expect(box(page, 'Encoding')).toHaveAccessibleDescription('A guess');
  await expect(box(page, 'Delimiter')).toHaveValue(';');
  await expect(page.getByLabel('Header line')).toHaveValue('3');
  await expect(column(page, 'Last Name')).toContainText(/Suggested\s*Lefèvre/);
  await expect(box(page, 'Field for DOB')).toHaveValue('Date of birth');
  await expect(column(page, 'Shoe size')).toContainText('Left out');
  await expect(box(page, 'Read Student as')).toHaveValue('ST');
  await expect(button(page, 'Next')).toBeDisabled();
  await expect(button(page, 'Next')).toHaveAccessibleDescription('Choose the date order.');
  await expectAccessible(page);

  await box(page, 'Date order').selectOption('DAY_FIRST');
  await mapColumn(page, 'Ticket ref', 'surname');
  await expect(column(page, 'Last Name')).toContainText('Surname is also filled by “Ticket ref”');
  await expect(button(page, 'Next')).toHaveAccessibleDescription(/More than one column/);
  await mapColumn(page, 'Ticket ref', 'card num');
  await expect(button(page, 'Next')).toHaveAccessibleDescription(/will fail without: Library/);
  await choose(page, 'Default for Library', 'Midway');
  await box(page, 'Read Undergraduate as').selectOption('ST');
  await button(page, 'Replace a value in Town').click();
  await fill(page, { 'Where the file has': 'ctrvl', 'Read it as': 'Centerville' });
  await finishDialog(page, 'Add');
  await button(page, 'Save mapping…').click();
  await fill(page, { Name: 'The registry' });
  await finishDialog(page);
  await expect(page.getByText("--mapping 'The registry'")).toBeVisible();

  await button(page, 'Next').click();
  await preview(page);
  await expect(page.getByRole('list', { name: 'Notes' })).toContainText('Windows-1252');
  await button(page, '2 will fail').click();
  await expect(rows(page)).toHaveText([/^ *5 .*Müller.*DOB: .*month first/, /^ *6 .*Last Name: /]);
  await button(page, 'Add 2 patrons').click();
  await expect(headline(page)).toHaveText('Added 2 patrons');
  const fields = 'surname bornOn city category { code } library { code }';
  expect(await patronWithCard(graph, 'AW1', fields)).toEqual({
    surname: 'Lefèvre',
    bornOn: '2001-01-31',
    city: 'Centerville',
    category: { code: 'ST' },
    library: { code: 'MPL' },
  });

  const download = page.waitForEvent('download');
  await link(page, 'Download the failed rows').click();
  const failed = await readFile(await (await download).path(), 'utf8');
  expect(failed).toMatch(/Line 5\..*AW2,Müller.*\s+.*Line 6\..*AW3/);

  await button(page, 'Import another file').click();
  await chooseFile(page, 'corrected.csv', failed.replace('AW3,,', 'AW3,Nameless,'));
  await expect(column(page, 'Ticket ref')).toContainText('Left out');
  await box(page, 'Mapping').selectOption('The registry');
  await expect(box(page, 'Field for Ticket ref')).toHaveValue('Card number');
  await expect(box(page, 'Read Undergraduate as')).toHaveValue('ST');
  await button(page, 'Delete mapping').click();
  await finishDialog(page, 'Delete');
  await expect(page.getByRole('option', { name: 'The registry' })).toHaveCount(0);
  await choose(page, 'Default for Library', 'Midway');
  await button(page, 'Next').click();
  await preview(page);
  await expect(outcomes(page)).toHaveText(['All 2 rows', '2 to add']);

  await button(page, 'Discard').click();
  await finishDialog(page, 'Discard');
  await expect(button(page, 'Choose a file')).toBeVisible();
  expect(await patronWithCard(graph, 'AW3')).toBeNull();
});

test("a file that can't be used says why, and can be corrected", async ({ page }, info) => {
  await signIn(page);
  await page.goto('patrons/import?step=options');
  await mkdir(info.outputDir, { recursive: true });
  const huge = info.outputPath('huge.csv');
  await writeFile(huge, '');
  await truncate(huge, 201 * 1024 * 1024);
  await page.locator('input[type=file]').setInputFiles(huge);
  await expect(page.getByRole('alert')).toContainText('201 MB, which is over the limit of 200 MB');
  await truncate(huge);

  await chooseFile(page, 'list.csv', '%PDF-1.7\n1 0 obj');
  await expect(page.getByRole('alert')).toContainText('This is a PDF');
  await expect(button(page, 'Next')).toBeDisabled();
  await expectAccessible(page);

  await button(page, 'Back').click();
  await chooseFile(page, 'short.csv', 'cardnumber,surname\nUN1,Unwin\n');
  await page.getByLabel('Header line').fill('9');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: "short.csv can't be read" })).toBeVisible();
  await page.getByLabel('Header line').fill('1');
  await page.keyboard.press('Enter');
  await expect(box(page, 'Field for surname')).toBeVisible();

  await button(page, 'Next').click();
  await box(page, 'Add a default').fill('e-mail');
  await page.keyboard.press('Enter');
  await fill(page, { 'Default for E-mail': 'no address' });
  await button(page, 'Next: preview').click();
  await expect(headline(page)).toHaveText('Refused: nothing was changed');
  await expect(page.getByRole('alert')).toContainText("The default for email can't be used");
  await button(page, 'Back').click();
  await button(page, 'Remove the default for E-mail').click();
  await preview(page);
  await expect(button(page, 'Apply')).toBeDisabled();
  await expect(button(page, 'Apply')).toHaveAccessibleDescription(/every row would fail/);
  await button(page, 'Discard').click();
  await finishDialog(page, 'Discard');
});
