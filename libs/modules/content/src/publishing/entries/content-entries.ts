import { Libraries } from '@carrel/admin';
import {
  AuditLog,
  changesTo,
  Clock,
  Database,
  type EditableTable,
  groupBy,
  isEmpty,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  quoted,
  RecordEditor,
  refuseAll,
  type RequestContext,
  type Result,
  SortDirection,
  StringFilter,
  type Transaction,
  userError,
} from '@carrel/core';
import { PatronErasers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { In, Like } from 'typeorm';
import { NEWS_LOG } from '../preferences';
import {
  ContentEntry,
  type ContentEntryInput,
  ContentStatus,
  ContentText,
  type ContentTextInput,
} from './content-entry.entity';
import { codeFrom, entryErrors, STATUS_SQL, textErrors, textIn, tidiedText } from './entry-rules';
import { ContentKind } from './locations';

export const ENTRY_LIST = new List<ContentEntry>({
  name: 'ContentEntry',
  node: ContentEntry,
  key: 'id',
  sorts: {
    PUBLISHED_ON: ['publishedOn'],
    EXPIRES_ON: ['expiresOn'],
    TITLE: ['title'],
    CODE: ['code'],
    LOCATION: ['location', 'position'],
    LIBRARY: ['libraryCode'],
    POSITION: ['position'],
  },
  defaultDirection: SortDirection.DESC,
  searches: ['title', 'code', 'location'],
  filters: {
    location: { type: () => StringFilter, description: 'By display location.' },
    libraryCode: { type: () => StringFilter, description: 'By library.' },
    status: { type: () => ContentStatus, description: 'By its dates.', custom: true },
  },
});

/** Writes news, HTML customisations and pages. `Published` decides who reads them. */
@Injectable()
export class ContentEntries {
  private readonly table: EditableTable<ContentEntry> = {
    entity: ContentEntry,
    key: 'id',
    noun: 'entry',
    auditModule: NEWS_LOG,
    uniqueField: 'code',
    check: async (entry, tx) => {
      const { libraryCode } = entry;
      const library = await this.libraries.find(tx, libraryCode);
      entry.libraryCode = library?.code ?? null;
      if (!libraryCode || library) return entryErrors(entry);
      const message = `There is no library ${quoted(libraryCode)}.`;
      return [...entryErrors(entry), userError('NOT_FOUND', message, 'libraryCode')];
    },
  };

  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly libraries: Libraries,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
    erasers: PatronErasers,
  ) {
    erasers.register(async (tx, ids) => {
      await db.execute(tx, 'UPDATE content_entry SET author_id = NULL WHERE author_id IN (?)', [
        ids,
      ]);
    });
  }

  async page(ctx: RequestContext, kind: ContentKind, args: ListArgs): Promise<Page<ContentEntry>> {
    const status = args.filter?.['status'] as ContentStatus | null | undefined;
    const today = await this.clock.today(ctx);
    return this.lists.page(ctx, ENTRY_LIST, args, (query) => {
      query.where({ kind });
      if (status) query.andWhere(STATUS_SQL[status], { today });
    });
  }

  byId(ctx: RequestContext, id: number): Promise<ContentEntry | null> {
    return this.db.repository(ctx, ContentEntry).findOneBy({ id });
  }

  async textsOf(ctx: RequestContext, id: number): Promise<ContentText[]> {
    const texts = await ctx.load('content texts', id, async (ids) => {
      const where = { entryId: In(ids) };
      const all = await this.db.repository(ctx, ContentText).find({ where, order: { id: 'ASC' } });
      return groupBy(all, ({ entryId }) => entryId);
    });
    return texts ?? [];
  }

  async create(
    ctx: RequestContext,
    kind: ContentKind,
    { texts: given, ...values }: ContentEntryInput,
  ): Promise<Result<ContentEntry>> {
    const texts = (given ?? []).map(tidiedText);
    const title = textIn(texts, [])?.title || '?';
    return this.db.transaction(ctx, async (tx) => {
      const saved = await this.editor.create(tx, this.table, {
        ...values,
        kind,
        title: title.slice(0, 250),
        code: values.code?.trim() || (await this.freeCode(tx, kind, codeFrom(title))),
        publishedOn: values.publishedOn ?? (await this.clock.today(tx)),
        authorId: tx.actor?.id,
        updatedAt: this.clock.now(),
      });
      return this.withTexts(tx, saved, texts);
    });
  }

  update(
    ctx: RequestContext,
    id: number,
    { texts, ...values }: ContentEntryInput,
  ): Promise<Result<ContentEntry>> {
    return this.db.transaction(ctx, async (tx) => {
      const saved = await this.editor.update(tx, this.table, id, values);
      if (!saved.ok && saved.errors[0].field === null) return saved;
      return this.withTexts(tx, saved, texts?.map(tidiedText) ?? (await this.textsOf(tx, id)));
    });
  }

  /** All or none. The log keeps their texts. */
  delete(ctx: RequestContext, ids: number[]): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      for (const id of new Set(ids)) {
        await this.replaceTexts(tx, id, []);
        const deleted = await this.editor.delete(tx, this.table, id);
        if (!deleted.ok) return deleted;
      }
      return ok();
    });
  }

  private async withTexts(
    tx: Transaction,
    saved: Result<ContentEntry>,
    texts: ContentTextInput[],
  ): Promise<Result<ContentEntry>> {
    const errors = [...(saved.ok ? [] : saved.errors), ...textErrors(texts)];
    if (!saved.ok || errors.length > 0) return refuseAll(errors);
    await this.replaceTexts(tx, saved.value.id, texts);
    const derived = { title: textIn(texts, [])?.title ?? '', updatedAt: this.clock.now() };
    await this.db.repository(tx, ContentEntry).update(saved.value.id, derived);
    return ok({ ...saved.value, ...derived });
  }

  private async replaceTexts(
    tx: Transaction,
    entryId: number,
    texts: ContentTextInput[],
  ): Promise<void> {
    const before = fieldsOf(await this.textsOf(tx, entryId));
    const cleared = Object.fromEntries(Object.keys(before).map((field) => [field, null]));
    const changes = changesTo(before, { ...cleared, ...fieldsOf(texts) });
    if (isEmpty(changes)) return;
    const rows = this.db.repository(tx, ContentText);
    await rows.delete({ entryId });
    for (const { language, title, source } of texts)
      await rows.insert({ entryId, language, title, source });
    await this.audit.record(tx, NEWS_LOG, [
      { action: 'MODIFY', subjectType: this.table.noun, subjectId: entryId, changes },
    ]);
  }

  private async freeCode(tx: Transaction, kind: ContentKind, wanted: string): Promise<string> {
    const alike = await this.db
      .repository(tx, ContentEntry)
      .findBy({ kind, code: Like(`${wanted}%`) });
    const taken = new Set(alike.map(({ code }) => code.toLowerCase()));
    let code = wanted;
    for (let count = 2; taken.has(code); count++) code = `${wanted}-${count}`;
    return code;
  }
}

function fieldsOf(texts: ContentTextInput[]): Record<string, string> {
  return Object.fromEntries(
    texts.flatMap(({ language, title, source }) => [
      [`title (${language})`, title],
      [`text (${language})`, source],
    ]),
  );
}
