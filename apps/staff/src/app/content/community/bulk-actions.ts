import { ChangeDetectionStrategy, Component, computed, input, model } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Icon, type IconName, type RowAction } from '@carrel/web';

/** Something done to one row or to many. It gives whether it was done. */
export interface BulkAction<Row> {
  label: string;
  icon: IconName;
  run(ids: string[]): Promise<boolean> | boolean;
  when?(row: Row): boolean;
}

export function onEachRow<Row extends { id: string }>(
  actions: BulkAction<Row>[],
): RowAction<Row>[] {
  return actions.map((action) => ({ ...action, run: ({ id }) => action.run([id]) }));
}

/** The buttons of those actions that fit any of a table's chosen rows. */
@Component({
  selector: 'staff-bulk-actions',
  imports: [Icon, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (action of fitting(); track action.label) {
      <button matButton type="button" (click)="run(action)">
        <ui-icon [name]="action.icon" />{{ action.label }}
      </button>
    }
  `,
  styles: ':host { display: contents }',
})
export class BulkActions<Row extends { id: string }> {
  readonly actions = input.required<BulkAction<Row>[]>();
  readonly rows = model.required<Row[] | undefined>();

  protected readonly fitting = computed(() =>
    this.actions().filter(({ when }) => !when || this.rows()?.some(when)),
  );

  protected async run(action: BulkAction<Row>): Promise<void> {
    if (await action.run(this.rows()?.map(({ id }) => id) ?? [])) this.rows.set([]);
  }
}
