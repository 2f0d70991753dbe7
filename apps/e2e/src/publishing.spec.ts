import type { Page } from '@playwright/test';
import { expectAccessible } from './support/axe';
import { expect, signIn, test } from './support/fixtures';
import { expectAccessibleAtBothWidths } from './support/opac';
import { sets } from './support/preferences';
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

const preview = (page: Page) => page.getByRole('region', { name: 'Preview' });
const givesFile = (page: Page, name: string, text: string) =>
  page
    .locator('input[type=file]')
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

async function opensTool(page: Page, name: RegExp) {
  await link(page.getByRole('navigation', { name: 'Main' }), 'Tools').click();
  await page.getByRole('main').getByRole('link', { name }).click();
}

test('staff publish news, a page and a block, and a visitor reads them', async ({
  page,
  graph,
  context,
}) => {
  await signIn(page);
  await page.goto('content/news/new');
  await choose(page, 'Display location', 'Console and public catalogue');
  await fill(page, { Title: 'Kite day' });
  await button(page, 'Bold').click();
  await field(page, 'Text').pressSequentially('Bring string.');
  await expect(preview(page).locator('strong')).toHaveText('Bring string.');
  await button(page, 'Save and continue editing').click();
  await expect(page).toHaveURL(/news\/\d+$/);
  await expect(field(page, 'Code')).toHaveValue('kite-day');
  await button(page, 'Add a language').click();
  await dialog(page).getByRole('combobox').fill('French');
  await page.getByRole('option', { name: 'French', exact: true }).click();
  await finishDialog(page, 'Add');
  await fill(page, { Title: 'Cerfs-volants' });
  await button(page, 'Table').click();
  await page.keyboard.type('Ficelle');
  await expect(preview(page).locator('th').first()).toHaveText('Ficelle');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(link(page, 'Kite day')).toBeVisible();
  await expectAccessible(page);
  await link(page, 'Kite day').click();
  await button(page, 'French').click();
  await expect(field(page, 'Text').locator('th').first()).toHaveText('Ficelle');
  await link(page, 'Home').click();
  await expect(page.getByRole('region', { name: 'News' })).toContainText('Bring string.');
  await expect(page.getByRole('figure', { name: 'Quote of the day' })).toBeVisible();

  const form =
    '<style>p { font-style: italic }</style><p>Any time.</p><form action="https://forms.example/ask" method="post"><label>Question <input name="q"></label> <button>Ask</button></form><script>1</script>';
  await opensTool(page, /^Pages/);
  await link(page, 'New entry').click();
  await choose(page, 'Display location', 'Public catalogue');
  await fill(page, { Title: 'Ask us' });
  await button(page, 'Edit the HTML').click();
  await field(page, 'HTML').fill(form);
  await expect(preview(page)).toContainText('Scripts and handlers such as onclick are left out.');
  await button(page, 'Save').click();
  await link(page, 'Ask us').click();
  await expect(page.getByText(/visual editor would lose <style>, <form>/)).toBeVisible();
  await expect(field(page, 'HTML')).toContainText('<script>1</script>');

  await opensTool(page, /^HTML customisations/);
  await link(page, 'New entry').click();
  await choose(page, 'Display location', 'OpacNavBottom');
  await fill(page, { Title: 'Link to the form' });
  await button(page, 'Link').click();
  await fill(dialog(page), { Address: '/cgi-bin/koha/opac-page.pl?code=ask-us' });
  await finishDialog(page, 'Insert');
  await button(page, 'Save').click();
  await expect(link(page, 'Link to the form')).toBeVisible();

  await context.clearCookies();
  await page.goto('/');
  await expect(page.getByRole('region', { name: 'News' })).toContainText('Kite day');
  await expect(page.getByRole('region', { name: 'News' })).not.toContainText('Story time');
  await page.getByRole('combobox', { name: 'News for' }).selectOption('MPL');
  await expect(link(page, 'Story time at Midway')).toBeVisible();
  await expectAccessibleAtBothWidths(page);
  expect(await page.evaluate(() => 'jQuery' in window)).toBe(false);
  const feed = await (await page.request.get('/news.rss?language=fr')).text();
  const titles = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('item > title')].map(
        (it) => it.textContent,
      ),
    feed,
  );
  expect(titles).toContain('Cerfs-volants');
  await link(page, 'Story time at Midway').click();
  await expect(heading(page)).toHaveText('Story time at Midway');
  await link(page, 'All the news').click();

  await sets(graph, 'OPACUserJS', '$(() => $("footer").attr("data-script", "ran"))');
  await page.getByRole('link', { name: /opac-page\.pl/ }).click();
  await expect(heading(page)).toHaveText('Ask us');
  await expect(page.locator('footer')).toHaveAttribute('data-script', 'ran');
  await sets(graph, 'OPACUserJS', '');
  await expect(page.getByText('Any time.')).toHaveCSS('font-style', 'italic');
  await expect(page.locator('footer p').first()).toHaveCSS('font-style', 'normal');
  await expectAccessibleAtBothWidths(page);
  expect((await page.request.get('/pages/closing-up')).status()).toBe(404);
  expect(await (await page.request.get('/pages/about?language=fr')).text()).toContain(
    '<title>À propos',
  );
});

