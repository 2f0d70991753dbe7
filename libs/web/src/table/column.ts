import { Directive, inject, input, TemplateRef } from '@angular/core';
import type { IconName } from '../page/icons';
import type { ListState } from './list-state';

export type CellValue = string | number | boolean | null | undefined;

/** The first column names the row: it can't be hidden, and it carries the row's link. */
export interface Column<Row> {
  id: string;
  label: string;
  /** What the cell shows, unless it has a template, and what the CSV file holds. */
  value(row: Row): CellValue;
  /** Code is kept on one line, and a number is set to the right. */
  format?: 'date' | 'dateTime' | 'number' | 'code';
  /** A value of the list's sort enum. */
  sortBy?: string;
  /** Left out until someone chooses it. */
  isHidden?: boolean;
}

export interface RowAction<Row> {
  label: string;
  icon: IconName;
  run(row: Row): unknown;
  when?(row: Row): boolean;
}

/** A column's own cells: `<ng-template uiCell="status" [of]="list" let-row>`. */
@Directive({ selector: 'ng-template[uiCell]' })
export class Cell<Row> {
  readonly uiCell = input.required<string>();
  /** Gives `row` its type. */
  readonly of = input.required<ListState<Row>>();
  readonly template = inject(TemplateRef);

  static ngTemplateContextGuard<Row>(
    _cell: Cell<Row>,
    _context: unknown,
  ): _context is { $implicit: Row } {
    return true;
  }
}
