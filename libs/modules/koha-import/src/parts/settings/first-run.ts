import { codeKey } from '@carrel/core';
import { ADMIN_USERNAME } from '@carrel/patrons';
import type { Move, Part } from '../../moving/move';

const OTHER_USERNAME = 'carrel-admin';

const STARTING_SETTINGS = [
  'library',
  'patron_category',
  'item_type',
  'circulation_rule',
  'authorised_value',
];

/** Where a library that is not yet in use may hold its one patron's id. Sessions follow last. */
const NAMING_ADMIN = {
  patron: 'id',
  patron_permission: 'patron_id',
  patron_search_word: 'patron_id',
  password_reset: 'patron_id',
  second_factor: 'patron_id',
  recovery_code: 'patron_id',
  table_setting: 'owner_id',
  report: 'author_id',
  batch: 'actor_id',
  audit_entry: 'actor_id',
};

async function renumberAdministrator(move: Move, oldId: number, id: number): Promise<void> {
  for (const [table, column] of Object.entries(NAMING_ADMIN))
    await move.sql(`UPDATE ${table} SET ${column} = ? WHERE ${column} = ?`, [id, oldId]);
  await move.sql(
    "UPDATE audit_entry SET subject_id = ? WHERE subject_type = 'patron' AND subject_id = ?",
    [String(id), String(oldId)],
  );
  move.administrator = { oldId, id };
}

async function yieldUsername(move: Move): Promise<void> {
  const [admin] = await move.sql<{ card: string; username: string }>(
    "SELECT COALESCE(card_number, '') AS card, COALESCE(username, '') AS username FROM patron",
  );
  const own = [admin.card, admin.username].filter(Boolean).map(codeKey);
  let isTaken = false;
  await move.scan('borrowers', 'borrowernumber', (row) => {
    isTaken ||= ['cardnumber', 'userid'].some((it) => own.includes(codeKey(row.text(it) ?? '')));
  });
  if (!isTaken) return;
  await move.sql('UPDATE patron SET card_number = ?, username = ?', [
    OTHER_USERNAME,
    OTHER_USERNAME,
  ]);
  move.findings.note(
    `A patron of Koha is called ${admin.username}, so Carrel's own administrator is now ${OTHER_USERNAME}.`,
  );
}

export const FIRST_RUN_GIVES_WAY: Part = {
  step: 'Making room',
  reads: [],
  async bring(move) {
    const highest = await move.highest('borrowernumber', 'borrowers', 'deletedborrowers', 'issues');
    const [admin] = await move.sql<{ id: number }>('SELECT id FROM patron');
    await move.unchecked(async () => {
      for (const table of STARTING_SETTINGS) await move.sql(`DELETE FROM ${table}`);
      if (!admin) return;
      await renumberAdministrator(move, admin.id, Math.max(highest + 1, admin.id));
      await yieldUsername(move);
    });
    const blank = { updated_at: move.now, library_code: '', category_code: '' };
    await move.reserveIds('patron', { id: highest, ...blank });
  },
};

export const OPENING: Part = {
  step: 'Opening the library',
  reads: [],
  async bring(move) {
    const { tx, services, administrator } = move;
    await services.site.markSetUp(tx);
    if (!administrator) {
      move.findings.note(`The first start adds the user ${ADMIN_USERNAME}, unless Koha has one.`);
      return services.administrator.addAtNextStart(tx);
    }
    const [{ staff }] = await move.sql<{ staff: string | null }>(
      "SELECT MIN(code) AS staff FROM patron_category WHERE type = 'STAFF'",
    );
    await move.sql('UPDATE patron SET library_code = ?, category_code = ? WHERE id = ?', [
      move.libraries.first(),
      staff ?? move.categories.first(),
      administrator.id,
    ]);
    // Whoever began the move stays signed in, and is never taken for the patron who has their old id.
    await move.sql('UPDATE session SET patron_id = ?, library_code = NULL', [administrator.id]);
  },
};
