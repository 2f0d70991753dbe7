import { STOCK_PRESETS } from '@carrel/card-geometry';
import { aDemoDatabase, Client, runCarrel, startCarrel, until } from '@carrel/testing';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readPdf } from './testing/read-pdf';

const folder = mkdtempSync(join(tmpdir(), 'carrel-cards-'));
const CARDS = ['2300000001', '2300000002'];
let settings, server, admin;
beforeAll(async () => {
  settings = await aDemoDatabase();
  server = await startCarrel(settings);
  admin = await Client.asAdmin(server.url);
});
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

function print(out, codes, options, more = {}) {
  const cards = join(folder, 'cards.txt');
  writeFileSync(cards, codes.join('\r\n'));
  return runCarrel({ ...settings, ...more }, [
    'cards',
    'print',
    '--cardnumbers',
    cards,
    '--out',
    join(folder, out),
    ...options,
  ]);
}

it.each(STOCK_PRESETS)("the demo's standard layout scans on $name", async ({ name }) => {
  const { nodes } = await admin.asks('{ cardLayouts(search: "standard") { nodes { id } } }');
  const { cardExport } = await admin.asks(
    `mutation { cardExportStart(input: { stock: "${name}", layoutId: ${nodes[0].id}, selection: { codes: ["${CARDS[0]}"] } }) { cardExport { id } } }`,
  );
  let url;
  await until(
    async () => ({ url } = await admin.asks(`{ cardExport(id: ${cardExport.id}) { url } }`)).url,
  );
  const { scans } = await readPdf(new Uint8Array(await (await admin.fetch(url)).arrayBuffer()));
  expect(await scans()).toMatchObject([{ text: CARDS[0] }]);
});

it('prints from a starting position, with a further font, and exits 3 naming an unknown card', async () => {
  // Only the mathematical font has the letter.
  const CARREL_CARD_FONTS = require.resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf');
  const { id } = await admin.asks(`{ patronByCardNumber(cardNumber: "${CARDS[1]}") { id } }`);
  await admin.asks(
    `mutation { patronUpdate(id: ${id}, input: { firstName: "𝔄", surname: "Z" }) { patron { id } } }`,
  );
  expect(await admin.asks('{ cardLettersMissing(text: "𝔄 Z") }')).toEqual(['𝔄']);

  const options = ['--stock', 'avery-5371', '--layout', 'standard', '--start', '10'];
  const { status, stderr } = await print('two.pdf', [CARDS[0], 'NOBODY', CARDS[1]], options, {
    CARREL_CARD_FONTS,
  });
  expect([status, stderr]).toEqual([3, expect.stringContaining('Line 2, card "NOBODY"')]);
  const { texts } = await readPdf(readFileSync(join(folder, 'two.pdf')));
  expect((await texts(2)).map(({ text }) => text)).toEqual(['𝔄', 'Z', CARDS[1]]);
});

it.each([
  ['stock', ['--stock', 'vellum', '--layout', 'standard'], 'avery-5160'],
  ['layout', ['--stock', 'cr80', '--layout', 'fancy'], 'standard'],
])(
  'exits 1 for an unknown %s, names the known ones and leaves no file',
  async (_, options, known) => {
    const { status, stderr } = await print('none.pdf', CARDS, options);
    expect([status, stderr, existsSync(join(folder, 'none.pdf'))]).toEqual([
      1,
      expect.stringContaining(known),
      false,
    ]);
  },
);
