import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aLoan, dueDayOf } from './support/loans';
import { chooseFile, headline, outcomes, preview } from './support/patron-import';
import { button, choose, dialog, fill, finishDialog, rows } from './support/screen';

test('closing a day offers to move its loans, and the move is undone', async ({ page, graph }) => {
  const loan = await aLoan(graph, 'CAL1', '2045-03-04');
  await signIn(page);
  await page.goto('calendar?month=2045-03');
  await button(page, 'Saturday, March 4, 2045').click();
  await fill(dialog(page), { Title: 'Burst pipe' });
  await expectAccessible(page);
  await button(dialog(page), 'Save').click();

  await button(page, 'Preview the move').click();
  await expect(rows(page)).toContainText([/CAL1.*03\/04\/2045 23:59.*03\/06\/2045 23:59/]);
  await button(page, 'Update 1 due date').click();
  await expect(headline(page)).toHaveText('Updated 1 due date');
  expect(await dueDayOf(graph, loan)).toBe('2045-03-06');

  await page.getByRole('button', { name: /^Undo/ }).click();
  await button(page, 'Update 1 due date').click();
  await expect.poll(() => dueDayOf(graph, loan)).toBe('2045-03-04');

  await page.goto('calendar?month=2045-03');
  await button(page, 'Saturday, March 4, 2045, closed: Burst pipe').click();
  await button(dialog(page), 'Delete…').click();
  await button(page.getByRole('alertdialog'), 'Delete').click();
  await expect(button(page, 'Saturday, March 4, 2045')).toBeVisible();
});

test('a yearly rule and an exception show in the year view, and are copied', async ({ page }) => {
  await signIn(page);
  await page.goto('calendar?month=2046-01&at=MPL');
  await button(page, 'Monday, January 15, 2046').click();
  await fill(dialog(page), { Title: 'Founders’ Day' });
  await choose(page, 'When', 'Every year, on a weekday of a month');
  await finishDialog(page);
  await expect(rows(page).filter({ hasText: 'Third Monday of January' })).toBeVisible();

  await button(page, 'Sunday, January 7, 2046, closed: Sundays').click();
  await button(dialog(page), 'Open on this day…').click();
  await expect(page.getByRole('heading', { name: 'Open as an exception' })).toBeVisible();
  await expect(dialog(page)).toHaveCount(1);
  await fill(dialog(page), { Title: 'Exams' });
  await finishDialog(page);
  await expect(button(page, 'Sunday, January 7, 2046, open as an exception: Exams')).toBeVisible();

  await button(page, 'Year').click();
  await button(page, 'Later').click();
  await expect(button(page, 'Monday, January 21, 2047, closed: Founders’ Day')).toBeVisible();
  await expectAccessible(page);

  await button(page, 'Copy to…').click();
  await choose(page, 'Copy to', 'Centerville');
  await finishDialog(page, 'Preview');
  await expect(button(page, 'Add 2 closures')).toBeVisible();
});

test('chosen events of an iCalendar file are imported', async ({ page }) => {
  const event = (title, day) =>
    `BEGIN:VEVENT\nSUMMARY:${title}\nDTSTART;VALUE=DATE:${day}\nEND:VEVENT\n`;
  await signIn(page);
  await page.goto('calendar/import');
  await chooseFile(
    page,
    'town.ics',
    `BEGIN:VCALENDAR\n${event('Town fair', '20470601')}${event('Parade', '20470603')}END:VCALENDAR\n`,
  );
  await page.getByRole('checkbox', { name: /Parade/ }).uncheck();
  await expectAccessible(page);
  await preview(page);
  await expect(outcomes(page)).toContainText(['1 to add']);
  await button(page, 'Add 1 closure').click();
  await expect(headline(page)).toHaveText('Added 1 closure');
  await page.goto('calendar?month=2047-06');
  await expect(button(page, 'Saturday, June 1, 2047, closed: Town fair')).toBeVisible();
});
