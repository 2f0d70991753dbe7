import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Api,
  type HoldsChanges,
  Icon,
  Notice,
  type Outcome,
  PageHeader,
  Toasts,
} from '@carrel/web';
import { FileDrop, type Upload } from '@carrel/web/batch';
import { TOOLS_CRUMBS } from '../crumbs';
import {
  QuoteFileReadDocument,
  type QuoteFileReadMutation,
  QuotesAddDocument,
  QuotesDeleteDocument,
} from './generated/quotes';

type Row = NonNullable<QuoteFileReadMutation['quoteFileRead']['rows']>[number];

const PAGE_SIZE = 50;
/** So many of the longest quotes fit in a request. */
const PER_REQUEST = 100;

/** What keeps a row from being saved. */
function faultOf({ source, text }: Row): string | null {
  if (!source.trim()) return $localize`The source is missing.`;
  if (!text.trim()) return $localize`The text is missing.`;
  if (source.length > 255) return $localize`The source can have at most 255 characters.`;
  return text.length > 2000 ? $localize`The text can have at most 2,000 characters.` : null;
}

@Component({
  imports: [FileDrop, Icon, MatButton, MatIconButton, Notice, PageHeader, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(window:beforeunload)': 'hasUnsavedChanges() ? $event.preventDefault() : undefined' },
  templateUrl: './quote-import-page.html',
  styleUrl: './quote-import-page.scss',
})
export default class QuoteImportPage implements HoldsChanges {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  protected readonly crumbs = [
    ...TOOLS_CRUMBS,
    { label: $localize`Quotes`, link: '/content/quotes' },
  ];
  protected readonly faultOf = faultOf;
  protected readonly problem = signal('');
  protected readonly isBusy = signal(false);
  protected readonly rows = signal<Row[]>([]);
  protected readonly saved = signal({ ids: [] as string[], skipped: 0 });
  protected readonly readyCount = computed(
    () => this.rows().filter((row) => !faultOf(row) && !row.isDuplicate).length,
  );
  protected readonly wantedPage = signal(0);
  protected readonly pageCount = computed(() => Math.ceil(this.rows().length / PAGE_SIZE));
  protected readonly page = computed(() =>
    Math.max(0, Math.min(this.wantedPage(), this.pageCount() - 1)),
  );
  protected readonly shown = computed(() =>
    this.rows().slice(this.page() * PAGE_SIZE, (this.page() + 1) * PAGE_SIZE),
  );

  hasUnsavedChanges(): boolean {
    return this.rows().length > 0;
  }

  protected async read({ id }: Upload): Promise<void> {
    const outcome = await this.api.mutate(
      QuoteFileReadDocument,
      { uploadId: id },
      { refresh: false },
    );
    if (!this.went(outcome)) return;
    const needsLook = (row: Row): number => Number(!!(faultOf(row) ?? row.problem));
    this.rows.set([...(outcome.rows ?? [])].sort((a, b) => needsLook(b) - needsLook(a)));
    this.saved.set({ ids: [], skipped: 0 });
    this.wantedPage.set(0);
  }

  protected change(line: number, values: Partial<Row>): void {
    this.rows.update((rows) =>
      rows.map((row) => (row.line === line ? { ...row, ...values, isDuplicate: false } : row)),
    );
  }

  protected swapColumns(): void {
    this.rows.update((rows) =>
      rows.map((row) => ({ ...row, source: row.text, text: row.source, isDuplicate: false })),
    );
  }

  protected remove(line: number): void {
    this.rows.update((rows) => rows.filter((row) => row.line !== line));
  }

  /** Rows that can't be saved stay in the table, as do those that a failure cut off. */
  protected async save(): Promise<void> {
    if (this.isBusy()) return;
    this.isBusy.set(true);
    for (;;) {
      const part = this.rows()
        .filter((row) => !faultOf(row))
        .slice(0, PER_REQUEST);
      if (part.length === 0) break;
      const quotes = part.map(({ source, text }) => ({ source, text }));
      const outcome = await this.api.mutate(QuotesAddDocument, { quotes }, { refresh: false });
      if (!this.went(outcome)) break;
      const added = outcome.quotes?.map(({ id }) => id) ?? [];
      this.saved.update(({ ids, skipped }) => ({
        ids: [...ids, ...added],
        skipped: skipped + part.length - added.length,
      }));
      this.rows.update((rows) => rows.filter((row) => !part.includes(row)));
    }
    this.isBusy.set(false);
  }

  protected async undo(): Promise<void> {
    this.isBusy.set(true);
    const outcome = await this.api.mutate(QuotesDeleteDocument, { ids: this.saved().ids });
    this.isBusy.set(false);
    if (this.toasts.report(outcome, $localize`The import is undone.`))
      this.saved.set({ ids: [], skipped: 0 });
  }

  private went({ userErrors }: Outcome): boolean {
    this.problem.set(userErrors.map(({ message }) => message).join(' '));
    return userErrors.length === 0;
  }
}
