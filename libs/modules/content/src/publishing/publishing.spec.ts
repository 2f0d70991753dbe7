import { Housekeeping } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, TODAY } from '@carrel/testing';

let library, admin, visitor, patron, clerk;
beforeAll(async () => {
  library = await aLibrary({ runsJobs: false });
  admin = library.admin;
  visitor = library.visitor();
  patron = await library.person();
  clerk = await library.person({ may: ['tools.upload_general_files', 'parameters'] });
});
afterAll(() => library.close());
beforeEach(() => library.sql('DELETE FROM content_entry'));

const text = (title, language = 'default', source = `<p>${title}</p>`) => ({
  language,
  title,
  source,
});
const adds = (kind, title, input = {}) =>
  admin.asks(
    `mutation ($input: ContentEntryInput!) { contentEntryCreate(kind: ${kind}, input: $input) { entry { id code } ${ERRORS} } }`,
    {
      input: {
        location: kind === 'BLOCK' ? 'OpacNav' : 'staff_and_opac',
        texts: [text(title)],
        ...input,
      },
    },
  );
const publishes = async (kind, title, input) => succeeded(await adds(kind, title, input)).entry;
const titles = async (client, call) =>
  (await client.asks(`{ ${call} { nodes { title } } }`)).nodes.map(({ title }) => title);
const blocks = async (client, app = 'opac') =>
  (await client.asks(`{ ${app}Customisation { blocks { html } } }`)).blocks.map(({ html }) =>
    html.replace(/<.*?>/g, ''),
  );
const refusal = async (client, query) => (await client.send(query)).errors?.[0].extensions.code;

async function under(preferences, work) {
  for (const [name, value] of Object.entries(preferences)) await library.sets(name, value);
  await work();
  await library.sql('DELETE FROM preference WHERE name IN (?)', [Object.keys(preferences)]);
}

