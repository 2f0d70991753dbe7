import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { aPatron } from './support/patrons';
import { button, choose, fill, finishDialog, heading, link, rows } from './support/screen';

test('a card is designed, and a batch of it printed from a part-used sheet', async ({
  page,
  graph,
}) => {
  const patrons = [
    await aPatron(graph, { firstName: 'Ida', surname: 'Kerning' }),
    await aPatron(graph, { firstName: 'Otto', surname: 'Ligature' }),
  ];
  const number = (name: string) => page.getByRole('spinbutton', { name, exact: true });
  const add = (kind: string) =>
    button(page.getByRole('group', { name: 'Add to the card' }), kind).click();
  const card = page.getByRole('group', { name: 'The card', exact: true });
  const warning = (text: string) => page.locator('ui-notice', { hasText: text });
  await signIn(page);

  await test.step('design', async () => {
    await page.goto('cards/layouts/new');
    await fill(page, { Name: 'Reading card' });
    await add('Barcode');
    await number('Width').fill('25');
    await expect(warning('too dense to scan')).toBeVisible();
    await number('Width').fill('90');
    await expect(warning('runs over the edge')).toBeVisible();
    await number('Width').fill('80');

    await add('Text');
    const name = button(card, '<firstname> <surname>');
    await name.dragTo(button(card, 'Barcode'));
    await expect(warning('overlaps')).toBeVisible();
    await page.keyboard.press('Control+z');
    await expect(warning('nothing overlaps')).toBeVisible();
    await number('From the left').fill('9');
    await number('From the bottom').fill('40');
    await name.press('Shift+ArrowRight');
    await expect(number('From the left')).toHaveValue('10');
    await expectAccessible(page);
    await button(page, 'True size').click();
    await expect
      .poll(async () => (await card.boundingBox())?.width)
      .toBeCloseTo((85.6 / 25.4) * 96, 0);
    await button(page, 'Save').click();
    await expect(heading(page)).toHaveText('Reading card');
  });

  await test.step('calibrate a printer, and give its profile to a template', async () => {
    await page.goto('cards/profiles/new');
    await choose(page, 'Stock', 'Avery C32011: 10 cards on A4');
    await number('A from the left').fill('58.5');
    await number('B from the left').fill('153.5');
    await expect(number('Offset to the right')).toHaveValue('-1');
    await fill(page, { 'Printer name': 'Back office' });
    await expectAccessible(page);
    await button(page, 'Save').click();
    await expect(rows(page)).toContainText(['Back office']);

    await page.goto('cards/templates/new?from=avery-c32011');
    await fill(page, { Name: 'Office sheets' });
    await number('Rows').fill('6');
    await expect(page.getByRole('alert')).toContainText('The rows need 337.5 mm');
    await number('Rows').fill('5');
    await choose(page, 'Printer profile', 'Back office');
    await expectAccessible(page);
    await button(page, 'Save').click();
    await expect(rows(page)).toContainText(['Office sheets']);
  });

  await test.step('gather a batch', async () => {
    await page.goto('cards');
    await button(page, 'New batch').click();
    await fill(page, { Name: 'Autumn intake' });
    await finishDialog(page);
    const box = page.getByRole('combobox', { name: 'Add a patron by name or card' });
    for (const [index, { cardNumber }] of patrons.entries()) {
      await box.fill(cardNumber);
      await box.press('Enter');
      await expect(rows(page)).toHaveCount(index + 1);
    }
    await expectAccessible(page);
  });

  await link(page, 'Print the batch').click();
  await choose(page, 'Layout', 'Reading card');
  await page.getByRole('radio', { name: '10', exact: true }).check();
  await button(page, 'Make the PDF').click();
  await expect(page.getByText('2 cards on 2 pages.')).toBeVisible();
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'Download the PDF').click(),
  ]);

  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const pdf = await getDocument({ data: new Uint8Array(readFileSync(await download.path())) })
    .promise;
  const { items } = await (await pdf.getPage(1)).getTextContent();
  const printed = items.find((item) => 'str' in item && item.str === 'Ida Kerning');
  // The second column, less the profile's millimetre, and 10 mm on a card stretched from 85.6 to 85.
  const left = ((110 - 1 + (10 * 85) / 85.6) * 72) / 25.4;
  expect(printed).toHaveProperty('transform.4', expect.closeTo(left, 1));
});
