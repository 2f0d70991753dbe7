import { formatCount } from '@carrel/core';
import { type Enclosed, escapeHtml } from '@carrel/notices';
import { type Cell, RESULT_FORMATS, resultFile, type ResultFormat } from '../../sql';
import { withoutMarkup } from '../../sql/results/cell-links';
import type { ReportResult } from '../../sql/results/report-result.entity';

const MAX_ATTACHMENT_BYTES = 10 * 1024 * 1024;
const MAX_TABLE_ROWS = 50;
const MAX_TABLE_LENGTH = 60_000;

export interface MailedResult {
  result: ReportResult;
  parts(): AsyncIterable<Cell[][]>;
  /** Null mails only the link. */
  format: ResultFormat | null;
  link: string | null;
  /** As the library's clock showed it. */
  ranAt: string;
}

export function rowsInWords(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'row' : 'rows'}`;
}

/** The mail for a result: a table if it is small, a file unless it is too large, and a link. */
export async function resultMail(mailed: MailedResult): Promise<Enclosed> {
  const { result, format, link, ranAt } = mailed;
  const attachment = format ? await attachmentOf(mailed, format) : undefined;
  const place = link
    ? `<a href="${escapeHtml(link)}">${escapeHtml(link)}</a>`
    : 'Tools › Task scheduler › Past runs';
  const html = [
    `<p>The report <strong>${escapeHtml(result.name)}</strong> ran on ${ranAt}, and found ${rowsInWords(result.rowCount)}.</p>`,
    format ? await tableOf(mailed) : '',
    format && !attachment
      ? '<p>The file is over the limit of 10 MB, so it is not attached.</p>'
      : '',
    `<p>For a week, staff who may run reports can sign in and open the result: ${place}</p>`,
  ];
  return { html: html.join('\n'), attachment };
}

async function attachmentOf(
  { result, parts }: MailedResult,
  format: ResultFormat,
): Promise<Enclosed['attachment']> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of resultFile(result, parts(), format)) {
    const bytes = Buffer.from(piece);
    size += bytes.length;
    if (size > MAX_ATTACHMENT_BYTES) return undefined;
    pieces.push(bytes);
  }
  const stem = result.name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'report';
  return {
    name: `${stem}.${format}`,
    type: RESULT_FORMATS[format],
    base64: Buffer.concat(pieces).toString('base64'),
  };
}

async function tableOf({ result, parts }: MailedResult): Promise<string> {
  if (result.rowCount === 0 || result.rowCount > MAX_TABLE_ROWS) return '';
  const row = (tag: string, cells: Cell[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeHtml(String(cell ?? ''))}</${tag}>`).join('')}</tr>`;
  const lines = [
    row(
      'th',
      result.columns.map(({ name }) => name),
    ),
  ];
  for await (const rows of parts())
    for (const cells of rows)
      lines.push(row('td', result.buildsMarkup ? withoutMarkup(cells).cells : cells));
  const table = `<table border="1" cellpadding="4" cellspacing="0">${lines.join('\n')}</table>`;
  return table.length > MAX_TABLE_LENGTH ? '' : table;
}
