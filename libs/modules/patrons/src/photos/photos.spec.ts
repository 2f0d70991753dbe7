import { Housekeeping } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded } from '@carrel/testing';
import { strToU8, zipSync } from 'fflate';
import sharp from 'sharp';

let library, admin, red, blue;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  for (const cardNumber of ['A1', 'A2', 'A3']) await library.patron({ cardNumber });
  [red, blue] = [await picture('red').jpeg().toBuffer(), await picture('blue').png().toBuffer()];
});
afterAll(() => library.close());

const picture = (background, width = 20, height = 30) =>
  sharp({ create: { width, height, channels: 3, background } });
const zip = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([path, it]) => [
          path,
          typeof it === 'string' ? strToU8(it) : it,
        ]),
      ),
    ),
  );
const previews = async (file, more = '', name = 'photos.zip') =>
  admin.previewsTool(`patronPhotosPreview(uploadId: ${await admin.uploads(file, name)} ${more})`);
const patronOf = (card) =>
  admin.asks(`{ patronByCardNumber(cardNumber: "${card}") { id photoUrl } }`);
const outcomes = async (batch) =>
  (await admin.readsRows(batch)).map(({ outcome, reason }) => `${outcome} ${reason}`);

async function photoOf(card) {
  const { photoUrl } = await patronOf(card);
  return photoUrl && Buffer.from(await (await admin.fetch(photoUrl)).arrayBuffer());
}

it.each([
  ['commas', () => ({ 'DATALINK.TXT': 'A1,x.jpg\nA2,y.png', 'x.jpg': red, 'y.png': blue })],
  [
    'tabs, a mark and any case',
    () => ({ 'idlink.txt': '\ufeffa1\tX.JPG\r\nA2\tY.png\r\n', 'x.jpg': red, 'y.PNG': blue }),
  ],
  [
    'quotes, and both separators',
    () => ({ 'DataLink.txt': '"A1","x, y.jpg"\nA2\ty.png', 'x, y.jpg': red, 'y.png': blue }),
  ],
  [
    'a header, and names without endings',
    () => ({ 'DATALINK.TXT.txt': 'file;card\nx;A1\ny;A2', 'x.jpg': red, 'y.png': blue }),
  ],
  [
    "a folder and macOS's extra files",
    () => ({
      'Class/DATALINK.TXT': 'A1,Zoë.jpg\nA2,y.png',
      ['Class/Zoë.jpg'.normalize('NFD')]: red,
      'Class/more/y.png': blue,
      'Class/.DS_Store': 'x',
      '__MACOSX/Class/._DATALINK.TXT': 'x',
      'Thumbs.db': 'x',
    }),
  ],
  ['names alone, wherever they point', () => ({ '../../A1.JPG': red, 'C:\\photos\\a2.png': blue })],
])('reads a zip with %s', async (_name, files) => {
  const batch = await previews(zip(files()));
  expect([batch.refusal, batch.counts.created, batch.totalRows]).toEqual([null, 2, 2]);
});

it('gives each picture and each line an outcome', async () => {
  const link = [
    'A1,x.jpg',
    'A1,y.png',
    'ZZ,x.jpg',
    'A2,gone.jpg',
    'A2',
    'A2,cut.jpg',
    'A3,drawing.png',
  ].join('\n');
  const large = await picture('red', 900, 900).jpeg().toBuffer();
  const files = {
    'x.jpg': red,
    'y.png': blue,
    'spare.jpg': red,
    'cut.jpg': large.subarray(0, 900),
    'drawing.png': '<svg/>',
  };
  expect(await outcomes(await previews(zip({ 'DATALINK.TXT': link, ...files })))).toEqual([
    'CREATED From "x.jpg".',
    'SKIPPED "y.png" is left out, since the patron gets "x.jpg".',
    'FAILED "x.jpg": No patron has the card number "ZZ".',
    'FAILED The zip has no file "gone.jpg".',
    'FAILED The line needs a card number, a comma or tab, and a file name.',
    'FAILED "cut.jpg": The picture is damaged or cut short. Save it again.',
    'FAILED "drawing.png": This is not a JPEG, PNG, GIF or WebP picture.',
    'SKIPPED The link file does not name it.',
  ]);
});

