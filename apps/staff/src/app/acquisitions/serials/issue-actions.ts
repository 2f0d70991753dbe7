import { inject, Injectable } from '@angular/core';
import { Api, Dates, Dialogs, type Field, type RowOf } from '@carrel/web';
import { Prompts } from '../parts/prompts';
import {
  IssueCreateDocument,
  IssueDeleteDocument,
  IssueExpectAgainDocument,
  IssueGiveUpDocument,
  IssueReceiveDocument,
  type IssueRowsQuery,
  IssuesClaimDocument,
  IssueUpdateDocument,
  SerialClaimNoticesDocument,
  type SerialIssueInput,
} from './generated/serials';

export type Issue = RowOf<IssueRowsQuery>;

const FIELDS: Field[] = [
  { name: 'label', label: $localize`Issue`, isRequired: true },
  { name: 'expectedOn', label: $localize`Date`, kind: 'date', isRequired: true },
  { name: 'note', label: $localize`Note`, kind: 'note' },
];

@Injectable({ providedIn: 'root' })
export class IssueActions {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly prompts = inject(Prompts);

  add(subscriptionId: string): Promise<boolean> {
    const dialog = this.dialogs.form<SerialIssueInput>({
      title: $localize`Extra issue`,
      message: $localize`For a supplement, or an issue of an irregular serial.`,
      fields: FIELDS,
      initial: { expectedOn: this.dates.today() },
      save: (input) => this.api.mutate(IssueCreateDocument, { subscriptionId, input }),
    });
    return this.prompts.told(dialog, $localize`Added.`);
  }

  edit(issue: Issue): Promise<boolean> {
    const dialog = this.dialogs.form<SerialIssueInput>({
      title: $localize`Edit ${issue.label}`,
      fields: FIELDS,
      initial: issue,
      save: (_, input) => this.api.mutate(IssueUpdateDocument, { id: issue.id, input }),
    });
    return this.prompts.told(dialog, $localize`Saved.`);
  }

  delete({ id, label }: Issue): Promise<boolean> {
    return this.prompts.delete(
      label,
      $localize`For an issue that was never published. It is not predicted again.`,
      () => this.api.mutate(IssueDeleteDocument, { id }),
    );
  }

  receive({ id, label, subscription }: Issue): Promise<unknown> {
    const words = $localize`${label} is received.`;
    if (!subscription.itemTypeCode)
      return this.prompts.report(() => this.api.mutate(IssueReceiveDocument, { id }), words);
    const dialog = this.dialogs.form<{ barcode: string | null }>({
      title: $localize`Receive ${subscription.record.title}, ${label}`,
      fields: [{ name: 'barcode', label: $localize`Barcode` }],
      action: $localize`Receive`,
      save: ({ barcode }) => this.api.mutate(IssueReceiveDocument, { id, barcode }),
    });
    return this.prompts.told(dialog, words);
  }

  giveUp({ id, label }: Issue): Promise<void> {
    return this.prompts.report(
      () => this.api.mutate(IssueGiveUpDocument, { id }),
      $localize`${label} is marked as missing.`,
    );
  }

  expectAgain({ id, label, item }: Issue): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Expect ${label} again?`,
      message: item
        ? $localize`Its item is deleted.`
        : $localize`It counts as not having come yet.`,
      action: $localize`Expect again`,
      isDestructive: !!item,
      run: () => this.api.mutate(IssueExpectAgainDocument, { id }),
    });
  }

  async claim(issues: Issue[]): Promise<boolean> {
    const choices = await this.prompts.choices(SerialClaimNoticesDocument);
    const ids = issues.map(({ id }) => id);
    return (
      !!choices &&
      this.prompts.claim(choices.serialClaimNotices, 'SERIAL_CLAIM', (noticeCode, key) =>
        this.api.mutate(IssuesClaimDocument, { ids, noticeCode, key }),
      )
    );
  }
}
