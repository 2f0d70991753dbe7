import type { EditedNoticeFragment, TemplateSyntax } from './generated/editor';
import type { TemplateText } from './template-draft';

export type GuideField = EditedNoticeFragment['fields'][number];

const MARKS: Record<TemplateSyntax, RegExp> = {
  KOHA: /<<[\w.:-]+[ \w|]*>>|\[%|<(item|checkedout|overdue)>/,
  HANDLEBARS: /\{\{[#/]?\w/,
};

export const otherSyntax = (syntax: TemplateSyntax): TemplateSyntax =>
  syntax === 'KOHA' ? 'HANDLEBARS' : 'KOHA';

export const snippetOf = (field: GuideField, syntax: TemplateSyntax): string =>
  syntax === 'KOHA' ? field.koha : field.handlebars;

/** The part that has tags of the other syntax, which would be printed as they are. */
export function partInOtherSyntax({
  syntax,
  subject,
  body,
}: TemplateText): 'body' | 'subject' | null {
  const marks = MARKS[otherSyntax(syntax)];
  if (marks.test(body)) return 'body';
  return marks.test(subject) ? 'subject' : null;
}

/** A pasted body leaves the old subject behind, so its plain fields are rewritten. */
export function withSyntax(
  text: TemplateText,
  syntax: TemplateSyntax,
  fields: GuideField[],
): TemplateText {
  const subject = fields.reduce(
    (rewritten, field) =>
      rewritten.replaceAll(snippetOf(field, otherSyntax(syntax)), () => snippetOf(field, syntax)),
    text.subject,
  );
  return { ...text, syntax, subject };
}
