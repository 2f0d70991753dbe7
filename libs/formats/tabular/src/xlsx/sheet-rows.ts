import { cleanCell } from '../cell';
import { TABLE_LIMITS } from '../limits';
import type { TableRow } from '../table';
import { CellText } from './cell-text';
import { damagedWorkbook } from './errors';
import { numberText } from './number-format';
import type { Sheet, Workbook } from './workbook';
import { cellTooLong, streamXml, type Attributes, type XmlHandler } from './xml';

const SHEET_COLUMNS = 16_384;

/** Yields a sheet's non-blank rows, a piece of the file at a time. */
export async function* sheetRows(workbook: Workbook, sheet: Sheet): AsyncGenerator<TableRow[]> {
  const reader = new SheetReader(workbook);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- only the pauses matter
  for await (const _pause of streamXml(workbook.zip.read(sheet.path), reader)) {
    yield reader.finished.splice(0);
  }
}

class SheetReader implements XmlHandler {
  readonly finished: TableRow[] = [];
  private readonly content = new CellText();
  private row: TableRow = { line: 0, cells: [] };
  private rowLength = 0;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.column = attributes.r ? columnIndex(attributes.r) : this.column + 1;
      if (this.column < 0 || this.column >= SHEET_COLUMNS) throw damagedWorkbook();
      this.cell = attributes;
      this.hasFormula = false;
    } else if (name === 'row') {
      const line = attributes.r ? Number(attributes.r) : this.row.line + 1;
      if (!Number.isInteger(line) || line < 1) throw damagedWorkbook();
      this.row = { line, cells: [] };
      this.rowLength = 0;
      this.column = -1;
    } else if (name === 'f') {
      this.hasFormula = true;
    } else {
      this.content.open(name);
    }
  }

  text(text: string): void {
    this.content.add(text);
  }

  close(name: string): void {
    if (name === 'c') this.closeCell();
    else if (name !== 'row') this.content.close(name);
    else if (this.row.cells.length > 0 || this.row.problem) this.finished.push(this.row);
  }

  private closeCell(): void {
    const raw = this.content.take();
    const { row, column, cell } = this;
    if (cell.t === 'e') {
      row.problem ??= `Cell ${columnName(column)}${row.line} shows a formula error in place of a value. Correct it in the spreadsheet.`;
    } else if (this.hasFormula && raw === '' && cell.t !== 'str') {
      row.problem ??= `Cell ${columnName(column)}${row.line} has a formula that was never calculated. Open the workbook in a spreadsheet program, and save it again.`;
    }
    const value = raw === '' ? '' : cleanCell(this.valueOf(raw));
    if (value === '') return;
    this.rowLength += value.length;
    if (this.rowLength > TABLE_LIMITS.lineCharacters) throw cellTooLong();
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = value;
  }

  private valueOf(raw: string): string {
    const { strings, formats, isFrom1904 } = this.workbook;
    switch (this.cell.t ?? 'n') {
      case 's':
        return strings.get(Number(raw));
      case 'n':
        return numberText(raw, formats[Number(this.cell.s ?? 0)] ?? 'plain', isFrom1904);
      case 'b':
        return /^(1|true)$/i.test(raw) ? 'TRUE' : 'FALSE';
      case 'd':
        return raw.replace(/T00:00:00(\.0+)?Z?$/, '').replace('T', ' ');
      default:
        return raw;
    }
  }
}

/** From a reference such as AB12, counting from 0. */
function columnIndex(reference: string): number {
  let number = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) {
    number = number * 26 + (reference.charCodeAt(at) & 31);
  }
  return number - 1;
}

function columnName(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnName(Math.floor(index / 26) - 1) + letter;
}
