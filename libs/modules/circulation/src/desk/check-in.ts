import { Libraries } from '@carrel/admin';
import { type ItemFacts, Items } from '@carrel/catalog';
import {
  type Amount,
  Database,
  DateScalar,
  type LocalDate,
  ok,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType, ObjectType } from '@nestjs/graphql';
import { CirculationHistory, countedItem } from '../history/circulation-history';
import { holdWithClaimOn, isLendable } from '../holds/hold-rules';
import { caught, HoldStore, requeued } from '../holds/hold-store';
import { CirculationLookups } from '../items/circulation-lookups';
import { type ItemState, ItemStates } from '../items/item-states';
import { LoanEndings } from '../loans/loan-endings';
import { LoanStore } from '../loans/loan-store';
import { recallCaught, recallReopened, recallWithClaimOn } from '../recalls/recall-rules';
import { RecallStore } from '../recalls/recall-store';
import { CirculationPolicies, type CirculationPolicy } from '../rules/circulation-policy';
import { END_OF_DAY } from '../rules/due-dates';
import { TransferStore } from '../transfers/transfer-store';
import { TransferReason } from '../transfers/transfer.entity';
import { deskOf, unknownBarcode } from './desk-refusals';
import { type Route, routeOf } from './routing';

@InputType({ description: "A return at the caller's library." })
export class ItemCheckInInput {
  @Field({ description: 'As typed or scanned.' })
  barcode!: string;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'Backdates the return to the end of this day.',
  })
  returnedOn?: LocalDate | null;

  @Field(() => Date, { nullable: true, description: 'Backdates the return to this time.' })
  returnedAt?: Date | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Takes back the loan's fine since its last renewal.",
  })
  forgivesFine?: boolean | null;
}

@ObjectType({ description: 'Something that the person at the desk should know.' })
export class DeskAlert {
  @Field({
    description:
      'HOLD_WAITING, HOLD_TRANSFER, RECALL_WAITING, RECALL_TRANSFER, COLLECTION_TRANSFER, TRANSFER, IN_COLLECTION, ARRIVED, BELONGS_ELSEWHERE, NOT_ON_LOAN, WAS_LOST, WITHDRAWN, DAMAGED or PATRON_NOTE.',
  })
  code!: string;

  @Field({ description: 'In words for a person.' })
  message!: string;

  @Field({ description: 'Whether the item must not simply go back on the shelf.' })
  needsAction!: boolean;
}

export interface CheckedIn {
  itemId: number;
  loanId: number | null;
  fine: Amount;
  alerts: DeskAlert[];
}

const notice = (code: string, message: string): DeskAlert => ({
  code,
  message,
  needsAction: false,
});
const action = (code: string, message: string): DeskAlert => ({ code, message, needsAction: true });

/** Takes an item back and sends it where it belongs. Scanning it again changes nothing, and says the same. */
@Injectable()
export class CheckIn {
  constructor(
    private readonly db: Database,
    private readonly libraries: Libraries,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly loans: LoanStore,
    private readonly endings: LoanEndings,
    private readonly holds: HoldStore,
    private readonly recalls: RecallStore,
    private readonly transfers: TransferStore,
    private readonly policies: CirculationPolicies,
    private readonly history: CirculationHistory,
    private readonly lookups: CirculationLookups,
  ) {}

  /** With nobody there to carry it, an unattended return says where the item belongs but sends it nowhere. */
  checkIn(
    ctx: RequestContext,
    input: ItemCheckInInput,
    { isUnattended = false } = {},
  ): Promise<Result<CheckedIn>> {
    return this.db.transaction(ctx, async (tx) => {
      const here = deskOf(tx);
      const policy = await this.policies.current(tx);
      const at = returnTimeOf(input, policy);
      if (!at)
        return refuse(
          'INVALID',
          "A return can't be dated in the future.",
          input.returnedAt ? 'returnedAt' : 'returnedOn',
        );
      const item = await this.items.lockByBarcode(tx, input.barcode);
      if (!item) return unknownBarcode(input.barcode);
      const state = await this.states.of(tx, item.id);

      const [loan] = state.loanId ? await this.loans.lockOpen(tx, [state.loanId]) : [];
      if (loan && at < loan.checkedOutAt)
        return refuse('BEFORE_CHECKOUT', 'The item was lent after the date of this return.');
      const isInReach = !loan || (await this.lookups.reaches(tx, loan.patronId));
      if (!isInReach && (input.forgivesFine || at < policy.now))
        return refuse(
          'NOT_ALLOWED',
          "The borrower belongs to another library, so this token can't backdate the return or forgive a fine.",
        );
      const fine = loan
        ? await this.endings.end(tx, loan, {
            at,
            libraryCode: here,
            forgivesFine: input.forgivesFine,
          })
        : 0n;
      if (!loan)
        await this.history.record(tx, [
          { type: 'SEEN', subjectId: item.id, changes: {}, counted: countedItem(item, here) },
        ]);
      const wasRefunded = state.wasLostOnLoan ? await this.endings.refundFound(tx, item) : false;
      await this.transfers.noteSeenAt(tx, item, here);
      if (state.needsClearing) await this.holds.clearShelf(tx, item.id);

      const route = await this.sendOn(
        tx,
        { ...item, isLost: 0 },
        state,
        here,
        policy,
        isUnattended,
      );
      const alerts = [
        ...(await this.routeAlerts(tx, item, state, route, here)),
        ...conditionAlerts(item, state, here, wasRefunded),
      ];
      if (loan?.note)
        alerts.push(
          action('PATRON_NOTE', `The patron left a note${isInReach ? `: “${loan.note}”` : '.'}`),
        );
      return ok({ itemId: item.id, loanId: loan?.id ?? null, fine, alerts });
    });
  }

