import { Housekeeping } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, until } from '@carrel/testing';
import sharp from 'sharp';
import { readPdf, widthsAlong } from './testing/read-pdf';

let library, admin, six;
let layouts = 0;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  six = [];
  for (let n = 1; n <= 6; n++)
    six.push(await library.patron({ surname: `Card${n}`, firstName: 'Ada' }));
  succeeded(await save('cardTemplateCreate', 'CardTemplate', EXAMPLE, 'template'));
});
afterAll(() => library.close());

const EXAMPLE = {
  name: 'example',
  unit: 'INCH',
  pageWidth: 8.5,
  pageHeight: 11,
  cardWidth: 3.5,
  cardHeight: 2,
  columns: 2,
  rows: 3,
  leftMargin: 0.5,
  topMargin: 0.5,
  columnGap: 0.25,
  rowGap: 0.125,
};
const SURNAME = { kind: 'TEXT', x: 12, y: 120, width: 228, text: '<surname>' };
const BARCODE = { kind: 'BARCODE', x: 6, y: 20, width: 240, height: 80 };

const save = (mutation, type, input, result) =>
  admin.asks(
    `mutation ($input: ${type}Input!) { ${mutation}(input: $input) { ${result} { id } ${ERRORS} } }`,
    { input },
  );
const does = (call, fields = '') => admin.asks(`mutation { ${call} { ${fields} ${ERRORS} } }`);
const saveLayout = (elements, more = {}) =>
  save(
    'cardLayoutCreate',
    'CardLayout',
    { name: `L${++layouts}`, unit: 'POINT', cardWidth: 252, cardHeight: 144, elements, ...more },
    'layout',
  );
const aLayout = async (elements, more = {}) =>
  succeeded(await saveLayout(elements, more)).layout.id;
const cardsOf = (patrons) => ({ codes: patrons.map(({ cardNumber }) => cardNumber) });
const start = (input) =>
  save('cardExportStart', 'CardExport', { stock: 'example', ...input }, 'cardExport');

async function print(layoutId, patrons, more = {}) {
  const { id } = succeeded(
    await start({ layoutId, selection: patrons && cardsOf(patrons), ...more }),
  ).cardExport;
  const fields = 'state url printed withoutPhoto problemsUrl problems { cardNumber message }';
  let made;
  await until(
    async () =>
      (made = await admin.asks(`{ cardExport(id: ${id}) { ${fields} } }`)).state !== 'RUNNING',
  );
  expect(made.state).toBe('DONE');
  const bytes = made.url && new Uint8Array(await (await admin.fetch(made.url)).arrayBuffer());
  return { ...made, ...(bytes && (await readPdf(bytes))) };
}

const placesIn = (texts) => texts.map(({ x, baseline }) => [x, baseline]);
const near = (places) => places.map((place) => place.map((value) => expect.closeTo(value, 1)));
const wordsIn = (texts) => texts.map(({ text }) => text);

