import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  type Column,
  type Crumb,
  Icon,
  type ListState,
  PageHeader,
  type RecordEditing,
  RecordTable,
} from '@carrel/web';

export const ADMIN_CRUMBS: Crumb[] = [{ label: $localize`Administration`, link: '/admin' }];

export interface Settings<Row, Input> extends RecordEditing<Row, Input> {
  heading: string;
  description: string;
  list: ListState<Row>;
  columns: Column<Row>[];
}

/** An administration page that is one table of settings, with add, edit and delete. */
@Component({
  selector: 'staff-settings-page',
  imports: [Icon, MatButton, PageHeader, RecordTable],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-header [heading]="of().heading" [description]="of().description" [crumbs]="crumbs">
      <button matButton="filled" (click)="table.add()">
        <ui-icon name="add" />
        {{ of().newTitle }}
      </button>
    </ui-page-header>
    <ui-record-table
      #table
      [label]="of().heading"
      [list]="of().list"
      [columns]="of().columns"
      [editing]="of()"
    >
      <ng-content />
    </ui-record-table>
  `,
})
export class SettingsPage<Row extends object, Input> {
  readonly of = input.required<Settings<Row, Input>>();
  protected readonly crumbs = ADMIN_CRUMBS;
}
