import { text } from 'node:stream/consumers';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths } from './support/opac';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { button, finishDialog, link } from './support/screen';

test('a patron asks for a discharge, staff grant it, and both have the PDF', async ({
  page,
  graph,
}) => {
  const patron = await aPatron(graph, { surname: 'Leaverton' }, []);
  const downloads = async (name: RegExp) => {
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name }).click();
    expect(await text(await (await download).createReadStream())).toMatch(/^%PDF/);
  };
  await signIn(page, patron.cardNumber, STAFF_PASSWORD);
  await page.goto('/account');
  await link(page, 'Discharge').click();
  await button(page, 'Ask for a discharge').click();
  await expect(page.getByText(/You asked on/)).toBeVisible();

  await signIn(page);
  await page.goto('');
  await page.getByRole('link', { name: /Requests for a discharge/ }).click();
  await expect(link(page, 'Leaverton')).toBeVisible();
  await expectAccessible(page);
  await link(page, 'Leaverton').click();
  await expect(page.getByText(/asked for one on \d\d\/\d\d\/\d{4} /)).toBeVisible();
  await button(page, 'Discharge').click();
  await finishDialog(page, 'Discharge');
  await expect(page.getByRole('region', { name: 'Restrictions' })).toContainText('Discharged on');
  await downloads(/Download the certificate/);

  await signIn(page, patron.cardNumber, STAFF_PASSWORD);
  await page.goto('/account/discharge');
  await downloads(/Download the certificate/);
  await expectAccessibleAtBothWidths(page);
});
