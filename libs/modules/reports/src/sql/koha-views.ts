import { type KohaView, localTime, nullColumns } from '@carrel/core';

export const REPORT_VIEWS: KohaView[] = [
  {
    name: 'saved_sql',
    from: 'report',
    columns: {
      id: 'id',
      borrowernumber: 'author_id',
      date_created: localTime('created_at'),
      last_modified: localTime('updated_at'),
      savedsql: 'sql_text',
      last_run: localTime('last_run_at'),
      report_name: 'name',
      type: "'1'",
      notes: 'notes',
      cache_expiry: '0',
      public: '0',
      report_area: 'NULL',
      report_group: 'group_name',
      ...nullColumns('report_subgroup mana_id'),
    },
  },
];
