import { htmlWarnings } from '../documents/sanitise';
import type { NoticeProblem } from '../rendering/compiled-notice';
import type { TemplateText } from '../templates/template.entity';
import { Transport } from '../templates/transport';

const MARKUP = /(?<!<)<(p|br|div|table|h[1-6]|ul|ol|pre|html)(\s[^<>]{0,200})?\/?>/i;
// Koha's own stock hold slip has one of these.
const SPACED_TAG = /<<(?: +[\w.]+ *|[\w.]+ +)>>/;

/** Slips of the pen that are no errors, and that rendering does not notice. */
export function templateWarnings(
  { syntax, isHtml, body }: TemplateText,
  transport: Transport,
): NoticeProblem[] {
  const messages = isHtml ? htmlWarnings(body, transport === Transport.PRINT) : [];
  if (!isHtml && MARKUP.test(body)) {
    messages.push(
      'This looks like HTML, but is not marked as an HTML message, so its tags are printed.',
    );
  }
  if (isHtml && !MARKUP.test(body) && /\S\n\n+\S/.test(body)) {
    messages.push(
      'This looks like plain text, but is marked as an HTML message, so its lines run together.',
    );
  }
  return [
    ...(syntax === 'KOHA' ? spacedTags(body) : []),
    ...messages.map((message): NoticeProblem => ({ part: 'body', line: null, message })),
  ];
}

function spacedTags(body: string): NoticeProblem[] {
  return body.split('\n').flatMap((text, index): NoticeProblem[] => {
    const [tag] = SPACED_TAG.exec(text) ?? [];
    return tag
      ? [
          {
            part: 'body',
            line: index + 1,
            message: `"${tag}" has a space in it, so it is not filled in.`,
          },
        ]
      : [];
  });
}
