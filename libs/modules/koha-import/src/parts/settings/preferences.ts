import { CURRENCY } from '@carrel/admin';
import { formatCount, type Preference, PreferenceKind, quoted, TIME_ZONE } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';

/** What other versions of Koha call them. */
const OTHER_NAMES: Record<string, string | undefined> = {
  reviewson: 'OPACComments',
  requestonopac: 'OPACHoldRequests',
  autoemailopacuser: 'AutoEmailNewUser',
  useemailreceipts: 'AutomaticEmailReceipts',
  letterlog: 'NoticesLog',
  emailnoticestylesheet: 'NoticeCSS',
  printslipstylesheet: 'SlipCSS',
  tracklastpatronactivitytriggers: 'TrackLastPatronActivity',
};

const SWITCH_WORDS: Record<string, string | undefined> = {
  yes: '1',
  on: '1',
  true: '1',
  no: '0',
  off: '0',
  false: '0',
  '': '0',
};

const SECONDS_IN: Record<string, number> = { '': 1, h: 3600, d: 86_400 };

/** For those that Koha spells in another way, or once did. */
const TRANSLATIONS: Record<string, ((text: string) => string) | undefined> = {
  timeout: (text) =>
    text.replace(/^(\d+)([dh]?)$/i, (_, count: string, unit: string) =>
      String(Math.min(Number(count) * SECONDS_IN[unit.toLowerCase()], 30 * SECONDS_IN['d'])),
    ),
  QuoteOfTheDay: (text) => ({ 0: '', 1: 'opac' })[text] ?? text.replaceAll(',', '|'),
  ArticleRequestsMandatoryFields: (text) => text.replaceAll(',', '|'),
  AutoRemoveOverduesRestrictions: (text) => ({ 0: 'no', 1: 'when_no_overdue' })[text] ?? text,
  // It has become a list of the activities that count.
  TrackLastPatronActivity: (text) => (text && text !== '0' ? '1' : '0'),
  LibraryName: (text) => text.replace(/<[^>]*>/g, '').trim(),
  OPACBaseURL: (text) => (text && !text.includes('://') ? `https://${text}` : text),
};

const WRITTEN_FOR_KOHA = ['OPACUserJS', 'OPACUserCSS', 'IntranetUserJS', 'IntranetUserCSS'];

function textFor(preference: Preference, row: KohaRow): string {
  const given = row.text('value') ?? '';
  const text = TRANSLATIONS[preference.name]?.(given) ?? given;
  if (preference.kind === PreferenceKind.SWITCH) return SWITCH_WORDS[text.toLowerCase()] ?? text;
  if (preference.kind !== PreferenceKind.CHOICES) return text;
  const choices = text.split('|').filter(Boolean);
  const unknown = choices.filter((choice) => !preference.parse(choice).ok);
  if (unknown.length > 0) row.repaired('value', `Carrel has no choice ${unknown.join(', ')}.`);
  return choices.filter((choice) => !unknown.includes(choice)).join('|');
}

async function bringCurrency(move: Move): Promise<void> {
  await move.each('currency', 'currency', async (row) => {
    if (!row.flag('active')) return;
    const code = [row.text('isocode'), row.text('currency')]
      .map((text) => text?.toUpperCase() ?? '')
      .find((text) => CURRENCY.parse(text).ok);
    if (code) await move.services.preferences.store(move.tx, CURRENCY, code);
    else row.kept('currency', 'It has no ISO code such as EUR. Set the preference Currency.');
  });
}

export const READ_PREFERENCES: Part = {
  step: 'Preferences',
  reads: ['systempreferences'],
  bring: (move) =>
    move.scan('systempreferences', 'variable', (row) =>
      move.preferences.set(row.name.toLowerCase(), row.text('value') ?? ''),
    ),
};

export const PREFERENCES: Part = {
  step: 'Preferences',
  reads: ['currency'],
  async bring(move) {
    const { preferences } = move.services;
    const byName = new Map(preferences.definitions.map((each) => [each.name.toLowerCase(), each]));
    let brought = 0;
    const count = await move.each('systempreferences', 'variable', async (row) => {
      const name = row.name.toLowerCase();
      const preference = byName.get(OTHER_NAMES[name]?.toLowerCase() ?? name);
      if (!preference) return;
      const text = textFor(preference, row);
      const parsed = preference.parse(text);
      if (!parsed.ok && text)
        row.repaired(
          'value',
          `Carrel's own value stands in for ${quoted(text)}. ${parsed.errors[0].message}`,
        );
      if (!parsed.ok || (!text && preference.name === 'LibraryName')) return;
      await preferences.store(move.tx, preference, text);
      brought++;
      if (text && WRITTEN_FOR_KOHA.includes(preference.name))
        row.kept('value', "It was written for Koha's pages. Check it against Carrel's.");
    });
    await bringCurrency(move);
    await preferences.store(move.tx, TIME_ZONE, move.times.zone.name);
    move.findings.note(
      `${brought} of Koha's ${formatCount(count)} preferences were brought. The others have no counterpart, or no value.`,
    );
  },
};
