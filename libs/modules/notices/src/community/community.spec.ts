import { DownloadFormats } from '@carrel/content';
import { aLibrary, aMailServer, does, faults, faultsIn, succeeded, until } from '@carrel/testing';
import { Delivery } from '../sending';

let library, mail, admin, visitor, ada, ben;
beforeAll(async () => {
  mail = await aMailServer();
  library = await aLibrary({ smtpUrl: mail.url });
  [admin, visitor] = [library.admin, library.visitor()];
  [ada, ben] = [await library.person(), await library.person()];
  succeeded(
    await library.edits(admin, ada, {
      firstName: 'Ada',
      surname: 'Quill',
      email: 'ada@example.org',
    }),
  );
  for (const name of ['OpacSuppression', 'TagsModeration', 'OPACReportProblem'])
    await library.sets(name, '1');
});
afterAll(async () => {
  await library?.close();
  await mail.close();
});

const did = async (client, call, more = '') => succeeded(await does(client, call, more));
const comments = async (client, id, title) =>
  (await did(client, `viewerCommentSave(titleId: ${id}, text: "${title}")`, 'comment { id }'))
    .comment;
const tags = (client, id, text) => does(client, `viewerTagsAdd(titleId: ${id}, text: "${text}")`);
const tagId = async (term) =>
  (await admin.asks(`{ tagTest(term: "${term}") { tag { id } } }`)).tag.id;
const decides = (term, state) => did(admin, `tagTermDecide(term: "${term}", state: ${state})`);
const makesList = async (client, input, ids) =>
  (await did(client, `titleListCreate(input: { ${input} }, titleIds: [${ids}])`, 'list { id }'))
    .list.id;
const suppress = (id) => library.sql('UPDATE record SET is_suppressed = TRUE WHERE id = ?', [id]);

async function mailTo(address) {
  await library.settles();
  await library.app.get(Delivery).sendDue('EMAIL');
  await until(async () => mail.mailsTo(address).length > 0);
  return mail.mailsTo(address)[0];
}

describe('comments', () => {
  const shown = async (client, id) =>
    (await client.asks(`{ titleComments(titleId: ${id}) { nodes { text writerName } } }`)).nodes;

  it('shows one only while it is approved, and sends an edit back to moderation', async () => {
    const id = await library.record('Commented');
    const first = await comments(ada, id, 'Lovely');
    expect([await shown(visitor, id), await shown(ben, id)]).toEqual([[], []]);
    expect(await ben.asks(`{ viewerComment(titleId: ${id}) { text } }`)).toBeNull();
    expect(await admin.asks('{ moderationCounts { comments } }')).toEqual({ comments: 1 });
    await did(admin, `commentsApprove(ids: [${first.id}])`);
    await did(ben, `viewerCommentDelete(titleId: ${id})`);
    expect(await shown(visitor, id)).toEqual([{ text: 'Lovely', writerName: 'Ada Quill' }]);

    const second = await comments(ada, id, 'Buy my pills');
    // The moderator still has the first wording on screen.
    expect((await did(admin, `commentsApprove(ids: [${first.id}])`, 'count')).count).toBe(0);
    expect(await shown(visitor, id)).toEqual([]);
    await did(admin, `commentsApprove(ids: [${second.id}])`);
    await library.sets('ShowReviewer', 'none');
    expect(await shown(visitor, id)).toEqual([{ text: 'Buy my pills', writerName: null }]);
    await did(admin, `commentsUnapprove(ids: [${second.id}])`);
    expect(await shown(visitor, id)).toEqual([]);
    await did(admin, `commentsDelete(ids: [${second.id}])`);
    expect(await library.count('reviews')).toBe(0);
    expect(await library.count("audit_entry WHERE module = 'MODERATION'")).toBe(4);
  });

  it('takes and shows none while switched off, or on a suppressed title', async () => {
    const id = await library.record('Hushed');
    await did(admin, `commentsApprove(ids: [${(await comments(ada, id, 'Fine')).id}])`);
    expect(await faults(ada, `viewerCommentSave(titleId: ${id}, text: " ")`)).toEqual([
      'text REQUIRED',
    ]);
    const write = `viewerCommentSave(titleId: ${id}, text: "More")`;
    await library.sets('OPACComments', '0');
    expect([await shown(visitor, id), await faults(ben, write)]).toEqual([[], ['DISABLED']]);
    await library.sets('OPACComments', '1');
    await suppress(id);
    expect([await shown(visitor, id), await faults(ben, write)]).toEqual([
      [],
      ['titleId NOT_FOUND'],
    ]);
  });
});

