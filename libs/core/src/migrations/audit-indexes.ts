import { addIndexes, SqlMigration } from '../database/sql-migration';

/** Each ends in the time, so that a filtered page is read in order, and no further than it goes. */
export class AuditIndexes1797809000000 extends SqlMigration {
  protected readonly statements = [
    addIndexes('audit_entry', {
      by_time: 'created_at',
      by_module: 'module, created_at',
      by_action: 'module, action, created_at',
      by_actor: 'actor_id, created_at',
      by_channel: 'channel, created_at',
    }),
  ];
}
