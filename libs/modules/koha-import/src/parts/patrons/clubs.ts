import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';
import { valueCategories } from '../settings/settings';

const named = (row: KohaRow): Values => ({
  id: row.id,
  name: row.text('name') ?? `No. ${row.id}`,
  description: row.text('description'),
});

/** Koha numbers the two kinds of field apart. Says by how much those of clubs move up. */
async function bringTemplates(move: Move): Promise<number> {
  const templates = await move.each('club_templates', 'id', (row) => {
    const terms = {
      allows_public_enrolment: row.flag('is_enrollable_from_opac'),
      requires_email: row.flag('is_email_required'),
      library_code: move.libraries.optional(row, 'branchcode'),
    };
    move.add('club_template', { ...named(row), ...terms }, row);
  });
  move.tally('clubTemplates', templates, 'club_template');

  const categoryIn = await valueCategories(move);
  const bringFields = (table: string, kind: string, shift: number): Promise<number> =>
    move.each(table, 'id', (row) => {
      const field = {
        ...named(row),
        kind,
        id: row.id + shift,
        position: row.id,
        template_id: row.int('club_template_id'),
        authorised_value_category_code: categoryIn(row, 'authorised_value_category'),
      };
      move.add('club_field', field, row);
    });
  const shift = await move.highest('id', 'club_template_enrollment_fields');
  await bringFields('club_template_enrollment_fields', 'ENROLMENT', 0);
  await bringFields('club_template_fields', 'CLUB', shift);
  return shift;
}

async function bringClubs(move: Move, shift: number): Promise<void> {
  const clubs = await move.each('clubs', 'id', (row) => {
    const terms = {
      template_id: row.int('club_template_id'),
      starts_on: row.day('date_start'),
      ends_on: row.day('date_end'),
      library_code: move.libraries.optional(row, 'branchcode'),
    };
    move.add('club', { ...named(row), ...terms }, row);
  });
  await move.each('club_fields', 'id', (row) => {
    const value = row.text('value');
    const fieldId = (row.int('club_template_field_id') ?? -shift) + shift;
    if (value)
      move.add(
        'club_answer',
        { id: row.id, club_id: row.int('club_id'), field_id: fieldId, value },
        row,
      );
  });
  move.tally('clubs', clubs, 'club');
}

async function bringEnrolments(move: Move): Promise<void> {
  const count = await move.each('club_enrollments', 'id', (row) => {
    const patronId = move.parent(row, 'borrowernumber', move.patrons);
    if (patronId === null) return;
    const enrolment = {
      id: row.id,
      club_id: row.int('club_id'),
      patron_id: patronId,
      library_code: move.libraries.optional(row, 'branchcode'),
      enrolled_at: row.instant('date_enrolled') ?? move.now,
      cancelled_at: row.instant('date_canceled'),
    };
    move.add('club_enrolment', enrolment, row);
  });
  await move.each('club_enrollment_fields', 'id', (row) => {
    const answer = {
      id: row.id,
      club_enrolment_id: row.int('club_enrollment_id'),
      field_id: row.int('club_template_enrollment_field_id'),
      value: row.text('value'),
    };
    if (answer.value) move.add('club_enrolment_answer', answer, row);
  });
  move.tally('clubEnrollments', count, 'club_enrolment');
}

export const CLUBS: Part = {
  step: 'Clubs',
  reads: [
    'club_templates',
    'club_template_fields',
    'club_template_enrollment_fields',
    'clubs',
    'club_fields',
    'club_enrollments',
    'club_enrollment_fields',
  ],
  async bring(move) {
    await bringClubs(move, await bringTemplates(move));
    await bringEnrolments(move);
  },
};
