import type { LocalDate, RequestContext, Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';

/** Under the names of Koha's `discharges`, with the library's days. */
export interface DischargeRow {
  discharge_id: number;
  borrower: number;
  needed: LocalDate | null;
  validated: LocalDate | null;
}

/** The port through which notices turns DISCHARGE into a PDF. */
@Injectable()
export class DischargeLetters {
  write!: (ctx: RequestContext, discharge: DischargeRow) => Promise<Result<Buffer>>;
}
