import { fieldsIn } from '@carrel/card-geometry';
import { Database, type Job, type JobHandler, RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { setImmediate as letOthersRun } from 'node:timers/promises';
import { CardImages } from '../images/card-images';
import { CardFields } from '../layouts/card-fields';
import { CardFonts } from '../pdf/card-fonts';
import { CardPress, type PrintPlan } from '../pdf/card-press';
import { CardExport, CardExportState } from './card-export.entity';
import { ExportFiles } from './export-files';

const CHUNK = 250;
const CARDS_BETWEEN_PAUSES = 25;

interface Entry {
  position: number;
  patronId: number;
}

interface Printing extends Pick<CardExport, 'id' | 'printed' | 'withoutPhoto'> {
  press: CardPress;
  fieldNames: string[];
  showsPhoto: boolean;
}

/** Makes an export's PDF. One that is cut off starts again, since half a PDF can't be added to. */
@Injectable()
export class ExportRunner implements JobHandler {
  constructor(
    private readonly db: Database,
    private readonly fields: CardFields,
    private readonly fonts: CardFonts,
    private readonly images: CardImages,
    private readonly files: ExportFiles,
  ) {}

  async run({ subjectId: id, stopping }: Job): Promise<void> {
    const ctx = RequestContext.unrestricted();
    const exports = this.db.repository(ctx, CardExport);
    const found = await exports.findOneBy({ id, state: CardExportState.RUNNING });
    if (!found) return;
    const printing = await this.prepare(ctx, id, found.plan);
    const { press } = printing;
    const append = await this.files.rewrite(ctx, id);
    for (let from = 0; from < found.total; from += CHUNK) {
      stopping.throwIfAborted();
      await this.printChunk(ctx, printing, from);
      await append(press.file.take());
      const { printed, withoutPhoto } = printing;
      const done = Math.min(from + CHUNK, found.total);
      const { affected } = await exports.update(id, { done, printed, withoutPhoto });
      if (affected === 0) return;
    }
    if (printing.printed > 0) await append(await press.finish());
    await exports.update(id, { state: CardExportState.DONE, pages: press.file.pages });
  }

  async giveUp(id: number): Promise<void> {
    const exports = this.db.repository(RequestContext.unrestricted(), CardExport);
    await exports.update(id, { state: CardExportState.FAILED });
  }

  private async prepare(ctx: RequestContext, id: number, plan: PrintPlan): Promise<Printing> {
    const sql =
      'UPDATE card_export_entry SET problem = NULL WHERE export_id = ? AND patron_id IS NOT NULL';
    await this.db.execute(ctx, sql, [id]);
    const press = await CardPress.open(plan, await this.fonts.load());
    const elements = plan.sides.flatMap((layout) => layout.elements);
    for (const imageId of new Set(elements.flatMap((element) => element.imageId ?? []))) {
      const image = await this.images.fileOf(ctx, toRowId(imageId));
      if (image) press.addImage(imageId, image.bytes);
    }
    const fieldNames = [
      ...new Set(['cardnumber', ...elements.flatMap(({ text }) => fieldsIn(text))]),
    ];
    const showsPhoto = elements.some(({ kind }) => kind === 'PHOTO');
    return { id, press, fieldNames, showsPhoto, printed: 0, withoutPhoto: 0 };
  }

  private async printChunk(ctx: RequestContext, printing: Printing, from: number): Promise<void> {
    const entries = await this.db.query<Entry>(
      ctx,
      `SELECT position, patron_id AS patronId FROM card_export_entry
       WHERE export_id = ? AND position >= ? AND position < ? AND patron_id IS NOT NULL ORDER BY position`,
      [printing.id, from, from + CHUNK],
    );
    const ids = entries.map(({ patronId }) => patronId);
    const patrons = await this.fields.valuesOf(ctx, ids, printing.fieldNames);
    const photos = printing.showsPhoto ? await this.photosOf(ctx, ids) : undefined;
    for (const { position, patronId } of entries) {
      if (position % CARDS_BETWEEN_PAUSES === 0) await letOthersRun();
      const [values, photo] = [patrons.get(patronId), photos?.get(patronId)];
      const problem = values
        ? printing.press.add(values, photo)
        : `Patron ${patronId} has been deleted.`;
      if (problem) {
        const sql =
          'UPDATE card_export_entry SET card_number = ?, problem = ? WHERE export_id = ? AND position = ?';
        await this.db.execute(ctx, sql, [
          values?.['cardnumber'] ?? null,
          problem,
          printing.id,
          position,
        ]);
      } else {
        printing.printed++;
        if (photos && !photo) printing.withoutPhoto++;
      }
    }
  }

  private async photosOf(ctx: RequestContext, ids: number[]): Promise<Map<number, Buffer>> {
    const rows = await this.db.query<{ id: number; bytes: Buffer }>(
      ctx,
      'SELECT borrowernumber AS id, imagefile AS bytes FROM patronimage WHERE borrowernumber IN (?)',
      [[0, ...ids]],
    );
    return new Map(rows.map(({ id, bytes }) => [id, bytes]));
  }
}
