import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, choicesOf, Dates, Dialogs, type Field, Session } from '@carrel/web';
import { subscriptionLink } from '../links';
import { ShelvingChoicesDocument, VendorChoicesDocument } from '../parts/generated/parts';
import { newTitleFields, withNewTitle } from '../parts/new-title';
import { Prompts } from '../parts/prompts';
import {
  type SerialFrequency,
  type SerialSubscriptionInput,
  SubscriptionCreateDocument,
  SubscriptionDeleteDocument,
  SubscriptionUpdateDocument,
  type SubscriptionValuesFragment as Subscription,
} from './generated/serials';

export const FREQUENCIES: Record<SerialFrequency, string> = {
  DAILY: $localize`Daily`,
  WEEKLY: $localize`Weekly`,
  FORTNIGHTLY: $localize`Every two weeks`,
  EVERY_THREE_WEEKS: $localize`Every three weeks`,
  MONTHLY: $localize`Monthly`,
  EVERY_TWO_MONTHS: $localize`Every two months`,
  QUARTERLY: $localize`Quarterly`,
  EVERY_FOUR_MONTHS: $localize`Every four months`,
  HALF_YEARLY: $localize`Twice a year`,
  YEARLY: $localize`Yearly`,
  EVERY_TWO_YEARS: $localize`Every two years`,
  IRREGULAR: $localize`Irregular`,
};

const NUMBERING_PARTS = '{volume}, {number}, {year}, {month}, {day}';

@Injectable({ providedIn: 'root' })
export class SubscriptionActions {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly prompts = inject(Prompts);
  private readonly router = inject(Router);
  private readonly session = inject(Session);

  /** Without a record, it asks for a new title. */
  async add(record?: { id: string; title: string }): Promise<void> {
    const fields = await this.fields();
    if (!fields) return;
    let id: string | undefined;
    await this.dialogs.form<SerialSubscriptionInput>({
      title: record ? $localize`Subscribe to ${record.title}` : $localize`Subscribe to a new title`,
      fields: [...(record ? [] : newTitleFields({ isSerial: true })), ...fields],
      initial: {
        libraryCode: this.session.viewer()?.library?.code,
        frequency: 'MONTHLY',
        numbering: '{month} {year}',
        firstIssueOn: this.dates.today(),
        firstVolume: 1,
        firstNumber: 1,
        graceDays: 7,
      },
      save: async (values) => {
        const answer = await this.api.mutate(SubscriptionCreateDocument, {
          input: { ...withNewTitle(values), recordId: record?.id },
        });
        id = answer.subscription?.id;
        return answer;
      },
    });
    if (id) await this.router.navigateByUrl(subscriptionLink({ id }));
  }

  async edit(subscription: Subscription): Promise<void> {
    const fields = await this.fields(subscription.vendor?.id);
    if (!fields) return;
    const dialog = this.dialogs.form<SerialSubscriptionInput>({
      title: $localize`Edit ${subscription.record.title}`,
      fields: [
        ...fields,
        {
          name: 'isClosed',
          label: $localize`Closed`,
          kind: 'switch',
          hint: $localize`No issue is predicted or late.`,
        },
      ],
      initial: { ...subscription, vendorId: subscription.vendor?.id },
      save: (_, input) =>
        this.api.mutate(SubscriptionUpdateDocument, { id: subscription.id, input }),
    });
    await this.prompts.told(dialog, $localize`Saved.`);
  }

  async delete({ id, record }: Subscription): Promise<void> {
    if (
      await this.prompts.delete(
        record.title,
        $localize`The subscription and its expected issues go. The record stays.`,
        () => this.api.mutate(SubscriptionDeleteDocument, { id }),
      )
    )
      await this.router.navigateByUrl('/serials');
  }

  private async fields(vendorId?: string): Promise<Field[] | null> {
    const [shelving, all] = await Promise.all([
      this.prompts.choices(ShelvingChoicesDocument),
      this.prompts.choices(VendorChoicesDocument),
    ]);
    if (!shelving || !all) return null;
    const vendors = all.vendors.nodes.filter(
      ({ value, isRetired }) => !isRetired || value === vendorId,
    );
    return [
      {
        name: 'vendorId',
        label: $localize`Vendor`,
        kind: 'choice',
        choices: vendors,
        noneLabel: $localize`None`,
      },
      {
        name: 'libraryCode',
        label: $localize`Library`,
        kind: 'choice',
        choices: shelving.libraries.nodes,
        isRequired: true,
      },
      {
        name: 'frequency',
        label: $localize`Frequency`,
        kind: 'choice',
        choices: choicesOf(FREQUENCIES),
        isRequired: true,
      },
      {
        name: 'firstIssueOn',
        label: $localize`Date of the first issue`,
        kind: 'date',
        isRequired: true,
      },
      {
        name: 'numbering',
        label: $localize`Numbering`,
        isRequired: true,
        isWide: true,
        hint: $localize`Any words, with these filled in: ${NUMBERING_PARTS}`,
      },
      {
        name: 'firstVolume',
        label: $localize`Volume of the first issue`,
        kind: 'number',
        isRequired: true,
      },
      {
        name: 'firstNumber',
        label: $localize`Number of the first issue`,
        kind: 'number',
        isRequired: true,
      },
      { name: 'issuesPerVolume', label: $localize`Issues in a volume`, kind: 'number' },
      {
        name: 'graceDays',
        label: $localize`Days until an issue is late`,
        kind: 'number',
        isRequired: true,
      },
      {
        name: 'itemTypeCode',
        label: $localize`Item type`,
        kind: 'choice',
        choices: shelving.itemTypes.nodes,
        noneLabel: $localize`None: make no items`,
      },
      { name: 'callNumber', label: $localize`Call number` },
      { name: 'endsOn', label: $localize`Ends`, kind: 'date' },
      { name: 'note', label: $localize`Note` },
    ];
  }
}
