export { ReportResult } from './results/report-result.entity';
export { ReportResults } from './results/report-results';
export { RESULT_FORMATS, resultFile, type ResultFormat } from './results/result-files';
export { ReportAccount } from './running/report-account';
export { type Cell, type ReportColumn, ReportRunner } from './running/report-runner';
export { Report } from './saved/report.entity';
export { REPORT_TABLE, Reports } from './saved/reports';
export * from './sql-reports.module';
export { parseReport } from './syntax/parse-report';
