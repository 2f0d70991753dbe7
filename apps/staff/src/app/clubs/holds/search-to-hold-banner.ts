import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Notice } from '@carrel/web';
import { clubHoldLink } from '../club-links';
import { SearchToHold } from './search-to-hold';

/** Keeps "Search to hold" in sight in the catalogue, for as long as it is on. */
@Component({
  selector: 'staff-search-to-hold',
  imports: [MatButton, Notice, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (toHold.club(); as club) {
      <ui-notice>
        <div class="row spread">
          <span i18n
            >You are choosing a title for <strong>{{ club.name }}</strong>.</span
          >
          <div class="row">
            <button matButton (click)="toHold.forget()" i18n>Forget {{ club.name }}</button>
            @if (recordId(); as recordId) {
              <a matButton="filled" [routerLink]="linkOf(club.id, recordId)" i18n
                >Place hold for {{ club.name }}</a
              >
            }
          </div>
        </div>
      </ui-notice>
    }
  `,
  styles: `
    ui-notice {
      margin-bottom: 16px;
    }
  `,
})
export class SearchToHoldBanner {
  /** On a record's own page. */
  readonly recordId = input<string>();

  protected readonly toHold = inject(SearchToHold);
  protected readonly linkOf = clubHoldLink;
}
