import {
  Database,
  type EditableTable,
  formatCount,
  List,
  numberPreference,
  ok,
  Preferences,
  quoted,
  RecordEditor,
  refuse,
  RequestContext,
  type Result,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { buffer } from 'node:stream/consumers';
import { CARDS_LOG } from '../cards-api';
import { CardLayouts } from '../layouts/card-layouts';
import { CardImage } from './card-image.entity';
import { asPrintable, type PrintableImage } from './printable-image';

export const IMAGE_LIMIT = numberPreference(
  {
    name: 'ImageLimit',
    group: 'Patrons',
    description: "How many images the patron card creator keeps, not counting patrons' photos.",
  },
  { initial: 5, min: 0, max: 1000 },
);

export const IMAGE_LIST = new List<CardImage>({
  name: 'CardImage',
  node: CardImage,
  key: 'id',
  sorts: { NAME: ['name'] },
  searches: ['name'],
});

const TABLE: EditableTable<CardImage> = {
  entity: CardImage,
  key: 'id',
  noun: 'card image',
  uniqueField: 'name',
  auditModule: CARDS_LOG,
};

const MAX_KILOBYTES = 500;

@Injectable()
export class CardImages {
  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly uploads: Uploads,
    private readonly preferences: Preferences,
    private readonly layouts: CardLayouts,
  ) {}

  async createFromUpload(
    ctx: RequestContext,
    name: string,
    uploadId: number,
  ): Promise<Result<CardImage>> {
    const upload = await this.uploads.open(ctx, uploadId);
    if (!upload.ok) return upload;
    const kilobytes = Math.ceil(upload.value.size / 1024);
    if (kilobytes > MAX_KILOBYTES) {
      const message = `The file has ${formatCount(kilobytes)} kB, and the limit is ${MAX_KILOBYTES} kB. Save it smaller.`;
      return refuse('TOO_LARGE', message, 'uploadId');
    }
    const created = await this.create(ctx, name, await buffer(upload.value.read()));
    if (created.ok) await this.uploads.remove(ctx, uploadId);
    return created;
  }

  async create(ctx: RequestContext, name: string, file: Buffer): Promise<Result<CardImage>> {
    const printable = await asPrintable(file);
    if (!printable.ok) return printable;
    const { bytes, ...facts } = printable.value;
    return this.db.transaction(ctx, async (tx) => {
      const image = await this.editor.create(tx, TABLE, { name, ...facts });
      if (!image.ok) return image;
      // Counted after the insert and with locks, so that two uploads can't share the last place.
      const all = await this.db.query(tx, 'SELECT id FROM card_image FOR UPDATE');
      const limit = await this.preferences.get(tx, IMAGE_LIMIT);
      if (all.length > limit) {
        const message = `The limit of ${limit} images is reached. Delete one, or raise the preference ImageLimit.`;
        return refuse('LIMIT_REACHED', message);
      }
      await this.db.execute(tx, 'UPDATE card_image SET bytes = ? WHERE id = ?', [
        bytes,
        image.value.id,
      ]);
      return image;
    });
  }

  /** Deletes all of them, or none. */
  delete(ctx: RequestContext, ids: number[]): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      for (const id of [...new Set(ids)].sort((a, b) => a - b)) {
        const image = await this.editor.delete(tx, TABLE, id);
        if (!image.ok) return image;
        const user = (await this.layouts.all(tx)).find(({ elements }) =>
          elements.some(({ kind, imageId }) => kind === 'IMAGE' && imageId === String(id)),
        );
        if (user) {
          const message = `${quoted(image.value.name)} can't be deleted while the layout ${quoted(user.name)} shows it.`;
          return refuse('IN_USE', message);
        }
      }
      return ok();
    });
  }

  async fileOf(ctx: RequestContext, id: number): Promise<PrintableImage | undefined> {
    const sql = 'SELECT bytes, media_type AS mediaType, width, height FROM card_image WHERE id = ?';
    return (await this.db.query<PrintableImage>(ctx, sql, [id]))[0];
  }
}