test('a page shows a picture from another site and posts a form to it, but runs no script', async ({
  page,
  graph,
  expectedErrors,
}) => {
  expectedErrors.push(
    /Asked for https:\/\/other\.example/,
    /CSP violation: script-src|Content Security Policy/,
  );
  const dot = Buffer.from('R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=', 'base64');
  await page.route('https://other.example/**', (route) =>
    route.fulfill(
      route.request().method() === 'POST'
        ? { contentType: 'text/html', body: `<h1>Got ${route.request().postData()}</h1>` }
        : { contentType: 'image/gif', body: dot },
    ),
  );
  const source =
    '<img alt="Dot" src="https://other.example/dot.gif"><form action="https://other.example/ask" method="post"><input name="q" value="why"><button>Ask</button></form>';
  await graph(
    'mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: PAGE, input: $input) { userErrors { message } } }',
    {
      input: { location: 'opac_only', texts: [{ language: 'default', title: 'Enquiry', source }] },
    },
  );
  await page.goto('/pages/enquiry');
  await expect(page.getByRole('img', { name: 'Dot' })).toHaveJSProperty('naturalWidth', 1);
  const ran = await page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = 1' }),
    );
    return 'ran' in window;
  });
  expect(ran).toBe(false);
  await button(page, 'Ask').click();
  await expect(heading(page)).toHaveText('Got q=why');
});

test('quotes are corrected and imported, and a file is attached to a record', async ({
  page,
  graph,
}) => {
  const fields = [{ tag: '245', subfields: [{ code: 'a', value: 'Quillwork for beginners' }] }];
  const { record } = await graph<{ record: { id: string } }>(
    'mutation ($input: RecordInput!) { recordCreate(input: $input) { record { id } } }',
    { input: { fields } },
  );
  await sets(graph, 'IntranetUserJS', '$("body").attr("data-script", "ran")');
  await signIn(page);
  await page.goto('content/quotes/import');
  await expect(page.locator('body')).toHaveAttribute('data-script', 'ran');
  await sets(graph, 'IntranetUserJS', '');
  await givesFile(page, 'quotes.csv', '"A margin","Turn over, please."\n"","Nobody said this."\n');
  await expect(page.getByText('The source is missing.')).toBeVisible();
  await expectAccessible(page);
  await field(page, 'Source Line 2').fill('Nobody');
  await button(page, 'Save quotes').click();
  await link(page, 'See the quotes').click();
  await expect(rows(page).first()).toContainText(/A margin|Nobody/);
  await expect(rows(page).filter({ hasText: 'Nobody said this.' })).toHaveCount(1);
  await expectAccessible(page);

  await link(page, 'Closing checklist').click();
  await expect(heading(page)).toHaveText('Closing checklist');

  await opensTool(page, /^Upload Keep/);
  await givesFile(page, 'patterns.html', '<script>alert(1)</script>');
  await choose(page, 'Category', 'Guides');
  await page.getByLabel('Public', { exact: true }).click();
  await button(page, 'Save the file').click();
  const row = rows(page).filter({ hasText: 'patterns.html' });
  await expect(row).toContainText('Public');
  await expectAccessible(page);
  await button(row, 'Attach to a record patterns.html').click();
  await fill(dialog(page), { 'Title, author or ISBN': 'Quillwork' });
  await button(page, 'Find').click();
  await button(page, 'Attach').click();
  await expect(row).toContainText('Quillwork for beginners');

  await button(row, 'Detach from a record patterns.html').click();
  await finishDialog(page, 'Detach');
  await page.goto(`catalog/records/${record.id}`);
  await page.getByRole('tab', { name: 'MARC' }).click();
  await button(page, 'Attach an uploaded file').click();
  await fill(dialog(page), { 'Name or hash': 'patterns' });
  await button(page, 'Find').click();
  await button(page, 'Attach').click();
  await expect(page.locator('staff-marc-view')).toContainText('patterns.html');

  await page.context().clearCookies();
  await page.goto(`/titles/${record.id}`);
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: /patterns\.html/ }).click();
  expect((await download).suggestedFilename()).toBe('patterns.html');
});
