import {
  ApiError,
  AuditLog,
  type AuditModule,
  Clock,
  Database,
  decimalOf,
  amountOf,
  formatCount,
  refuse,
  type RequestContext,
  TIME_ZONE,
  type Transaction,
  Zone,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PARTS } from '../parts';
import type { MoveReport } from '../report/move-report';
import { MoveReports } from '../report/move-reports';
import { KohaTables } from '../source/koha-tables';
import { type KohaSource, readSource } from '../source/read-source';
import { demandEmptyLibrary } from './empty-library';
import { instantOf, LocalTimes } from './local-times';
import { Move } from './move';
import { RowWriter } from './row-writer';
import { Services } from './services';

export const MOVE_LOG: AuditModule = { name: 'KOHA', label: 'Moving from Koha' };

const WANTED = new Set(PARTS.flatMap(({ reads }) => reads));
/** How much of the progress bar is for reading the source. */
const READING = 0.15;

export interface MoveOptions {
  isDryRun: boolean;
  /** The zone of Koha's server. Without it: the library's own if it is set up, else this machine's. */
  timeZone?: string | null;
  /** The move that the console has asked for, which gets the report. */
  moveId?: number;
  stopping?: AbortSignal;
  onProgress?(step: string, share: number): void;
}

/** Moves a whole Koha in one transaction, so that one that fails or is killed leaves nothing. */
@Injectable()
export class KohaImport {
  constructor(
    private readonly db: Database,
    private readonly services: Services,
    private readonly reports: MoveReports,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  /** A refusal is thrown as an `ApiError`. */
  async run(ctx: RequestContext, source: KohaSource, options: MoveOptions): Promise<MoveReport> {
    const zone = await this.zoneOf(ctx, options.timeZone);
    const show = (step: string, share: number): void => {
      options.stopping?.throwIfAborted();
      options.onProgress?.(step, share);
    };
    let report: MoveReport | undefined;
    await this.db.exclusively('koha-import', 5, async () => {
      await demandEmptyLibrary(this.db, ctx);
      const koha = await KohaTables.open();
      try {
        await readSource(source, WANTED, koha, (share) => show('Reading', share * READING));
        await this.db.transaction(ctx, async (tx) => {
          report = await this.patiently(tx, () => this.write(tx, koha, zone, show));
          options.onProgress?.(options.isDryRun ? 'Taking the trial back' : 'Saving', 1);
          if (options.isDryRun) return refuse('DRY_RUN', 'A refusal rolls the transaction back.');
          return this.reports.store(tx, report, options);
        });
      } finally {
        await koha.close();
      }
      if (report && options.moveId && options.isDryRun)
        await this.reports.store(ctx, report, options);
    });
    if (!report) throw new ApiError('BUSY', 'Another move from Koha is under way.');
    return report;
  }

  async zoneOf(ctx: RequestContext, given?: string | null): Promise<Zone> {
    const site = await this.services.site.describe(ctx);
    const machines = Intl.DateTimeFormat().resolvedOptions().timeZone ?? '';
    const usual = site.isSetUp ? site.timeZone : TIME_ZONE.parse(machines).ok ? machines : 'UTC';
    const name = TIME_ZONE.parse(given || usual);
    if (!name.ok) throw new ApiError('INVALID', name.errors[0].message);
    return Zone.named(name.value);
  }

  /** The database may still be taking back a move that was killed, and holds its locks until then. */
  private async patiently<T>(tx: Transaction, work: () => Promise<T>): Promise<T> {
    await this.db.execute(tx, 'SET innodb_lock_wait_timeout = 3600');
    try {
      return await work();
    } finally {
      await this.db.execute(tx, 'SET innodb_lock_wait_timeout = DEFAULT').catch(() => undefined);
    }
  }

  private async write(
    tx: Transaction,
    koha: KohaTables,
    zone: Zone,
    show: (step: string, share: number) => void,
  ): Promise<MoveReport> {
    // Every patron belongs to a library, so nobody can be added from here on.
    await this.db.query(tx, 'SELECT code FROM library FOR UPDATE');
    await demandEmptyLibrary(this.db, tx);
    const total = [...WANTED].reduce((sum, table) => sum + koha.count(table), 0);
    let [step, done] = ['', 0];
    const onRows = (count: number): void =>
      show(step, READING + (0.99 - READING) * Math.min(1, (done += count) / total));
    const move = new Move({
      tx,
      koha,
      onRows,
      services: this.services,
      writer: await RowWriter.in(tx),
      times: new LocalTimes(zone, koha.facts.isInUtc),
      now: instantOf(this.clock.now()),
      today: zone.dateOf(this.clock.now()),
    });
    for (const part of PARTS) {
      step = part.step;
      onRows(0);
      await part.bring(move);
      await move.flush();
    }
    const report = await this.reportOn(move);
    const changes = Object.fromEntries(
      report.counts.map(({ kind, carrel }): [string, [null, number]] => [kind, [null, carrel]]),
    );
    await this.audit.record(tx, MOVE_LOG, [
      { action: 'IMPORT', subjectType: 'Koha', subjectId: report.kohaVersion ?? '', changes },
    ]);
    await move.sql('UPDATE audit_entry SET actor_id = ? WHERE module = ? AND actor_id = ?', [
      move.administrator?.id ?? null,
      MOVE_LOG.name,
      move.administrator?.oldId ?? null,
    ]);
    return report;
  }

  private async reportOn(move: Move): Promise<MoveReport> {
    const { koha, findings } = move;
    const [{ balance }] = await move.sql<{ balance: string }>(
      'SELECT COALESCE(SUM(amount), 0) AS balance FROM account_entry',
    );
    if (koha.facts.ignoredChanges > 0)
      findings.note(
        `The dump is read and never run, so ${formatCount(koha.facts.ignoredChanges)} statements such as UPDATE had no effect.`,
      );
    return {
      kohaVersion: move.preference('Version')?.slice(0, 40) ?? null,
      timeZone: move.times.zone.name,
      counts: await move.counts(),
      balance: { koha: decimalOf(move.kohaBalance), carrel: decimalOf(amountOf(balance)) },
      notBrought: koha
        .all()
        .filter(({ name, count }) => count > 0 && !WANTED.has(name))
        .map(({ name, count }) => ({ table: name, rows: count })),
      notes: findings.notes(),
      problems: findings.problems,
    };
  }
}
