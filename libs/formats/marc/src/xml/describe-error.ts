import { forbiddenCharacter, quote } from '../characters';

const BAD_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)(\w{1,30};)?/;

/**
 * Puts the parser's message in a librarian's words. The parser notices a bare & only at the next
 * semicolon or the record's end, so that is looked for in the text since the last opening tag.
 */
export function describeXmlError(
  message: string,
  sinceTag: string,
  lastClosed: string,
): { cause: string; linesAfterTag?: number } {
  const ampersand = sinceTag.includes('<![CDATA[') ? null : BAD_AMPERSAND.exec(sinceTag);
  if (ampersand) {
    const cause = ampersand[1]
      ? `the entity ${ampersand[0]} is not one of XML's own, so write the text itself`
      : 'an & must be written as &amp;';
    return { cause, linesAfterTag: sinceTag.slice(0, ampersand.index).split('\n').length - 1 };
  }
  const forbidden = forbiddenCharacter(sinceTag);
  if (forbidden) return { cause: `XML does not allow the character ${forbidden}` };
  if (message.includes('character entity')) {
    return { cause: 'a reference such as &#27; names a character that XML does not allow' };
  }
  if (message.includes('unexpected close tag')) {
    return { cause: `the element ${quote(lastClosed)} is not closed` };
  }
  if (/unclosed tag|unexpected end/.test(message)) {
    return { cause: 'the record is cut off before its </record>' };
  }
  return { cause: message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100) };
}