describe('tags', () => {
  /** Every way in which the public can come by a term. */
  const traces = async (client, id, term) =>
    (
      await client.send(
        `{ tagCloud { term weight } titleTags(titleId: ${id}) { term } taggedTitles(term: "${term}") { totalCount nodes { title } } }`,
      )
    ).data;
  const NO_TRACE = { tagCloud: [], titleTags: [], taggedTitles: { totalCount: 0, nodes: [] } };

  it('shows a term only while it is approved, and never through a suppressed title', async () => {
    const id = await library.record('Tagged');
    succeeded(await tags(ada, id, 'Zesty'));
    expect(await traces(ben, id, 'zesty')).toEqual(NO_TRACE);
    const own = (client) =>
      client.asks('{ viewerTags { nodes { id term state title { title } } } }');
    const [given] = (await own(ada)).nodes;
    expect(given).toMatchObject({ term: 'Zesty', state: 'PENDING', title: { title: 'Tagged' } });
    expect((await own(ben)).nodes).toEqual([]);
    expect(await faults(ben, `viewerTagRemove(id: ${given.id})`)).toEqual(['id NOT_FOUND']);

    succeeded(await tags(ben, id, 'zesty, ZESTY'));
    await did(admin, `tagsDecide(ids: [${await tagId('zesty')}], state: APPROVED)`);
    expect(await traces(visitor, id, 'zesty')).toEqual({
      tagCloud: [{ term: 'Zesty', weight: 2 }],
      titleTags: [{ term: 'Zesty' }],
      taggedTitles: { totalCount: 1, nodes: [{ title: 'Tagged' }] },
    });
    expect(
      await library.sql('SELECT weight, approved FROM tags_index JOIN tags_approval USING (term)'),
    ).toEqual([{ weight: 2, approved: 1 }]);
    await decides('zesty', 'REJECTED');
    expect(await traces(visitor, id, 'zesty')).toEqual(NO_TRACE);
    expect(faultsIn(await tags(ben, id, 'harmless, zésty'))).toEqual(['text REJECTED']);
    expect(await library.count("tag WHERE term = 'harmless'")).toBe(0);

    await decides('zesty', 'APPROVED');
    await library.sets('TagsEnabled', '0');
    expect(await traces(visitor, id, 'zesty')).toEqual(NO_TRACE);
    await library.sets('TagsEnabled', '1');
    await suppress(id);
    expect(await traces(visitor, id, 'zesty')).toEqual(NO_TRACE);
    expect((await own(ada)).nodes).toEqual([]);
  });

  it('spares moderators the words of the dictionary, and lets them filter and remove the rest', async () => {
    const id = await library.record('Spelled');
    await library.sets('TagsExternalDictionary', 'en');
    succeeded(await tags(ada, id, 'quiet gardens, xqzzy, shit'));
    succeeded(await tags(ben, id, 'xqzzy'));
    const terms = async (args) =>
      (await admin.asks(`{ tags(${args}) { nodes { term } } }`)).nodes.map(({ term }) => term);
    expect(
      await terms('filter: { state: { eq: PENDING } }, sort: { field: WEIGHT, direction: DESC }'),
    ).toEqual(['xqzzy', 'shit']);
    expect(await terms('filter: { reviewedFrom: "2027-03-01", reviewedTo: "2027-03-01" }')).toEqual(
      ['quiet gardens', 'Zesty'],
    );
    expect(await terms('filter: { reviewedTo: "2027-02-28" }')).toEqual([]);
    expect(await terms('filter: { reviewer: "admin" }')).toEqual(['Zesty']);
    expect(
      await admin.asks('{ tagTest(term: "harbours") { tag { id } isInDictionary } }'),
    ).toMatchObject({ tag: null });
    expect(await admin.asks('{ tagTest(term: "Owls") { isInDictionary } }')).toEqual({
      isInDictionary: true,
    });

    const xqzzy = await tagId('xqzzy');
    expect(
      (await admin.asks(`{ taggedRecords(tagId: ${xqzzy}) { nodes { weight record { id } } } }`))
        .nodes,
    ).toEqual([{ weight: 2, record: { id } }]);
    await did(admin, `tagRemoveFromRecord(id: ${xqzzy}, recordId: ${id})`);
    await did(admin, `tagsDelete(ids: [${await tagId('shit')}])`);
    expect(await admin.asks('{ tagSummary { pending approved rejected } }')).toEqual({
      pending: 0,
      approved: 2,
      rejected: 0,
    });

    await library.sets('TagsModeration', '0');
    succeeded(await tags(ben, id, 'qwzzk'));
    expect(await visitor.asks(`{ titleTags(titleId: ${id}) { term } }`)).toContainEqual({
      term: 'qwzzk',
    });
  });
});

