import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Outcome } from '../api/api';
import { Dialogs } from '../dialogs/dialogs';
import { Toasts } from '../dialogs/toasts';
import type { Field } from '../forms/field';
import type { Column, RowAction } from '../table/column';
import { DataTable } from '../table/data-table';
import type { ListState } from '../table/list-state';

/** How the rows of a small table of settings are added, changed and deleted. */
export interface RecordEditing<Row, Input> {
  /** Such as "New library". */
  newTitle: string;
  nameOf(row: Row): string;
  /** A field starts with the row's property of the same name. */
  fields(isNew: boolean): Field[];
  /** What a new row starts with. */
  defaults?(): Partial<Input>;
  create(input: Input): Promise<Outcome>;
  update(row: Row, changes: Partial<Input>): Promise<Outcome>;
  delete(row: Row): Promise<Outcome>;
  /** What a person should know before deleting. */
  deleteWarning?: string;
}

/** The one table with Edit and Delete on each row. The page's own button calls `add()`. */
@Component({
  selector: 'ui-record-table',
  imports: [DataTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table [list]="list()" [columns]="columns()" [label]="label()" [rowActions]="actions">
      <ng-content />
    </ui-data-table>
  `,
})
export class RecordTable<Row extends object, Input> {
  readonly list = input.required<ListState<Row>>();
  readonly columns = input.required<Column<Row>[]>();
  readonly label = input.required<string>();
  readonly editing = input.required<RecordEditing<Row, Input>>();

  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  protected readonly actions: RowAction<Row>[] = [
    { label: $localize`Edit`, icon: 'edit', run: (row) => this.edit(row) },
    { label: $localize`Delete`, icon: 'bin', run: (row) => this.delete(row) },
  ];

  async add(): Promise<void> {
    const editing = this.editing();
    const isSaved = await this.dialogs.form<Input>({
      title: editing.newTitle,
      fields: editing.fields(true),
      initial: editing.defaults?.(),
      save: (values) => editing.create(values),
    });
    if (isSaved) this.toasts.done($localize`Added.`);
  }

  private async edit(row: Row): Promise<void> {
    const editing = this.editing();
    const isSaved = await this.dialogs.form<Input>({
      title: $localize`Edit ${editing.nameOf(row)}`,
      fields: editing.fields(false),
      initial: row,
      save: (_, changes) => editing.update(row, changes),
    });
    if (isSaved) this.toasts.done($localize`Saved.`);
  }

  private async delete(row: Row): Promise<void> {
    const editing = this.editing();
    const isDeleted = await this.dialogs.confirm({
      title: $localize`Delete ${editing.nameOf(row)}?`,
      message: editing.deleteWarning ?? $localize`This can't be undone.`,
      action: $localize`Delete`,
      isDestructive: true,
      run: () => editing.delete(row),
    });
    if (isDeleted) this.toasts.done($localize`Deleted.`);
  }
}
