import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { button, dialog, field, fill, finishDialog, rows } from './support/screen';

test('a library is added, changed and deleted, and a refusal keeps what was typed', async ({
  page,
}) => {
  await signIn(page);
  await page.goto('admin/libraries');
  await expect(rows(page)).toHaveCount(3);
  await expectAccessible(page);

  await button(page, 'New library').click();
  await fill(page, { Code: 'CPL', Name: 'Harbour', City: 'Quayside' });
  await button(page, 'Save').click();
  await expect(field(page, 'Code')).toBeFocused();
  await expect(field(page, 'Code')).toHaveAccessibleDescription(/Another library has this code/);
  await expect(field(page, 'City')).toHaveValue('Quayside');
  await expectAccessible(page);
  await fill(page, { Code: 'HBR' });
  await finishDialog(page);

  await button(page, 'Edit Harbour').click();
  await expect(field(page, 'Code')).toBeDisabled();
  await fill(page, { City: '', Phone: '555-0199' });
  await finishDialog(page);
  await expect(rows(page).filter({ hasText: 'HBR' })).toContainText('555-0199');
  await expect(page.getByText('Quayside')).toBeHidden();

  await button(page, 'Delete Harbour').click();
  await finishDialog(page, 'Delete');
  await expect(rows(page)).toHaveCount(3);

  await button(page, 'Delete Midway').click();
  await button(dialog(page), 'Delete').click();
  await expect(dialog(page).getByRole('alert')).toContainText("can't be deleted while");
});
