import { type KohaView, localTime, nullColumns, sqlCase, sqlText } from '@carrel/core';

const KOHA_MODULES = {
  PATRONS: 'MEMBERS',
  PERMISSIONS: 'MEMBERS',
  PREFERENCES: 'SYSTEMPREFERENCE',
};

/** By module and action. */
const KOHA_ACTIONS = {
  'CATALOGUING CREATE': 'ADD',
  'NEWS CREATE': 'ADD',
  'REPORTS CREATE': 'ADD',
  'PATRONS CHANGE_PASSWORD': 'CHANGE PASS',
  'CIRCULATION CHECKOUT': 'ISSUE',
  'CIRCULATION CHECKIN': 'RETURN',
  'HOLDS HOLD_PLACED': 'CREATE',
  'HOLDS HOLD_CHANGED': 'MODIFY',
  'HOLDS HOLD_WAITING': 'MODIFY',
  'HOLDS HOLD_FILLED': 'FILL',
  'HOLDS HOLD_CANCELLED': 'CANCEL',
  'HOLDS HOLD_EXPIRED': 'CANCEL',
};

const NUMBER = 'CAST(subject_id AS SIGNED)';
const ofSubject = (table: string, value: string): string =>
  `(SELECT ${value} FROM ${table} WHERE ${table}.id = ${NUMBER})`;

export const LOG_VIEW: KohaView = {
  name: 'action_logs',
  from: 'audit_entry',
  columns: {
    action_id: 'id',
    timestamp: localTime('created_at'),
    user: 'COALESCE(actor_id, 0)',
    module: sqlCase('module', KOHA_MODULES, 'module'),
    action: sqlCase("CONCAT(module, ' ', action)", KOHA_ACTIONS, 'action'),
    // Koha logs loans and money under the patron. Looked up, it is forgotten when they are anonymised.
    object: `CASE WHEN subject_type = 'loan' THEN ${ofSubject('loan', 'patron_id')}
      WHEN subject_type = 'account line' THEN ${ofSubject('account_line', 'patron_id')}
      WHEN subject_id = ${sqlText(NUMBER)} THEN ${NUMBER} END`,
    // An entry that came from Koha has its own.
    info: `CASE WHEN changes LIKE '{"info":%' THEN ${sqlText("JSON_UNQUOTE(JSON_EXTRACT(changes, '$.info[1]'))")}
      WHEN module = 'CIRCULATION' AND subject_type = 'loan' THEN ${ofSubject('loan', sqlText('item_id'))}
      WHEN module = 'CATALOGUING' AND subject_type IN ('record', 'item')
        THEN CONCAT_WS(' ', IF(subject_type = 'item', 'item', 'biblio'), IF(action = 'MODIFY', changes, NULL))
      WHEN module = 'PREFERENCES'
        THEN CONCAT(subject_id, ' | ', ${sqlText("JSON_UNQUOTE(JSON_EXTRACT(changes, '$.value[1]'))")})
      ELSE changes END`,
    interface: sqlCase('channel', {
      WEB: 'intranet',
      OPAC: 'opac',
      API: 'api',
      COMMAND: 'commandline',
      SYSTEM: 'cron',
    }),
    diff: 'changes',
    ...nullColumns('script trace'),
  },
};
