import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { nextVariables } from './support/operations';
import { aPatron, stored } from './support/patrons';
import { button, choose, field, fill, finishDialog, heading, link } from './support/screen';

test.beforeEach(({ page }) => signIn(page));

test('a child is registered with attributes, a language and a guarantor', async ({
  page,
  graph,
}) => {
  await aPatron(graph, { firstName: 'Gudrun', surname: 'Headband' });
  await page.goto('patrons/new');
  await fill(page, { Surname: 'Headband', 'First name': 'Pip', 'Date of birth': '1/1/2019' });
  await choose(page, 'Category', 'Junior');
  await choose(page, 'Language', 'Welsh');
  await choose(page, 'Heard of us through', 'School');
  await fill(page, { Team: 'Owls' });
  await button(page, 'Add another Team').click();
  await expect(field(page, 'Team 2')).toBeFocused();
  await fill(page, { 'Team 2': 'Chess' });
  await field(page, 'Card number').pressSequentially('NEW-1\n');
  await page.getByRole('combobox', { name: 'Add a guarantor' }).fill('gudrun');
  await page.getByRole('option', { name: 'Gudrun Headband' }).click();
  await fill(page, { Relationship: 'mother' });
  await expectAccessible(page);
  expect(await graph('{ patronByCardNumber(cardNumber: "NEW-1") { id } }')).toBeNull();
  await button(page, 'Save').click();

  await expect(heading(page)).toHaveText('Pip Headband');
  const details = page.locator('staff-patron-details');
  for (const text of ['01/01/2019', 'Welsh', 'School', 'Owls', 'Chess'])
    await expect(details).toContainText(text);
  await expect(details).not.toContainText('Phone');
  await expect(page.getByRole('region', { name: 'Guarantors' })).toContainText('mother');
  await link(page, 'Gudrun Headband').click();
  await expect(page.getByRole('region', { name: 'Guarantor of' })).toContainText('Pip Headband');
});

test('each error goes to its field, also in a closed group', async ({ page }) => {
  await page.goto('patrons/new');
  await button(page, 'Save').click();
  await expect(field(page, 'Surname')).toBeFocused();
  await choose(page, 'Category', 'Adult');
  await page.getByRole('heading', { name: 'Alternate address' }).click();
  await fill(page, {
    Surname: 'Slip',
    'Card number': '2300000001',
    'Institution ID': 'DEMO-1004',
    'Alternate e-mail': 'none',
  });
  await page.getByRole('heading', { name: 'Alternate address' }).click();
  await button(page, 'Save').click();

  await expect(field(page, 'Card number')).toBeFocused();
  await expect(field(page, 'Card number')).toHaveAccessibleDescription(/another patron/);
  await expect(field(page, 'Institution ID')).toHaveAccessibleDescription(/another patron/);
  await expect(field(page, 'Alternate e-mail')).toHaveAccessibleDescription(/not an e-mail/);
  await expect(field(page, 'Alternate e-mail')).toHaveValue('none');
});

test('an edit sends only what changed, and leaving it asks first', async ({ page, graph }) => {
  const guarantor = await aPatron(graph, { surname: 'Backer' });
  const { id } = await aPatron(graph, {
    phone: '555-0177',
    bornOn: '1990-01-01',
    attributes: [
      { code: 'TEAM', values: ['Owls', 'Quiz'] },
      { code: 'DEPT', values: ['Law'] },
    ],
    guarantors: [{ guarantorId: guarantor.id }],
  });
  await page.goto(`patrons/${id}/edit`);
  await expect(field(page, 'Date of birth')).toHaveValue('01/01/1990');
  await fill(page, { Phone: '', City: 'Fairfield' });
  await page.getByRole('combobox', { name: 'Language' }).fill('nl-BE');
  await button(page, 'Remove Team 2').click();
  await link(page, 'Cancel').click();
  await finishDialog(page, 'Stay');

  const sent = nextVariables(page, 'PatronUpdate');
  await button(page, 'Save').click();
  expect((await sent).input).toEqual({
    phone: null,
    city: 'Fairfield',
    language: 'nl-BE',
    attributes: [{ code: 'TEAM', values: ['Owls'] }],
  });

  await link(page, 'Edit').click();
  await button(page, 'Remove Backer').click();
  await button(page, 'Save').click();
  await link(page, 'Edit').click();
  await fill(page, { City: 'Nowhere' });
  await link(page, 'Cancel').click();
  await finishDialog(page, 'Leave');
  await expect(heading(page)).toHaveText('Testleaf');
  expect(await stored(graph, id, 'city guarantors { relationship }')).toEqual({
    city: 'Fairfield',
    guarantors: [],
  });
});
