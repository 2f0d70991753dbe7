import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Icon, query } from '@carrel/web';
import { ExportProfilesDocument } from './generated/parts';

const FILES = { BASKET: 'basket', LATE_ORDERS: 'late-orders', LATE_ISSUES: 'late-issues' };

/** Downloads through one of the CSV profiles of a usage. It is not shown while there is none. */
@Component({
  selector: 'staff-profile-menu',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { style: 'display: contents' },
  template: `
    @if (downloads().length > 0) {
      <button matButton type="button" [matMenuTriggerFor]="menu">
        <ui-icon name="download" /> {{ label() }}
      </button>
    }
    <mat-menu #menu>
      @for (download of downloads(); track download.href) {
        <a mat-menu-item download [href]="download.href">{{ download.name }}</a>
      }
    </mat-menu>
  `,
})
export class ProfileMenu {
  readonly usage = input.required<keyof typeof FILES>();
  readonly label = input.required<string>();
  /** Which rows, as the route takes them. */
  readonly rows = input.required<Record<string, string>>();

  private readonly answer = query(ExportProfilesDocument, () => ({ usage: this.usage() }));
  protected readonly downloads = computed(() =>
    (this.answer.data()?.csvProfilesFor ?? []).map(({ id, name }) => ({
      name,
      href: `/csv-profiles/${id}/${FILES[this.usage()]}.csv?${new URLSearchParams(this.rows())}`,
    })),
  );
}

/** The chosen rows, or else all that are late with the vendor who is in view. */
export function lateRows(
  chosen: { id: string }[],
  vendor: string | undefined,
): Record<string, string> {
  if (chosen.length > 0) return { ids: chosen.map(({ id }) => id).join() };
  return vendor ? { vendor } : {};
}
