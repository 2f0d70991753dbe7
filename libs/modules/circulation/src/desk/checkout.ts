import { Ledger } from '@carrel/cash';
import { type ItemFacts, Items } from '@carrel/catalog';
import {
  changesTo,
  Database,
  DateScalar,
  Idempotency,
  type LocalDate,
  MINUTE,
  ok,
  refuse,
  refuseAll,
  RequestContext,
  type Result,
  toRowId,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { type PatronStanding, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { CirculationHistory, countedItem } from '../history/circulation-history';
import { type ActiveHold, holdWithClaimOn } from '../holds/hold-rules';
import { ended, HoldStore, requeued } from '../holds/hold-store';
import { HoldState } from '../holds/hold.entity';
import { CirculationLookups } from '../items/circulation-lookups';
import { type ItemState, ItemStates } from '../items/item-states';
import { LoanEndings } from '../loans/loan-endings';
import { LoanStore } from '../loans/loan-store';
import { Loan } from '../loans/loan.entity';
import { type ActiveRecall, recallsAfterLoan, recallWithClaimOn } from '../recalls/recall-rules';
import { RecallStore } from '../recalls/recall-store';
import {
  CirculationPolicies,
  type CirculationPolicy,
  lendingDaysAt,
} from '../rules/circulation-policy';
import { type CirculationRule, LoanUnit } from '../rules/circulation-rule.entity';
import { dueInstant, END_OF_DAY } from '../rules/due-dates';
import { TransferStore } from '../transfers/transfer-store';
import { block, patronBlocks } from './blocks';
import { deskOf, neverOpen, unknownBarcode } from './desk-refusals';
import { type Override, OverrideLog, refusalDespite } from './overrides';

@InputType({ description: "A loan from the caller's library." })
export class LoanCheckOutInput {
  @Field(() => ID, { description: 'To whom.' })
  patronId!: string;

  @Field({ description: 'As typed or scanned.' })
  barcode!: string;

  @Field(() => DateScalar, { nullable: true, description: "A due day in place of the rule's." })
  dueOn?: LocalDate | null;

  @Field(() => Date, { nullable: true, description: "A due time in place of the rule's." })
  dueAt?: Date | null;
}

/** All that one checkout is decided on. */
interface Scan {
  here: string;
  patron: PatronStanding;
  item: ItemFacts;
  state: ItemState;
  queue: ActiveHold[];
  recalls: ActiveRecall[];
  rule: CirculationRule;
  policy: CirculationPolicy;
}

type Due = Pick<Loan, 'dueAt' | 'isHourly'>;

@Injectable()
export class Checkout {
  constructor(
    private readonly db: Database,
    private readonly idempotency: Idempotency,
    private readonly standings: PatronStandings,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly loans: LoanStore,
    private readonly endings: LoanEndings,
    private readonly holds: HoldStore,
    private readonly recalls: RecallStore,
    private readonly transfers: TransferStore,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly history: CirculationHistory,
    private readonly overrides: OverrideLog,
    private readonly lookups: CirculationLookups,
  ) {}

  async checkOut(
    ctx: RequestContext,
    input: LoanCheckOutInput,
    override?: Override | null,
    key?: string | null,
  ): Promise<Result<Loan | null>> {
    // Kept, so that the answer need not read back what has just been written.
    let made: Loan | undefined;
    const result = await this.idempotency.transaction(
      ctx,
      key,
      ['loanCheckOut', input],
      async (tx) => {
        const scan = await this.scan(tx, input);
        if (!scan.ok) return scan;
        const due = dueOf(input, scan.value);
        if (!due.ok) return due;
        const blocks = await this.blocksOf(tx, scan.value, due.value);
        const refusal = refusalDespite(tx, blocks, override, 'circulate.force_checkout');
        if (refusal) return refusal;
        await this.freeItem(tx, scan.value);
        made = await this.lend(tx, scan.value, due.value);
        await this.recalls.change(tx, recallsAfterLoan(scan.value.recalls, scan.value.item, made));
        await this.overrides.record(
          tx,
          { subjectType: 'loan', subjectId: made.id },
          blocks,
          override,
        );
        return ok(made.id);
      },
    );
    if (!result.ok) return result;
    return ok(made?.id === result.value ? made : await this.lookups.byId(ctx, Loan, result.value));
  }

  private async scan(
    tx: Transaction,
    { patronId, barcode }: LoanCheckOutInput,
  ): Promise<Result<Scan>> {
    const here = deskOf(tx);
    const patron = await this.standings.lock(tx, toRowId(patronId));
    if (!patron) return refuse('NOT_FOUND', 'There is no such patron.', 'patronId');
    const item = await this.items.lockByBarcode(tx, barcode);
    if (!item) return unknownBarcode(barcode);
    const [state, policy] = await Promise.all([
      this.states.of(tx, item.id),
      this.policies.current(tx),
    ]);
    if (state.borrowerId === patron.id)
      return refuse('ALREADY_ON_LOAN', 'The patron already has this item. Renew it instead.');
    const rule = policy.rules.ruleFor({
      libraryCode: here,
      categoryCode: patron.categoryCode,
      itemTypeCode: item.itemTypeCode,
    });
    if (!rule)
      return refuse('NO_RULE', 'No circulation rule covers this library, category and item type.');
    const recalls = await this.recalls.ofScanned(tx, item.recordId, state);
    const queue = state.recordHasHolds
      ? await this.holds.lockActive(tx, 'record_id', [item.recordId])
      : [];
    return ok({ here, patron, item, state, queue, recalls, rule, policy });
  }

  private async blocksOf(tx: Transaction, scan: Scan, { dueAt }: Due): Promise<UserError[]> {
    const { here, patron, item, rule, policy } = scan;
    const [balances, held] = await Promise.all([
      this.ledger.balances(tx, [patron.id]),
      rule.maxLoans === null ? [] : this.loans.heldBy(tx, patron.id),
    ]);
    const blocks = [
      ...patronBlocks(patron, balances.get(patron.id) ?? 0n, policy),
      ...itemBlocks(scan),
    ];
    if (rule.maxLoans !== null) {
      const scope = {
        libraryCode: here,
        categoryCode: patron.categoryCode,
        itemTypeCode: item.itemTypeCode,
      };
      const count = policy.rules.countUnder(rule, scope, held);
      if (count >= rule.maxLoans)
        blocks.push(
          block(
            'TOO_MANY_LOANS',
            `The patron has ${count} such loans, and the rule allows ${rule.maxLoans}.`,
          ),
        );
    }
    if (dueAt < policy.now)
      blocks.push(block('DUE_IN_THE_PAST', 'The due date has already passed.'));
    return blocks;
  }

  /** Ends whatever else the item was caught up in. */
  private async freeItem(
    tx: Transaction,
    { here, patron, item, state, queue, policy }: Scan,
  ): Promise<void> {
    for (const earlier of state.loanId ? await this.loans.lockOpen(tx, [state.loanId]) : []) {
      await this.endings.end(tx, earlier, { at: policy.now, libraryCode: here });
    }
    if (state.wasLostOnLoan) await this.endings.refundFound(tx, item);
    await this.transfers.end(tx, [state], here);
    await this.transfers.noteSeenAt(tx, item, here);
    if (state.needsClearing) await this.holds.clearShelf(tx, item.id);
    const own = queue.filter(
      (hold) => hold.patronId === patron.id && (hold.requestedItemId ?? item.id) === item.id,
    );
    const displaced = queue.filter(
      (hold) => hold.itemId === item.id && hold.patronId !== patron.id,
    );
    await this.holds.change(tx, [
      ...own.map((hold) => ended(hold, HoldState.FILLED, policy.now, item.id)),
      ...displaced.map(requeued),
    ]);
  }

  private async lend(
    tx: Transaction,
    { here, patron, item, rule, policy }: Scan,
    { dueAt, isHourly }: Due,
  ): Promise<Loan> {
    const lent = { patronId: patron.id, itemId: item.id, libraryCode: here, dueAt };
    const { insertId: id } = await this.db.execute(
      tx,
      'INSERT INTO loan (patron_id, item_id, library_code, due_at, is_hourly, checked_out_at, open_item_id) VALUES (?)',
      [[patron.id, item.id, here, dueAt, isHourly, policy.now, item.id]],
    );
    const counted = {
      ...countedItem(item, here),
      patronId: patron.id,
      categoryCode: patron.categoryCode,
    };
    await this.history.record(tx, [
      { type: 'CHECKOUT', subjectId: id, changes: changesTo({}, lent), counted },
    ]);
    const loan: Loan = {
      ...lent,
      id,
      isHourly,
      checkedOutAt: policy.now,
      renewals: 0,
      endedAt: null,
      wasLost: false,
      note: null,
      notedAt: null,
      isNoteSeen: null,
    };
    return Object.assign(loan, { rule });
  }
}

function itemBlocks({ patron, item, state, queue, recalls, policy }: Scan): UserError[] {
  const blocks: UserError[] = [];
  if (item.isWithdrawn) blocks.push(userError('WITHDRAWN', 'The item has been withdrawn.'));
  if (item.isNotForLoan) blocks.push(block('NOT_FOR_LOAN', 'The item is not for loan.'));
  if (item.isLost)
    blocks.push(block('ITEM_LOST', 'The item is marked lost. Lending it marks it found.'));
  if (state.loanId)
    blocks.push(
      block(
        'ON_LOAN_TO_ANOTHER',
        'The item is on loan to someone else. Lending it checks it in first.',
      ),
    );
  const found: ItemFacts = { ...item, isLost: 0 };
  const recall = recallWithClaimOn(found, state, recalls, policy.today);
  if (recall && recall.patronId !== patron.id)
    blocks.push(block('RECALLED', 'Another patron has recalled this item.'));
  const claim = recall ? undefined : holdWithClaimOn(found, queue, policy);
  if (claim && claim.patronId !== patron.id) {
    const message = claim.itemId
      ? 'The item is set aside for another patron.'
      : 'Another patron is ahead in the queue for this item.';
    blocks.push(block('HELD_FOR_ANOTHER', message));
  }
  return blocks;
}

function dueOf(input: LoanCheckOutInput, { here, rule, policy }: Scan): Result<Due> {
  const chosen =
    input.dueAt ?? (input.dueOn ? policy.zone.instantOf(input.dueOn, END_OF_DAY) : null);
  if (chosen) {
    const years = Math.abs(chosen.getFullYear() - policy.now.getFullYear());
    if (!(years <= 30) || (input.dueAt && input.dueOn)) {
      return refuseAll([
        userError(
          'INVALID',
          'Give one due day or time, within 30 years of today.',
          input.dueAt ? 'dueAt' : 'dueOn',
        ),
      ]);
    }
    return ok({
      dueAt: new Date(Math.floor(chosen.getTime() / MINUTE) * MINUTE),
      isHourly: Boolean(input.dueAt),
    });
  }
  const dueAt = dueInstant(policy.now, rule.loanLength, rule.unit, lendingDaysAt(here, policy));
  return dueAt ? ok({ dueAt, isHourly: rule.unit === LoanUnit.HOURS }) : neverOpen();
}
