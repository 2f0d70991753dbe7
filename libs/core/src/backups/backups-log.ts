import type { AuditModule } from '../audit/audit-log';

export const BACKUPS_LOG: AuditModule = { name: 'BACKUPS', label: 'Restoring backups' };
