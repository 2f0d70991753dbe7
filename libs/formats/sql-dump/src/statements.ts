import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import {
  type DumpColumn,
  DumpError,
  type DumpFacts,
  type DumpPart,
  type DumpValue,
  isBinaryType,
} from './dump';
import { NEEDS_MORE, Scanner } from './scanner';

const LINE_COMMENT = /--(?=\s|$)|#/y;
// What the mysql client would do itself. These end with their line.
const CLIENT_COMMAND = /\\|(?:system|source)\s/iy;
const DELIMITER = /delimiter[ \t]+(\S{1,10})/iy;
const CREATE = /create\s+(?:or\s+replace\s+)?table\s+(?:if\s+not\s+exists\s+)?/iy;
const INSERT = /(?:insert|replace)\s+(?:(?:ignore|delayed|low_priority)\s+)*into\b/iy;
const CHANGE = /(?:update|delete|truncate|load)\s/iy;
const NOT_A_COLUMN = /(?:primary|unique|key|index|constraint|foreign|fulltext|spatial|check)\b/iy;
const BEYOND_ASCII = /[\x80-\xff]/;

type Rows = Extract<DumpPart, { kind: 'rows' }>;

interface Insert {
  table: string;
  /** Of a table that is wanted: its columns, and for each value the place of its column. */
  layout: { isBinary: boolean[]; places: number[] } | null;
}

