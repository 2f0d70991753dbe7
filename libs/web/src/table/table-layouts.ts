import { inject, Injectable, signal } from '@angular/core';
import { Api, type Outcome } from '../api/api';
import { Toasts } from '../dialogs/toasts';
import {
  type TableSettingInput,
  TableSettingResetDocument,
  TableSettingSaveDefaultDocument,
  TableSettingSaveDocument,
  TableSettingsDocument,
} from './generated/table';

export const PAGE_SIZES = [10, 25, 50, 100, 250];
export const DEFAULT_PAGE_SIZE = 25;

const QUIETLY = { refresh: false };

/** The viewer's chosen columns and page size for every table. */
@Injectable({ providedIn: 'root' })
export class TableLayouts {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);
  private readonly layouts = signal<TableSettingInput[] | undefined>(undefined);
  // Writes take turns, so that the last of several quick clicks is the one that is kept.
  private writing: Promise<unknown> = this.load();

  isLoaded(): boolean {
    return this.layouts() !== undefined;
  }

  of(tableId: string): TableSettingInput | undefined {
    return this.layouts()?.find((layout) => layout.tableId === tableId);
  }

  save(input: TableSettingInput): void {
    this.layouts.update((all = []) => [input, ...all.filter((it) => it.tableId !== input.tableId)]);
    this.write(() => this.api.mutate(TableSettingSaveDocument, { input }, QUIETLY));
  }

  saveForEveryone(input: TableSettingInput): void {
    this.write(
      () => this.api.mutate(TableSettingSaveDefaultDocument, { input }, QUIETLY),
      $localize`This is now the layout for everyone who has not chosen their own.`,
    );
  }

  reset(tableId: string): void {
    this.write(() => this.api.mutate(TableSettingResetDocument, { tableId }, QUIETLY));
    this.writing = this.writing.then(() => this.load());
  }

  private write(send: () => Promise<Outcome>, success?: string): void {
    this.writing = this.writing.then(send).then((outcome) => this.toasts.report(outcome, success));
  }

  private load(): Promise<void> {
    return this.api.fetch(TableSettingsDocument, {}).then(
      ({ tableSettings }) => this.layouts.set(tableSettings),
      // A table is still of use in its standard layout.
      () => this.layouts.update((known) => known ?? []),
    );
  }
}
