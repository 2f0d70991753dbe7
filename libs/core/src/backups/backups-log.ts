import type { AuditModule } from '../audit/audit-log';
import { EventType } from '../events/outbox';

/** Whoever was told of changes before this may know of some that are now undone. */
export const BACKUP_RESTORED = new EventType<object>('BackupRestored');

export const BACKUPS_LOG: AuditModule = { name: 'BACKUPS', label: 'Restoring backups' };
