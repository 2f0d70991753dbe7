import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatMenuModule } from '@angular/material/menu';
import { Icon } from '../page/icon';
import { Session } from '../session/session';
import type { TableSettingInput } from './generated/table';
import { TableLayouts } from './table-layouts';

@Component({
  selector: 'ui-column-menu',
  imports: [Icon, MatButton, MatMenuModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button matButton type="button" [matMenuTriggerFor]="menu">
      <ui-icon name="viewColumn" />
      <ng-container i18n>Columns</ng-container>
    </button>
    <mat-menu #menu xPosition="before">
      @for (column of columns(); track column.id) {
        @let isShown = !layout().hiddenColumns.includes(column.id);
        <button
          mat-menu-item
          role="menuitemcheckbox"
          [attr.aria-checked]="isShown"
          (click)="$event.stopPropagation(); toggle(column.id)"
        >
          <ui-icon name="check" [style.visibility]="isShown ? null : 'hidden'" />
          {{ column.label }}
        </button>
      }
      <hr />
      <button mat-menu-item (click)="layouts.reset(layout().tableId)" i18n>
        Back to the default
      </button>
      @if (session.may('parameters.manage_column_config')) {
        <button mat-menu-item (click)="layouts.saveForEveryone(layout())" i18n>
          Make this everyone's default
        </button>
      }
    </mat-menu>
  `,
})
export class ColumnMenu {
  readonly columns = input.required<{ id: string; label: string }[]>();
  readonly layout = input.required<TableSettingInput>();

  protected readonly layouts = inject(TableLayouts);
  protected readonly session = inject(Session);

  protected toggle(id: string): void {
    const hidden = new Set(this.layout().hiddenColumns);
    if (!hidden.delete(id)) hidden.add(id);
    this.layouts.save({ ...this.layout(), hiddenColumns: [...hidden] });
  }
}
