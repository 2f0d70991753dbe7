import { addDays, inChunks } from '@carrel/core';
import { MAX_DAYS_AHEAD } from '@carrel/notices';
import type { Move, Part } from '../../moving/move';

/** As a step that sent nothing, from which the next level follows. */
async function markOverdueLevels(move: Move): Promise<void> {
  const { tx, today: day } = move;
  const { overdues } = move.services;
  for (const patronIds of inChunks(await overdues.patronsLateOn(tx, day), 2500)) {
    for (const { loanId, dueAt, trigger, reachedOn } of await overdues.lateLoans(tx, {
      day,
      patronIds,
    })) {
      const step = {
        loan_id: loanId,
        due_at: dueAt,
        level: reachedOn(day),
        trigger_id: trigger.id,
      };
      if (step.level > 0)
        move.add('overdue_step', { ...step, day, transports: '', restricts: false });
    }
    await move.flush();
  }
}

async function markReminders(move: Move): Promise<void> {
  const endOf = (daysLater: number): string =>
    move.times.instant(addDays(move.today, daysLater + 1));
  const marking =
    'INSERT INTO loan_reminder (loan_id, due_at, occasion) SELECT loan.id, due_at, ? FROM loan';
  const isDueBy = 'open_item_id IS NOT NULL AND due_at >= ? AND due_at < ?';
  await move.sql(`${marking} WHERE ${isDueBy}`, ['due', endOf(-1), endOf(0)]);
  for (let days = 1; days <= MAX_DAYS_AHEAD; days++)
    await move.sql(
      `${marking} JOIN messaging_choice USING (patron_id)
       WHERE topic = 'PREDUE' AND days_ahead >= ? AND ${isDueBy}`,
      ['predue', days, endOf(days - 1), endOf(days)],
    );
  const notice = Math.min(Number(move.preference('MembershipExpiryDaysNotice')) || 0, 3650);
  if (notice > 0)
    await move.sql(
      'INSERT INTO membership_reminder SELECT id, expires_on FROM patron WHERE expires_on BETWEEN ? AND ?',
      [move.today, addDays(move.today, notice)],
    );
}

/** Counts all nightly work up to today as done by Koha, so that no patron is told anything twice. */
export const QUIET_NIGHT: Part = {
  step: 'Preparing the first night',
  reads: [],
  async bring(move) {
    await markOverdueLevels(move);
    await markReminders(move);
    const dumpedOn = move.koha.facts.completedOn;
    if (dumpedOn && dumpedOn < addDays(move.today, -1))
      move.findings.note(
        `The dump is from ${dumpedOn}. Notices that fell due between then and today are not made up.`,
      );
    // The balances then stay as the report gives them, for the rest of the day.
    await move.services.nightly.skipToday(move.tx);
  },
};
