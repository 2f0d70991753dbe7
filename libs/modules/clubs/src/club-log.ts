import { type AuditRecord, type Changes, switchedLog } from '@carrel/core';

export const CLUBS_LOG = switchedLog('CLUBS', 'Clubs', 'ClubsLog', 'clubs and enrolments');

/** Logged under the patron, so that erasing them takes their answers out of the log too. */
export function aboutMember(action: string, patronId: number, changes: Changes): AuditRecord {
  return { action, subjectType: 'patron', subjectId: patronId, changes };
}
