import {
  DEFAULT_LEADER,
  MARCXML_HEAD,
  MARCXML_TAIL,
  type MarcField,
  toMarcXml,
} from '@carrel/marc';
import { ERRORS, succeeded } from '@carrel/testing/running';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const RECORDS = 2000;
const ITEMS = 6310;
const FIRST = 'Export 2,000 records as CSV, the first time';
const AGAIN = 'Export 2,000 records as CSV';

/** Koha's workload. */
const PROFILE = 'Title=245$a|Author=100$a|ISBN=020$a|Publication=260|Subjects=650$a|Barcodes=952$p';

function field(tag: string, values: Record<string, string>): MarcField {
  const subfields = Object.entries(values).map(([code, value]) => ({ code, value }));
  return { tag, ind1: ' ', ind2: ' ', subfields };
}

/** Ten fields, and three or four items. */
function recordOf(n: number): string {
  const items = Array.from({ length: n < ITEMS - 3 * RECORDS ? 4 : 3 }, (_, copy) =>
    field('952', { a: 'CPL', b: 'MPL', y: 'BK', o: `823 ${n}`, p: `B${n}-${copy}`, v: '18.50' }),
  );
  const fields = [
    { tag: '001', value: `bench-${n}` },
    { tag: '008', value: '190101s2011    xx            000 0 eng d' },
    field('020', { a: String(9791090000000 + n) }),
    field('100', { a: `Márlowe ${n}, Ines,`, d: '1961-' }),
    field('245', { a: `The salt almanac ${n} :`, b: 'a year by the sea /', c: 'Ines Márlowe.' }),
    field('260', { a: 'Northmere :', b: 'Quince Press,', c: '2011.' }),
    field('300', { a: '212 p. ;', c: '21 cm.' }),
    field('520', { a: 'An invented year of tides, told month by month from a "salt" marsh.' }),
    field('650', { a: 'Tides', z: 'North Sea.' }),
    field('650', { a: 'Salt', x: 'History.' }),
  ];
  return toMarcXml({ leader: DEFAULT_LEADER, fields: [...fields, ...items] });
}

/** Times the download of one import's records, from the request to the file's last byte. */
export async function benchProfiles(
  services: Services,
  report: Report,
  rounds: number,
): Promise<void> {
  const library = await BenchLibrary.start(services);
  const { admin } = library;
  try {
    const records = Array.from({ length: RECORDS }, (_, n) => recordOf(n)).join('');
    const upload = await admin.uploads(MARCXML_HEAD + records + MARCXML_TAIL, 'records.xml');
    const { batch } = succeeded(
      await admin.asks(
        `mutation { catalogImportPreview(uploadId: "${upload}", input: { match: NONE }) { batch { id } ${ERRORS} } }`,
      ),
    );
    await admin.applies(await admin.waitsFor(batch));
    const { csvProfile } = succeeded(
      await admin.asks(
        `mutation { csvProfileCreate(input: { name: "bench", content: "${PROFILE}" }) { csvProfile { id } ${ERRORS} } }`,
      ),
    );
    const download = async (): Promise<void> => {
      const csv = await admin.downloads(
        `/csv-profiles/${csvProfile.id}/records.csv?batch=${batch.id}`,
      );
      const [rows, items] = [csv.split('\n').length - 2, csv.match(/B\d+-\d/g)?.length];
      if (rows !== RECORDS || items !== ITEMS)
        throw new Error(`The export has ${rows} records and ${items} items.`);
    };
    report.add(FIRST, RECORDS, await library.measure(download));
    for (let round = 0; round < rounds; round++)
      report.add(AGAIN, RECORDS, await library.measure(download));
    report.atMost(`${AGAIN}, in ms`, report.figures(AGAIN).seconds * 1000, 500);
  } finally {
    await library.stop();
  }
}
