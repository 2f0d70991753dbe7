import {
  ApiError,
  Channel,
  Clock,
  Database,
  FAULT_MESSAGE,
  type Job,
  Jobs,
  logFault,
  ok,
  refuse,
  RequestContext,
  type Result,
  toRowId,
  Uploads,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { text } from 'node:stream/consumers';
import { demandEmptyLibrary } from '../moving/empty-library';
import { KohaImport } from '../moving/koha-import';
import { KohaMove, type MoveRequest, MoveState } from '../report/koha-move.entity';

const JOB_KIND = 'koha-move';
const PROGRESS_EVERY_MS = 500;
// A socket would reach the server's own files, which takes the command line.
const NETWORK_ADDRESS = /^(mysql|mariadb):\/\/[^?]+(\?ssl=true)?$/;

export interface MoveInput {
  uploadId?: string | null;
  address?: string | null;
  timeZone?: string | null;
  isDryRun: boolean;
}

/** Runs a move as a job, for the console. */
@Injectable()
export class KohaMoves {
  constructor(
    private readonly db: Database,
    private readonly jobs: Jobs,
    private readonly uploads: Uploads,
    private readonly importer: KohaImport,
    private readonly clock: Clock,
  ) {
    jobs.handle(JOB_KIND, { run: (job) => this.run(job) });
  }

  async start(ctx: RequestContext, input: MoveInput): Promise<Result<KohaMove>> {
    const address = input.address?.trim();
    if (!address === !input.uploadId)
      return refuse('REQUIRED', "Give either a dump or a database's address.", 'address');
    if (address && !NETWORK_ADDRESS.test(address))
      return refuse('INVALID', 'Give it as mysql://user:password@host:3306/database.', 'address');
    const obstacle = await this.obstacle(ctx, input.timeZone);
    if (obstacle) return refuse(obstacle.code, obstacle.message);
    if (await this.db.repository(ctx, KohaMove).existsBy({ state: MoveState.RUNNING }))
      return refuse('BUSY', 'Another move from Koha is under way.');
    const upload = address
      ? ok(await this.uploads.store(ctx, 'Address of Koha', [Buffer.from(address)]))
      : await this.uploads.open(ctx, toRowId(input.uploadId ?? ''));
    if (!upload.ok) return upload;
    const request = {
      uploadId: upload.value.id,
      isAddress: Boolean(address),
      timeZone: (await this.importer.zoneOf(ctx, input.timeZone)).name,
      actor: { id: ctx.actor?.id ?? null, name: ctx.actor?.name ?? '' },
    };
    return this.db.transaction(ctx, async (tx) => {
      const move = await this.db.repository(tx, KohaMove).save({
        request,
        isDryRun: input.isDryRun,
        createdAt: this.clock.now(),
        state: MoveState.RUNNING,
        step: 'Waiting',
        share: 0,
        refusal: null,
        summary: null,
      });
      await this.jobs.add(tx, JOB_KIND, move.id);
      return ok(move);
    });
  }

  /** Why no move can start, if none can. */
  async obstacle(ctx: RequestContext, timeZone?: string | null): Promise<ApiError | null> {
    try {
      await this.importer.zoneOf(ctx, timeZone);
      await demandEmptyLibrary(this.db, ctx);
      return null;
    } catch (error) {
      if (error instanceof ApiError) return error;
      throw error;
    }
  }

  private async run({ subjectId: id, stopping }: Job): Promise<void> {
    const moves = this.db.repository(RequestContext.unrestricted(), KohaMove);
    const move = await moves.findOneBy({ id, state: MoveState.RUNNING });
    if (!move?.request) return;
    const actor = { ...move.request.actor, libraryCode: null, permissions: ['superlibrarian'] };
    const ctx = new RequestContext({ actor, channel: Channel.WEB });
    try {
      await this.carryOut(ctx, move, move.request, stopping);
    } catch (error) {
      if (stopping.aborted) throw error;
      if (!(error instanceof ApiError)) logFault('Move from Koha', error);
      const refusal = error instanceof ApiError ? error.message : FAULT_MESSAGE;
      await moves.update(id, { state: MoveState.REFUSED, refusal });
    }
    // A dump that has been tried stays, to be moved for real.
    if (move.request.isAddress || !move.isDryRun)
      await this.uploads.remove(ctx, move.request.uploadId);
  }

  private async carryOut(
    ctx: RequestContext,
    { id, isDryRun }: KohaMove,
    { uploadId, isAddress, timeZone }: MoveRequest,
    stopping: AbortSignal,
  ): Promise<void> {
    const upload = await this.uploads.open(ctx, uploadId);
    if (!upload.ok) throw new ApiError(upload.errors[0].code, upload.errors[0].message);
    const source = isAddress ? { address: await text(upload.value.read()) } : upload.value;
    let shownAt = 0;
    // Outside the move's transaction, which nobody can see into.
    const onProgress = (step: string, share: number): void => {
      if (share < 1 && performance.now() - shownAt < PROGRESS_EVERY_MS) return;
      shownAt = performance.now();
      this.db
        .repository(ctx, KohaMove)
        .update({ id, state: MoveState.RUNNING }, { step, share })
        .catch((error) => logFault('Move from Koha', error));
    };
    await this.importer.run(ctx, source, { moveId: id, isDryRun, timeZone, stopping, onProgress });
  }
}
