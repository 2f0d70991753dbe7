import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialogModule, MatDialogRef } from '@angular/material/dialog';
import { Router } from '@angular/router';
import { type Field, FormErrors, FormFields, FormModel, PageState, query } from '@carrel/web';
import { clubHoldLink } from '../club-links';
import { ClubChoicesDocument } from './generated/club-holds';
import { SearchToHold } from './search-to-hold';

/** The other half of a record's hold dialog: it chooses a club, and leads on to the wizard. */
@Component({
  selector: 'staff-club-hold-form',
  imports: [FormErrors, FormFields, MatButton, MatDialogModule, PageState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <mat-dialog-content>
        <ui-form-errors [form]="form" />
        <ui-page-state [of]="clubs" [empty]="choices().length === 0 && noClubs">
          <ui-form-fields [form]="form" />
        </ui-page-state>
      </mat-dialog-content>
      <mat-dialog-actions align="end">
        <button matButton type="button" mat-dialog-close i18n>Cancel</button>
        <button matButton="filled" i18n>Next</button>
      </mat-dialog-actions>
    </form>
  `,
})
export class ClubHoldForm {
  readonly recordId = input.required<string>();

  private readonly dialog = inject(MatDialogRef);
  private readonly router = inject(Router);

  protected readonly noClubs = $localize`No club has members.`;
  protected readonly clubs = query(ClubChoicesDocument);
  protected readonly choices = computed(() =>
    (this.clubs.data()?.clubs.nodes ?? [])
      .filter(({ memberCount }) => memberCount > 0)
      .map(({ id, name }) => ({ value: id, label: name })),
  );
  private readonly fields = computed((): Field[] => [
    {
      name: 'clubId',
      label: $localize`Club`,
      kind: 'choice',
      isRequired: true,
      isWide: true,
      choices: this.choices(),
      hint: $localize`Each member gets a hold. You see a preview first.`,
    },
  ]);
  protected readonly form = new FormModel<{ clubId: string }>(this.fields, {
    clubId: inject(SearchToHold).club()?.id,
  });

  protected submit(): Promise<boolean> {
    return this.form.submit(async ({ clubId }) => {
      this.dialog.close();
      await this.router.navigateByUrl(clubHoldLink(clubId, this.recordId()));
      return { userErrors: [] };
    });
  }
}
