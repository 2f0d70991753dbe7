import { htmlWarnings } from '../documents/sanitise';
import type { NoticeProblem } from '../rendering/compiled-notice';
import type { TemplateText } from '../templates/template.entity';
import { Transport } from '../templates/transport';

const MARKUP = /<(p|br|div|table|h[1-6]|ul|html|strong|span)(\s[^<>]{0,200})?\/?>/i;

/** Slips of the pen that are no errors, and that rendering does not notice. */
export function templateWarnings(
  { isHtml, body }: TemplateText,
  transport: Transport,
): NoticeProblem[] {
  const messages = isHtml ? htmlWarnings(body, transport === Transport.PRINT) : [];
  if (!isHtml && MARKUP.test(body)) {
    messages.push(
      'This looks like HTML, but is not marked as an HTML message, so its tags are printed.',
    );
  }
  return messages.map((message) => ({ part: 'body', line: null, message }));
}
