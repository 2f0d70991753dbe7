import { ProsePress } from '@carrel/card-creator';
import { DischargeLetters, type DischargeRow } from '@carrel/circulation';
import { Database, refuse, type RequestContext, type Result } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeRenderer } from '../writing/rendering/notice-renderer';
import { Transport } from '../writing/templates/transport';
import { paragraphsOf } from './paragraphs';

/** DISCHARGE, as a PDF from the template of the patron's home library. */
@Injectable()
export class DischargeDocuments implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly letters: DischargeLetters,
    private readonly renderer: NoticeRenderer,
    private readonly press: ProsePress,
  ) {}

  onModuleInit(): void {
    this.letters.write = (ctx, discharge) => this.write(ctx, discharge);
  }

  private async write(ctx: RequestContext, discharge: DischargeRow): Promise<Result<Buffer>> {
    const [patron] = await this.db.query<{ language: string | null; libraryCode: string }>(
      ctx,
      'SELECT language, library_code AS libraryCode FROM patron WHERE id = ?',
      [discharge.borrower],
    );
    const [rendered] = await this.renderer.renderAll(ctx, [
      {
        ...patron,
        module: 'members',
        code: 'DISCHARGE',
        transport: Transport.PRINT,
        patronId: discharge.borrower,
        values: { discharge: { ...discharge } },
      },
    ]);
    if (!rendered.ok) return rendered;
    if (!rendered.value.body.trim())
      return refuse('EMPTY', 'The template of DISCHARGE gave an empty letter.');
    return this.press.print(rendered.value.subject || 'Discharge', paragraphsOf(rendered.value));
  }
}
