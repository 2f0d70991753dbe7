import { type MarcRecord, openMarc } from '@carrel/marc';
import { DEFAULT_LAYOUT, MarcRows, parseMarcColumns } from '@carrel/reports';
import { bytesSource } from '@carrel/tabular';

interface ProfileCase {
  profile: string;
  fieldSeparator?: string;
  subfieldSeparator?: string;
  marcxml: string;
}

async function recordsIn(marcxml: string): Promise<MarcRecord[]> {
  const records: MarcRecord[] = [];
  const file = await openMarc(bytesSource(Buffer.from(marcxml)), { maxRecords: Infinity });
  for await (const chunk of file.records()) {
    for (const read of chunk) {
      if ('problem' in read) throw new Error(read.problem);
      records.push(read.record);
    }
  }
  return records;
}

/** The cells before they are quoted and guarded, so the CSV separator plays no part. */
export async function answerProfile(question: ProfileCase): Promise<string[][]> {
  const columns = parseMarcColumns(question.profile);
  if (!columns.ok) throw new Error(columns.errors[0].message);
  const separators = {
    fieldSeparator: question.fieldSeparator || DEFAULT_LAYOUT.fieldSeparator,
    subfieldSeparator: question.subfieldSeparator || DEFAULT_LAYOUT.subfieldSeparator,
  };
  const rows = new MarcRows(columns.value, separators, {
    now: new Date(),
    timeZone: 'UTC',
    onFailure: (message) => {
      throw new Error(message);
    },
  });
  return [rows.headers, ...(await recordsIn(question.marcxml)).map((marc) => rows.cellsOf(marc))];
}