describe("Koha's worked example", () => {
  const PLAIN = [
    [48, 60],
    [318, 60],
    [48, 213],
    [318, 213],
    [48, 366],
    [318, 366],
  ];

  it('lands where Koha prints it, with a profile and after that is taken off', async () => {
    const layout = await aLayout([SURNAME]);
    const input = {
      printerName: 'Desk',
      unit: 'POINT',
      offsetX: 5,
      offsetY: 3,
      creepX: 2,
      creepY: 1,
    };
    const { profile } = succeeded(
      await save('printerProfileCreate', 'PrinterProfile', input, 'profile'),
    );
    succeeded(await does(`cardTemplateUpdate(id: 1, input: { profileId: ${profile.id} })`));
    expect(placesIn(await (await print(layout, six)).texts())).toEqual(
      near([
        [53, 64],
        [325, 64],
        [53, 218],
        [325, 218],
        [53, 372],
        [325, 372],
      ]),
    );
    expect(faultsIn(await does(`printerProfileDelete(id: ${profile.id})`))).toEqual(['IN_USE']);

    succeeded(await does('cardTemplateUpdate(id: 1, input: { profileId: null })'));
    const plain = await print(layout, six);
    expect([plain.pages, placesIn(await plain.texts())]).toEqual([1, near(PLAIN)]);
    expect(
      Object.fromEntries(Object.entries(await plain.pdf.getViewerPreferences())),
    ).toMatchObject({ PrintScaling: 'None' });
  });

  it('skips places on the first page only, in any unit', async () => {
    const layout = await aLayout([{ ...SURNAME, x: 10, y: 40, width: 60 }], { unit: 'MM' });
    const { texts } = await print(layout, six.slice(0, 4), { start: 4 });
    expect(wordsIn(await texts(1))).toEqual(['Card1', 'Card2', 'Card3']);
    expect((await texts(1))[0]).toMatchObject({
      x: expect.closeTo(334.35, 1),
      baseline: expect.closeTo(219.61, 1),
    });
    expect(placesIn(await texts(2))).toEqual(near([[64.35, 66.61]]));
  });

  it('follows each page with mirrored backs, or gives each card a page', async () => {
    const [front, back] = [await aLayout([SURNAME]), await aLayout([SURNAME], { side: 'BACK' })];
    const both = await print(front, six.slice(0, 3), { backLayoutId: back });
    expect(placesIn(await both.texts(1))).toEqual(near(PLAIN.slice(0, 3)));
    expect(placesIn(await both.texts(2))).toEqual(
      near([
        [336, 60],
        [66, 60],
        [336, 213],
      ]),
    );
    const single = await print(front, six, { onePerPage: true });
    expect([single.pages, placesIn(await single.texts(6))]).toEqual([6, near([[12, 24]])]);
  });
});

describe('barcodes', () => {
  let patron;
  beforeAll(async () => (patron = await library.patron({ cardNumber: '2900000017' })));
  const printed = async (symbology, who = patron) =>
    print(await aLayout([{ ...BARCODE, symbology }]), [who], { onePerPage: true });

  it.each([
    ['CODE39', /Code39/, '2900000017'],
    ['CODE39_MOD43', /Code39/, '2900000017J'],
    ['CODE39_MOD10', /Code39/, '29000000173'],
    ['CODABAR', /Codabar/, 'A2900000017B'],
    ['CODE128', /Code128/, '2900000017'],
    ['EAN13', /EAN13/, '5901234123457'],
    ['INTERLEAVED_2_OF_5', /ITF/, '2900000017'],
    ['QR', /QRCode/, '2900000017'],
  ])('%s scans from a page rendered at 150 dpi', async (symbology, format, text) => {
    const who = symbology === 'EAN13' ? await library.patron({ cardNumber: text }) : patron;
    const { scans, texts } = await printed(symbology, who);
    expect(await scans()).toMatchObject([{ format: expect.stringMatching(format), text }]);
    expect(wordsIn(await texts())).toEqual([who.cardNumber]);
  });

  // ZXing reads neither. In both, a digit is the sum of the weights of its two wide elements, and 11 is 0.
  it.each([
    ['INDUSTRIAL_2_OF_5', /^101000(.*)10001$/, [1, 0, 2, 0, 4, 0, 7, 0, 0, 0]],
    ['COOP_2_OF_5', /^1010(.*)011$/, [7, 4, 2, 1, 0, 0]],
  ])('%s is read back from the widths of its bars', async (symbology, frame, weights) => {
    const widths = frame.exec(widthsAlong(await (await printed(symbology)).pixels(1, 300), 300))[1];
    const digits = widths
      .match(new RegExp(`.{${weights.length}}`, 'g'))
      .map((digit) => weights.reduce((sum, weight, index) => sum + weight * digit[index], 0) % 11);
    expect(digits.join('')).toBe('2900000017');
  });

  it('names the cards that it leaves out, and prints the others without a gap', async () => {
    const lower = await library.patron({ cardNumber: 'ab12' });
    const long = await library.patron({ cardNumber: '1'.repeat(30) });
    const made = await print(await aLayout([SURNAME, BARCODE]), [
      lower,
      { cardNumber: 'NOBODY' },
      long,
      six[0],
      six[0],
    ]);
    expect(made.problems).toEqual([
      { cardNumber: 'ab12', message: expect.stringContaining("Code 39 can't hold") },
      { cardNumber: 'NOBODY', message: 'No patron has the card number "NOBODY".' },
      { cardNumber: long.cardNumber, message: expect.stringContaining('too dense') },
    ]);
    expect([made.printed, placesIn(await made.texts())[0]]).toEqual([1, ...near([[48, 60]])]);
    expect(await admin.downloads(made.problemsUrl)).toContain('NOBODY');
  });
});