describe('problem reports', () => {
  it('mails the library, keeps three states, and stops a flood', async () => {
    const report = (page) =>
      does(
        ada,
        `viewerProblemReportCreate(input: { subject: "Dead\\r\\nlink", message: "On [% 1 + 1 %]", page: "${page}" })`,
      );
    succeeded(await report('/titles/1'));
    const { headers, body } = await mailTo('cpl@inkwell.example');
    expect(headers).toContain('Subject: Problem report: Dead link');
    expect(body).toMatch(/Ada Quill.*ada@example.org.*\/titles\/1.*On \[% 1 \+ 1 %\]/s);
    expect(mail.mailsTo('ada@example.org')).toEqual([]);

    for (const page of ['//other.example', 'javascript:1', '/\\\\other.example', ''])
      succeeded(await report(page));
    expect(faultsIn(await report('/'))).toEqual(['RATE_LIMITED']);
    const { nodes } = await admin.asks('{ problemReports { nodes { id page } } }');
    expect(nodes.map(({ page }) => page)).toEqual([null, null, null, null, '/titles/1']);
    await did(admin, `problemReportsMark(ids: [${nodes[0].id}, ${nodes[1].id}], state: CLOSED)`);
    expect(await library.count("problem_reports WHERE status = 'Closed'")).toBe(2);
    const counts = '{ moderationCounts { problemReports } }';
    expect(await admin.asks(counts)).toEqual({ problemReports: 3 });
    expect(await (await library.person({ may: [] })).asks(counts)).toEqual({
      problemReports: null,
    });
  });
});

