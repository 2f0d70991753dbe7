import type { Part } from '../../moving/move';

export const DISCHARGES: Part = {
  step: 'Discharges',
  reads: ['discharges'],
  async bring(move) {
    const count = await move.each('discharges', 'discharge_id', (row) => {
      const patronId = move.parent(row, 'borrower', move.patrons);
      if (patronId === null) return;
      const grantedAt = row.instant('validated');
      const requestedAt = row.instant('needed') ?? (grantedAt ? null : move.now);
      const discharge = {
        id: row.id,
        patron_id: patronId,
        requested_at: requestedAt,
        granted_at: grantedAt,
      };
      move.add('discharge', discharge, row);
    });
    // Koha lets a patron ask twice. Here only their newest row can be a request that waits.
    await move.sql(
      `DELETE earlier FROM discharge earlier JOIN discharge later USING (patron_id)
       WHERE earlier.granted_at IS NULL AND later.id > earlier.id`,
    );
    move.tally('discharges', count, 'discharge');
  },
};