  private async sendOn(
    tx: Transaction,
    item: ItemFacts,
    state: ItemState,
    here: string,
    policy: CirculationPolicy,
    isUnattended: boolean,
  ): Promise<Route | null> {
    const recalls = await this.recalls.ofScanned(tx, item.recordId, state);
    const recall = recallWithClaimOn(item, state, recalls, policy.today);
    const queue =
      state.recordHasHolds && !recall
        ? await this.holds.lockActive(tx, 'record_id', [item.recordId])
        : [];
    const hold = holdWithClaimOn(item, queue, policy);
    // An item that was withdrawn on its way can fill a hold or recall no longer.
    const isKept = isLendable(item);
    const route = routeOf(item, state, isKept ? { recall, hold } : {}, policy.sendsItemsHome);
    if (isUnattended) return route;

    if (recall)
      await this.recalls.change(tx, [
        isKept ? recallCaught(recall, item.id, here, policy) : recallReopened(recall),
      ]);
    if (hold)
      await this.holds.change(tx, [isKept ? caught(hold, item.id, here, policy) : requeued(hold)]);
    const isUnderWay =
      route?.to === state.transferTo && route.reason === state.transferReason && route.to !== here;
    if (isUnderWay) return route;
    await this.transfers.end(tx, [state], here);
    if (route && route.to !== here) await this.transfers.send(tx, [{ item, from: here, ...route }]);
    return route;
  }

  private async routeAlerts(
    tx: Transaction,
    item: ItemFacts,
    state: ItemState,
    route: Route | null,
    here: string,
  ): Promise<DeskAlert[]> {
    const nameOf = async (code: string): Promise<string> =>
      (await this.libraries.find(tx, code))?.name ?? code;
    const collection = `It is part of the rotating collection "${state.collectionTitle}".`;
    const alerts: DeskAlert[] = [];
    if (route?.reason === TransferReason.HOLD) {
      alerts.push(
        route.to === here
          ? action('HOLD_WAITING', 'Put it on the hold shelf.')
          : action('HOLD_TRANSFER', `Send it to ${await nameOf(route.to)} for a hold.`),
      );
    } else if (route?.reason === TransferReason.RECALL) {
      alerts.push(
        route.to === here
          ? action('RECALL_WAITING', 'It was recalled. Put it on the hold shelf.')
          : action('RECALL_TRANSFER', `Send it to ${await nameOf(route.to)} for a recall.`),
      );
    } else if (route && route.to !== here) {
      const send = `Send it to ${await nameOf(route.to)}.`;
      if (route.reason === TransferReason.ROTATION)
        return [action('COLLECTION_TRANSFER', `${collection} ${send}`)];
      alerts.push(action('TRANSFER', send));
    } else if (!route && item.homeLibraryCode !== here) {
      alerts.push(
        notice(
          'BELONGS_ELSEWHERE',
          `It belongs to ${await nameOf(item.homeLibraryCode)}, and stays here.`,
        ),
      );
    }
    return state.collectionId ? [...alerts, notice('IN_COLLECTION', collection)] : alerts;
  }
}

function conditionAlerts(
  item: ItemFacts,
  state: ItemState,
  here: string,
  wasRefunded: boolean,
): DeskAlert[] {
  const alerts: DeskAlert[] = [];
  if (item.isWithdrawn) alerts.push(action('WITHDRAWN', 'It has been withdrawn.'));
  if (item.isDamaged) alerts.push(notice('DAMAGED', 'It is marked damaged.'));
  if (item.isLost || wasRefunded)
    alerts.push(
      notice(
        'WAS_LOST',
        `It was marked lost, and is now found.${wasRefunded ? ' The charge for it has been taken back.' : ''}`,
      ),
    );
  if (state.transferTo === here) alerts.push(notice('ARRIVED', 'Its transfer has arrived.'));
  else if (!state.loanId && !item.isLost && !wasRefunded)
    alerts.push(notice('NOT_ON_LOAN', 'It was not on loan.'));
  return alerts;
}

/** Null for a time in the future. */
function returnTimeOf(
  { returnedOn, returnedAt }: ItemCheckInInput,
  { now, today, zone }: CirculationPolicy,
): Date | null {
  if (returnedAt) return returnedAt <= now ? returnedAt : null;
  if (!returnedOn || returnedOn === today) return now;
  return returnedOn < today ? zone.instantOf(returnedOn, END_OF_DAY) : null;
}
