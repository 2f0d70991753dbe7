import type { Part } from '../../moving/move';

/** By key: its own table, and then the others that may hold its highest number. */
const TABLES = {
  borrowernumber: ['borrowers', 'deletedborrowers', 'issues'],
  biblionumber: ['biblio', 'deletedbiblio', 'items'],
  itemnumber: ['items', 'deleteditems', 'issues'],
  accountlines_id: ['accountlines'],
};

/** No row of Carrel can have the number 0. One that has it in Koha gets the next free one. */
export const ZERO_IDS: Part = {
  step: 'Making room',
  reads: [],
  async bring(move) {
    for (const [key, tables] of Object.entries(TABLES)) {
      // Koha's rows come in the order of their keys.
      const zero = (await move.firstRows(tables[0], key)).find((row) => row.raw(key) === '0');
      if (!zero) continue;
      const id = (await move.highest(key, ...tables)) + 1;
      zero.repaired(key, `Its number is now ${id}.`);
      move.inPlaceOfZero.set(key, String(id));
    }
  },
};