describe('text', () => {
  it('is searchable in five scripts, also in a font that lacks two of them', async () => {
    const names = [
      'Zoë Griffiths-Łęcka',
      'Ελένη Παππά',
      'Юлия Щербак',
      'ليلى عبد السلام',
      'נועה בן דוד',
    ];
    const patrons = [];
    for (const surname of [...names, '王芳']) patrons.push(await library.patron({ surname }));
    const made = await print(
      await aLayout([{ ...SURNAME, fontFamily: 'SERIF', isItalic: true }]),
      patrons,
      { onePerPage: true },
    );
    for (const [index, name] of names.entries()) {
      const pieces = wordsIn(await made.texts(index + 1));
      expect((index < 3 ? pieces : pieces.reverse()).join(' ').replace(/ +/g, ' ')).toBe(name);
    }
    expect(made.problems).toMatchObject([
      { message: expect.stringContaining('No font has 王 (U+738B)') },
    ]);
  });

  it("fills in fields, with dates in the library's format, and shrinks a long name", async () => {
    const patron = await library.patron({
      surname: 'Featherstonehaugh '.repeat(4).trim(),
      expiresOn: '2028-01-31',
    });
    const fields = {
      ...SURNAME,
      y: 50,
      alignment: 'RIGHT',
      text: '<branchcode>,<branches.branchcode>:<dateexpiry>',
    };
    const [name, line] = await (await print(await aLayout([SURNAME, fields]), [patron])).texts();
    expect([name.width, name.size < 7]).toEqual([expect.closeTo(228, 0), true]);
    expect([line.text, line.x + line.width]).toEqual([
      'Centerville,CPL:01/31/2028',
      expect.closeTo(276, 0),
    ]);
  });
});

it('refuses what would spoil every card, and names it', async () => {
  const { userErrors } = await saveLayout([{ ...SURNAME, text: '<surnme> <password>' }]);
  expect(userErrors).toMatchObject([{ message: expect.stringContaining('<surnme>, <password>') }]);
  const tooWide = await save(
    'cardTemplateCreate',
    'CardTemplate',
    { ...EXAMPLE, name: 'wide', columns: 3 },
    'template',
  );
  expect(tooWide.userErrors[0].message).toContain('need 11.5 in');
  const input = { layoutId: await aLayout([SURNAME]), selection: cardsOf(six) };
  expect((await start({ ...input, stock: 'avery-5160' })).userErrors[0].message).toContain(
    '2.625 in by 1 in',
  );
  expect(faultsIn(await start({ ...input, start: 7 }))).toEqual(['start INVALID']);
  const chinese = await aLayout([{ ...SURNAME, text: '图书馆' }]);
  expect(faultsIn(await start({ ...input, layoutId: chinese }))).toEqual(['layoutId NO_FONT']);
});