/** Old databases hold both UTF-8 and Latin-1, whatever they say of themselves. */
function textOf(bytes: string): string {
  if (!BEYOND_ASCII.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  return isUtf8(buffer) ? buffer.toString() : iconv.decode(buffer, 'windows-1252');
}

/** Finds the tables and rows among a dump's statements, and passes over all else. */
export class Statements {
  private readonly scanner = new Scanner();
  private readonly tables = new Map<string, DumpColumn[]>();
  private readonly facts: DumpFacts = { isInUtc: false, completedOn: null, ignoredChanges: 0 };
  private parts: DumpPart[] = [];
  private delimiter = ';';
  private insert: Insert | null = null;
  private awaitsClosing = false;

  constructor(private readonly isWanted: (table: string) => boolean) {}

  /** How much text waits for the rest of its row or statement. */
  get waiting(): number {
    return this.scanner.text.length - this.scanner.at;
  }

  take(text: string, isLast: boolean): DumpPart[] {
    const { scanner } = this;
    scanner.refill(text, isLast);
    this.parts = [];
    let start = 0;
    try {
      while (!scanner.isAtEnd()) {
        start = scanner.at;
        if (this.insert) this.readRow(this.insert);
        else this.readStatement();
      }
    } catch (error) {
      if (error !== NEEDS_MORE) throw error;
      scanner.at = start;
    }
    if (isLast) this.finish();
    return this.parts;
  }

  private finish(): void {
    const last = this.insert?.table ?? [...this.tables.keys()].at(-1);
    if (!last && !this.awaitsClosing)
      throw new DumpError(
        'This is no database dump: it defines no table. Make one with mysqldump.',
      );
    if (this.insert || this.waiting > 0 || this.awaitsClosing)
      throw new DumpError(
        `The dump is truncated: it breaks off${last ? ` at the table ${last}` : ''}, before its closing lines. Make or copy it again.`,
      );
    this.parts.push({ kind: 'end', facts: this.facts });
  }

  private readStatement(): void {
    const { scanner } = this;
    if (scanner.match(LINE_COMMENT)) return this.noteComment(scanner.until('\n'));
    if (scanner.match(/\/\*/y)) return this.noteComment(scanner.until('*/'));
    if (scanner.match(CLIENT_COMMAND)) return void scanner.until('\n');
    const delimiter = scanner.match(DELIMITER);
    if (delimiter) return void (this.delimiter = delimiter[1]);
    if (scanner.match(CREATE)) return this.readTable();
    if (scanner.match(INSERT)) return this.readInsert();
    const isChange = scanner.match(CHANGE);
    this.skipStatement();
    if (isChange) this.facts.ignoredChanges++;
  }

  /** mysqldump saves the session's settings at the top, and puts them back at the end. */
  private noteComment(text: string): void {
    if (/^ (MySQL|MariaDB) dump|@OLD_CHARACTER_SET_CLIENT=@@/.test(text)) this.awaitsClosing = true;
    if (/^ Dump completed|=@OLD_CHARACTER_SET_CLIENT/.test(text)) this.awaitsClosing = false;
    if (text.includes("TIME_ZONE='+00:00'")) this.facts.isInUtc = true;
    this.facts.completedOn =
      /^ Dump completed on (\d{4}-\d\d-\d\d)/.exec(text)?.[1] ?? this.facts.completedOn;
  }

  private readTable(): void {
    const { scanner } = this;
    const table = scanner.name();
    if (!scanner.skip('(')) return this.skipStatement();
    const columns: DumpColumn[] = [];
    do {
      if (!scanner.match(NOT_A_COLUMN))
        columns.push({
          name: scanner.name(),
          type: scanner.match(/\w+/y)?.[0].toLowerCase() ?? '',
        });
    } while (this.skipDefinition() === ',');
    this.skipStatement();
    if (this.tables.has(table) && this.isWanted(table))
      scanner.fail(`The table ${table} is defined twice. Dump only one database.`);
    this.tables.set(table, columns);
    this.parts.push({ kind: 'table', table, columns });
  }

  /** Gives the comma or bracket that ends it. */
  private skipDefinition(): string {
    for (let depth = 0; ;) {
      const character = this.skipPiece();
      if (depth === 0 && (character === ',' || character === ')')) return character;
      depth += Number(character === '(') - Number(character === ')');
    }
  }

  private skipStatement(): void {
    const { scanner, delimiter } = this;
    while (scanner.peek() && !scanner.text.startsWith(delimiter, scanner.at)) this.skipPiece();
    scanner.at += delimiter.length;
  }

  /** Passes a quoted text, a comment or else one character, and gives its first character. */
  private skipPiece(): string {
    const { scanner } = this;
    const first = scanner.peek();
    if ('\'"`'.includes(first)) scanner.quoted();
    else if (scanner.text.startsWith('/*', scanner.at)) scanner.until('*/');
    else if (first === '#' || scanner.text.startsWith('-- ', scanner.at)) scanner.until('\n');
    else scanner.at++;
    return first;
  }

  private readInsert(): void {
    const { scanner } = this;
    const table = scanner.name();
    const named: string[] = [];
    if (scanner.skip('(')) {
      do named.push(scanner.name().toLowerCase());
      while (scanner.skip(','));
      scanner.skip(')');
    }
    if (scanner.match(/values?\b/iy)) {
      this.insert = { table, layout: this.isWanted(table) ? this.layoutOf(table, named) : null };
      return;
    }
    this.skipStatement();
    this.facts.ignoredChanges++;
  }

  private layoutOf(table: string, named: string[]): Insert['layout'] {
    const columns =
      this.tables.get(table) ??
      this.scanner.fail(`${table} has rows but no CREATE TABLE. Dump without --no-create-info.`);
    const names = columns.map(({ name }) => name.toLowerCase());
    const places = (named.length > 0 ? named : names).map((name) => names.indexOf(name));
    if (places.includes(-1))
      this.scanner.fail(`${table} has no column ${named[places.indexOf(-1)]}.`);
    return { places, isBinary: columns.map(({ type }) => isBinaryType(type)) };
  }

  private readRow({ table, layout }: Insert): void {
    const { scanner } = this;
    const damaged = (): never => scanner.fail(`A row of ${table} is damaged.`);
    const values: DumpValue[] = [];
    if (!scanner.skip('(')) damaged();
    do values.push(scanner.value());
    while (scanner.skip(','));
    if (!scanner.skip(')')) damaged();
    if (!scanner.skip(',')) {
      if (scanner.peek() !== this.delimiter[0] && !scanner.match(/on\s+duplicate/iy)) damaged();
      this.skipStatement();
      this.insert = null;
    }
    const part = this.rowsOf(table);
    part.count++;
    if (!layout) return;
    const { places, isBinary } = layout;
    if (values.length !== places.length)
      scanner.fail(`A row of ${table} has ${values.length} values for ${places.length} columns.`);
    const row: DumpValue[] = isBinary.map(() => null);
    values.forEach((value, index) => {
      const place = places[index];
      row[place] = value === null || isBinary[place] ? value : textOf(value);
    });
    part.rows.push(row);
  }

  private rowsOf(table: string): Rows {
    const last = this.parts.at(-1);
    if (last?.kind === 'rows' && last.table === table) return last;
    const part: Rows = { kind: 'rows', table, count: 0, rows: [] };
    this.parts.push(part);
    return part;
  }
}
