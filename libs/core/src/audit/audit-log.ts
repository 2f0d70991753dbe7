import { Inject, Injectable } from '@nestjs/common';
import { Channel, type Transaction } from '../context/request-context';
import { insertRows, sqlTime } from '../database/bulk-sql';
import { type Preference, switchPreference } from '../preferences/preference';
import { Preferences } from '../preferences/preferences';
import { Clock } from '../time/clock';
import { type Changes, isEmpty } from './changes';

/** A part of the log. One without a switch is always written. */
export interface AuditModule {
  name: string;
  label: string;
  switch?: Preference<boolean>;
}

export const AUDIT_MODULES = Symbol('AUDIT_MODULES');

/** A part of the log with a preference that switches it, which starts on. */
export function switchedLog(
  name: string,
  label: string,
  preference: string,
  about: string,
): AuditModule {
  const described = {
    name: preference,
    group: 'Logs and undo',
    description: `Log changes to ${about}.`,
  };
  return { name, label, switch: switchPreference(described, true) };
}

export interface AuditRecord {
  action: string;
  subjectType: string;
  subjectId: string | number;
  changes: Changes;
}

const ORIGIN_COLUMNS = ['actor_id', 'actor_name', 'channel', 'library_code', 'address', 'batch_id'];
const COLUMNS = [
  ...ORIGIN_COLUMNS,
  ...['created_at', 'module', 'action', 'subject_type', 'subject_id', 'changes'],
];

@Injectable()
export class AuditLog {
  constructor(
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    @Inject(AUDIT_MODULES) readonly modules: AuditModule[],
  ) {}

  /** Writes an entry for each record that changed something, in the change's own transaction. */
  async record(tx: Transaction, module: AuditModule, records: AuditRecord[]): Promise<void> {
    const real = records.filter(({ changes }) => !isEmpty(changes));
    if (real.length === 0) return;
    if (module.switch && !(await this.preferences.get(tx, module.switch))) return;
    const shared = [
      tx.actor?.id ?? null,
      tx.actor?.name ?? 'Visitor',
      tx.channel === Channel.WEB && !tx.may('catalogue') ? Channel.OPAC : tx.channel,
      tx.actor?.libraryCode ?? null,
      tx.address,
      tx.batchId,
      sqlTime(this.clock.now()),
      module.name,
    ];
    const rows = real.map(({ action, subjectType, subjectId, changes }) => [
      ...shared,
      action,
      subjectType,
      String(subjectId),
      JSON.stringify(changes),
    ]);
    await insertRows(tx, 'audit_entry', COLUMNS, rows);
  }
}
