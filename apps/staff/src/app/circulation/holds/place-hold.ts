import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatDialog } from '@angular/material/dialog';
import { Icon, Session } from '@carrel/web';
import { PLACE_HOLDS, SEE_PATRONS } from '../permissions';
import { type HeldRecord, PlaceHoldDialog } from './place-hold-dialog';

/** The button on a record's page. */
@Component({
  selector: 'staff-place-hold',
  imports: [Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[hidden]': '!mayPlace()' },
  template: `
    <button matButton="outlined" (click)="open()">
      <ui-icon name="bookmark" /> <ng-container i18n>Place a hold</ng-container>
    </button>
  `,
})
export class PlaceHold {
  readonly record = input.required<HeldRecord>();

  private readonly session = inject(Session);
  private readonly dialog = inject(MatDialog);

  protected mayPlace(): boolean {
    return this.session.may(PLACE_HOLDS) && this.session.may(SEE_PATRONS);
  }

  protected open(): void {
    this.dialog.open(PlaceHoldDialog, {
      data: this.record(),
      width: '600px',
      maxWidth: 'calc(100vw - 24px)',
      autoFocus: 'staff-patron-picker input',
      disableClose: true,
    });
  }
}
