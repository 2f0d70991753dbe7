import {
  type Batch,
  BatchRefusal,
  BatchTool,
  inChunks,
  ok,
  Outcome,
  type PlannedRow,
  Preferences,
  type Preview,
  quoted,
  refuse,
  RequestContext,
  type Result,
  skipped,
  type StartOptions,
  type Upload,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PATRON_IMAGES } from '../preferences';
import { PatronStore } from '../records/patron-store';
import { PatronCodes } from '../selection/patron-codes';
import { PatronCodeKind, type Selected } from '../selection/patron-selection';
import { LABEL_FIELDS, rowOf } from '../selection/selection-preview';
import { PatronPhotos } from './patron-photos';
import { asPhoto, isReadableImage } from './photo-image';
import { megabytes, PHOTO_LIMITS } from './photo-limits';
import { linksIn, type PhotoLink, type PhotoLinks, stemOf } from './photo-links';
import { photoOutcome, PhotoRows } from './photo-rows';
import { isZip, openZip } from './photo-zip';
import { PATRON } from '../records/patron-wording';

interface Settings {
  /** For a single picture. Its file name is taken, unless this is given. */
  cardNumber?: string | null;
}

/** Small, since each takes long enough to be seen on the progress bar. */
const PHOTOS_PER_CHUNK = 25;

/** Upload patron images. The preview shrinks and keeps each picture, so that it can be looked at. */
@Injectable()
export class PhotoUpload extends BatchTool<Settings> {
  readonly name = 'patron-photos';
  readonly title = 'Upload photos';
  readonly permission = 'tools.batch_upload_patron_images';
  readonly subjectType = 'photo';

  constructor(
    private readonly uploads: Uploads,
    private readonly preferences: Preferences,
    private readonly codes: PatronCodes,
    private readonly store: PatronStore,
    private readonly photos: PatronPhotos,
    protected readonly rows: PhotoRows,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    uploadId: number,
    settings: Settings,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    if (!(await this.preferences.get(ctx, PATRON_IMAGES)))
      return refuse(
        'SWITCHED_OFF',
        'Photos are switched off. Turn on the preference patronimages first.',
      );
    const opened = await this.uploads.open(ctx, uploadId);
    if (!opened.ok) return opened;
    const upload = opened.value;
    // A single picture is often named after its patron, and a batch's name is never erased.
    const name = /\.zip$/i.test(upload.name) ? upload.name : 'One picture';
    return ok(await this.batches.start(ctx, this, { name, settings, upload }, options));
  }

  async preview(ctx: RequestContext, settings: Settings, upload: Upload | null): Promise<Preview> {
    if (!upload) throw new Error('A batch of photos needs a file.');
    const { links, notes } = await linksOf(upload, settings);
    return {
      totalRows: links.length,
      notes,
      header: ['cardnumber', 'file'],
      chunks: this.plan(ctx, links),
    };
  }

  private async *plan(ctx: RequestContext, links: PhotoLink[]): AsyncIterable<PlannedRow[]> {
    const taken = new Map<number, string>();
    for (const chunk of inChunks(links, PHOTOS_PER_CHUNK)) {
      const given = chunk.map(({ cardNumber }) => ({ line: 0, code: cardNumber }));
      const holders = await this.codes.find(ctx, given, PatronCodeKind.CARD_NUMBER);
      const ids = holders.flatMap(({ id }) => id ?? []);
      const records = await this.store.load(ctx, ids, LABEL_FIELDS);
      const current = await this.photos.current(ctx, ids);
      const rows: PlannedRow[] = [];
      for (const [index, link] of chunk.entries()) {
        const id = holders[index].id ?? 0;
        const record = records.get(id);
        const row = await this.planOne(ctx, link, holders[index], current.get(id) ?? null, taken);
        rows.push(
          record ? { ...row, ...rowOf(id, record), line: link.line, subjectType: PATRON } : row,
        );
      }
      yield rows;
    }
  }

  private async planOne(
    ctx: RequestContext,
    { line, cardNumber, fileName, entry, problem, whyLeftOut }: PhotoLink,
    holder: Selected,
    before: number | null,
    taken: Map<number, string>,
  ): Promise<PlannedRow> {
    const row = { line, subjectId: null, label: cardNumber || fileName, outcome: Outcome.FAILED };
    const failed = (column: string, message = ''): PlannedRow => ({
      ...row,
      problems: [{ column, message }],
      cells: [cardNumber, fileName],
    });
    if (whyLeftOut) return skipped(row, [whyLeftOut]);
    if (!entry) return failed('file', problem);
    if (holder.id === null) return failed('cardnumber', `${quoted(fileName)}: ${holder.problem}`);
    const earlier = taken.get(holder.id);
    if (earlier)
      return skipped(row, [
        `${quoted(fileName)} is left out, since the patron gets ${quoted(earlier)}.`,
      ]);
    const bytes = await entry.read(PHOTO_LIMITS.imageBytes);
    const photo = bytes.ok ? await asPhoto(bytes.value) : bytes;
    if (!photo.ok) return failed('file', `${quoted(fileName)}: ${photo.errors[0].message}`);
    taken.set(holder.id, fileName);
    const after = await this.photos.stage(ctx, holder.id, photo.value);
    return after === before
      ? { ...row, outcome: Outcome.UNCHANGED, reason: 'The patron already has this photo.' }
      : {
          ...row,
          outcome: photoOutcome(before, after),
          reason: `From ${quoted(fileName)}.`,
          changes: { photo: [before, after] },
        };
  }
}

async function linksOf(upload: Upload, { cardNumber }: Settings): Promise<PhotoLinks> {
  const bytes = Buffer.alloc(upload.size);
  let filled = 0;
  for await (const piece of upload.read()) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  if (isZip(bytes)) return linksIn(await openZip(bytes));
  if (!isReadableImage(bytes)) {
    const refusal = await asPhoto(bytes);
    const why = refusal.ok ? '' : refusal.errors[0].message;
    throw new BatchRefusal('UNSUPPORTED_FILE', `${why} Upload one picture, or a zip of them.`);
  }
  const read = async (maxBytes: number): Promise<Result<Buffer>> =>
    bytes.length > maxBytes
      ? refuse('TOO_LARGE', `The file is over the limit of ${megabytes(maxBytes)}.`)
      : ok(bytes);
  const link = {
    line: null,
    cardNumber: cardNumber?.trim() || stemOf(upload.name),
    fileName: upload.name,
  };
  return { links: [{ ...link, entry: { path: upload.name, read } }], notes: [] };
}
