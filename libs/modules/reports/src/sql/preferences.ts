import { type AuditModule, numberPreference, switchPreference } from '@carrel/core';

export const REPORT_TIME_LIMIT = numberPreference(
  {
    name: 'ReportTimeLimit',
    group: 'Reports',
    description: 'Seconds after which a report is stopped.',
  },
  { initial: 55, min: 1, max: 3600 },
);

export const REPORTS_LOG_SWITCH = switchPreference(
  { name: 'ReportsLog', group: 'Logs and undo', description: 'Log changes to saved reports.' },
  true,
);

export const REPORTS_LOG: AuditModule = {
  name: 'REPORTS',
  label: 'Reports',
  switch: REPORTS_LOG_SWITCH,
};
