import { AuthorisedValues } from '@carrel/admin';
import {
  Clock,
  codeKey,
  Database,
  DAY,
  demandAccess,
  type EditableTable,
  Housekeeping,
  List,
  type ListArgs,
  Lists,
  normaliseText,
  ok,
  type Page,
  Preferences,
  quoted,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  SortDirection,
  StringFilter,
  type Transaction,
  type Upload,
  Uploads,
} from '@carrel/core';
import { PatronErasers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { IsNull, LessThanOrEqual } from 'typeorm';
import { TEMPORARY_FILE_DAYS, UPLOADS_LOG } from '../preferences';
import { FileLinks } from './file-links';
import { StoredFile, type StoredFileInput } from './stored-file.entity';

export const UPLOAD = 'tools.upload_general_files';
export const FILE_CATEGORIES = 'UPLOAD';

export const FILE_LIST = new List<StoredFile>({
  name: 'StoredFile',
  node: StoredFile,
  key: 'id',
  sorts: { CREATED_AT: ['createdAt'], NAME: ['name'], SIZE: ['size'], CATEGORY: ['category'] },
  defaultDirection: SortDirection.DESC,
  searches: ['name', 'hash'],
  filters: { category: { type: () => StringFilter, description: 'By category.' } },
});

export function mayChange(ctx: RequestContext, { ownerId }: StoredFile): boolean {
  return ctx.may('tools.upload_manage') || (ownerId !== null && ownerId === ctx.actor?.id);
}

/** The files of the Upload tool. They live in MySQL, so that any process can serve them. */
@Injectable()
export class StoredFiles {
  private readonly table: EditableTable<StoredFile> = {
    entity: StoredFile,
    key: 'id',
    noun: 'file',
    auditModule: UPLOADS_LOG,
  };

  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly uploads: Uploads,
    private readonly values: AuthorisedValues,
    private readonly links: FileLinks,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    housekeeping: Housekeeping,
    erasers: PatronErasers,
  ) {
    housekeeping.add((ctx) => this.purge(ctx));
    erasers.register(async (tx, ids) => {
      await db.execute(tx, 'UPDATE stored_file SET owner_id = NULL WHERE owner_id IN (?)', [ids]);
    });
  }

  async page(ctx: RequestContext, args: ListArgs): Promise<Page<StoredFile>> {
    const oldest = this.clock.ago(await this.lifetime(ctx));
    return this.lists.page(ctx, FILE_LIST, args, (query) => {
      query.where('(node.category IS NOT NULL OR node.createdAt > :oldest)', { oldest });
    });
  }

  async expiryOf(ctx: RequestContext, { category, createdAt }: StoredFile): Promise<Date | null> {
    return category ? null : new Date(createdAt.getTime() + (await this.lifetime(ctx)));
  }

  /** Null for a file that the caller may not have, just as for one that is not there. */
  async downloadable(ctx: RequestContext, hash: string): Promise<StoredFile | null> {
    const file = await this.db.repository(ctx, StoredFile).findOneBy({ hash });
    if (!file || !(file.isPublic || (ctx.may('catalogue') && ctx.may(UPLOAD)))) return null;
    const expiry = await this.expiryOf(ctx, file);
    return expiry && expiry <= this.clock.now() ? null : file;
  }

  async piece(ctx: RequestContext, { id }: StoredFile, position: number): Promise<Buffer | null> {
    const sql = 'SELECT bytes FROM stored_file_piece WHERE file_id = ? AND position = ?';
    const [piece] = await this.db.query<{ bytes: Buffer }>(ctx, sql, [id, position]);
    return piece?.bytes ?? null;
  }

  create(
    ctx: RequestContext,
    uploadId: number,
    input: StoredFileInput,
  ): Promise<Result<StoredFile>> {
    return this.db.transaction(ctx, async (tx) => {
      const opened = await this.uploads.open(tx, uploadId);
      if (!opened.ok) return opened;
      const upload = opened.value;
      if (upload.size === 0) return refuse('EMPTY_FILE', 'The file is empty.', 'uploadId');
      const values = await this.checked(tx, { ...input, name: input.name ?? upload.name });
      if (!values.ok) return values;
      const ownerId = tx.actor?.id ?? null;
      const hash = await hashOf(upload, [values.value.name, values.value.category, ownerId]);
      await this.purge(tx);
      if (await this.db.repository(tx, StoredFile).existsBy({ hash }))
        return refuse('TAKEN', 'You have uploaded this file already.', 'uploadId');
      const saved = await this.editor.create(tx, this.table, {
        ...values.value,
        isPublic: input.isPublic ?? false,
        hash,
        size: upload.size,
        ownerId,
        createdAt: this.clock.now(),
      });
      if (!saved.ok) return saved;
      let position = 0;
      for await (const bytes of upload.read()) {
        const row = [saved.value.id, position++, Buffer.from(bytes)];
        await this.db.execute(tx, 'INSERT INTO stored_file_piece VALUES (?, ?, ?)', row);
      }
      await this.uploads.remove(tx, uploadId);
      return saved;
    });
  }

  update(ctx: RequestContext, id: number, input: StoredFileInput): Promise<Result<StoredFile>> {
    return this.withFile(ctx, id, async (tx, file) => {
      if (!mayChange(tx, file)) demandAccess(tx, 'tools.upload_manage');
      const values = await this.checked(tx, input);
      if (!values.ok) return values;
      // Its days are counted from its upload, so it might be deleted within the hour.
      if (file.category && values.value.category === null)
        return refuse('INVALID', "A file that is kept can't be made temporary.", 'category');
      return this.editor.update(tx, this.table, id, values.value);
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<StoredFile>> {
    return this.withFile(ctx, id, async (tx, file) => {
      if (!mayChange(tx, file)) demandAccess(tx, 'tools.upload_manage');
      const [record] = await this.links.recordsOf(tx, file);
      if (record)
        return refuse(
          'IN_USE',
          `The file is attached to ${quoted(record.title)}. Detach it first.`,
        );
      const title = await this.links.titleOfLinkingItem(tx, file);
      return title
        ? refuse(
            'IN_USE',
            `An item of ${quoted(title)} links to the file. Change its web address first.`,
          )
        : this.editor.delete(tx, this.table, id);
    });
  }

  attach(
    ctx: RequestContext,
    id: number,
    recordId: number,
    { site, label }: { site: string; label?: string | null },
  ): Promise<Result<null>> {
    demandAccess(ctx, 'editcatalogue.edit_catalogue');
    return this.withFile(ctx, id, async (tx, file) =>
      file.category
        ? this.links.add(tx, file, recordId, {
            site,
            label: normaliseText(label ?? '') || file.name,
          })
        : refuse(
            'TEMPORARY',
            'The file is temporary. Give it a category first, so that it is kept.',
          ),
    );
  }

  detach(ctx: RequestContext, id: number, recordId: number): Promise<Result<null>> {
    demandAccess(ctx, 'editcatalogue.edit_catalogue');
    return this.withFile(ctx, id, (tx, file) => this.links.remove(tx, file, recordId));
  }

  private withFile<T>(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, file: StoredFile) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const file = await this.db
        .repository(tx, StoredFile)
        .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
      return file ? work(tx, file) : refuse('NOT_FOUND', 'There is no such file.');
    });
  }

  private async checked(tx: Transaction, input: StoredFileInput): Promise<Result<StoredFileInput>> {
    const name = input.name && input.name.replace(/^.*[\\/]/s, '').replace(/[\p{Cc}\p{Cf}]/gu, '');
    const wanted = input.category && input.category.trim();
    if (!wanted) return ok({ ...input, name, category: wanted === undefined ? undefined : null });
    const categories = await this.values.inCategory(tx, FILE_CATEGORIES);
    const category = categories.find(({ value }) => codeKey(value) === codeKey(wanted))?.value;
    const message = `${quoted(wanted)} is not among the authorised values of UPLOAD.`;
    return category ? ok({ ...input, name, category }) : refuse('NOT_FOUND', message, 'category');
  }

  private async lifetime(ctx: RequestContext): Promise<number> {
    return (await this.preferences.get(ctx, TEMPORARY_FILE_DAYS)) * DAY;
  }

  private async purge(ctx: RequestContext): Promise<void> {
    const createdAt = LessThanOrEqual(this.clock.ago(await this.lifetime(ctx)));
    const files = this.db.repository(ctx, StoredFile);
    for (const { id } of await files.findBy({ category: IsNull(), createdAt }))
      await this.editor.delete(ctx, this.table, id);
  }
}

/** As long as Koha's, and like Koha's it differs when another person or category has the same bytes. */
async function hashOf(upload: Upload, facts: unknown[]): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify(facts));
  for await (const bytes of upload.read()) hash.update(bytes);
  return hash.digest('hex').slice(0, 32);
}
