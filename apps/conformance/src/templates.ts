import {
  compileTemplate,
  type DateFormat,
  SafeHtml,
  type TemplateData,
  type TemplateEnvironment,
  type TemplateTables,
} from '@carrel/notices';
import { parseTemplate, renderTemplate } from '@carrel/template-toolkit';

interface NoticeCase extends TemplateData {
  template: string;
  isHtml: boolean;
  dateformat: DateFormat;
}

interface TemplateCase {
  template: string;
  data: object;
}

function environmentWith(dateformat: DateFormat): TemplateEnvironment {
  return {
    now: new Date(),
    timeZone: 'America/New_York',
    dateformat,
    timeFormat: '24hr',
    currency: 'USD',
    currencyFormat: 'US',
    libraries: [],
    signedInLibrary: null,
    librarian: null,
    itemTypes: [],
    authorisedValues: [],
    preferences: {},
    additionalContents: [],
  };
}

/** JSON can't say that the text of a news item is sanitised HTML, as a slip's loader does. */
function asNews(row: TemplateTables): TemplateTables {
  return Object.fromEntries(
    Object.entries(row).map(([table, columns]) => {
      const content = columns?.['content'];
      return [
        table,
        typeof content === 'string' ? { ...columns, content: new SafeHtml(content) } : columns,
      ];
    }),
  );
}

export function answerNotice({ template, isHtml, dateformat, ...data }: NoticeCase): string {
  const compiled = compileTemplate(template, 'KOHA');
  if (!compiled.ok) throw new Error(compiled.problems[0].message);
  const repeat = { ...data.repeat, news: data.repeat?.['news']?.map(asNews) };
  return compiled.template.render(
    { ...data, repeat },
    { isHtml, environment: environmentWith(dateformat) },
  ).text;
}

export function answerTemplate({ template, data }: TemplateCase): string {
  return renderTemplate(parseTemplate(template), data, { now: new Date() });
}
