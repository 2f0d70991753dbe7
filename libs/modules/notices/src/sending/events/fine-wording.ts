import { FineDescriptions, type FinedLoan } from '@carrel/circulation';
import type { RequestContext } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeRenderer, Transport } from '../../writing';
import { textOf } from '../delivery/plain-text';
import { Recipients } from '../outbox/recipients';

/** OVERDUE_FINE_DESC. With a missing or broken template, a fine keeps its plain description. */
@Injectable()
export class FineWording implements OnModuleInit {
  constructor(
    private readonly descriptions: FineDescriptions,
    private readonly recipients: Recipients,
    private readonly renderer: NoticeRenderer,
  ) {}

  onModuleInit(): void {
    this.descriptions.register((ctx, loans) => this.describe(ctx, loans));
  }

  private async describe(ctx: RequestContext, loans: FinedLoan[]): Promise<(string | null)[]> {
    const patrons = await this.recipients.of(
      ctx,
      loans.map(({ patronId }) => patronId),
    );
    const renderings = await this.renderer.renderAll(
      ctx,
      loans.map(({ id, patronId, libraryCode }) => ({
        module: 'circulation',
        code: 'OVERDUE_FINE_DESC',
        transport: Transport.PRINT,
        libraryCode,
        language: patrons.get(patronId)?.language ?? null,
        patronId,
        loanId: id,
      })),
    );
    return renderings.map((rendering) => (rendering.ok ? textOf(rendering.value).trim() : null));
  }
}
