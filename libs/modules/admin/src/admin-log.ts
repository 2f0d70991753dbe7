import type { AuditModule } from '@carrel/core';

/** Settings change seldom and explain much, so their log has no switch. */
export const ADMINISTRATION_LOG: AuditModule = { name: 'ADMINISTRATION' };
export const PREFERENCES_LOG: AuditModule = { name: 'PREFERENCES' };
