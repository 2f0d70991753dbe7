import { PROBLEM_REPORTED } from '@carrel/content';
import { Database, Outbox, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NoticeQueue } from '../sending';

type Row = Record<
  'branchcode' | 'username' | 'problempage' | 'title' | 'content' | 'email',
  string
> &
  Record<'reportid' | 'borrowernumber', number>;

/** PROBLEM_REPORT, to the patron's library. One that has no address reads its reports in the console. */
@Injectable()
export class ProblemNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(PROBLEM_REPORTED, 'notice', (tx, { reportId }) => this.tell(tx, reportId));
  }

  private async tell(tx: Transaction, reportId: number): Promise<void> {
    const [row] = await this.db.query<Row>(
      tx,
      `SELECT reportid, borrowernumber, branchcode, username, problempage, title, content, email
       FROM problem_reports JOIN library ON code = branchcode WHERE reportid = ? AND email IS NOT NULL`,
      [reportId],
    );
    if (!row) return;
    const { email, ...problemreport } = row;
    await this.queue.add(tx, [
      {
        code: 'PROBLEM_REPORT',
        patronId: row.borrowernumber,
        libraryCode: row.branchcode,
        toAddress: email,
        values: { problemreport },
      },
    ]);
  }
}
