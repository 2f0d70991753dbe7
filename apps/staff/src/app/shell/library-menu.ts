import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Api, Icon, query, Session, Toasts } from '@carrel/web';
import { ViewerSetLibraryDocument, WorkLibrariesDocument } from './generated/shell';

/** Shows where the viewer is working, and lets them move. */
@Component({
  selector: 'staff-library-menu',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let current = viewer()?.library;
    <button matButton="tonal" [matMenuTriggerFor]="menu">
      <ui-icon name="locationOn" />
      <span class="visually-hidden" i18n>Working at</span>
      <span class="name">{{ current?.name }}</span>
      <ui-icon name="keyboardArrowDown" />
    </button>
    <mat-menu #menu xPosition="before">
      @for (library of libraries.data()?.libraries?.nodes; track library.code) {
        @let isCurrent = library.code === current?.code;
        <button
          mat-menu-item
          role="menuitemradio"
          [attr.aria-checked]="isCurrent"
          (click)="workAt(library)"
        >
          <ui-icon name="check" [style.visibility]="isCurrent ? null : 'hidden'" />
          {{ library.name }}
        </button>
      } @empty {
        <button mat-menu-item (click)="libraries.reload()" i18n>Load the libraries again</button>
      }
    </mat-menu>
  `,
  styles: `
    .name {
      max-width: min(240px, 45vw);
      overflow: hidden;
      text-overflow: ellipsis;
    }
  `,
})
export class LibraryMenu {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  protected readonly viewer = inject(Session).viewer;
  protected readonly libraries = query(WorkLibrariesDocument);

  protected async workAt({ code, name }: { code: string; name: string }): Promise<void> {
    const outcome = await this.api.mutate(ViewerSetLibraryDocument, { code });
    this.toasts.report(outcome, $localize`You are now working at ${name}.`);
  }
}
