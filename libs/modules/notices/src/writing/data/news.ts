import { sanitiseContent, textIn } from '@carrel/content';
import { type Database, groupBy, type LocalDate, type RequestContext } from '@carrel/core';
import { SafeHtml, type TemplateEnvironment } from '../../syntax';
import type { Row } from './shapes';

const PUBLIC = "(location NOT LIKE 'staff%' OR location = 'staff_and_opac')";

/** Today's entries, a row for each language. What is for staff alone stays out of notices. */
export async function loadContents(
  db: Database,
  ctx: RequestContext,
  names: ReadonlySet<string>,
  today: LocalDate,
): Promise<Row[]> {
  const wantsAll = names.has('AdditionalContents');
  if (!wantsAll && !names.has('news') && !names.has('additional_contents')) return [];
  const rows = await db.query<Row>(
    ctx,
    `SELECT c.id, c.id AS idnew, category, code, location, branchcode, number, lang, title, content,
       CAST(published_on AS CHAR) AS published_on, CAST(published_on AS CHAR) AS timestamp,
       CAST(expirationdate AS CHAR) AS expirationdate
     FROM additional_contents c JOIN additional_contents_localizations ON additional_content_id = c.id
     WHERE published_on <= ? AND COALESCE(expirationdate, ?) >= ?
       AND ${wantsAll ? PUBLIC : "location = 'slip'"}
     ORDER BY number IS NULL, number, IF(category = 'news', -1, 1) * TO_DAYS(published_on),
       IF(category = 'news', -c.id, c.id)`,
    [today, today, today],
  );
  return rows.map((row) => ({
    ...row,
    content: new SafeHtml(sanitiseContent(String(row.content))),
  }));
}

/** The news for a library's slips, in the patron's language where it has been translated. */
export function slipNews(
  { environment }: { environment: TemplateEnvironment },
  libraryCode: Row[string],
  language: string | null,
): Row[] {
  const rows = environment.additionalContents.filter(
    ({ location, branchcode }) =>
      location === 'slip' && (!branchcode || branchcode === libraryCode),
  );
  return [...groupBy(rows, ({ id }) => id).values()].flatMap((texts) => {
    const choices = texts.map((row) => ({ row, language: String(row.lang) }));
    const text = textIn(choices, [language]);
    return text ? [text.row] : [];
  });
}
