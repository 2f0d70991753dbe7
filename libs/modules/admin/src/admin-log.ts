import { type AuditModule, switchedLog } from '@carrel/core';

export const ADMINISTRATION_LOG = switchedLog(
  'ADMINISTRATION',
  'Administration',
  'AdministrationLog',
  'libraries, categories, rules and other settings',
);
/** It has no switch, so that switching another log off always leaves a trace. */
export const PREFERENCES_LOG: AuditModule = { name: 'PREFERENCES', label: 'Preferences' };
