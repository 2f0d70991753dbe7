import { type KohaView, localTime, nullColumns, sqlCase } from '@carrel/core';

export const COMMUNITY_VIEWS: KohaView[] = [
  {
    name: 'reviews',
    from: 'title_comment',
    columns: {
      reviewid: 'id',
      borrowernumber: 'patron_id',
      biblionumber: 'record_id',
      review: 'text',
      approved: 'is_approved',
      datereviewed: localTime('written_at'),
    },
  },
  {
    name: 'tags_all',
    from: 'tagging JOIN tag ON tag.id = tag_id',
    columns: {
      tag_id: 'tagging.id',
      borrowernumber: 'patron_id',
      biblionumber: 'record_id',
      term: 'term',
      date_created: localTime('added_at'),
      ...nullColumns('language'),
    },
  },
  {
    name: 'tags_approval',
    from: 'tag',
    columns: {
      term: 'term',
      approved: sqlCase('state', { APPROVED: 1, PENDING: 0, REJECTED: -1 }),
      date_approved: localTime('reviewed_at'),
      approved_by: 'reviewer_id',
      weight_total: '(SELECT COUNT(*) FROM tagging WHERE tag_id = tag.id)',
    },
  },
  {
    name: 'tags_index',
    from: 'tagging JOIN tag ON tag.id = tag_id',
    // The first tagging stands for all on its record, which spares a GROUP BY.
    where: `NOT EXISTS (SELECT 1 FROM tagging earlier WHERE earlier.tag_id = tagging.tag_id
      AND earlier.record_id = tagging.record_id AND earlier.id < tagging.id)`,
    columns: {
      term: 'term',
      biblionumber: 'record_id',
      weight: `(SELECT COUNT(*) FROM tagging alike
        WHERE alike.tag_id = tagging.tag_id AND alike.record_id = tagging.record_id)`,
    },
  },
  {
    name: 'problem_reports',
    from: 'problem_report JOIN patron ON patron.id = patron_id',
    columns: {
      reportid: 'problem_report.id',
      title: 'subject',
      content: 'problem_report.message',
      borrowernumber: 'patron_id',
      branchcode: 'problem_report.library_code',
      username: 'username',
      problempage: 'page',
      recipient: "'library'",
      created_on: localTime('reported_at'),
      status: sqlCase('problem_report.state', { NEW: 'New', VIEWED: 'Viewed', CLOSED: 'Closed' }),
    },
  },
  {
    name: 'virtualshelves',
    from: 'title_list',
    columns: {
      shelfnumber: 'id',
      shelfname: 'name',
      owner: 'patron_id',
      public: 'is_public',
      category: 'IF(is_public, 2, 1)',
      sortfield: "'title'",
      lastmodified: localTime('updated_at'),
      created_on: localTime('created_at'),
      allow_change_from_owner: '1',
      allow_change_from_others: '0',
      allow_change_from_staff: '0',
      allow_change_from_permitted_staff: 'is_public',
    },
  },
  {
    name: 'virtualshelfcontents',
    from: 'title_list_entry',
    columns: {
      shelfnumber: 'list_id',
      biblionumber: 'record_id',
      dateadded: localTime('added_at'),
      ...nullColumns('flags borrowernumber'),
    },
  },
];
