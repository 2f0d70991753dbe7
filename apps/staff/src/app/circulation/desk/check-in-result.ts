import type { Dates, ScanResult } from '@carrel/web';
import { isZero, moneyText } from '../../cash/money';
import type { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { detailsOf, patronDetail } from '../links';
import { dueText } from '../loans/loan-words';
import type { ItemCheckInMutation } from './generated/desk';

type CheckIn = NonNullable<ItemCheckInMutation['itemCheckIn']['checkIn']>;

export function checkInResult({ alerts, fine, loan, item }: CheckIn, dates: Dates): ScanResult {
  const tasks = alerts.filter(({ needsAction }) => needsAction).map(({ message }) => message);
  const shelf = [item.locationLabel, item.callNumber].filter(Boolean).join(', ');
  const title = item.record.title;
  return {
    tone: tasks.length > 0 || !isZero(fine) ? 'warn' : 'good',
    task: [...tasks, ...holdWords(item.hold ?? item.recall, dates)].join(' '),
    message: isZero(fine)
      ? $localize`Checked in: ${title}`
      : $localize`Checked in: ${title}. Fine: ${moneyText(fine)}.`,
    details: detailsOf(
      patronDetail(loan?.patron),
      loan && $localize`Was due ${dueText(loan, dates)}`,
      ...alerts.map(({ needsAction, message }) => !needsAction && message),
      item.hold?.note && $localize`Note on the hold: ${item.hold.note}`,
      item.recall?.note && $localize`Note on the recall: ${item.recall.note}`,
      tasks.length === 0 &&
        (shelf ? $localize`Back to the shelf: ${shelf}` : $localize`Back to the shelf`),
    ),
  };
}

/** The slips that can go into the item, the more telling one first. */
export function slipsFor(
  { item: { hold, recall, transfer } }: CheckIn,
  slips: SlipPrinter,
): NonNullable<ScanResult['actions']> {
  return [
    ...(hold ? [{ label: $localize`Print hold slip`, run: () => slips.holdSlip(hold.id) }] : []),
    ...(recall
      ? [{ label: $localize`Print recall slip`, run: () => slips.recallSlip(recall.id) }]
      : []),
    ...(transfer
      ? [{ label: $localize`Print transfer slip`, run: () => slips.transferSlip(transfer.id) }]
      : []),
  ];
}

function holdWords(hold: CheckIn['item']['hold' | 'recall'], dates: Dates): string[] {
  if (!hold) return [];
  const { patron, pickupBy } = hold;
  return [
    ...(patron ? [$localize`It is for ${patron.name}, card ${patron.cardNumber}.`] : []),
    ...(pickupBy ? [$localize`It waits until ${dates.day(pickupBy)}.`] : []),
  ];
}
