import {
  CatalogTies,
  ItemDeletionBlockers,
  ItemRetirementBlockers,
  RecordDeletionBlockers,
} from '@carrel/catalog';
import { blockedBy, type Blocker, Database } from '@carrel/core';
import { PatronDeletionBlockers, PatronUseBlockers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';

/** Tells earlier modules which of their patrons, items and records are caught up in lending. */
@Injectable()
export class CirculationBlockers {
  constructor(
    db: Database,
    patrons: PatronDeletionBlockers,
    uses: PatronUseBlockers,
    items: ItemDeletionBlockers,
    records: RecordDeletionBlockers,
    retirements: ItemRetirementBlockers,
    ties: CatalogTies,
  ) {
    ties.register(
      { to: 'item', table: 'loan', column: 'item_id' },
      ...['hold', 'recall', 'article_request'].flatMap((table) => [
        { to: 'item', table, column: 'item_id' } as const,
        { to: 'record', table, column: 'record_id' } as const,
      ]),
      {
        to: 'item',
        table: 'rotating_collection_item',
        column: 'item_id',
        loss: 'It leaves its rotating collection, and undo does not put it back there.',
      },
    );

    const isActive = 'ended_at IS NULL';
    patrons.register(blockedBy(db, 'The patron has items on loan.', 'loan', 'patron_id', isActive));
    patrons.register(
      blockedBy(db, 'The patron is waiting for a hold.', 'hold', 'patron_id', isActive),
    );
    uses.register(blockedBy(db, 'The patron has borrowed items.', 'loan', 'patron_id'));
    uses.register(blockedBy(db, 'The patron has placed holds.', 'hold', 'patron_id'));
    items.register(blockedBy(db, 'The item is on loan.', 'loan', 'open_item_id'));
    items.register(blockedBy(db, 'The item is in transit.', 'transfer', 'open_item_id'));
    items.register(blockedBy(db, 'The item is set aside for a hold.', 'hold', 'item_id', isActive));
    items.register(
      blockedBy(
        db,
        'A patron has a hold on this very item.',
        'hold',
        'requested_item_id',
        isActive,
      ),
    );
    retirements.register(
      blockedBy(
        db,
        'The item is on loan. Check it in, or mark the loan lost.',
        'loan',
        'open_item_id',
      ),
    );
    retirements.register(
      blockedBy(
        db,
        'The item is set aside for a hold. Cancel its transfer or the hold first.',
        'hold',
        'item_id',
        isActive,
      ),
    );
    records.register(blockedBy(db, 'The record has holds.', 'hold', 'record_id', isActive));

    const requests = { recall: 'a recall', article_request: 'an article request' };
    for (const [table, request] of Object.entries(requests)) {
      const whileOpen = (who: string, column: string): Blocker =>
        blockedBy(db, `The ${who} has ${request} that is still open.`, table, column, isActive);
      patrons.register(whileOpen('patron', 'patron_id'));
      items.register(whileOpen('item', 'item_id'));
      records.register(whileOpen('record', 'record_id'));
      uses.register(blockedBy(db, `The patron has placed ${request}.`, table, 'patron_id'));
    }
    items.register(
      blockedBy(
        db,
        'A patron has recalled this very item.',
        'recall',
        'requested_item_id',
        isActive,
      ),
    );
    retirements.register(
      blockedBy(
        db,
        'The item is set aside for a recall. Cancel its transfer or the recall first.',
        'recall',
        'item_id',
        isActive,
      ),
    );
  }
}