describe('entries', () => {
  it('reach only their readers, by graph and by feed', async () => {
    const ids = {};
    for (const kind of ['NEWS', 'PAGE', 'BLOCK']) {
      const variants = {
        open: { expiresOn: TODAY },
        future: { publishedOn: '2027-03-02' },
        expired: { publishedOn: '2027-01-01', expiresOn: '2027-02-28' },
        staff: { location: kind === 'BLOCK' ? 'StaffPatronsHome' : 'staff_only' },
        own: { libraryCode: 'CPL' },
        other: { libraryCode: 'MPL' },
      };
      for (const [name, input] of Object.entries(variants)) {
        const { id } = await publishes(kind, name, input);
        if (kind === 'NEWS') ids[name] = id;
      }
    }
    await publishes('NEWS', 'slip', { location: 'slip' });
    const expectReads = async (client, app, expected) => {
      const pages = [];
      const byId = [];
      for (const [code, id] of Object.entries(ids)) {
        if (await client.asks(`{ ${app}Page(code: "${code}") { id } }`)) pages.push(code);
        byId.push(...(await titles(client, `opacNews(id: ${id}, libraryCode: "MPL")`)));
      }
      expect(pages).toEqual(expected);
      expect((await titles(client, `${app}News`)).reverse()).toEqual(expected);
      if (app === 'staff') return;
      expect(byId).toEqual(expected);
      expect(await blocks(client)).toEqual(expected);
      const feed = await client.downloads('/news.rss?library=MPL');
      expect([...feed.matchAll(/<item>\s*<title>(\w+)/g)].map((it) => it[1]).reverse()).toEqual(
        expected,
      );
    };
    await expectReads(visitor, 'opac', ['open']);
    await expectReads(patron, 'opac', ['open', 'own']);
    await expectReads(clerk, 'staff', ['open', 'staff', 'own']);
    expect(await blocks(clerk, 'staff')).toEqual(['staff']);
    await under({ OPAC_BRANCH_DEFAULT: 'mpl' }, async () => {
      await expectReads(visitor, 'opac', ['open', 'other']);
      await expectReads(patron, 'opac', ['open', 'own']);
    });
    await under({ OpacNewsLibrarySelect: '1' }, async () => {
      expect(await titles(visitor, 'opacNews(libraryCode: "MPL")')).toEqual(['other', 'open']);
      expect(await titles(patron, 'opacNews(libraryCode: "")')).toEqual(['open']);
    });
    for (const query of [
      'staffNews { totalCount }',
      'staffPage(code: "staff") { id }',
      'staffCustomisation { scripts }',
    ])
      expect(await refusal(patron, `{ ${query} }`)).toBe('FORBIDDEN');
    expect(await refusal(clerk, `{ contentEntry(id: ${ids.future}) { id } }`)).toBe('FORBIDDEN');
  });

  it('go by position, then news newest first and blocks oldest first', async () => {
    for (const kind of ['NEWS', 'BLOCK']) {
      await publishes(kind, 'new', { publishedOn: '2027-02-02' });
      await publishes(kind, 'old', { publishedOn: '2027-02-01' });
      await publishes(kind, 'second', { position: 5 });
      await publishes(kind, 'top', { position: 0 });
    }
    expect(await titles(visitor, 'opacNews')).toEqual(['top', 'second', 'new', 'old']);
    expect(await blocks(visitor)).toEqual(['top', 'second', 'old', 'new']);
  });

  it('keep their source, go out sanitised, and speak the language asked for', async () => {
    const source = '<p onclick="x()">Hi</p><!-- note -->';
    const { id } = await publishes('PAGE', '', {
      code: 'hi',
      texts: [text('Hi', 'default', source), text('Salut', 'fr-CA')],
    });
    const read = (args) => visitor.asks(`{ opacPage(code: "hi" ${args}) { title html } }`);
    expect(await read('')).toEqual({ title: 'Hi', html: '<p>Hi</p>' });
    expect((await read('language: "fr-CA"')).title).toBe('Salut');
    expect((await read('browserLanguage: "fr"')).title).toBe('Salut');
    expect((await read('language: "en", browserLanguage: "fr"')).title).toBe('Hi');
    succeeded(
      await admin.asks(
        `mutation { contentEntryUpdate(id: ${id}, input: { position: 1 }) { ${ERRORS} } }`,
      ),
    );
    expect((await admin.asks(`{ contentEntry(id: ${id}) { texts { source } } }`)).texts[0]).toEqual(
      { source },
    );
    for (const [path, page] of [
      ['opac-page.pl', '/pages'],
      ['tools/page.pl', '/staff/content/view'],
    ]) {
      const response = await visitor.fetch(`/cgi-bin/koha/${path}?code=hi&language=fr-CA`, {
        redirect: 'manual',
      });
      expect(response.headers.get('location')).toBe(`${page}/hi?language=fr-CA`);
    }
    succeeded(await admin.asks(`mutation { contentEntriesDelete(ids: [${id}]) { ${ERRORS} } }`));
    expect(await read('')).toBeNull();
  });

  it('are refused with every fault at once', async () => {
    await publishes('NEWS', 'Taken');
    expect((await publishes('NEWS', 'Taken')).code).toBe('taken-2');
    expect(faultsIn(await adds('NEWS', 'x', { code: 'TAKEN' }))).toEqual(['code TAKEN']);
    const texts = [text('', 'fr'), text('x', 'French!')];
    const input = {
      code: 'a b',
      location: 'slip',
      expiresOn: '2020-01-01',
      libraryCode: 'NO',
      texts,
    };
    expect(faultsIn(await adds('PAGE', '', input))).toEqual([
      ...['code INVALID', 'location INVALID', 'expiresOn INVALID', 'libraryCode NOT_FOUND'],
      ...['texts REQUIRED', 'texts.0.title REQUIRED', 'texts.1.language INVALID'],
    ]);
  });

  it('name their author only where NewsAuthorDisplay says, and escape the feed', async () => {
    await publishes('NEWS', '', {
      texts: [text('Tea & <cake>\u0001', 'default', '<a href="/pages/x">x</a>')],
    });
    const author = async (client, app) =>
      (await client.asks(`{ ${app}News { nodes { author } } }`)).nodes[0].author;
    await under({ NewsAuthorDisplay: 'staff', OPACBaseURL: 'https://opac.example/' }, async () => {
      expect(await author(visitor, 'opac')).toBeNull();
      expect(await author(clerk, 'staff')).toEqual(expect.any(String));
      const feed = await visitor.downloads('/news.rss');
      expect(feed).toContain('<title>Tea &#x26; &#x3C;cake&#x3E;</title>');
      expect(feed).toContain('href=&#x22;https://opac.example/pages/x&#x22;');
      expect(feed).toContain('<pubDate>Mon, 01 Mar 2027 00:00:00 GMT</pubDate>');
      expect(feed).not.toContain('<dc:creator>');
    });
  });

  it('give only the maintenance notice while the catalogue is closed', async () => {
    await publishes('BLOCK', 'menu');
    await publishes('BLOCK', 'closed', { location: 'OpacMaintenanceNotice' });
    await under({ OpacMaintenance: '1' }, async () => {
      expect(await blocks(visitor)).toEqual(['closed']);
      expect((await visitor.fetch('/news.rss')).status).toBe(503);
    });
  });

  it('reach slips in every syntax', async () => {
    await publishes('NEWS', 'Everywhere', { location: 'slip' });
    await publishes('NEWS', 'Elsewhere', { location: 'slip', libraryCode: 'MPL' });
    await publishes('NEWS', 'Secret', { location: 'staff_only' });
    const slip = async () =>
      (
        await admin.asks(
          `{ patronSlip(patronId: ${patron.id}, kind: ISSUESLIP) { slip { document } } }`,
        )
      ).slip.document;
    const slips = [await slip()];
    for (const body of [
      '<news><<opac_news.content>></news>',
      '[% FOREACH n IN additional_contents %][% n.content %][% END %]',
      '[% all = AdditionalContents.get(category => "news", library => "CPL") %][% n.content FOREACH n IN all.content %]',
    ]) {
      await library.sql(
        "UPDATE notice_template SET syntax = 'KOHA', body = ? WHERE body LIKE '%news%' OR body LIKE '%additional%'",
        [body],
      );
      slips.push(await slip());
    }
    for (const each of slips) {
      expect(each).toContain('<p>Everywhere</p>');
      expect(each).not.toMatch(/Elsewhere|Secret/);
    }
    expect(slips[1]).not.toContain('<h4>');
  });
});