describe('carts and lists', () => {
  let open, hidden;
  beforeAll(async () => {
    [open, hidden] = [await library.record('Open book'), await library.record('Hidden book')];
    await did(
      admin,
      `itemCreate(recordId: ${open}, input: { itemTypeCode: "BK", homeLibraryCode: "CPL", callNumber: "FIC OPE", price: "123.45", staffNote: "Mouldy" })`,
    );
    await suppress(hidden);
  });
  const download = (client, rest) => client.downloads(`/catalog/download/${rest}`);

  it('keeps a private list from everyone else, staff too', async () => {
    const id = await makesList(ada, 'name: "Secret"', [open]);
    expect(await download(ada, `titles?format=ris&list=${id}`)).toContain('TI  - Open book');
    for (const client of [visitor, ben, admin]) {
      const { data } = await client.send(
        `{ titleList(id: ${id}) { name } titleLists(filter: { isOwn: false, isPublic: false }) { totalCount } }`,
      );
      expect(data).toEqual({ titleList: null, titleLists: { totalCount: 0 } });
      await expect(
        client.asks(`{ selectedTitles(selection: { listId: ${id} }) { totalCount } }`),
      ).rejects.toThrow('no such list');
      await expect(download(client, `titles?format=ris&list=${id}`)).rejects.toThrow(
        'no such list',
      );
    }
    await expect(download(admin, `records?format=ris&list=${id}`)).rejects.toThrow('no such list');
    for (const client of [ben, admin]) {
      for (const call of [
        `titleListUpdate(id: ${id}, input: { isPublic: true })`,
        `titleListAddTitles(id: ${id}, titleIds: [${open}])`,
        `titleListRemoveTitles(id: ${id}, titleIds: [${open}])`,
        `titleListDelete(id: ${id})`,
        `titlesEmail(selection: { listId: ${id} }, input: { address: "x@example.org" })`,
      ])
        expect(await faults(client, call)).toEqual(['NOT_FOUND']);
    }
    expect(await faults(ada, 'titleListCreate(input: { name: " secret " })')).toEqual([
      'name TAKEN',
    ]);
  });

  it('lets only its owner and permitted staff change a public list', async () => {
    const id = await makesList(ada, 'name: "Shared", isPublic: true', [open, hidden]);
    expect(await library.count(`virtualshelfcontents WHERE shelfnumber = ${id}`)).toBe(1);
    const editor = await library.person({ may: ['lists.edit_public_lists'] });
    expect(await faults(ben, `titleListRemoveTitles(id: ${id}, titleIds: [${open}])`)).toEqual([
      'NOT_OWNER',
    ]);
    expect(await faults(editor, `titleListDelete(id: ${id})`)).toEqual(['NOT_OWNER']);
    await did(editor, `titleListUpdate(id: ${id}, input: { name: "Renamed" })`);
    expect(await visitor.asks(`{ titleList(id: ${id}) { name canChange } }`)).toEqual({
      name: 'Renamed',
      canChange: false,
    });
    await did(admin, `titleListDelete(id: ${id})`);
    await library.sets('OpacAllowPublicListCreation', '0');
    expect(await faults(ada, 'titleListCreate(input: { name: "Again", isPublic: true })')).toEqual([
      'isPublic DISABLED',
    ]);
  });

  it('gives the public no suppressed title, staff note or price', async () => {
    const id = await makesList(admin, 'name: "Picks", isPublic: true', [open, hidden]);
    expect(await visitor.asks(`{ titleList(id: ${id}) { size } }`)).toEqual({ size: 1 });
    for (const selection of [`listId: ${id}`, `titleIds: [${open}, ${hidden}]`]) {
      expect(
        await visitor.asks(
          `{ selectedTitles(selection: { ${selection} }) { totalCount nodes { title } } }`,
        ),
      ).toEqual({
        totalCount: 1,
        nodes: [{ title: 'Open book' }],
      });
    }
    for (const which of [`list=${id}`, `ids=${open},${hidden}`]) {
      for (const format of ['iso2709', 'ris', 'bibtex']) {
        const file = await download(visitor, `titles?format=${format}&${which}`);
        expect(file).toContain('Open book');
        expect(file).not.toMatch(/Hidden|Mouldy|123\.45/);
      }
    }
    expect(await download(admin, `records?format=iso2709&list=${id}`)).toMatch(
      /Hidden book.*123\.45.*Mouldy/s,
    );
    expect((await ada.fetch(`/catalog/download/records?format=ris&list=${id}`)).status).toBe(403);
  });

  it('offers a format that a later module adds, to staff alone if it says so', async () => {
    async function* write(chunks) {
      for await (const chunk of chunks) yield chunk.map(({ title }) => title.title).join();
    }
    const format = {
      code: 'names',
      name: 'Names',
      extension: 'txt',
      mediaType: 'text/plain',
      isStaffOnly: true,
      write,
    };
    library.app.get(DownloadFormats).register(async () => [format]);
    expect(await admin.asks('{ recordDownloadFormats { code } }')).toContainEqual({
      code: 'names',
    });
    expect(await visitor.asks('{ titleDownloadFormats { code } }')).not.toContainEqual({
      code: 'names',
    });
    expect(await download(admin, `records?format=names&ids=${open}`)).toBe('Open book');
    await expect(download(visitor, `titles?format=names&ids=${open}`)).rejects.toThrow(
      'Give a format',
    );
  });

  it('mails a cart and a list with their MARC file, to one address and only so often', async () => {
    const sends = (selection, address) =>
      does(
        ada,
        `titlesEmail(selection: { ${selection} }, input: { address: "${address}", comment: "Try these" })`,
      );
    const cart = `titleIds: [${open}, ${hidden}]`;
    succeeded(await sends(cart, 'friend@example.org'));
    succeeded(
      await sends(`listId: ${await makesList(ada, 'name: "Posted"', [open])}`, 'aunt@example.org'),
    );
    const { body } = await mailTo('friend@example.org');
    expect(body).toMatch(/Ada Quill has sent.*Try these.*Open book\n {2}Centerville: FIC OPE/s);
    const file = Buffer.from(/filename=cart\.mrc\n\n([^-]+)/.exec(body)[1], 'base64').toString();
    expect(file).toMatch(/^\d{5}nam.*Open book.*FIC OPE/s);
    expect(body + file).not.toMatch(/Hidden|Mouldy|123\.45/);
    expect((await mailTo('aunt@example.org')).body).toMatch(/the list "Posted".*list\.mrc/s);

    expect(faultsIn(await sends(cart, 'a@example.org, b@example.org'))).toEqual([
      'address INVALID',
    ]);
    expect(faultsIn(await sends(`titleIds: [${hidden}]`, 'a@example.org'))).toEqual(['EMPTY']);
    for (let sent = 2; sent < 10; sent++) succeeded(await sends(cart, 'a@example.org'));
    expect(faultsIn(await sends(cart, 'a@example.org'))).toEqual(['RATE_LIMITED']);
  });
});

