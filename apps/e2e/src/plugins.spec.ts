import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { button, choose, dialog, finishDialog, link, rows } from './support/screen';

test('a plugin is enabled, configured and run', async ({ page, graph }) => {
  const email = 'twice@plugin.example';
  await aPatron(graph, { firstName: 'Dupe', surname: 'Twice', email });
  await aPatron(graph, { firstName: 'dupé', surname: 'TWICE', email });
  await aPatron(graph, { firstName: 'Twice', surname: 'Dupe', email });
  await signIn(page);
  await page.goto('plugins');
  await button(page, 'Enable').click();
  await button(page, 'Configure').click();
  await dialog(page).getByRole('switch').click();
  await finishDialog(page);
  await expectAccessible(page);

  await link(page, 'Run tool').click();
  await choose(page, 'The same name, and the same', 'E-mail address');
  await button(page, 'Run').click();
  await expect(rows(page).filter({ hasText: email })).toContainText(['Dupe', 'dupé']);
  await expect(rows(page).filter({ hasText: email })).toHaveCount(2);
  await expect(button(page, 'These patrons')).toBeVisible();
  await expectAccessible(page);
});
