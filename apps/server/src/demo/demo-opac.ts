import { PreferenceEditor } from '@carrel/admin';
import { ItemStore, type NewItem, RecordStore } from '@carrel/catalog';
import { Clock, type Transaction } from '@carrel/core';
import { DEFAULT_LEADER, type MarcField } from '@carrel/marc';
import type { INestApplicationContext } from '@nestjs/common';
import { demand } from '../cli/command';
import { field } from './demo-catalog';

/** Each is "title|author|subject|summary". The last stands first on the OPAC's home page. */
const NEW_BOOKS = [
  "Staff handbook|Vellum, Priya|Libraries|Where the spare key is, and other things that patrons needn't know.",
  'Nine ways to miss a bus|Octavo, Idris|Commuters|Nine strangers at one stop, and the morning that each of them had.',
  'The salt bell|Larkspur, Hester|Villages|A drowned church rings once a year, and this year someone answers.',
  'Soup of the evening|Inkpen, Wilhelmina|Soups|Fifty-two pots, one for each Sunday.',
  'Foxes in the post office|Foxglove, Ezra|Foxes|The letters are late, and all of them smell of the woods.',
  'A year of small weather|Marrowby, Tobias|Diaries|One window, described every day by a man with a broken leg.',
  'A pocket guide to tide pools|Bookbinder, Kenji|Tide pools|Who lives under the rock, and how to put it back.',
  'The paper moth|Quillfeather, Odile|Archives|It eats only the sentences that are untrue.',
];

const MORE_FIELDS: Record<string, MarcField[]> = {
  'Staff handbook': [field('942', '  ', { n: '1' })],
  'A pocket guide to tide pools': [
    field('490', '0 ', { a: 'Inkwell pocket guides ;', v: '4' }),
    field('500', '  ', { a: 'Printed on waterproof paper.' }),
    field('700', '1 ', { a: 'Larkspur, Hester,', e: 'illustrator.' }),
    field('856', '42', { u: 'https://books.example/tide-pools', y: 'Read a chapter' }),
  ],
};

/** New arrivals, among them one with links and one that is hidden from the public. */
export async function addDemoOpac(app: INestApplicationContext, tx: Transaction): Promise<void> {
  demand(await app.get(PreferenceEditor).set(tx, 'OpacSuppression', '1'));
  const today = await app.get(Clock).today(tx);
  const books = NEW_BOOKS.map((book) => book.split('|'));
  const ids = await app.get(RecordStore).add(
    tx,
    books.map(([title, author, subject, summary]) => ({
      leader: DEFAULT_LEADER,
      fields: [
        field('100', '1 ', { a: author }),
        field('245', `1${/^(The|A) /.exec(title)?.[0].length ?? 0}`, { a: title }),
        field('264', ' 1', { a: 'Centerville', b: 'Inkwell Press', c: today.slice(0, 4) }),
        field('520', '  ', { a: summary }),
        field('650', ' 4', { a: subject }),
        ...(MORE_FIELDS[title] ?? []),
      ].sort((a, b) => a.tag.localeCompare(b.tag)),
    })),
  );
  const items = books.flatMap(([title, author], index) =>
    ['CPL', 'MPL'].map((library, copy): NewItem => ({
      recordId: ids[index],
      barcode: String(3900010001 + 2 * index + copy),
      itemTypeCode: 'BK',
      homeLibraryCode: library,
      currentLibraryCode: library,
      location: 'NEW',
      callNumber: `NEW ${author.slice(0, 3).toUpperCase()}`,
      acquiredOn: today,
      url: title.endsWith('tide pools') && library === 'MPL' ? '/pages/about' : null,
    })),
  );
  await app.get(ItemStore).add(tx, items);
}
