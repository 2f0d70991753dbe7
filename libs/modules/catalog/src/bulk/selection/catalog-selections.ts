import {
  BatchRefusal,
  codeKey,
  Database,
  formatCount,
  inChunks,
  indexBy,
  normaliseCode,
  ok,
  Outcome,
  type PlannedRow,
  type Preview,
  quoted,
  refuse,
  ReportedCodes,
  type ReportedColumn,
  type RequestContext,
  type Result,
  skipped,
  toRowId,
  type Upload,
  Uploads,
} from '@carrel/core';
import { isScientificNotation } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import { ITEM } from '../../catalog-log';
import {
  CatalogCodeKind,
  type CatalogSelection,
  type CatalogSubject,
  CODES,
  type GivenCodes,
  KINDS_OF,
  MAX_SELECTED,
} from './catalog-selection';
import { readCodeColumn } from './code-column';

const CODES_AT_A_TIME = 500;

interface Source {
  /** What a batch made from it is called. */
  name: string;
  upload?: Upload;
  column?: ReportedColumn;
}

interface Found {
  id: number;
  label: string;
  code: string | number;
}

/** Plans rows that so far only name their subjects, and gives them back in order. */
export type PlanRows = (rows: PlannedRow[]) => Promise<PlannedRow[]>;

/** The one way in which a bulk tool is told its items or records. */
@Injectable()
export class CatalogSelections {
  constructor(
    private readonly db: Database,
    private readonly uploads: Uploads,
    private readonly reported: ReportedCodes,
  ) {}

  /** Checks what can be checked at once. */
  async open(
    ctx: RequestContext,
    subject: CatalogSubject,
    { codes, uploadId, reportResultId, codeKind }: CatalogSelection,
  ): Promise<Result<Source>> {
    if ([codes, uploadId, reportResultId].filter((each) => each != null).length !== 1) {
      const message = `Choose the ${subject}s in one way: codes, a file or a report.`;
      return refuse('INVALID', message, 'selection');
    }
    if (codeKind && !KINDS_OF[subject].includes(codeKind)) {
      const message = `This tool does not take ${CODES[codeKind].noun}s.`;
      return refuse('INVALID', message, 'selection.codeKind');
    }
    if (reportResultId != null) {
      const column = await this.reported.find(
        ctx,
        toRowId(reportResultId),
        subject === ITEM ? ['ITEM_ID', 'BARCODE'] : ['RECORD_ID'],
      );
      return column.ok ? ok({ name: column.value.name, column: column.value }) : column;
    }
    if (uploadId != null) {
      const opened = await this.uploads.open(ctx, toRowId(uploadId));
      return opened.ok ? ok({ name: opened.value.name, upload: opened.value }) : opened;
    }
    const count = codes?.filter((code) => code.trim()).length;
    if (!count) return refuse('EMPTY_FILTER', `Scan or type at least one ${subject}.`, 'selection');
    return ok({
      name: count === 1 ? `One ${subject}` : `${formatCount(count)} chosen ${subject}s`,
    });
  }

  /** A preview with a row for each code, also for those that name nothing. */
  async preview(
    ctx: RequestContext,
    subject: CatalogSubject,
    selection: CatalogSelection,
    plan: PlanRows,
  ): Promise<Preview> {
    const given = await this.read(ctx, subject, selection);
    return {
      totalRows: given.codes.length,
      notes: given.notes,
      header: [CODES[given.kind].column],
      chunks: this.chunks(ctx, subject, given, plan),
    };
  }

