import { codeFrom, ContentKind, LOCATIONS } from '@carrel/content';
import { indexBy } from '@carrel/core';
import type { Move, Part } from '../../moving/move';
import { UniqueValues } from '../../moving/unique-values';
import { type Entry, KEPT_AS_PREFERENCES, readEntries, type Text } from './read-entries';

/** One text for each language, among them the default one that Carrel falls back on. */
function textsOf({ texts, location }: Entry): Text[] {
  const written = texts.filter(({ language, source }) => source || language === 'default');
  const usual = written.find(({ language }) => language === 'en') ??
    written[0] ?? { title: '', source: '' };
  const all = [{ ...usual, language: 'default' }, ...written];
  return [...indexBy(all, ({ language }) => language.toLowerCase()).values()].map((text) => ({
    ...text,
    title: text.title || usual.title || location,
  }));
}

async function bringEntries(move: Move): Promise<void> {
  const entries = await readEntries(move);
  const codes = new UniqueValues(100);
  let highest = entries.reduce((most, { id }) => Math.max(most, id ?? 0), 0);
  for (const entry of entries) {
    const { row, kind, location } = entry;
    const [id, texts] = [entry.id ?? ++highest, textsOf(entry)];
    const library = move.libraries.scope(row, 'branchcode');
    if (library === undefined) continue;
    const preference = move.services.preferences.definitions.find(
      ({ name }) =>
        name.toLowerCase() === location.toLowerCase() && KEPT_AS_PREFERENCES.includes(name),
    );
    if (preference && !library && preference.parse(texts[0].source).ok) {
      await move.services.preferences.store(move.tx, preference, texts[0].source);
      row.repaired('location', `It is now the preference ${preference.name}.`);
      continue;
    }
    if (LOCATIONS[kind].every(({ value }) => value !== location))
      row.kept('location', `Carrel has no location ${location}, so it is not shown.`);
    const values = {
      id,
      kind,
      location,
      library_code: library,
      title: texts[0].title,
      code: codes.claim(row, 'code', entry.code ?? `${codeFrom(texts[0].title)}-${id}`, kind),
      published_on: row.day('published_on') ?? row.day('timestamp') ?? move.today,
      expires_on: row.day('expirationdate'),
      position: row.int('number'),
      author_id: move.anyPatron(row, 'borrowernumber'),
      updated_at: row.instant('updated_on') ?? move.now,
    };
    move.add('content_entry', values, row);
    for (const text of texts) move.add('content_text', { entry_id: id, ...text }, row);
  }
  const names = { news: ContentKind.NEWS, blocks: ContentKind.BLOCK, pages: ContentKind.PAGE };
  for (const [name, kind] of Object.entries(names))
    move.tally(
      name,
      entries.filter((it) => it.kind === kind).length,
      `content_entry WHERE kind = '${kind}'`,
    );
}

async function bringQuotes(move: Move): Promise<void> {
  const days = new Set<string | null>();
  const count = await move.each('quotes', 'id', (row) => {
    // Until 2020, a quote that had never been shown had a zero date.
    const day = row.raw('timestamp')?.startsWith('0000') ? null : row.day('timestamp');
    const quote = { id: row.id, source: row.text('source') ?? '', text: row.text('text') };
    move.add('quote', { ...quote, shown_on: days.has(day) ? null : day }, row);
    days.add(day);
  });
  move.tally('quotes', count, 'quote');
}

export const PUBLISHING: Part = {
  step: 'News and pages',
  reads: ['opac_news', 'additional_contents', 'additional_contents_localizations', 'quotes'],
  async bring(move) {
    await bringEntries(move);
    await bringQuotes(move);
  },
};
