import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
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

test('a report is written, tried, run, charted, downloaded and sent to a list', async ({
  page,
  graph,
}) => {
  for (const firstName of ['Ada', 'Ben'])
    await aPatron(graph, { surname: 'Queryman', firstName, libraryCode: 'FPL' });
  await signIn(page);
  await page.goto('reports');
  await expectAccessible(page);
  await link(page, 'New report').click();
  await fill(page, { Name: 'Namesakes' });
  await field(page, 'SQL').fill('SELECT nickname FROM borrowers');
  await expect(page.getByText("Unknown column 'nickname'")).toBeVisible();
  // Otherwise Chromium gives the new lines the colour of the keyword that they replace.
  await field(page, 'SQL').clear();
  await field(page, 'SQL').fill(
    `SELECT firstname, borrowernumber, LENGTH(surname) AS letters,
      CONCAT('<a href="/cgi-bin/koha/members/moremember.pl?borrowernumber=', borrowernumber, '">', surname, '</a>') AS page,
      1 AS biblionumber
    FROM borrowers WHERE branchcode LIKE <<Library|branches:all>> AND surname = <<Surname>> ORDER BY 1`,
  );
  await fill(page, { Surname: 'Queryman' });
  await button(page, 'Try it').click();
  await expect(rows(page)).toContainText(['Ada', 'Ben']);
  await expectAccessible(page);
  await button(page, 'Save').click();

  await expect(heading(page)).toHaveText('Namesakes');
  await choose(page, 'Library', 'Fairfield');
  await fill(page, { Surname: 'Queryman' });
  await button(page, 'Run').click();
  await button(page, 'firstname').click();
  await button(page, 'firstname').click();
  await expect(rows(page)).toContainText(['Ben', 'Ada']);
  await expect(link(page, 'Queryman').first()).toHaveAttribute('href', /^\/staff\/patrons\/\d+$/);
  await button(page, 'Chart').click();
  await expect(page.getByRole('img', { name: /Chart of letters/ })).toHaveText(/Ben\s*8\s*Ada\s*8/);
  await expectAccessible(page);

  const download = page.waitForEvent('download');
  await button(page, 'Download').click();
  await page.getByRole('menuitem', { name: 'CSV file' }).click();
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/Ada,\d+,8,Queryman/);

  await rows(page).first().getByRole('checkbox').check();
  await button(page, 'Add to cart').click();
  await expect(button(page, 'Take out of cart')).toBeVisible();

  await button(page, 'These patrons').click();
  await page.getByRole('menuitem', { name: 'Save as a list…' }).click();
  await fill(dialog(page), { Name: 'Querymen' });
  await finishDialog(page);
  await expect(heading(page)).toHaveText('Querymen');
  await expect(rows(page)).toHaveCount(2);
});
