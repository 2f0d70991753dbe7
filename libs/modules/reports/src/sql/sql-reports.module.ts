import { AdminModule } from '@carrel/admin';
import { CirculationModule } from '@carrel/circulation';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { REPORT_VIEWS } from './koha-views';
import { ReportTables1797810000000 } from './migrations/report-tables';
import { StockReports1797811002000 } from './migrations/stock-reports';
import { REPORTS_LOG, REPORT_TIME_LIMIT, REPORTS_LOG_SWITCH } from './preferences';
import { ReportResult } from './results/report-result.entity';
import { ReportResults } from './results/report-results';
import { ResultPrivacy } from './results/result-privacy';
import { ResultRows } from './results/result-rows';
import { ResultsController } from './results/results.controller';
import { ResultsResolver } from './results/results.resolver';
import { ReportAccount } from './running/report-account';
import { ReportRunner } from './running/report-runner';
import { PromptsResolver } from './saved/prompts.resolver';
import { Report } from './saved/report.entity';
import { Reports } from './saved/reports';
import { ReportsResolver } from './saved/reports.resolver';

const SHARED = [ReportAccount, ReportResults, ReportRunner, Reports, ResultRows];

@Module({
  imports: [AdminModule, CirculationModule, PatronsModule],
  controllers: [ResultsController],
  providers: [...SHARED, PromptsResolver, ReportsResolver, ResultPrivacy, ResultsResolver],
  exports: SHARED,
})
export class SqlReportsModule {}

export const SQL_REPORTS: ModuleManifest = {
  module: SqlReportsModule,
  entities: [Report, ReportResult],
  migrations: [ReportTables1797810000000, StockReports1797811002000],
  views: REPORT_VIEWS,
  preferences: [REPORT_TIME_LIMIT, REPORTS_LOG_SWITCH],
  logs: [REPORTS_LOG],
};
