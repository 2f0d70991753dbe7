import { type Client, ERRORS, makePatrons, succeeded } from '@carrel/testing/running';
import { setTimeout as pause } from 'node:timers/promises';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const FIRST = 'Print 1,000 cards, the first PDF after a start';
const AGAIN = 'Print 1,000 cards';
const LARGE = 'Print 20,000 cards';

/** Koha's workload: a name and an expiry date in DejaVu Serif, and Code 39 with its digits. */
const LAYOUT = `{ name: "bench", unit: POINT, cardWidth: 252, cardHeight: 144, elements: [
  { kind: TEXT, x: 12, y: 120, width: 228, fontFamily: SERIF, text: "<firstname> <surname>" }
  { kind: TEXT, x: 12, y: 100, width: 228, fontFamily: SERIF, text: "Expires <dateexpiry>" }
  { kind: BARCODE, x: 12, y: 20, width: 228, height: 50 }] }`;

/** Cards with these letters would be left out, which would make the job smaller. */
const BEYOND_DEJAVU = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Deva}]+/gu;

/** Times a card batch from the request to the last byte of its PDF. */
export async function benchCards(
  services: Services,
  report: Report,
  { rounds, large }: { rounds: number; large: boolean },
): Promise<void> {
  for (let round = 0; round < rounds; round++)
    await oneLibrary(services, report, 1000, [FIRST, AGAIN]);
  report.atMost(`${AGAIN}, seconds`, report.figures(AGAIN).seconds, 1);
  if (!large) return;
  await oneLibrary(services, report, 20_000, [LARGE]);
  report.atMost(`${LARGE}, peak MB`, report.figures(LARGE).megabytes, 500);
}

async function oneLibrary(
  services: Services,
  report: Report,
  count: number,
  names: string[],
): Promise<void> {
  const library = await BenchLibrary.start(services);
  const { admin } = library;
  try {
    const { id } = await admin.imports(makePatrons(count).toString().replace(BEYOND_DEJAVU, 'Li'));
    const { layout } = succeeded(
      await admin.asks(
        `mutation { cardLayoutCreate(input: ${LAYOUT}) { layout { id } ${ERRORS} } }`,
      ),
    );
    const { cardBatch } = succeeded(
      await admin.asks(
        `mutation { cardBatchCreate(name: "bench", selection: { batchId: ${id} }) { cardBatch { id } ${ERRORS} } }`,
      ),
    );
    const input = `{ cardBatchIds: [${cardBatch.id}], layoutId: ${layout.id}, stock: "avery-28371" }`;
    for (const name of names)
      report.add(name, count, await library.measure(() => print(admin, input, count)));
  } finally {
    await library.stop();
  }
}

async function print(admin: Client, input: string, count: number): Promise<void> {
  const fields = 'id state printed url';
  let { cardExport } = succeeded(
    await admin.asks(
      `mutation { cardExportStart(input: ${input}) { cardExport { ${fields} } ${ERRORS} } }`,
    ),
  );
  while (cardExport.state === 'RUNNING') {
    await pause(50);
    cardExport = await admin.asks(`{ cardExport(id: ${cardExport.id}) { ${fields} } }`);
  }
  const isWhole =
    cardExport.printed === count && (await admin.downloads(cardExport.url)).includes('%%EOF');
  if (!isWhole) throw new Error(`Printing gave ${JSON.stringify(cardExport)}`);
}