it('takes what a patron wrote to the bin and back, and erases it with them or with its record', async () => {
  const [cleo, id] = [await library.person(), await library.record('Doomed')];
  await did(admin, `commentsApprove(ids: [${(await comments(cleo, id, 'Cleowrote this')).id}])`);
  succeeded(await tags(cleo, id, 'fleeting'));
  await makesList(cleo, 'name: "Cleowrote a list"', [id]);
  await did(
    cleo,
    'viewerProblemReportCreate(input: { subject: "Cleowrote", message: "Cleowrote more" })',
  );
  await library.settles();
  const onRecord = () =>
    Promise.all(
      ['title_comment', 'tagging', 'title_list_entry'].map((table) =>
        library.count(`${table} WHERE record_id = ${id}`),
      ),
    );
  const deletes = () =>
    admin.runsTool(
      `patronDeletionPreview(input: { selection: { codes: ["${cleo.cardNumber}"] } })`,
    );

  const binned = await deletes();
  expect(await onRecord()).toEqual([0, 0, 0]);
  await admin.undoes(binned);
  expect(await onRecord()).toEqual([1, 1, 1]);
  await did(admin, `recordDelete(id: ${id})`);
  expect(await onRecord()).toEqual([0, 0, 0]);
  expect(await library.tablesHolding('Cleowrote')).toEqual([
    'audit_entry',
    'message',
    'problem_report',
    'title_list',
  ]);
  await deletes();
  await admin.runsTool(`patronErasurePreview(input: { ids: [${cleo.id}] })`);
  expect(await library.tablesHolding('Cleowrote')).toEqual([]);
});
