import { COUNT_HEADINGS } from '@carrel/catalog';

// The large library is written by SQL into a demo library, since importing it would take an hour.
// Its words are plain lower case, so the search words that Carrel would derive are the words themselves.

const SYLLABLES =
  'an bel cor dun el fen gar hol is jor kel lin mar nor os pen quin ros sal tor'.split(' ');
/** Above every id of the demo's own. */
const FIRST_ID = 1000;
const ROWS_A_STATEMENT = 100_000;

/** From 0 up to 1, and the same for the same row and salt. */
const chance = (salt: string): string =>
  `(CONV(LEFT(MD5(CONCAT(seq, '${salt}')), 8), 16, 10) / 4294967296e0)`;

/** The nth commonest of 160,000 invented words, of which the commonest share no beginning. */
export function wordAt(rank: number): string {
  return [1, 20, 400, 8000].map((step) => SYLLABLES[Math.floor(rank / step) % 20]).join('');
}

/** A word by Zipf's law, as real names and titles have them. A larger `evenness` makes the top ones rarer. */
function word(salt: string, vocabulary: number, evenness: number): string {
  const rank = `FLOOR(${evenness} * POW(${vocabulary / evenness}, ${chance(salt)})) - ${evenness}`;
  const syllables = SYLLABLES.map((syllable) => `'${syllable}'`).join();
  const parts = [1, 20, 400, 8000].map(
    (step) => `ELT(1 + (${rank}) DIV ${step} % 20, ${syllables})`,
  );
  return `CONCAT(${parts.join()})`;
}

const BRANCH = "ELT(1 + seq % 3, 'CPL', 'MPL', 'FPL')";

function* inParts(
  count: number,
  sql: (numbers: string, ids: string) => string | string[],
): Iterable<string> {
  for (let first = 1; first <= count; first += ROWS_A_STATEMENT) {
    const last = Math.min(count, first + ROWS_A_STATEMENT - 1);
    yield* [
      sql(`seq_${first}_to_${last}`, `BETWEEN ${FIRST_ID + first} AND ${FIRST_ID + last}`),
    ].flat();
  }
}

function patrons(count: number): Iterable<string> {
  return inParts(count, (numbers, ids) => [
    `INSERT INTO patron (id, updated_at, card_number, username, surname, first_name, email, address, city,
       library_code, category_code, expires_on)
     SELECT ${FIRST_ID} + seq, NOW(), 2500000000 + seq, CONCAT('citizen', seq), ${word('surname', 60_000, 10)},
       ${word('first', 4000, 10)}, CONCAT('citizen', seq, '@inkwell.example'), CONCAT(seq % 200, ' Quay Street'),
       'Inkwell', ${BRANCH}, ELT(1 + seq % 3, 'PT', 'ST', 'J'), CURDATE() - INTERVAL 300 DAY + INTERVAL seq % 1500 DAY
     FROM ${numbers}`,
    ...['card_number', 'surname', 'first_name', "CONCAT(username, 'inkwellexample')"].map(
      (text) =>
        `INSERT IGNORE INTO patron_search_word (patron_id, word) SELECT id, ${text} FROM patron WHERE id ${ids}`,
    ),
  ]);
}

const field = (tag: string, value: string): string =>
  `'<datafield tag="${tag}" ind1=" " ind2=" "><subfield code="a">', ${value}, '</subfield></datafield>'`;
const nthWord = (text: string, n: number): string =>
  `SUBSTRING_INDEX(SUBSTRING_INDEX(${text}, ' ', ${n}), ' ', -1)`;

