import { TableError } from '../table';

export function damagedWorkbook(): TableError {
  return new TableError(
    'DAMAGED_FILE',
    'This workbook is damaged or was not copied whole. Open it in your spreadsheet program, and save it again as .xlsx or CSV.',
  );
}

export function workbookTooLarge(limit: string): TableError {
  return new TableError(
    'WORKBOOK_TOO_LARGE',
    `This workbook is over the limit of ${limit}. Save the sheet as CSV, or split it into smaller files.`,
  );
}
