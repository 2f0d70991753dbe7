import { asMarkup, type Budget, own } from '@carrel/template-toolkit';
import { formatMoment, readMoment, todayIn } from '../dates';
import { preferenceValue, printed, withoutClosingMark } from '../look-ups';
import type {
  RenderOptions,
  TemplateData,
  TemplateObject,
  TemplateTables,
  TemplateValue,
} from '../template';
import type { BlockTag, FieldTag, Piece } from './tags';

const CATALOGUED_TABLES = new Set(['biblio', 'biblioitems']);
const LIBRARIAN_COLUMNS: Record<string, string> = {
  LibrarianFirstname: 'firstname',
  LibrarianSurname: 'surname',
  LibrarianEmailaddress: 'email',
};
/** Koha's date for a restriction without an end. */
const NO_END = '9999-12-31';
const LINE_BREAK = asMarkup('<br/>');
const NO_ROW: TemplateTables = {};

const holds = (row: TemplateObject | null | undefined, column: string): row is TemplateObject =>
  row != null && Object.hasOwn(row, column);

const isField = (piece: Piece): piece is FieldTag =>
  typeof piece !== 'string' && piece.kind === 'field';

/** Fills in the `<<…>>` tags and repeat blocks that Template Toolkit's output holds. */
export class TagFiller {
  private text = '';

  constructor(
    private readonly data: TemplateData,
    private readonly options: RenderOptions,
    private readonly budget: Budget,
  ) {}

  fill(pieces: Piece[]): string {
    this.addAll(this.data.repeat?.['order'] ? this.withOrderBlock(pieces) : pieces, NO_ROW);
    return this.text;
  }

  private add(text: string): void {
    this.text += text;
    this.budget.step();
    this.budget.fitText(this.text.length);
  }

  private addAll(pieces: Piece[], row: TemplateTables): void {
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      if (typeof piece === 'string') this.add(piece);
      else {
        this.budget.line = piece.line;
        if (piece.kind === 'field') this.add(this.field(piece, row));
        else index = this.addBlock(piece, pieces, index, row);
      }
    }
  }

  /** Gives the index of the last piece that it used. */
  private addBlock(
    { kind, name }: BlockTag,
    pieces: Piece[],
    start: number,
    outer: TemplateTables,
  ): number {
    const end = kind === 'open' ? this.endOf(name, pieces, start) : -1;
    if (end < 0) {
      const [tag, other] = kind === 'open' ? [name, `/${name}`] : [`/${name}`, name];
      this.budget.warn(`<${tag}> has no <${other}>, so it is printed as it stands.`);
      this.add(asMarkup(`<${tag}>`));
      return start;
    }
    const body = pieces.slice(start + 1, end);
    // A notice about a single item has no rows, and its block is filled once.
    for (const [index, row] of (own(this.data.repeat, name) ?? [outer]).entries()) {
      if (index) this.add('\n');
      this.addAll(body, outer === NO_ROW ? row : { ...outer, ...row });
    }
    return end;
  }

  private endOf(name: string, pieces: Piece[], start: number): number {
    for (let index = start + 1; index < pieces.length; index++) {
      const piece = pieces[index];
      this.budget.step();
      if (typeof piece !== 'string' && piece.kind === 'close' && piece.name === name) return index;
    }
    return -1;
  }

  /** A letter to a vendor without `<order>` repeats the first line that only an order can fill. */
  private withOrderBlock(pieces: Piece[]): Piece[] {
    if (
      pieces.some(
        (piece) => typeof piece !== 'string' && piece.kind === 'open' && piece.name === 'order',
      )
    )
      return pieces;
    const parts = pieces.flatMap((piece): Piece[] =>
      typeof piece === 'string' ? piece.split(/(\n)/) : [piece],
    );
    const first = parts.findIndex(
      (piece) => isField(piece) && this.lookUp(piece, NO_ROW) === undefined,
    );
    if (first < 0) return pieces;
    const { line } = parts[first] as FieldTag;
    const lineEnd = parts.indexOf('\n', first);
    return parts
      .toSpliced(lineEnd < 0 ? parts.length : lineEnd, 0, { kind: 'close', name: 'order', line })
      .toSpliced(parts.lastIndexOf('\n', first) + 1, 0, { kind: 'open', name: 'order', line });
  }

  private field(tag: FieldTag, row: TemplateTables): string {
    const text = this.lookUp(tag, row);
    // A patron may well lack an attribute.
    if (text === undefined && tag.table !== 'borrower-attribute')
      this.budget.warnOfUnknown(`<<${tag.name}>>`);
    return text ?? '';
  }

  private lookUp(tag: FieldTag, row: TemplateTables): string | undefined {
    const { name, table, column } = tag;
    const { substitute, tables = NO_ROW } = this.data;
    const { environment, isHtml } = this.options;
    if (holds(substitute, name)) {
      if (tag.isDateOnly) return this.formatted(substitute[name], tag);
      const text = printed(substitute[name], isHtml);
      return isHtml && name === 'items.content' ? text.replaceAll('\n', LINE_BREAK) : text;
    }
    if (name === 'today') return this.formatted(todayIn(environment), tag);
    if (name === 'OPACBaseURL') return preferenceValue(environment, name) ?? '';
    const ofLibrarian = own(LIBRARIAN_COLUMNS, name);
    if (ofLibrarian) return printed(environment.librarian?.[ofLibrarian], isHtml);
    for (const rows of [row, tables]) {
      const source = table ?? Object.keys(rows).find((other) => holds(rows[other], column)) ?? '';
      const values = own(rows, source);
      if (values === null) return '';
      if (!holds(values, column)) continue;
      const text = this.formatted(values[column], tag);
      return CATALOGUED_TABLES.has(source) ? withoutClosingMark(text) : text;
    }
    return undefined;
  }

  private formatted(value: TemplateValue, { isDateOnly }: FieldTag): string {
    const { environment, isHtml } = this.options;
    const text = printed(value, isHtml);
    if (text === NO_END) return text;
    const moment = readMoment(text, environment.timeZone);
    if (!moment) return isDateOnly ? '' : text;
    return formatMoment(moment, { time: isDateOnly ? 'never' : 'ifAny' }, environment);
  }
}
