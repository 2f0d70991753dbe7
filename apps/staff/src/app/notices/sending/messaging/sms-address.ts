import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, Dialogs, type Field, PageState, query, Toasts } from '@carrel/web';
import { PatronSetSmsAddressDocument, PatronSmsAddressDocument } from './generated/messaging';

interface Address {
  smsNumber: string | null;
  smsProviderId: string | null;
}

/** Where a patron's text messages go. */
@Component({
  selector: 'staff-sms-address',
  imports: [MatButton, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section class="card">
      <h2 i18n>Text messages</h2>
      <ui-page-state [of]="stored">
        <div class="row spread">
          <span>
            @if (address().smsNumber; as number) {
              {{ number }}
            } @else {
              <ng-container i18n>No SMS number</ng-container>
            }
            @if (providerName(); as name) {
              <span class="muted">· {{ name }}</span>
            }
          </span>
          @if (!isReadOnly()) {
            <button matButton="outlined" (click)="edit()" i18n>Change SMS details</button>
          }
        </div>
      </ui-page-state>
    </section>
  `,
})
export class SmsAddress {
  readonly patronId = input.required<string>();
  readonly isReadOnly = input(false);

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly stored = query(PatronSmsAddressDocument, () => ({ id: this.patronId() }));
  private readonly providers = computed(() =>
    (this.stored.data()?.smsProviders.nodes ?? []).map(({ id, name }) => ({
      value: id,
      label: name,
    })),
  );
  private readonly provider = computed(() => {
    const id = String(this.stored.data()?.patron?.smsProviderId);
    return this.providers().find(({ value }) => value === id);
  });
  protected readonly address = computed((): Address => ({
    smsNumber: this.stored.data()?.patron?.smsNumber ?? null,
    smsProviderId: this.provider()?.value ?? null,
  }));
  protected readonly providerName = computed(() => {
    const isMissing = this.providers().length > 1 && this.address().smsNumber;
    return this.provider()?.label ?? (isMissing ? $localize`No provider chosen` : null);
  });

  protected async edit(): Promise<void> {
    const choices = this.providers();
    const fields: Field[] = [{ name: 'smsNumber', label: $localize`SMS number` }];
    if (choices.length > 0)
      fields.push({
        name: 'smsProviderId',
        label: $localize`SMS provider`,
        kind: 'choice',
        choices,
      });
    const isSaved = await this.dialogs.form<Address>({
      title: $localize`Text messages`,
      fields,
      initial: this.address(),
      save: ({ smsNumber, smsProviderId }) => {
        const provider = choices.length > 0 && { smsProviderId: Number(smsProviderId) || null };
        const variables = { id: this.patronId(), input: { smsNumber, ...provider } };
        return this.api.mutate(PatronSetSmsAddressDocument, variables);
      },
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }
}
