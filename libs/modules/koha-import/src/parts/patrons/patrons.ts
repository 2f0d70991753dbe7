import {
  BLANK_PATRON,
  nameOf,
  PATRON_FIELDS,
  type PatronRecord,
  searchWordsOf,
} from '@carrel/patrons';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';
import { UniqueValues } from '../../moving/unique-values';
import { passwordOf, recordOf } from './patron-record';

const KEY = 'borrowernumber';

/** Adds patrons, each with a card number and a username that nobody else has. */
class PatronRows {
  private readonly cards = new UniqueValues(32);
  private readonly usernames = new UniqueValues(75);

  constructor(private readonly move: Move) {}

  add(row: KohaRow, password: string | null): void {
    const { move } = this;
    const record = recordOf(row);
    record.libraryCode = move.libraries.required(row, 'branchcode', move.libraries.first());
    record.categoryCode = move.categories.required(row, 'categorycode');
    record.cardNumber &&= this.cards.claim(row, 'cardnumber', record.cardNumber);
    record.username &&= this.usernames.claim(row, 'userid', record.username);
    if (!record.cardNumber) row.kept('cardnumber', 'The patron has no card number.');
    this.write(row, record, password, row.instant('updated_on'));
  }

  addStandIn(loan: KohaRow): void {
    const { libraries, categories } = this.move;
    this.write(loan, {
      ...BLANK_PATRON,
      surname: `Unknown patron ${loan.id}`,
      libraryCode: libraries.find(loan.text('branchcode')) ?? libraries.first(),
      categoryCode: categories.first(),
      staffNote: 'Koha had a loan under this number, and no patron.',
    });
  }

  private write(
    row: KohaRow,
    record: PatronRecord,
    password: string | null = null,
    updatedAt: string | null = null,
  ): void {
    const { move } = this;
    const { id } = row;
    const values: Values = { id, password_hash: password, updated_at: updatedAt ?? move.now };
    for (const { name, column } of PATRON_FIELDS) values[column] = record[name] ?? null;
    move.add('patron', values, row);
    for (const word of searchWordsOf(record))
      move.add('patron_search_word', { patron_id: id, word });
    move.patrons.set(id, nameOf(record));
  }
}

function addToBin(move: Move, row: KohaRow): void {
  const record = recordOf(row);
  record.libraryCode = move.libraries.find(record.libraryCode ?? '') ?? record.libraryCode ?? '';
  record.categoryCode =
    move.categories.find(record.categoryCode ?? '') ?? record.categoryCode ?? '';
  const binned = {
    id: row.id,
    card_number: record.cardNumber ?? null,
    surname: record.surname ?? null,
    first_name: record.firstName ?? null,
    library_code: record.libraryCode,
    category_code: record.categoryCode,
    history_privacy: record.historyPrivacy ?? 'DEFAULT',
    deleted_at: row.instant('updated_on') ?? move.now,
    record: JSON.stringify(record, (_field, value) => value ?? undefined),
  };
  move.add('deleted_patron', binned, row);
  move.binned.set(row.id, nameOf(record));
}

export const PATRONS: Part = {
  step: 'Patrons',
  reads: ['borrowers', 'deletedborrowers'],
  async bring(move) {
    const rows = new PatronRows(move);
    const count = await move.eachOfMany('borrowers', KEY, (row) => rows.add(row, passwordOf(row)));

    // A current loan needs its borrower, so one who is gone comes back, or gets a stand-in.
    const missed = new Map<number, KohaRow>();
    await move.scan(
      'issues',
      KEY,
      (loan) => move.patrons.has(loan.id) || missed.set(loan.id, loan),
    );
    const deleted = await move.each('deletedborrowers', KEY, (row) => {
      if (row.id < 1) return row.leftOut(KEY, 'It has no number.');
      if (move.nameOf(row.id) !== undefined)
        return row.leftOut(KEY, 'Another patron has its number.');
      if (!missed.delete(row.id)) return addToBin(move, row);
      rows.add(row, null);
      row.repaired(null, 'The patron has a loan, and is no longer deleted.');
    });
    for (const loan of missed.values()) {
      if (loan.id <= 0) continue;
      rows.addStandIn(loan);
      move.standIns.add(loan.id);
    }
    move.tally('patrons', count, `patron WHERE id <> ${move.administrator?.id ?? 0}`);
    move.tally('deletedPatrons', deleted, 'deleted_patron');
  },
};
