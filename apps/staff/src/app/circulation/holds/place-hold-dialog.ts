import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MAT_DIALOG_DATA, MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { MatRadioModule } from '@angular/material/radio';
import { Api, FormErrors, FormFields, FormModel, Notice, type Outcome, Toasts } from '@carrel/web';
import { ClubHoldForm } from '../../clubs/holds/club-hold-form';
import { SearchToHold } from '../../clubs/holds/search-to-hold';
import { type FoundPatron, PatronPicker } from '../../patrons/search/patron-picker';
import { Blocks } from '../desk/blocks';
import { currentLibrary, libraryChoices } from '../libraries';
import { OVERRIDE_CHECKOUT } from '../permissions';
import { HoldPlaceDocument, type HoldPlaceInput } from './generated/holds';
import { holdWishFields } from './place-hold-fields';

export interface HeldRecord {
  id: string;
  title: string;
}

type Wishes = Omit<HoldPlaceInput, 'patronId' | 'recordId'>;

@Component({
  imports: [
    ClubHoldForm,
    FormErrors,
    FormFields,
    MatButton,
    MatDialogModule,
    MatRadioModule,
    Notice,
    PatronPicker,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h2 mat-dialog-title i18n>Place a hold on “{{ record.title }}”</h2>
    @if (offersClubs()) {
      <mat-radio-group
        class="row"
        i18n-aria-label
        aria-label="For whom"
        [value]="isForClub()"
        (change)="isForClub.set($event.value)"
      >
        <mat-radio-button [value]="false" i18n>For a patron</mat-radio-button>
        <mat-radio-button [value]="true" i18n>For a club</mat-radio-button>
      </mat-radio-group>
    }
    @if (isForClub()) {
      <staff-club-hold-form [recordId]="record.id" />
    }
    <form novalidate [hidden]="isForClub()" (submit)="$event.preventDefault(); submit()">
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
  styles: `
    mat-radio-group {
      padding-inline: 18px;
    }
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

  protected readonly offersClubs = inject(SearchToHold).isAllowed;
  protected readonly isForClub = signal(false);

  private readonly fields = holdWishFields(
    () => this.record.id,
    () => ({
      name: 'pickupLibraryCode',
      label: $localize`Pick up at`,
      kind: 'choice',
      isRequired: true,
      choices: this.libraries(),
    }),
  );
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
