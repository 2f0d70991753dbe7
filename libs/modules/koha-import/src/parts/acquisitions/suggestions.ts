import { SuggestionStatus } from '@carrel/acquisitions';
import { quoted } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Part } from '../../moving/move';

function statusOf(row: KohaRow): SuggestionStatus {
  const given = row.text('status') ?? 'ASKED';
  const status = Object.values(SuggestionStatus).find((each) => each === given);
  if (!status && given !== 'ASKED' && given !== 'CHECKED')
    row.repaired('STATUS', `Carrel has no status ${quoted(given)}, so it waits for an answer.`);
  return status ?? SuggestionStatus.PENDING;
}

export const SUGGESTIONS: Part = {
  step: 'Purchase suggestions',
  reads: ['suggestions'],
  async bring(move) {
    // Koha ties a suggestion to its order by the record alone. The newest order stands.
    const orders = await move.sql<{ recordId: number; id: number }>(
      'SELECT record_id AS recordId, MAX(id) AS id FROM order_line WHERE cancelled_on IS NULL AND record_id IS NOT NULL GROUP BY 1',
    );
    const lines = new Map<number | null, number>(orders.map(({ recordId, id }) => [recordId, id]));
    const count = await move.each('suggestions', 'suggestionid', (row) => {
      const [status, patronId] = [statusOf(row), row.int('suggestedby')];
      const isOrdered =
        status === SuggestionStatus.ORDERED || status === SuggestionStatus.AVAILABLE;
      const suggestion = {
        id: row.id,
        patron_id: patronId !== null && move.patrons.has(patronId) ? patronId : null,
        title: row.text('title') ?? `No. ${row.id}`,
        author: row.text('author'),
        isbn: row.text('isbn'),
        publisher: row.text('publishercode'),
        publication_year: row.int('copyrightdate') || row.int('publicationyear') || null,
        note: [row.text('patronreason'), row.text('note')].filter(Boolean).join('\n') || null,
        status,
        reason: row.text('reason'),
        suggested_on: row.day('suggesteddate') ?? move.today,
        decided_on: row.day('manageddate'),
        order_line_id: (isOrdered && lines.get(row.int('biblionumber'))) || null,
      };
      move.add('purchase_suggestion', suggestion, row);
    });
    move.tally('suggestions', count, 'purchase_suggestion');
  },
};
