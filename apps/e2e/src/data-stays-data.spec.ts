import { parseString } from 'fast-csv';
import { expect, signIn, test } from './support/fixtures';
import { aPatron, STAFF_PASSWORD } from './support/patrons';
import { heading } from './support/screen';

// A formula, markup, a tag of each template syntax, quotes and a line break before a mail header.
const hostile = (word: string) =>
  `=1+1 <i id=x>${word}</i> <<branches.branchcode>> [% 6*7 %] {{today}} "a" 'b' &lt;\nBcc: c@d.example`;
const [NAME, TITLE] = [hostile('N'), hostile('T')];
const EMAIL = 'plain@inkwell.example';

/** A field may keep a line break or make it a space. */
const flat = (text: string) => text.replace(/\s+/g, ' ');

function decodedParts(mail: string): string[] {
  return mail.split(/^--.*\r\n/m).map((part) => {
    const body = part.slice(part.indexOf('\r\n\r\n') + 4);
    if (/^Content-Transfer-Encoding: base64/m.test(part))
      return Buffer.from(body, 'base64').toString();
    if (!/^Content-Transfer-Encoding: quoted/m.test(part)) return body;
    return body
      .replaceAll('=\r\n', '')
      .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  });
}

test('a name and a title stay plain text in pages, mail, slips, RSS, CSV and PDF', async ({
  page,
  graph,
  carrel,
}) => {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- It reads whatever it asked for.
  const asks = graph<any>;
  const does = (call: string, fields = '') =>
    asks(`mutation { ${call} { ${fields} userErrors { message } } }`);
  const expectPlain = async (...texts: string[]) => {
    for (const text of texts) await expect(page.locator('body')).toContainText(flat(text));
    await expect(page.locator('#x')).toHaveCount(0);
  };
  const download = async (path: string) => {
    const response = await page.request.get(path);
    expect(response.status()).toBe(200);
    return response;
  };

  const patron = await aPatron(graph, { surname: NAME, email: EMAIL }, ['catalogue', 'tools']);
  const { record } = await does(
    `recordCreate(input: { fields: [{ tag: "245", subfields: [{ code: "a", value: ${JSON.stringify(TITLE)} }] }] })`,
    'record { id }',
  );
  await does(
    `itemCreate(recordId: ${record.id}, input: { barcode: "PLAIN1", itemTypeCode: "BK", homeLibraryCode: "CPL" })`,
  );
  await does(`loanCheckOut(input: { patronId: ${patron.id}, barcode: "PLAIN1" })`);

  await test.step('pages', async () => {
    await signIn(page, patron.cardNumber, STAFF_PASSWORD);
    for (const path of [
      `patrons/${patron.id}`,
      `catalog/records/${record.id}`,
      `/titles/${record.id}`,
    ]) {
      await page.goto(path);
      await expect(heading(page)).toContainText(flat(path.startsWith('patrons') ? NAME : TITLE));
      await expectPlain();
    }
    await page.goto('/account');
    await expectPlain(NAME);
    await page.goto('/account/loans');
    await expectPlain(TITLE);
  });

  await test.step('RSS', async () => {
    await does('preferenceSet(name: "NewsAuthorDisplay", value: "opac")');
    const input = {
      location: 'opac_only',
      texts: [{ language: 'default', title: TITLE, source: '<p>News</p>' }],
    };
    const query =
      'mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: NEWS, input: $input) { entry { id } } }';
    const { data } = await (
      await page.request.post('/graphql', { data: { query, variables: { input } } })
    ).json();
    const texts = await page.evaluate(
      (xml) =>
        [
          ...new DOMParser()
            .parseFromString(xml, 'text/xml')
            .querySelectorAll('item > title, item > creator'),
        ].map(({ textContent }) => textContent),
      await (await download('/news.rss')).text(),
    );
    expect(texts.map(flat)).toEqual(expect.arrayContaining([flat(TITLE), flat(NAME)]));
    await does(`contentEntriesDelete(ids: [${data.contentEntryCreate.entry.id}])`);
    await does('preferenceSet(name: "NewsAuthorDisplay", value: "none")');
  });

  await test.step('mail', async () => {
    const query = `mutation { titlesEmail(selection: { titleIds: [${record.id}] }, input: { address: "${EMAIL}" }) { userErrors { message } } }`;
    await page.request.post('/graphql', { data: { query } });
    await expect.poll(() => carrel.mailsTo(EMAIL).length).toBe(1);
    const [mail] = carrel.mailsTo(EMAIL);
    expect(mail.split('\r\n\r\n')[0]).not.toMatch(/^Bcc/m);
    expect(carrel.mailsTo('c@d.example')).toEqual([]);
    const parts = decodedParts(mail).map(flat);
    expect(
      parts.filter((part) => part.includes(flat(NAME)) && part.includes(flat(TITLE))),
    ).not.toEqual([]);
  });

  await test.step('CSV', async () => {
    await signIn(page);
    const sql = `SELECT surname, biblio.title FROM borrowers JOIN biblio ON biblionumber = ${record.id} WHERE borrowernumber = ${patron.id}`;
    const { result } = await does(`reportTry(sql: "${sql}", answers: [])`, 'result { id }');
    const [profile] = await asks('{ csvProfilesFor(usage: RECORDS) { id } }');
    const files = {
      '/patrons/export.csv': [NAME],
      [`/reports/results/${result.id}.csv`]: [NAME, TITLE],
      [`/csv-profiles/${profile.id}/records.csv?record=${record.id}`]: [TITLE],
    };
    for (const [path, texts] of Object.entries(files)) {
      const cells = (await parseString(await (await download(path)).text()).toArray())
        .flat()
        .map(flat);
      // The apostrophe is what keeps a spreadsheet from working it out.
      expect(cells, path).toEqual(expect.arrayContaining(texts.map((text) => `'${flat(text)}`)));
    }
  });

  await test.step('PDF', async () => {
    const [layout] = (await asks('{ cardLayouts(search: "standard") { nodes { id } } }')).nodes;
    const { cardExport } = await does(
      `cardExportStart(input: { layoutId: ${layout.id}, stock: "avery-5371", selection: { codes: ["${patron.cardNumber}"] } })`,
      'cardExport { id }',
    );
    const urlOf = async () => (await asks(`{ cardExport(id: ${cardExport.id}) { url } }`)).url;
    await expect.poll(urlOf).toBeTruthy();
    const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
    const pdf = await getDocument({
      data: new Uint8Array(await (await download(await urlOf())).body()),
    }).promise;
    const { items } = await (await pdf.getPage(1)).getTextContent();
    const printed = items.map((item) => ('str' in item ? item.str : '')).join('');
    expect(printed.replace(/\s/g, '')).toContain(NAME.replace(/\s/g, ''));
  });

  await test.step('slips', async () => {
    const { slip } = await asks(
      `{ patronSlip(kind: ISSUESLIP, patronId: ${patron.id}) { slip { document } } }`,
    );
    await page.goto('about:blank');
    await page.setContent(slip.document);
    await expectPlain(NAME, TITLE);
  });
});