it('prints photos and images, and keeps to ImageLimit', async () => {
  const picture = (background) =>
    sharp({ create: { width: 60, height: 60, channels: 4, background } });
  const addImage = async (name, bytes) =>
    does(
      `cardImageCreate(name: "${name}", uploadId: ${await admin.uploads(bytes)})`,
      'image { id }',
    );
  const { image } = succeeded(await addImage('Logo', await picture('#0000ff').gif().toBuffer()));
  const upload = await admin.uploads(await picture('#ff0000').png().toBuffer(), 'face.png');
  await admin.runsTool(
    `patronPhotosPreview(uploadId: ${upload}, cardNumber: "${six[0].cardNumber}")`,
  );
  const frame = { y: 0, width: 100, height: 144 };
  const layout = await aLayout([
    { ...frame, kind: 'PHOTO', x: 0 },
    { ...frame, kind: 'IMAGE', x: 150, imageId: image.id },
  ]);
  const made = await print(layout, six.slice(0, 2), { onePerPage: true });
  const { data, width } = await made.pixels(1, 72);
  const colourAt = (x, y) =>
    [0, 1, 2].map((channel) => Math.round(data[(y * width + x) * 4 + channel] / 255)).join('');
  // The photo fills its frame, and the image keeps whole inside its own.
  expect([colourAt(50, 5), colourAt(110, 72), colourAt(200, 72), colourAt(200, 5)]).toEqual([
    '100',
    '111',
    '001',
    '111',
  ]);
  expect(made.withoutPhoto).toBe(1);

  expect(faultsIn(await does(`cardImagesDelete(ids: [${image.id}])`))).toEqual(['IN_USE']);
  expect(faultsIn(await addImage('Words', 'no picture'))).toEqual(['uploadId INVALID']);
  expect(faultsIn(await addImage('Large', Buffer.alloc(600_000)))).toEqual(['uploadId TOO_LARGE']);
  await library.sets('ImageLimit', '1');
  expect(faultsIn(await addImage('Second', await picture('#00ff00').png().toBuffer()))).toEqual([
    'LIMIT_REACHED',
  ]);
});

it('prints several batches with no patron twice', async () => {
  const fields = 'cardBatch { id patronCount } added alreadyThere notFound { cardNumber }';
  const selection = (...codes) => `selection: { codes: ${JSON.stringify(codes)} }`;
  const first = (await does(`cardBatchCreate(name: "A", ${selection('T3', 'T1', 'T3')})`, fields))
    .cardBatch;
  const second = (await does(`cardBatchCreate(name: "B", ${selection('T1', 'T5', 'T6')})`, fields))
    .cardBatch;
  expect(
    await does(`cardBatchAddPatrons(id: ${first.id}, ${selection('T1', 'T2', 'X')})`, fields),
  ).toMatchObject({
    cardBatch: { patronCount: 3 },
    added: 1,
    alreadyThere: 1,
    notFound: [{ cardNumber: 'X' }],
  });
  succeeded(await does(`cardBatchRemovePatrons(id: ${second.id}, patronIds: [${six[5].id}])`));
  const { texts } = await print(await aLayout([SURNAME]), undefined, {
    cardBatchIds: [first.id, second.id],
  });
  expect(wordsIn(await texts())).toEqual(['Card3', 'Card1', 'Card2', 'Card5']);
});

it('puts the crosses of the calibration sheet on the first and last card', async () => {
  const sheet = await readPdf(
    new Uint8Array(await (await admin.fetch('/cards/calibration.pdf?stock=example')).arrayBuffer()),
  );
  expect(wordsIn(await sheet.texts()).join(' ')).toMatch(
    /A .* 2.25 in .* 1.5 in .* B .* 6 in .* 5.75 in/,
  );
  const { data, width } = await sheet.pixels(1, 300);
  expect(data[(5.75 * 300 * width + 6 * 300) * 4]).toBeLessThan(200);
});

it("keeps a PDF from others, and drops it after a day or with a patron's erasure", async () => {
  const [layout, leaver] = [await aLayout([SURNAME]), await library.patron()];
  const [theirs, other] = [await print(layout, [leaver]), await print(layout, six)];
  const colleague = await library.person({ may: ['tools.label_creator'] });
  const outsider = await library.person({ may: ['borrowers'] });
  expect([
    (await colleague.fetch(other.url)).status,
    (await outsider.fetch(other.url)).status,
  ]).toEqual([404, 403]);

  await admin.runsTool(
    `patronDeletionPreview(input: { selection: { codes: ["${leaver.cardNumber}"] } })`,
  );
  await admin.runsTool(`patronErasurePreview(input: { ids: [${leaver.id}] })`);
  expect([(await admin.fetch(theirs.url)).status, (await admin.fetch(other.url)).status]).toEqual([
    404, 200,
  ]);

  await library.passes({ hours: 25 });
  await library.app.get(Housekeeping).run();
  expect(await library.count('card_export_piece')).toBe(0);
});
