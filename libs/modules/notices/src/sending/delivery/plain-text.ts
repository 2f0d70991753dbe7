import sanitizeHtml from 'sanitize-html';

const BLOCKS = 'p|div|h[1-6]|table|ul|ol|blockquote|pre|hr';
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', quot: '"', amp: '&' };

/** What a reader of plain text needs of an HTML message: its words, its lines and its links. */
export function plainTextOf(html: string): string {
  // This leaves only well-formed tags and four entities, which patterns can then be trusted with.
  const tidy = sanitizeHtml(html, {
    allowedTags: 'p div h1 h2 h3 h4 h5 h6 table ul ol blockquote pre hr br li tr td th a'.split(
      ' ',
    ),
    allowedAttributes: { a: ['href'] },
    nonTextTags: ['script', 'style', 'title', 'textarea'],
  });
  return tidy
    .replace(/\s+/g, ' ')
    .replace(/<a href="([^"]*)">([^<]*)<\/a>/g, (_, href: string, text: string) =>
      href.endsWith(text.trim()) ? href.replace(/^mailto:/, '') : `${text} (${href})`,
    )
    .replace(new RegExp(`</?(${BLOCKS})( /)?>`, 'g'), '\n\n')
    .replace(/<br \/>|<tr>/g, '\n')
    .replace(/<li>/g, '\n- ')
    .replace(/<\/t[dh]> ?<t[dh]>/g, '\t')
    .replace(/<[^>]*>/g, '')
    .replace(/&(lt|gt|quot|amp);/g, (_, name: string) => ENTITIES[name])
    .split('\n')
    .map((line) => line.trim())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

export function textOf({ body, isHtml }: { body: string; isHtml: boolean }): string {
  return isHtml ? plainTextOf(body) : body;
}

/** Text that is to stand in one line, such as a mail header. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
}
