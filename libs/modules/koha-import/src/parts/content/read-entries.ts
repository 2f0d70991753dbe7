import { ContentKind, LOCATIONS } from '@carrel/content';
import type { KohaRow } from '../../moving/koha-row';
import type { Move } from '../../moving/move';

export interface Text {
  language: string;
  title: string;
  source: string;
}

export interface Entry {
  /** The row with its library and dates. */
  row: KohaRow;
  /** Null for one that was a preference or a column in Koha. */
  id: number | null;
  kind: ContentKind;
  code: string | null;
  location: string;
  texts: Text[];
}

const KINDS: Record<string, ContentKind | undefined> = {
  html_customizations: ContentKind.BLOCK,
  pages: ContentKind.PAGE,
};

/** In `opac_news`, the language also says where the news is shown. */
const OLD_PLACES: Record<string, string | undefined> = {
  '': 'staff_and_opac',
  koha: 'staff_only',
  slip: 'slip',
};

/** Display locations in today's Koha, and preferences in Carrel. */
export const KEPT_AS_PREFERENCES = ['IntranetNav', 'IntranetmainUserBlock'];

/** What Koha's installer leaves in these preferences. */
const PLACEHOLDER = /^(Welcome to Koha\.\.\.\s*<hr>|Important links here\.)$/;

const BLOCKS = new Map(LOCATIONS.BLOCK.map(({ value }) => [value.toLowerCase(), value]));

function textOf(row: KohaRow, language = row.text('lang') ?? 'default'): Text {
  return { language, title: row.text('title') ?? '', source: row.text('content') ?? '' };
}

/** The entries of any version of Koha, each with its texts. */
export async function readEntries(move: Move): Promise<Entry[]> {
  const entries = new Map<string, Entry>();
  const add = (key: string, entry: Entry): void => {
    const known = entries.get(key);
    if (!known) return void entries.set(key, entry);
    known.texts.push(...entry.texts);
    if (entry.texts[0].language === 'default')
      Object.assign(known, { row: entry.row, id: entry.id });
  };

  await move.each('opac_news', 'idnew', (row) => {
    const lang = row.text('lang') ?? '';
    const [, block, language] = /^(\w{6,}?)_([\w-]+)$/.exec(lang) ?? [];
    const location = block ?? OLD_PLACES[lang] ?? 'opac_only';
    add(block ? `${block} ${row.text('branchcode')}` : row.name, {
      row,
      id: row.id,
      code: null,
      location: BLOCKS.get(location.toLowerCase()) ?? location,
      kind: block ? ContentKind.BLOCK : ContentKind.NEWS,
      texts: [textOf(row, language ?? 'default')],
    });
  });

  // From 21.11 a row is one language of an entry, and from 23.11 the texts have a table.
  const hasOwnTexts = move.koha.find('additional_contents')?.columns.has('idnew');
  await move.each('additional_contents', hasOwnTexts ? 'idnew' : 'id', (row) => {
    const [category, code, location] = ['category', 'code', 'location'].map((it) => row.text(it));
    add(hasOwnTexts ? JSON.stringify([category, code, row.text('branchcode')]) : `#${row.id}`, {
      row,
      id: row.id,
      code,
      kind: KINDS[category ?? ''] ?? ContentKind.NEWS,
      location: BLOCKS.get(location?.toLowerCase() ?? '') ?? location ?? 'staff_only',
      texts: hasOwnTexts ? [textOf(row)] : [],
    });
  });
  await move.each('additional_contents_localizations', 'id', (row) => {
    const entry = entries.get(`#${row.int('additional_content_id')}`);
    if (entry) entry.texts.push(textOf(row));
    else row.leftOut('additional_content_id', 'Its entry is gone.');
  });

  const addBlock = (row: KohaRow, location: string | undefined, source: string | null): void => {
    if (!location || !source || PLACEHOLDER.test(source)) return;
    const texts = [{ language: 'default', title: location, source }];
    add(`${row.table} ${row.name}`, {
      row,
      id: null,
      kind: ContentKind.BLOCK,
      code: null,
      location,
      texts,
    });
  };
  await move.again('systempreferences', 'variable', (row) =>
    addBlock(row, BLOCKS.get(row.name.toLowerCase()), row.text('value')),
  );
  await move.again('branches', 'branchcode', (row) =>
    addBlock(row, 'OpacLibraryInfo', row.text('opac_info')),
  );
  return [...entries.values()];
}