  private async read(
    ctx: RequestContext,
    subject: CatalogSubject,
    selection: CatalogSelection,
  ): Promise<GivenCodes> {
    const source = await this.open(ctx, subject, selection);
    if (!source.ok) throw new BatchRefusal(source.errors[0].code, source.errors[0].message);
    const { upload, column } = source.value;
    const wanted = selection.codeKind ?? KINDS_OF[subject][0];
    if (upload) return readCodeColumn(upload, [...new Set([wanted, ...KINDS_OF[subject]])]);
    const texts = (await column?.read()) ?? selection.codes ?? [];
    if (texts.length > MAX_SELECTED) {
      const message = `This selects more than the limit of ${formatCount(MAX_SELECTED)} ${subject}s. Narrow it down.`;
      throw new BatchRefusal('TOO_MANY_ROWS', message);
    }
    return {
      kind: (column?.role as CatalogCodeKind | undefined) ?? wanted,
      codes: texts.flatMap((code, index) => (code.trim() ? { line: index + 1, code } : [])),
      notes: [],
    };
  }

  private async *chunks(
    ctx: RequestContext,
    subject: CatalogSubject,
    { kind, codes }: GivenCodes,
    plan: PlanRows,
  ): AsyncIterable<PlannedRow[]> {
    const firstLines = new Map<number, number>();
    for (const chunk of inChunks(codes, CODES_AT_A_TIME)) {
      const spellings = chunk.map(({ code }) => spellingsOf(code));
      const found = await this.find(ctx, subject, kind, spellings.flat());
      const rows = chunk.map(({ line, code }, index): PlannedRow => {
        const match = spellings[index].map((each) => found.get(codeKey(each))).find(Boolean);
        if (!match) return namingNothing(line, code.trim(), kind);
        const row = { line, subjectId: match.id, label: match.label, outcome: Outcome.UNCHANGED };
        const first = firstLines.get(match.id);
        if (first) return skipped(row, [`The ${subject} is already on line ${first}.`]);
        firstLines.set(match.id, line);
        return row;
      });
      const isNamed = ({ outcome }: PlannedRow): boolean => outcome === Outcome.UNCHANGED;
      const planned = await plan(rows.filter(isNamed));
      let next = 0;
      yield rows.map((row) => (isNamed(row) ? planned[next++] : row));
    }
  }

  /** By the `codeKey` of the code. */
  private async find(
    ctx: RequestContext,
    subject: CatalogSubject,
    kind: CatalogCodeKind,
    codes: string[],
  ): Promise<Map<string, Found>> {
    const column = { BARCODE: 'barcode', ITEM_ID: 'item.id', RECORD_ID: 'record.id' }[kind];
    const label = subject === ITEM ? "CONCAT_WS(' · ', barcode, title)" : 'title';
    const items = kind === CatalogCodeKind.RECORD_ID ? '' : 'JOIN item ON record_id = record.id';
    const found = await this.db.query<Found>(
      ctx,
      `SELECT ${subject}.id, ${label} AS label, ${column} AS code
       FROM record ${items} WHERE ${column} IN (?)`,
      [kind === CatalogCodeKind.BARCODE ? codes : codes.map(toRowId)],
    );
    return indexBy(found, ({ code }) => codeKey(String(code)));
  }
}

/** The code as it stands comes first, and then the digits that a spreadsheet may have dressed up. */
function spellingsOf(given: string): string[] {
  const code = normaliseCode(given);
  const isDressed = /^(\d+\.0{1,2}|\d{1,3}([ ,'’]\d{3})+)$/.test(code);
  return isDressed ? [code, code.replace(/\.0+$|\D/g, '')] : [code];
}

function namingNothing(line: number, code: string, kind: CatalogCodeKind): PlannedRow {
  const problems = [{ column: CODES[kind].column, message: whyNothing(code, kind) }];
  return { line, subjectId: null, label: code, outcome: Outcome.FAILED, problems, cells: [code] };
}

function whyNothing(code: string, kind: CatalogCodeKind): string {
  const { noun } = CODES[kind];
  if (!code) return `This line has no ${noun}.`;
  return isScientificNotation(code)
    ? `A spreadsheet has turned this ${noun} into ${code}, and its last digits are lost. Format the column as text and save it again.`
    : `The catalogue has no ${noun} ${quoted(code)}.`;
}