it('lets only a superlibrarian add script, and names jQuery only then', async () => {
  const sets = (name, value) =>
    `mutation { preferenceSet(name: "${name}", value: "${value}") { ${ERRORS} } }`;
  const scripts = async () => (await visitor.asks('{ opacCustomisation { scripts } }')).scripts;
  expect(await refusal(clerk, sets('OPACUserJS', 'go()'))).toBe('FORBIDDEN');
  expect(await refusal(clerk, sets('IntranetUserJS', 'go()'))).toBe('FORBIDDEN');
  expect(faultsIn(await clerk.asks(sets('OPAC_BRANCH_DEFAULT', 'NO')))).toEqual([
    'value NOT_FOUND',
  ]);
  expect(await scripts()).toEqual([]);
  succeeded(await admin.asks(sets('OPACUserJS', 'go()')));
  const [jquery, own] = await scripts();
  expect(await visitor.downloads(jquery)).toContain('jQuery');
  expect(await visitor.downloads(own)).toBe('go()');
  expect((await patron.fetch('/custom/staff.js')).status).toBe(403);
});

it('imports quotes once, and shows each for a day before any comes again', async () => {
  const uploadId = await admin.uploads('Ann,One\nBen,Two\nann,one\nCy,Three\n');
  const { rows } = await admin.asks(
    `mutation { quoteFileRead(uploadId: ${uploadId}) { rows { source text isDuplicate } } }`,
  );
  expect(rows.map((row) => row.isDuplicate)).toEqual([false, false, true, false]);
  const addsAll = (quotes) =>
    admin.asks(
      `mutation ($quotes: [QuoteInput!]!) { quotesAdd(quotes: $quotes) { quotes { id } ${ERRORS} } }`,
      { quotes },
    );
  const quotes = rows.map(({ source, text }) => ({ source, text }));
  expect(faultsIn(await addsAll([...quotes, { source: 'Di', text: ' ' }]))).toEqual([
    'quotes.4.text REQUIRED',
  ]);
  expect((await addsAll(quotes)).quotes).toHaveLength(3);
  expect((await addsAll(quotes)).quotes).toHaveLength(0);

  const today = async () => (await visitor.asks('{ opacQuote { text } }'))?.text;
  expect(await today()).toBeUndefined();
  await library.sets('QuoteOfTheDay', 'opac');
  expect(await admin.asks('{ staffQuote { text } }')).toBeNull();
  const shown = [];
  for (let day = 0; day < 3; day++) {
    shown.push(...new Set(await Promise.all([today(), today(), today(), today()])));
    await library.passes({ days: 1 });
  }
  expect(shown.sort()).toEqual(['One', 'Three', 'Two']);
  await library.goesTo(`${TODAY}T12:00:00Z`);
});

