import type { Part } from '../../moving/move';

export const CONCERNS: Part = {
  step: 'Catalogue concerns',
  reads: ['tickets', 'ticket_updates'],
  async bring(move) {
    const brought = new Set<number>();
    const concerns = await move.each('tickets', 'id', (row) => {
      const patronId = move.parent(row, 'reporter_id', move.patrons);
      const recordId = patronId === null ? null : move.parent(row, 'biblio_id', move.records);
      if (recordId === null) return;
      if (row.text('status') || row.int('assignee_id'))
        row.repaired(
          null,
          'A concern is open or resolved here, and has no other status or assignee.',
        );
      const concern = {
        id: row.id,
        record_id: recordId,
        patron_id: patronId,
        subject: row.text('title') ?? '',
        message: row.text('body') ?? '',
        reported_at: row.instant('reported_date') ?? move.now,
        resolver_id: move.anyPatron(row, 'resolver_id'),
        resolved_at: row.instant('resolved_date'),
      };
      move.add('catalog_concern', concern, row);
      brought.add(row.id);
    });
    const replies = await move.each('ticket_updates', 'id', (row) => {
      const concernId = move.parent(row, 'ticket_id', brought);
      if (concernId === null) return;
      const reply = {
        id: row.id,
        concern_id: concernId,
        author_id: move.anyPatron(row, 'user_id'),
        message: row.text('message') ?? '',
        is_for_reporter: row.flag('public'),
        written_at: row.instant('date') ?? move.now,
      };
      move.add('catalog_concern_reply', reply, row);
    });
    move.tally('catalogueConcerns', concerns, 'catalog_concern');
    move.tally('concernReplies', replies, 'catalog_concern_reply');
  },
};
