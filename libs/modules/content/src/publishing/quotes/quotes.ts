import {
  Clock,
  codeKey,
  Database,
  type EditableTable,
  List,
  type ListArgs,
  Lists,
  normaliseText,
  ok,
  type Page,
  Preferences,
  RecordEditor,
  refuseAll,
  type RequestContext,
  type Result,
  Uploads,
  type UserError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { NEWS_LOG, QUOTE_OF_THE_DAY } from '../preferences';
import { readQuotes } from './quote-file';
import { Quote, type QuoteDraft, type QuoteInput } from './quote.entity';

const QUOTE_TABLE: EditableTable<Quote> = {
  entity: Quote,
  key: 'id',
  noun: 'quote',
  auditModule: NEWS_LOG,
};

export const QUOTE_LIST = new List<Quote>({
  name: 'Quote',
  node: Quote,
  key: 'id',
  sorts: { SOURCE: ['source'], TEXT: ['text'], SHOWN_ON: ['shownOn'], ADDED: ['id'] },
  searches: ['source', 'text'],
});

@Injectable()
export class Quotes {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly uploads: Uploads,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Quote>> {
    return this.lists.page(ctx, QUOTE_LIST, args);
  }

  create(ctx: RequestContext, input: QuoteInput): Promise<Result<Quote>> {
    return this.editor.create(ctx, QUOTE_TABLE, input);
  }

  update(ctx: RequestContext, id: number, input: QuoteInput): Promise<Result<Quote>> {
    return this.editor.update(ctx, QUOTE_TABLE, id, input);
  }

  /** Those that are gone already are no fault. */
  delete(ctx: RequestContext, ids: number[]): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      for (const id of ids) await this.editor.delete(tx, QUOTE_TABLE, id);
      return ok();
    });
  }

  async read(ctx: RequestContext, uploadId: number): Promise<Result<QuoteDraft[]>> {
    const upload = await this.uploads.open(ctx, uploadId);
    if (!upload.ok) return upload;
    const rows = await readQuotes(upload.value);
    await this.uploads.remove(ctx, uploadId);
    if (!rows.ok) return rows;
    const isRepeat = await this.repeatFinder(ctx, rows.value);
    return ok(rows.value.map((row) => ({ ...row, isDuplicate: isRepeat(row) })));
  }

  /** All or none, less those that are saved already. So it is safe to send twice. */
  addAll(ctx: RequestContext, inputs: QuoteInput[]): Promise<Result<Quote[]>> {
    return this.db.transaction(ctx, async (tx) => {
      const isRepeat = await this.repeatFinder(tx, inputs);
      const added: Quote[] = [];
      const errors: UserError[] = [];
      for (const [index, input] of inputs.entries()) {
        if (isRepeat(input)) continue;
        const saved = await this.create(tx, input);
        if (saved.ok) added.push(saved.value);
        for (const error of saved.ok ? [] : saved.errors)
          errors.push({ ...error, field: ['quotes', String(index), ...(error.field ?? [])] });
      }
      return errors.length > 0 ? refuseAll(errors) : ok(added);
    });
  }

  /** The day's first reader draws it from those that have waited longest, so each gets its turn. */
  async ofTheDay(ctx: RequestContext, place: 'opac' | 'intranet'): Promise<Quote | null> {
    if (!(await this.preferences.get(ctx, QUOTE_OF_THE_DAY)).includes(place)) return null;
    const shownOn = await this.clock.today(ctx);
    const quotes = this.db.repository(ctx, Quote);
    const drawn = await quotes.findOneBy({ shownOn });
    if (drawn) return drawn;
    const sql = 'SELECT id FROM quote ORDER BY shown_on, RAND() LIMIT 1';
    const [next] = await this.db.query<{ id: number }>(ctx, sql);
    if (!next) return null;
    // Of two readers at once, the unique key lets one through.
    await this.db.execute(ctx, 'UPDATE IGNORE quote SET shown_on = ? WHERE id = ?', [
      shownOn,
      next.id,
    ]);
    return quotes.findOneBy({ shownOn });
  }

  /** Tells of each quote in turn whether it is saved or was asked about before. */
  private async repeatFinder(
    ctx: RequestContext,
    quotes: QuoteInput[],
  ): Promise<(quote: QuoteInput) => boolean> {
    const sources = [...new Set(quotes.map(({ source }) => normaliseText(source ?? '')))];
    const saved = await this.db.repository(ctx, Quote).findBy({ source: In(sources) });
    const seen = new Set(saved.map(keyOf));
    return (quote) => seen.size === seen.add(keyOf(quote)).size;
  }
}

function keyOf({ source, text }: QuoteInput): string {
  return [source, text].map((part) => codeKey(normaliseText(part ?? ''))).join('\0');
}
