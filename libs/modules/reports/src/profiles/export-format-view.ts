import { type KohaView, sqlCase } from '@carrel/core';

export const EXPORT_FORMAT_VIEW: KohaView = {
  name: 'export_format',
  from: 'csv_profile',
  columns: {
    export_format_id: 'id',
    profile: 'name',
    description: "COALESCE(description, '')",
    content: 'content',
    csv_separator: 'csv_separator',
    field_separator: 'field_separator',
    subfield_separator: 'subfield_separator',
    encoding: "IF(encoding LIKE 'utf-8%', 'utf8', encoding)",
    type: "IF(used_for = 'RECORDS', 'marc', 'sql')",
    used_for: sqlCase('used_for', {
      RECORDS: 'export_records',
      LOST_ITEMS: 'export_lost_items',
      BASKET: 'export_basket',
      LATE_ORDERS: 'late_orders',
      LATE_ISSUES: 'late_issues',
    }),
    staff_only: 'is_staff_only',
  },
};
