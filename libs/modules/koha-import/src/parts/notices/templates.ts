import { quoted } from '@carrel/core';
import {
  canonicalCode,
  canonicalTransport,
  carriesHtml,
  describeProblem,
  kindOf,
  moduleOfEvent,
  tidiedLanguage,
  Transport,
} from '@carrel/notices';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { transportOf } from './transports';

const BASE_URL = String.raw`(?:https?://)?(?:<<OPACBaseURL>>|\[%[^%]*OPACBaseURL[^%]*%\])|https?://[^\s"'<]*?`;
const VERIFICATION_LINK = new RegExp(
  String.raw`(?:${BASE_URL})/cgi-bin/koha/opac-registration-verify\.pl\?token=(?:<<[^>]*>>|\[%[^%]*%\])`,
  'g',
);

/** Until 19.11 these slips were HTML whatever their mark, and had other names for their line and patron. */
const OLD_SLIP_LINES: Record<string, string | undefined> = {
  ACCOUNT_CREDIT: 'credit',
  ACCOUNT_DEBIT: 'debit',
};
const OLD_SLIP_LOOP = /FOREACH\s+\w+\s+IN\s+accounts\b/;
const withOldNames = (line: string, body: string): string =>
  `[% LibraryName = Koha.Preference('LibraryName'); patron = borrower; accounts = [ ${line} ]; total = borrower.account.balance; totalcredit = total < 0 -%]\n` +
  body.replace(/\.(amount|amountoutstanding)credit\b/g, '.$1 < 0');

interface Template {
  row: KohaRow;
  module: string;
  code: string;
  libraryCode: string | null;
  language: string;
  transport: Transport;
  isHtml: boolean;
  subject: string;
  body: string;
}

const placeOf = ({ module, code, libraryCode, language, transport }: Template): string =>
  JSON.stringify([module, code, libraryCode, language.toLowerCase(), transport]);

function templateOf(move: Move, row: KohaRow): Template | null {
  const libraryCode = move.libraries.scope(row, 'branchcode');
  const kohaTransport = row.text('message_transport_type') ?? 'email';
  const given = transportOf(kohaTransport);
  if (libraryCode === undefined) return null;
  if (!given) {
    row.leftOut('message_transport_type', `Nothing goes by ${quoted(kohaTransport)}.`);
    return null;
  }
  const code = canonicalCode(row.text('code') ?? '');
  const module = moduleOfEvent(code) ?? row.text('module') ?? 'circulation';
  const transport = canonicalTransport(kindOf(module, code), given);
  const written = (row.raw('content') ?? '').replace(/\r\n?/g, '\n');
  const body = written.replace(VERIFICATION_LINK, '<<verificationurl>>');
  if (body !== written) row.repaired('content', 'Its link to Koha is now <<verificationurl>>.');
  const oldLine = OLD_SLIP_LOOP.test(body) ? OLD_SLIP_LINES[code] : undefined;
  if (oldLine)
    row.repaired('content', 'It is marked as HTML, and a first line sets its old names.');
  return {
    row,
    module,
    code,
    libraryCode,
    transport,
    body: oldLine ? withOldNames(oldLine, body) : body,
    subject: row.text('title') ?? '',
    language: tidiedLanguage(row.text('lang')),
    isHtml: (row.flag('is_html') || !!oldLine) && carriesHtml(transport),
  };
}

/** It becomes the next version of the stock template in its place, if there is one. */
async function store(move: Move, template: Template): Promise<void> {
  const { module, code, libraryCode, language, transport, isHtml, subject, body, row } = template;
  const idOf = async (sql: string, values: unknown[]): Promise<number> =>
    ((await move.sql(sql, values)) as unknown as { insertId: number }).insertId;
  const name = (row.text('name') ?? code).slice(0, 100);
  const noticeId = await idOf(
    `INSERT INTO notice (module, code, library_code, scope, name, updated_at) VALUES (?)
     ON DUPLICATE KEY UPDATE id = LAST_INSERT_ID(id), name = ?`,
    [[module, code, libraryCode, libraryCode ?? '', name, move.now], name],
  );
  const text = [isHtml, subject.slice(0, 1000), body];
  const templateId = await idOf(
    `INSERT INTO notice_template (notice_id, language, transport, version, syntax, is_html, subject, body)
     VALUES (?) ON DUPLICATE KEY UPDATE id = LAST_INSERT_ID(id), version = version + 1,
       syntax = 'KOHA', is_html = ?, subject = ?, body = ?`,
    [[noticeId, language, transport, 1, 'KOHA', ...text], ...text],
  );
  await move.sql(
    `INSERT INTO notice_template_version
       (template_id, version, syntax, is_html, subject, body, note, saved_by, saved_at)
     SELECT id, version, syntax, is_html, subject, body, 'From Koha', 'Koha', ?
     FROM notice_template WHERE id = ?`,
    [move.now, templateId],
  );
}

/** Blank fields are worth a word only in a notice that Carrel sends. */
async function check(move: Move, { row, ...template }: Template, isSent: boolean): Promise<void> {
  const preview = await move.services.previews.preview(move.tx, { ...template, syntax: 'KOHA' });
  const faults = preview.ok
    ? preview.value.errors.map(describeProblem)
    : preview.errors.map(({ message }) => message);
  const warnings = new Set(preview.ok ? preview.value.warnings.map(({ message }) => message) : []);
  if (preview.ok) warnings.delete(preview.value.lack ?? '');
  if (faults.length > 0) row.willNotRun(faults.join(' '));
  else if (isSent && warnings.size > 0) row.kept('content', [...warnings].join(' '));
}

export const TEMPLATES: Part = {
  step: 'Notices',
  reads: ['letter'],
  async bring(move) {
    const templates = new Map<string, Template>();
    let count = 0;
    await move.each('letter', 'code branchcode message_transport_type lang', (row) => {
      if (!row.text('content')) return;
      count++;
      const template = templateOf(move, row);
      if (!template) return;
      // A slip has one form, and Koha prefers that for print.
      const rival = templates.get(placeOf(template));
      const wins = !rival || row.text('message_transport_type') === 'print';
      (wins ? rival?.row : row)?.kept(
        null,
        'Another template of this notice is used in its place.',
      );
      if (wins) templates.set(placeOf(template), template);
    });
    for (const template of templates.values()) await store(move, template);
    const triggers = await move.sql<{ levels: string }>('SELECT levels FROM overdue_trigger');
    for (const template of templates.values()) {
      const isTriggered = triggers.some(({ levels }) => levels.includes(`"${template.code}"`));
      await check(move, template, isTriggered || !!moduleOfEvent(template.code));
    }

    // Koha prints the e-mail of a notice that has no letter. Carrel's stock letter must not take over.
    for (const email of templates.values()) {
      const letter = { ...email, transport: Transport.PRINT };
      if (email.transport !== Transport.EMAIL || templates.has(placeOf(letter))) continue;
      const [stock] = await move.sql(
        `SELECT 1 FROM notice JOIN notice_template ON notice_id = notice.id
         WHERE module = ? AND code = ? AND scope = ? AND language = ? AND transport = ?`,
        [letter.module, letter.code, letter.libraryCode ?? '', letter.language, letter.transport],
      );
      if (!stock) continue;
      await store(move, letter);
      await move.sql(
        "UPDATE notice_template_version SET note = 'From the e-mail in Koha' ORDER BY id DESC LIMIT 1",
      );
    }
    move.tally('noticeTemplates', count, "notice_template_version WHERE note = 'From Koha'");
  },
};
