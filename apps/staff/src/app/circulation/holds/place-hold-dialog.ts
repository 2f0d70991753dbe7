import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import {
  Api,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  Notice,
  type Outcome,
  query,
  Toasts,
} from '@carrel/web';
import { ITEM_STATUSES } from '../../catalog/items/item-status';
import { type FoundPatron, PatronPicker } from '../../patrons/search/patron-picker';
import { Blocks } from '../desk/blocks';
import { currentLibrary, libraryChoices } from '../libraries';
import { OVERRIDE_CHECKOUT } from '../permissions';
import { HoldableItemsDocument, HoldPlaceDocument, type HoldPlaceInput } from './generated/holds';

export interface HeldRecord {
  id: string;
  title: string;
}

type Wishes = Omit<HoldPlaceInput, 'patronId' | 'recordId'>;

@Component({
  imports: [FormErrors, FormFields, MatButton, MatDialogModule, Notice, PatronPicker],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <h2 mat-dialog-title i18n>Place a hold on “{{ record.title }}”</h2>
      <mat-dialog-content>
        <ui-form-errors [form]="form" />
        <div class="stack">
          <staff-patron-picker
            i18n-label
            label="Patron's name or card"
            (picked)="patron.set($event)"
            (searched)="patron.set(null)"
          />
          <ui-notice role="status" [tone]="patron() ? 'info' : 'neutral'">
            @if (patron(); as it) {
              <strong>{{ it.name }}</strong> · {{ it.cardNumber }} · {{ it.library.name }}
            } @else {
              <ng-container i18n>No patron is chosen.</ng-container>
            }
          </ui-notice>
          <ui-form-fields [form]="form" />
        </div>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton type="button" mat-dialog-close i18n>Cancel</button>
        <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
          Place hold
        </button>
      </mat-dialog-actions>
    </form>
  `,
})
export class PlaceHoldDialog {
  private readonly api = inject(Api);
  private readonly blocks = inject(Blocks);
  private readonly toasts = inject(Toasts);
  private readonly dialog = inject(MatDialogRef);
  private readonly libraries = libraryChoices();

  protected readonly record = inject<HeldRecord>(MAT_DIALOG_DATA);
  protected readonly patron = signal<FoundPatron | null>(null);

  private readonly items = query(HoldableItemsDocument, () => ({ recordId: this.record.id }));
  private readonly fields = computed<Field[]>(() => [
    {
      name: 'itemId',
      label: $localize`Item`,
      kind: 'choice',
      isWide: true,
      noneLabel: $localize`Any item`,
      hint: $localize`Leave it empty if any item will do.`,
      choices: this.items.data()?.items.nodes.map((item) => ({
        value: item.id,
        label: [
          item.barcode,
          item.enumeration,
          item.currentLibrary.name,
          ITEM_STATUSES[item.status].label,
        ]
          .filter(Boolean)
          .join(' · '),
      })),
    },
    {
      name: 'pickupLibraryCode',
      label: $localize`Pick up at`,
      kind: 'choice',
      isRequired: true,
      choices: this.libraries(),
    },
    { name: 'expiresOn', label: $localize`Wanted until`, kind: 'date' },
    { name: 'note', label: $localize`Note for staff`, isWide: true },
  ]);
  protected readonly form = new FormModel<Wishes>(this.fields, {
    pickupLibraryCode: currentLibrary()(),
  });

  constructor() {
    this.dialog.keydownEvents().subscribe(({ key }) => key === 'Escape' && this.dialog.close());
  }

  protected async submit(): Promise<void> {
    if (await this.form.submit((wishes) => this.place(wishes))) this.dialog.close();
  }

  private async place(wishes: Wishes): Promise<Outcome> {
    const patron = this.patron();
    if (!patron) return { userErrors: [{ message: $localize`Choose the patron first.` }] };
    const input = { ...wishes, patronId: patron.id, recordId: this.record.id };
    const topic = {
      heading: $localize`Hold not placed`,
      subject: patron.name,
      permission: OVERRIDE_CHECKOUT,
    };

    const outcome = await this.blocks.attempt(
      topic,
      (override) => this.api.mutate(HoldPlaceDocument, { input, override }),
      // Anything else is shown in the form, where it can be put right.
      (blocks) => blocks.some(({ isOverridable }) => isOverridable),
    );
    if (outcome.hold)
      this.toasts.done($localize`${patron.name} is number ${outcome.hold.position} in the queue.`);
    return outcome;
  }
}
