export const CREATE_REPORTS = 'reports.create_reports';
export const REPORT_CRUMBS = [{ label: $localize`Reports`, link: '/reports' }];
