import { type KohaRow, KohaRows } from '@carrel/acquisitions';
import { ApiError, type RequestContext } from '@carrel/core';
import { describeProblem, NoticeRenderer, Transport } from '@carrel/notices';
import { Injectable } from '@nestjs/common';
import { parseString } from 'fast-csv';
import type { Layout } from '../csv-profile.entity';
import { charactersOf } from '../syntax/separators';

/** Characters for private use, from the very end of Unicode. */
const FIRST_STAND_IN = 0x10fff0;
const standIn = (index: number): string => String.fromCodePoint(FIRST_STAND_IN + index);

function withTexts(value: KohaRow[string], change: (text: string) => string): KohaRow[string] {
  if (typeof value === 'string') return change(value);
  if (value === null || typeof value === 'number') return value;
  if (Array.isArray(value)) return value.map((row) => withTexts(row, change) as KohaRow);
  return Object.fromEntries(
    Object.entries(value).map(([name, each]) => [name, withTexts(each, change)]),
  );
}

/**
 * A late-order profile is one template that writes the whole file, quotes and separators too. Those
 * within the data are hidden from it, and its text is read back as rows. So no title can break a
 * row or be a formula, and the file is written like that of any other profile.
 */
@Injectable()
export class LateOrderExports {
  constructor(
    private readonly koha: KohaRows,
    private readonly renderer: NoticeRenderer,
  ) {}

  async rows(
    ctx: RequestContext,
    { content, csvSeparator }: Layout,
    ids: number[],
  ): Promise<string[][]> {
    const separator = charactersOf(csvSeparator);
    const marks = ['"', '\r', '\n', separator];
    const hide = (text: string): string =>
      marks.reduce((all, mark, index) => all.replaceAll(mark, standIn(index)), text);
    const show = (text: string): string =>
      marks.reduce((all, mark, index) => all.replaceAll(standIn(index), mark), text);

    const orders = withTexts(await this.koha.orders(ctx, ids), hide);
    const outcome = await this.renderer.renderDraft(
      ctx,
      { syntax: 'KOHA', isHtml: false, subject: '', body: content },
      {
        module: 'catalogue',
        code: 'LATE_ORDERS',
        transport: Transport.PRINT,
        libraryCode: null,
        language: null,
        values: { orders, separator },
      },
    );
    if (!outcome.ok) throw new ApiError('INVALID', outcome.errors[0].message);
    const { notice, errors } = outcome.value;
    if (!notice) throw new ApiError('INVALID', describeProblem(errors[0]));

    const rows: string[][] = [];
    try {
      for await (const cells of parseString(notice.body, {
        delimiter: separator,
        ignoreEmpty: true,
      }))
        rows.push(cells.map(show));
    } catch {
      throw new ApiError(
        'INVALID',
        "The profile's text is not CSV. Check that its quotation marks come in pairs, around whole cells.",
      );
    }
    return rows;
  }
}