function records(count: number): Iterable<string> {
  const titleWords = ['a', 'b', 'c'].map((salt) => word(salt, 160_000, 5));
  const searched: [kind: string, text: string][] = [
    ...[1, 2, 3, 4].map((n): [string, string] => ['T', nthWord('title', n)]),
    ...[1, 2].map((n): [string, string] => ['A', nthWord('author', n)]),
    ['S', 'subjects'],
    ['I', 'isbns'],
  ];
  return inParts(count, (numbers, ids) => [
    `INSERT INTO record (id, title, title_proper, sort_title, author, subjects, isbns, publisher, publication_year,
       version, created_at, updated_at)
     SELECT ${FIRST_ID} + seq, CONCAT(article, words), CONCAT(article, words), words, author, subject,
       9791000000000 + seq, 'Quince Press', 1950 + seq % 75, MD5(seq), NOW(), NOW()
     FROM (SELECT seq, IF(seq % 3, '', 'the ') AS article, CONCAT_WS(' ', ${titleWords.join()}) AS words,
       CONCAT(${word('author', 60_000, 10)}, ' ', ${word('given', 4000, 10)}) AS author,
       ${word('subject', 20_000, 5)} AS subject FROM ${numbers} LIMIT ${ROWS_A_STATEMENT}) made`,
    `INSERT INTO record_marc (record_id, marcxml)
     SELECT id, CONCAT('<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>',
       ${[field('020', 'isbns'), field('100', 'author'), field('245', 'title'), field('650', 'subjects')].join()},
       '</record>') FROM record WHERE id ${ids}`,
    ...searched.map(
      ([kind, text]) =>
        `INSERT IGNORE INTO record_search_word (record_id, kind, word) SELECT id, '${kind}', ${text} FROM record WHERE id ${ids}`,
    ),
    ...Object.entries({ AUTHOR: 'author', SUBJECT: 'subjects' }).map(
      ([kind, text]) =>
        `INSERT INTO record_heading (kind, sort_key, text, record_id) SELECT '${kind}', ${text}, ${text}, id FROM record WHERE id ${ids}`,
    ),
  ]);
}

function items(count: number, records: number): Iterable<string> {
  return inParts(
    count,
    (
      numbers,
    ) => `INSERT INTO item (id, record_id, barcode, item_type_code, home_library_code, current_library_code, call_number)
      SELECT ${FIRST_ID} + seq, ${FIRST_ID + 1} + (seq - 1) * ${records} DIV ${count}, 3500000000 + seq, 'BK', ${BRANCH}, ${BRANCH},
        CONCAT(seq % 1000, '.', seq % 97) FROM ${numbers}`,
  );
}

/** None is overdue, so that the overdue run has the work that Koha's had. */
function loans(count: number, patrons: number): Iterable<string> {
  return inParts(
    count,
    (
      numbers,
    ) => `INSERT INTO loan (patron_id, item_id, open_item_id, library_code, checked_out_at, due_at, is_hourly)
      SELECT ${FIRST_ID + 1} + (seq DIV 3 * 7) % ${patrons}, ${FIRST_ID} + seq * 5, ${FIRST_ID} + seq * 5, ${BRANCH},
        NOW() - INTERVAL seq % 14 DAY, CURDATE() + INTERVAL 7 + seq % 14 DAY, FALSE FROM ${numbers}`,
  );
}

/** Three years of a busy library: mostly the desk, an import in the middle, and a rare override. */
function logEntries(count: number): Iterable<string> {
  return inParts(
    count,
    (numbers) => `INSERT INTO audit_entry
        (created_at, actor_id, actor_name, channel, library_code, module, action, subject_type, subject_id, changes)
      SELECT '2023-01-01' + INTERVAL seq * ${90e6 / count} SECOND, ${FIRST_ID} + seq % 40, 'A clerk',
        IF(is_import, 'COMMAND', 'WEB'), 'CPL',
        CASE WHEN is_import OR seq % 10 = 0 THEN 'PATRONS' WHEN seq % 5003 = 0 THEN 'OVERRIDES' ELSE 'CIRCULATION' END,
        CASE WHEN is_import THEN 'CREATE' WHEN seq % 10 = 0 THEN 'MODIFY' WHEN seq % 5003 = 0 THEN 'OVERRIDE'
          WHEN seq % 2 THEN 'CHECKOUT' ELSE 'CHECKIN' END,
        IF(is_import OR seq % 10 = 0, 'patron', 'loan'), seq DIV 10,
        JSON_OBJECT('city', JSON_ARRAY('Centerville', 'Midway'), 'note', JSON_ARRAY(NULL, MD5(seq)))
      FROM (SELECT seq, seq BETWEEN ${0.3 * count} AND ${0.4 * count} AS is_import FROM ${numbers}) numbered`,
  );
}

/** At a scale of 1: 500,000 patrons, 400,000 records, a million items, 200,000 loans and five million log entries. */
export function cityRows(scale: number): Record<string, Iterable<string>> {
  const [patronCount, recordCount] = [500_000 * scale, 400_000 * scale];
  return {
    patrons: patrons(patronCount),
    records: [...records(recordCount), COUNT_HEADINGS],
    items: items(1_000_000 * scale, recordCount),
    loans: loans(200_000 * scale, patronCount),
    'log entries': logEntries(5_000_000 * scale),
  };
}