describe('files', () => {
  beforeAll(() =>
    library.sql(
      "INSERT INTO authorised_value (category_code, value, label) VALUES ('UPLOAD', 'DOCS', 'Documents')",
    ),
  );
  const sends = async (client, name, content, input) =>
    client.asks(
      `mutation ($id: ID!, $input: StoredFileInput!) { storedFileCreate(uploadId: $id, input: $input) { file { id hash path } ${ERRORS} } }`,
      { id: await client.uploads(content, name), input },
    );
  const keeps = async (...args) => succeeded(await sends(...args)).file;
  const status = async (client, { path }) => (await client.fetch(path)).status;

  it('are served whole, as nothing that runs, and privately unless public', async () => {
    const big = `<script>go()</script>${'x'.repeat(2_200_000)}`;
    const page = await keeps(clerk, 'naïve "page".html', big, { category: 'docs', isPublic: true });
    const response = await visitor.fetch(page.path);
    expect((await response.text()) === big).toBe(true);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': expect.stringMatching(/^attachment/),
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-content-type-options': 'nosniff',
    });
    const picture = await keeps(admin, 'dot.svg', 'GIF89a…', { category: 'DOCS' });
    expect((await clerk.fetch(picture.path)).headers.get('content-type')).toBe('image/gif');
    expect([await status(visitor, picture), await status(patron, picture)]).toEqual([404, 404]);
    expect(await refusal(patron, '{ storedFiles { totalCount } }')).toBe('FORBIDDEN');
    expect(
      await refusal(clerk, `mutation { storedFileDelete(id: ${picture.id}) { ${ERRORS} } }`),
    ).toBe('FORBIDDEN');
    for (const search of ['ot.sv', picture.hash.slice(5, 20)])
      expect(
        (await clerk.asks(`{ storedFiles(search: "${search}") { nodes { id } } }`)).nodes,
      ).toEqual([{ id: picture.id }]);
    expect(faultsIn(await sends(admin, 'dot.svg', 'GIF89a…', { category: 'DOCS' }))).toEqual([
      'uploadId TAKEN',
    ]);
    expect(faultsIn(await sends(admin, 'a', 'a', { category: 'NO' }))).toEqual([
      'category NOT_FOUND',
    ]);
  });

  it('are attached to a record, and not deleted while they are', async () => {
    const file = await keeps(admin, 'guide.txt', 'Guide', { category: 'DOCS', isPublic: true });
    const recordId = await library.record('Seeds');
    const attach = `mutation { storedFileAttach(id: ${file.id}, recordId: ${recordId}, origin: "https://opac.example") { ${ERRORS} } }`;
    const deletes = () => admin.asks(`mutation { storedFileDelete(id: ${file.id}) { ${ERRORS} } }`);
    const marc = async () => JSON.stringify(await library.sql('SELECT * FROM record_marc'));
    expect(await refusal(clerk, attach)).toBe('FORBIDDEN');
    succeeded(await admin.asks(attach));
    expect(await marc()).toContain(`https://opac.example${file.path}`);
    expect(faultsIn(await deletes())).toEqual(['IN_USE']);
    succeeded(
      await admin.asks(
        `mutation { storedFileDetach(id: ${file.id}, recordId: ${recordId}) { ${ERRORS} } }`,
      ),
    );
    expect(await marc()).not.toContain(file.hash);
    succeeded(await deletes());
    expect(await status(visitor, file)).toBe(404);
  });

  it('expire if they have no category', async () => {
    const passing = await keeps(admin, 'passing.txt', 'a', { isPublic: true });
    const kept = await keeps(admin, 'kept.txt', 'a', { category: 'DOCS', isPublic: true });
    await library.passes({ days: 6 });
    expect(await status(visitor, passing)).toBe(200);
    await library.passes({ days: 1 });
    expect(await status(visitor, passing)).toBe(404);
    await library.app.get(Housekeeping).run();
    expect(await library.count(`stored_file_piece WHERE file_id = ${passing.id}`)).toBe(0);
    expect(await status(visitor, kept)).toBe(200);
  });
});
