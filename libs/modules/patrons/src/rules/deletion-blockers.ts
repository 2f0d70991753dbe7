import { blockedBy, Blockers, Database } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** The port through which later modules say that a patron has loans, debts and the like. */
@Injectable()
export class PatronDeletionBlockers extends Blockers {
  constructor(db: Database) {
    super();
    this.register(
      blockedBy(db, "The patron is someone's guarantor.", 'patron_guarantor', 'guarantor_id'),
    );
  }
}
