import { Blockers } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** The port through which later modules say that an item is on loan, in transit and the like. */
@Injectable()
export class ItemDeletionBlockers extends Blockers {}

/** The port through which later modules say that an item can't be marked lost or withdrawn yet. */
@Injectable()
export class ItemRetirementBlockers extends Blockers {}

/** The port through which later modules say that a record has holds and the like. */
@Injectable()
export class RecordDeletionBlockers extends Blockers {}
