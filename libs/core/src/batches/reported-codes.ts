import { Injectable } from '@nestjs/common';
import type { RequestContext } from '../context/request-context';
import { refuse, type Result } from '../results/result';

export type ReportedRole =
  'PATRON_ID' | 'CARD_NUMBER' | 'LOAN_ID' | 'RECORD_ID' | 'ITEM_ID' | 'BARCODE';

export interface ReportedColumn {
  /** What a batch made from it is called. */
  name: string;
  role: ReportedRole;
  /** Its values, each once. */
  read(): Promise<string[]>;
}

/** The port through which a bulk tool takes its subjects from a report's result. */
@Injectable()
export class ReportedCodes {
  /** Finds a column in the first of the roles that the result has. */
  find: (
    ctx: RequestContext,
    resultId: number,
    roles: ReportedRole[],
  ) => Promise<Result<ReportedColumn>> = async () =>
    refuse('NOT_FOUND', 'There is no such result.');
}
