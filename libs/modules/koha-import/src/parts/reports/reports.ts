import { codeKey } from '@carrel/core';
import { CsvProfileUsage, DEFAULT_LAYOUT, spelledOut } from '@carrel/reports';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { UniqueValues } from '../../moving/unique-values';

const USAGES: Record<string, CsvProfileUsage | undefined> = {
  export_lost_items: CsvProfileUsage.LOST_ITEMS,
  export_basket: CsvProfileUsage.BASKET,
  late_orders: CsvProfileUsage.LATE_ORDERS,
  late_issues: CsvProfileUsage.LATE_ISSUES,
};

async function bringSavedReports(move: Move): Promise<void> {
  // Carrel's own reports take the numbers after Koha's.
  const highest = await move.highest('id', 'saved_sql');
  await move.sql('DELETE FROM report_result');
  await move.sql('UPDATE report SET id = id + ? ORDER BY id DESC', [highest]);
  const groups = new Map<string, string | null>();
  await move.scan('authorised_values', 'id', (row) => {
    if (row.text('category') === 'REPORT_GROUP')
      groups.set(codeKey(row.text('authorised_value') ?? ''), row.text('lib'));
  });
  const count = await move.each('saved_sql', 'id', async (row) => {
    const [sql, group] = [row.raw('savedsql') ?? '', row.text('report_group')];
    const createdAt = row.instant('date_created') ?? move.now;
    const report = {
      id: row.id,
      sql_text: sql,
      notes: row.text('notes'),
      created_at: createdAt,
      name: row.text('report_name') ?? `Report ${row.id}`,
      group_name: group && (groups.get(codeKey(group)) ?? group),
      author_id: move.anyPatron(row, 'borrowernumber'),
      updated_at: row.instant('last_modified') ?? createdAt,
      last_run_at: row.instant('last_run'),
    };
    move.add('report', report, row);
    const checked = await move.services.reports.check(move.outside, sql);
    if (!checked.ok) row.willNotRun(`${report.name}: ${checked.errors[0].message}`);
  });
  move.tally('savedReports', count, `report WHERE id <= ${highest}`);
}

async function bringProfile(move: Move, row: KohaRow, name: string): Promise<void> {
  const separator = (column: string): string => spelledOut(row.raw(column) ?? '');
  const layout = {
    usage:
      (row.text('type') === 'sql' && USAGES[row.text('used_for') ?? '']) || DEFAULT_LAYOUT.usage,
    content: row.text('content') ?? '',
    csvSeparator: separator('csv_separator') || DEFAULT_LAYOUT.csvSeparator,
    fieldSeparator: separator('field_separator') || DEFAULT_LAYOUT.fieldSeparator,
    subfieldSeparator: separator('subfield_separator') || DEFAULT_LAYOUT.subfieldSeparator,
    encoding: row.text('encoding')?.replace(/-strict$/, '') ?? DEFAULT_LAYOUT.encoding,
  };
  const [fault] = await move.services.profiles.errorsIn(move.tx, layout);
  if (fault) row.willNotRun(`${name}: ${fault.message}`);
  const profile = {
    id: row.id,
    name,
    description: row.text('description'),
    used_for: layout.usage,
    content: layout.content,
    encoding: layout.encoding,
    is_staff_only: row.flag('staff_only'),
    csv_separator: layout.csvSeparator,
    field_separator: layout.fieldSeparator,
    subfield_separator: layout.subfieldSeparator,
  };
  move.add('csv_profile', profile, row);
}

export const REPORTS: Part = {
  step: 'Reports',
  reads: ['saved_sql', 'export_format'],
  async bring(move) {
    await bringSavedReports(move);
    const names = new UniqueValues(255);
    const count = await move.each('export_format', 'export_format_id', (row) =>
      bringProfile(move, row, names.claim(row, 'profile', row.text('profile') ?? 'Profile')),
    );
    move.tally('csvProfiles', count, 'csv_profile');
  },
};
