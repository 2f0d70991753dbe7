import type { Page } from '@playwright/test';
import { authenticatorCode } from '@carrel/testing/running';
import { text } from 'node:stream/consumers';
import { expectAccessible } from './support/axe';
import { ADMIN_PASSWORD } from './support/carrel';
import { expect, type Graph, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths } from './support/opac';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { button, dialog, field, fill, finishDialog, heading, link, rows } from './support/screen';

const sets = (graph: Graph, name: string, value: string) =>
  graph(
    'mutation ($name: String!, $value: String!) { preferenceSet(name: $name, value: $value) { userErrors { message } } }',
    { name, value },
  );

async function aRecord(graph: Graph, fields: Record<string, string>) {
  const { record } = await graph<{ record: { id: string } }>(
    'mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } userErrors { message } } }',
    {
      input: {
        fields: Object.entries(fields).map(([place, value]) => ({
          tag: place.slice(0, 3),
          subfields: [{ code: place[3], value }],
        })),
      },
    },
  );
  return record.id;
}

test('a clerk sets up an app, signs in with its code and a mailed one, and is reset', async ({
  page,
  graph,
  carrel,
}) => {
  const email = 'second.factor@example.org';
  const clerk = await aPatron(graph, { email }, ['catalogue']);
  await signIn(page, clerk.cardNumber, STAFF_PASSWORD);
  await page.goto('');
  await page.getByRole('button', { name: /^Account:/ }).click();
  await page.getByRole('menuitem', { name: 'Two-factor sign-in' }).click();
  await fill(page, { 'Your password': STAFF_PASSWORD });
  await button(page, 'Set it up').click();
  const key = await page.locator('code').innerText();
  await expectAccessible(page);
  await fill(page, { 'Code from the app': authenticatorCode(key, Date.now()) });
  await button(page, 'Turn on').click();
  await expect(
    page.getByRole('list', { name: 'Recovery codes' }).getByRole('listitem'),
  ).toHaveCount(10);
  await expectAccessible(page);
  await button(page, 'I have kept them').click();
  await expect(page.getByRole('navigation', { name: 'Main' })).toBeVisible();

  await page.context().clearCookies();
  await page.goto('catalog');
  await fill(page, { 'Username or card number': clerk.cardNumber, Password: STAFF_PASSWORD });
  await page.keyboard.press('Enter');
  await expect(field(page, 'Code')).toBeFocused();
  await button(page, 'E-mail me a code').click();
  await expect(page.getByRole('alert')).toContainText('on its way');
  await expectAccessible(page);
  await fill(page, { Code: authenticatorCode(key, Date.now() + 30_000) });
  await button(page, 'Sign in').click();
  await expect(heading(page)).toHaveText('Catalogue');

  await page.context().clearCookies();
  await page.goto('/account');
  await fill(page, { 'Card number or username': clerk.cardNumber, Password: STAFF_PASSWORD });
  await page.keyboard.press('Enter');
  const mailed = () => /code is (\d{6})/.exec(carrel.mailsTo(email).join())?.[1] ?? '';
  await expect.poll(mailed, { timeout: 15_000 }).not.toBe('');
  await expect(page.getByLabel('Code from your app')).toBeFocused();
  await page.keyboard.type(mailed());
  await page.keyboard.press('Enter');
  await expect(heading(page)).toContainText('Hello');

  await signIn(page);
  await page.goto(`patrons/${clerk.id}`);
  await button(page, 'Reset').click();
  await finishDialog(page, 'Reset');

  await signIn(page, clerk.cardNumber, STAFF_PASSWORD);
  await sets(graph, 'TwoFactorAuthentication', 'enforced');
  // `admin` has lost its permissions too, and must set up an app to end the enforcement.
  try {
    await page.goto('catalog');
    await expect(page.getByText('asks all its staff')).toBeVisible();
  } finally {
    await endsEnforcement(graph);
  }
});

async function endsEnforcement(graph: Graph) {
  const password = { password: ADMIN_PASSWORD };
  const { key } = await graph<{ key: { secret: string } }>(
    'mutation ($password: String!) { viewerTwoFactorStart(password: $password) { key { secret } } }',
    password,
  );
  await graph(
    `mutation { viewerTwoFactorEnable(code: "${authenticatorCode(key.secret, Date.now())}") { userErrors { message } } }`,
  );
  await sets(graph, 'TwoFactorAuthentication', 'enabled');
  await graph(
    'mutation ($password: String!) { viewerTwoFactorDisable(password: $password) { userErrors { message } } }',
    password,
  );
}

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

test('staff browse subjects, and open the records of one', async ({ page, graph }) => {
  for (const title of ['Sharp', 'Flat'])
    await aRecord(graph, { '245a': title, '650a': 'Q# & Q++ (Langüages).' });
  await signIn(page);
  await page.goto('catalog');
  await link(page, 'Headings').click();
  await page.getByRole('tab', { name: 'Subjects' }).click();
  await page.getByLabel('Begins with').fill('q# q');
  await expect(rows(page)).toHaveText([/Q# & Q\+\+ \(Langüages\)\s*2/]);
  await expectAccessible(page);
  await rows(page).getByRole('link').click();
  await expect(rows(page)).toHaveText([/Flat/, /Sharp/]);
  await page.reload();
  await expect(heading(page)).toHaveText('Q# & Q++ (Langüages)');
});

test('an HTML customisation shows at each location of the catalogue and the console', async ({
  page,
  graph,
}) => {
  const hidden = await aRecord(graph, { '245a': 'Kept back', '942n': '1' });
  const pages = {
    '/': 'opacheader opaccredits OpacMainUserBlock OpacNav OpacNavBottom OpacNavRight OpacMoreSearches',
    '/search?q=the': 'OPACResultsSidebar OpacCustomSearch',
    '/sign-in': 'OpacLoginInstructions',
    '/libraries': 'OpacLibraryInfo',
    [`/titles/${hidden}`]: 'OpacSuppressionMessage',
  };
  const staffPages = {
    catalog: 'StaffCataloguingHome',
    'catalog/headings': 'StaffAuthoritiesHome',
    'community/lists': 'StaffListsHome',
    patrons: 'StaffPatronsHome',
    'cash/sale': 'StaffPOSHome',
  };
  const ids: string[] = [];
  const shows = async (page: Page, path: string, locations: string) => {
    for (const location of locations.split(' ')) {
      const texts = [
        { language: 'default', title: 'Probe', source: `<p>Shown at ${location}.</p>` },
      ];
      const { entry } = await graph<{ entry: { id: string } }>(
        'mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: BLOCK, input: $input) { entry { id } userErrors { message } } }',
        { input: { location, texts, libraryCode: location === 'OpacLibraryInfo' ? 'CPL' : null } },
      );
      ids.push(entry.id);
    }
    await page.goto(path);
    for (const location of locations.split(' '))
      await expect(page.getByText(`Shown at ${location}.`)).toBeVisible();
  };
  try {
    for (const [path, locations] of Object.entries(pages)) await shows(page, path, locations);
    await sets(graph, 'OpacMaintenance', '1');
    await shows(page, '/', 'OpacMaintenanceNotice');
    await signIn(page);
    for (const [path, locations] of Object.entries(staffPages)) await shows(page, path, locations);
  } finally {
    await sets(graph, 'OpacMaintenance', '0');
    await graph(`mutation { contentEntriesDelete(ids: [${ids}]) { userErrors { message } } }`);
  }
});
