import { type AuditModule, type AuditRecord, Outcome } from '@carrel/core';
import { BORROWERS_LOG } from '../preferences';
import type { PatronChange } from './patron-record';
import { HIDDEN_PASSWORD, PATRON } from './patron-wording';

export const PATRONS_LOG: AuditModule = {
  name: 'PATRONS',
  label: 'Patrons',
  switch: BORROWERS_LOG,
};
export const PERMISSIONS_LOG: AuditModule = { name: 'PERMISSIONS', label: 'Permissions' };

const ACTIONS: Partial<Record<Outcome, string>> = {
  [Outcome.CREATED]: 'CREATE',
  [Outcome.DELETED]: 'DELETE',
};

/** Permissions get entries of their own, since their log can't be switched off. No hash is logged. */
export function auditRecordsOf(
  written: (PatronChange & { subjectId: number })[],
  updateAction = 'MODIFY',
): Record<'details' | 'permissions', AuditRecord[]> {
  const details: AuditRecord[] = [];
  const permissions: AuditRecord[] = [];
  for (const { subjectId, outcome, changes } of written) {
    const subject = { subjectType: PATRON, subjectId };
    let logged = changes;
    if (changes['password']) {
      const [before, after] = changes['password'].map((hash) => hash && HIDDEN_PASSWORD);
      logged = { ...logged, password: [before, after] };
    }
    if (changes['permissions']) {
      const { permissions: changed, ...others } = logged;
      permissions.push({ ...subject, action: 'MODIFY', changes: { permissions: changed } });
      logged = others;
    }
    details.push({ ...subject, action: ACTIONS[outcome] ?? updateAction, changes: logged });
  }
  return { details, permissions };
}
