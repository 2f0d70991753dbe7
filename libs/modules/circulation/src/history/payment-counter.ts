import { CHARGES_SETTLED } from '@carrel/cash';
import { Database, Outbox } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** Koha's reports look for payments and write-offs in the statistics, among the loans. */
@Injectable()
export class PaymentCounter {
  constructor(db: Database, outbox: Outbox) {
    outbox.gather(CHARGES_SETTLED, 'statistics', async (tx, events) => {
      await db.execute(
        tx,
        `INSERT INTO circulation_statistic (happened_at, type, library_code, patron_id, category_code, amount)
         SELECT line.created_at, line.type, COALESCE(line.library_code, patron.library_code), patron.id, category_code,
           -(SELECT SUM(amount) FROM account_entry WHERE line_id = line.id AND other_line_id IS NULL)
         FROM account_line line JOIN patron ON patron.id = line.patron_id WHERE line.id IN (?)`,
        [events.map(({ lineId }) => lineId)],
      );
    });
  }
}
