import { collationKey } from '../../moving/collation-key';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';

const TAG_STATES: Record<string, string | undefined> = { 1: 'APPROVED', '-1': 'REJECTED' };
const PUBLIC_CATEGORY = 2;

/** Null if the patron or the record is gone, which is reported. */
function writerAndRecord(move: Move, row: KohaRow): Values | null {
  const patronId = move.parent(row, 'borrowernumber', move.patrons);
  const recordId = patronId === null ? null : move.parent(row, 'biblionumber', move.records);
  return recordId === null ? null : { id: row.id, patron_id: patronId, record_id: recordId };
}

async function bringComments(move: Move): Promise<void> {
  const count = await move.each('reviews', 'reviewid', (row) => {
    const links = writerAndRecord(move, row);
    const comment = {
      text: row.text('review') ?? '',
      is_approved: row.flag('approved'),
      written_at: row.instant('datereviewed') ?? move.now,
    };
    if (links) move.add('title_comment', { ...links, ...comment }, row);
  });
  move.tally('comments', count, 'title_comment');
}

async function bringTags(move: Move): Promise<void> {
  const ids = new Map<string, number>();
  const tagIn = (row: KohaRow): number | undefined => {
    const term = row.text('term');
    if (!term) return void row.leftOut('term', 'It is empty.');
    if (!ids.has(collationKey(term))) {
      ids.set(collationKey(term), ids.size + 1);
      const review = {
        state: TAG_STATES[row.raw('approved') ?? ''] ?? 'PENDING',
        reviewer_id: move.anyPatron(row, 'approved_by'),
        reviewed_at: row.instant('date_approved'),
      };
      move.add('tag', { id: ids.size, term, ...review }, row);
    }
    return ids.get(collationKey(term));
  };
  const terms = await move.each('tags_approval', 'term', (row) => void tagIn(row));
  const count = await move.each('tags_all', 'tag_id', (row) => {
    const links = writerAndRecord(move, row);
    const tagId = links && tagIn(row);
    const addedAt = row.instant('date_created') ?? move.now;
    if (tagId) move.add('tagging', { ...links, tag_id: tagId, added_at: addedAt }, row);
  });
  move.tally('tagTerms', terms, 'tag');
  move.tally('tags', count, 'tagging');
}

async function bringLists(move: Move): Promise<void> {
  const [{ keeper }] = await move.sql<{ keeper: number | null }>(
    "SELECT MIN(patron_id) AS keeper FROM patron_permission WHERE permission = 'superlibrarian'",
  );
  const lists = await move.each('virtualshelves', 'shelfnumber', (row) => {
    const isPublic = row.flag('public') || row.int('category') === PUBLIC_CATEGORY;
    const isAdopted = isPublic && keeper !== null && !move.patrons.has(row.int('owner') ?? 0);
    if (isAdopted) row.repaired('owner', `Its owner is gone, and patron ${keeper} has it now.`);
    const owner = isAdopted ? keeper : move.parent(row, 'owner', move.patrons);
    if (owner === null) return;
    const updatedAt = row.instant('lastmodified') ?? move.now;
    const list = {
      id: row.id,
      patron_id: owner,
      is_public: isPublic,
      updated_at: updatedAt,
      name: row.text('shelfname') ?? `List ${row.id}`,
      created_at: row.instant('created_on') ?? updatedAt,
    };
    move.add('title_list', list, row);
  });
  const entries = await move.each('virtualshelfcontents', 'shelfnumber biblionumber', (row) => {
    const recordId = move.parent(row, 'biblionumber', move.records);
    const entry = {
      list_id: row.id,
      record_id: recordId,
      added_at: row.instant('dateadded') ?? move.now,
    };
    if (recordId !== null) move.add('title_list_entry', entry, row);
  });
  move.tally('titleLists', lists, 'title_list');
  move.tally('titleListEntries', entries, 'title_list_entry');
}

async function bringProblemReports(move: Move): Promise<void> {
  const count = await move.each('problem_reports', 'reportid', (row) => {
    const patronId = move.parent(row, 'borrowernumber', move.patrons);
    if (patronId === null) return;
    const state = row.text('status')?.toUpperCase() ?? '';
    const report = {
      id: row.id,
      patron_id: patronId,
      page: row.text('problempage'),
      library_code: move.libraries.optional(row, 'branchcode'),
      subject: row.text('title') ?? '',
      message: row.text('content') ?? '',
      state: ['VIEWED', 'CLOSED'].includes(state) ? state : 'NEW',
      reported_at: row.instant('created_on') ?? move.now,
    };
    move.add('problem_report', report, row);
  });
  move.tally('problemReports', count, 'problem_report');
}

export const COMMUNITY: Part = {
  step: 'Comments, tags and lists',
  reads: [
    'reviews',
    'tags_approval',
    'tags_all',
    'tags_index',
    'virtualshelves',
    'virtualshelfcontents',
    'problem_reports',
  ],
  async bring(move) {
    await bringComments(move);
    await bringTags(move);
    await bringLists(move);
    await bringProblemReports(move);
  },
};
