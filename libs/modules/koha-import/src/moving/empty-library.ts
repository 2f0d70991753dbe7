import { ApiError, type Database, type RequestContext } from '@carrel/core';

/** What a library has once it is in use, as the rows that show it. The first run makes none of these. */
const SIGNS_OF_USE: Record<string, string[]> = {
  patrons: [
    'patron LIMIT 1, 1',
    'deleted_patron',
    'patron_list',
    'patron_attribute_type',
    'patron_image',
    'patron_restriction',
    'discharge',
  ],
  records: ['record', 'deleted_record', 'deleted_item'],
  'more than one branch': ['library LIMIT 1, 1'],
  'circulation history': ['loan', 'hold', 'circulation_statistic', 'rotating_collection'],
  'recalls or article requests': ['recall', 'article_request'],
  'accounts or registers': ['account_line', 'cash_register'],
  'a calendar': ['closure'],
  'notices or triggers of its own': [
    'notice WHERE library_code IS NOT NULL',
    'overdue_trigger',
    'message',
    'messaging_choice',
    'sms_provider',
  ],
  clubs: ['club_template'],
  acquisitions: ['vendor', 'fund', 'purchase_suggestion'],
  'patron cards': ['card_layout', 'card_template', 'card_batch', 'card_image', 'printer_profile'],
  content: ['content_entry', 'quote', 'tag', 'title_list', 'problem_report', 'stored_file'],
  'CSV profiles or scheduled tasks': ['csv_profile', 'scheduled_task'],
};

/** Koha's rows keep their ids, so there must be none to clash with. */
export async function demandEmptyLibrary(db: Database, ctx: RequestContext): Promise<void> {
  const signs = Object.entries(SIGNS_OF_USE);
  const tests = signs.map(
    ([, sources], index) =>
      `${sources.map((from) => `(SELECT 1 FROM ${from}${from.includes('LIMIT') ? '' : ' LIMIT 1'}) IS NOT NULL`).join(' OR ')} AS has${index}`,
  );
  const [has] = await db.query<Record<string, number>>(ctx, `SELECT ${tests.join(', ')}`);
  const found = signs.flatMap(([what], index) => (Number(has[`has${index}`]) ? what : []));
  if (found.length === 0) return;
  throw new ApiError(
    'NOT_EMPTY',
    `This library already has data: ${found.slice(0, 3).join(', ')}. Move into a new data folder or database.`,
  );
}
