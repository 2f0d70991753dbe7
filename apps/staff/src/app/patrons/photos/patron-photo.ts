import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { RouterLink } from '@angular/router';
import { Api, Dialogs, Icon, Session } from '@carrel/web';
import { PatronRemovePhotoDocument } from './generated/photos';

/** A patron's photo, and the way to change it. */
@Component({
  selector: 'staff-patron-photo',
  imports: [Icon, MatIconButton, MatMenuModule, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let it = patron();
    @if (it.photoUrl) {
      <img i18n-alt alt="Photo of {{ it.name }}" [src]="it.photoUrl" />
    }
    @if (mayChange) {
      <button
        matIconButton
        type="button"
        i18n-aria-label
        aria-label="Photo"
        i18n-title
        title="Photo"
        [matMenuTriggerFor]="menu"
      >
        <ui-icon name="photoCamera" />
      </button>
    }
    <mat-menu #menu>
      <a mat-menu-item routerLink="/patrons/photos" [queryParams]="{ card: it.cardNumber }" i18n
        >Upload a photo…</a
      >
      @if (it.photoUrl) {
        <button mat-menu-item (click)="remove()" i18n>Remove the photo…</button>
      }
    </mat-menu>
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 4px;
    }
    img {
      width: 72px;
      height: 90px;
      border-radius: 8px;
      object-fit: cover;
    }
  `,
})
export class PatronPhoto {
  readonly patron = input.required<{
    id: string;
    name: string;
    cardNumber: string | null;
    photoUrl: string | null;
  }>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);

  protected readonly mayChange = inject(Session).may('tools.batch_upload_patron_images');

  protected remove(): Promise<boolean> {
    const { id, name } = this.patron();
    return this.dialogs.confirm({
      title: $localize`Remove the photo?`,
      message: $localize`${name} has none until a new one is uploaded.`,
      action: $localize`Remove`,
      isDestructive: true,
      run: () => this.api.mutate(PatronRemovePhotoDocument, { id }),
    });
  }
}