it("turns a camera's picture upright, shrinks it and strips its metadata", async () => {
  const camera = await picture('green', 4000, 3000)
    .withExif({ IFD0: { Artist: 'Secret Name' } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  expect(camera.includes('Secret Name')).toBe(true);
  await admin.applies(await previews(camera, 'cardNumber: "A3"', 'IMG_0001.jpg'));
  const stored = await photoOf('A3');
  const { width, height, exif, orientation } = await sharp(stored).metadata();
  expect([width, height, exif, orientation, stored.includes('Secret Name')]).toEqual([
    450,
    600,
    undefined,
    undefined,
    false,
  ]);
});

it('brings the old photos back by undo, and by restoring a deleted patron', async () => {
  await admin.applies(await previews(red, '', 'A1.jpg'));
  const old = await photoOf('A1');
  expect((await previews(zip({ 'A1.jpg': red }))).counts.unchanged).toBe(1);
  const batch = await admin.applies(await previews(zip({ 'A1.png': blue, 'A2.png': blue })));
  expect(batch.counts).toMatchObject({ created: 1, updated: 1 });
  expect(await photoOf('A1')).not.toEqual(old);

  await library.passes({ days: 20 });
  await library.app.get(Housekeeping).run();
  await admin.undoes(batch);
  expect([await photoOf('A1'), await photoOf('A2')]).toEqual([old, null]);

  await admin.undoes(
    await admin.runsTool('patronDeletionPreview(input: { selection: { codes: ["A1"] } })'),
  );
  await library.passes({ days: 40 });
  await library.app.get(Housekeeping).run();
  expect(await photoOf('A1')).toEqual(old);
  expect(await library.count('patron_image')).toBe(await library.count('patron_photo'));
});

/** The zip, with the unpacked size of each file stated otherwise. */
function claiming(bytes, size) {
  for (let at = bytes.indexOf('PK\x01\x02'); at >= 0; at = bytes.indexOf('PK\x01\x02', at + 1))
    bytes.writeUInt32LE(size, at + 24);
  return bytes;
}

function withEntryCount(bytes, count) {
  bytes.writeUInt16LE(count, bytes.length - 12);
  return bytes;
}

it.each([
  [
    'an RTF link file',
    () => zip({ 'DATALINK.TXT': '{\\rtf1\\ansi A1,x.jpg}', 'x.jpg': red }),
    /is an RTF/,
  ],
  [
    'one called .rtf',
    () => zip({ 'IDLINK.rtf': '{\\rtf1\\ansi A1,x.jpg}', 'x.jpg': red }),
    /is an RTF/,
  ],
  ['a zip without pictures', () => zip({ 'notes.txt': 'x' }), /no pictures/],
  ['a zip that is cut short', () => zip({ 'A1.jpg': red }).subarray(0, 200), /damaged/],
  ['a directory that is cut short', () => withEntryCount(zip({ 'A1.jpg': red }), 9), /damaged/],
  ['too many files', () => withEntryCount(zip({ 'A1.jpg': red }), 50_000), /limit of 40,000 files/],
  ['too much to unpack', () => claiming(zip({ 'A1.jpg': red }), 3e9), /limit of 2,000 MB/],
  ['something else', () => Buffer.from('%PDF-1.4'), /not a JPEG/],
])('refuses %s', async (_name, file, message) => {
  expect((await previews(file())).refusal?.message).toMatch(message);
});

it('unpacks no more of a file than it claims to hold', async () => {
  expect(
    await outcomes(await previews(claiming(zip({ 'A2.jpg': Buffer.alloc(5e6) }), 100))),
  ).toEqual(['FAILED "A2.jpg": The file is damaged inside the zip.']);
});

it('shows a photo to staff who may view patrons and to its owner, until it is removed or switched off', async () => {
  const [owner, other] = [await library.person(), await library.person({ may: [] })];
  await admin.applies(await previews(red, `cardNumber: "${owner.cardNumber}"`));
  const { photoUrl } = await patronOf(owner.cardNumber);
  const statuses = await Promise.all(
    [owner, other, library.visitor()].map(async (client) => (await client.fetch(photoUrl)).status),
  );
  expect(statuses).toEqual([200, 404, 401]);

  succeeded(await admin.asks(`mutation { patronRemovePhoto(id: ${owner.id}) { ${ERRORS} } }`));
  expect(await photoOf(owner.cardNumber)).toBeNull();
  await library.sets('patronimages', '0');
  expect(await photoOf('A3')).toBeNull();
  expect(faultsIn(await admin.starts('patronPhotosPreview(uploadId: 1)'))).toEqual([
    'SWITCHED_OFF',
  ]);
});
