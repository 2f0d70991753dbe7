import type { Zone } from '@carrel/core';
import type { Article } from './published-types';

export interface Feed {
  title: string;
  /** The public catalogue's address, without a slash at the end. */
  site: string;
  /** The feed's own query string, which its links keep. */
  search: string;
  zone: Zone;
}

/** XML 1.0 has no way to write most control characters. */
const xml = (text: string): string =>
  text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[&<>"]/g, (mark) => `&#x${mark.charCodeAt(0).toString(16).toUpperCase()};`);

/** A feed reader has no page to resolve a link against, and shows neither styles nor forms. */
function forReaders(html: string, site: string): string {
  return html
    .replace(/<style>[^]*?<\/style>/g, '')
    .replace(/<[a-z][^>]*>/g, (tag) =>
      tag.replace(/ (href|src)="(?![a-z][\w+.-]*:|\/\/|#)\/?/gi, (_, name) => ` ${name}="${site}/`),
    );
}

export function rssOf(articles: Article[], { title, site, search, zone }: Feed): string {
  const items = articles.map(
    (article) => `<item>
<title>${xml(article.title)}</title>
<link>${xml(`${site}/news/${article.id}${search}`)}</link>
<guid isPermaLink="false">${xml(`${site}/news/${article.id}`)}</guid>
<pubDate>${zone.startOf(article.publishedOn).toUTCString()}</pubDate>
${article.author ? `<dc:creator>${xml(article.author)}</dc:creator>\n` : ''}<description>${xml(forReaders(article.html, site))}</description>
</item>
`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
<channel>
<title>${xml(title)}</title>
<link>${xml(site)}/</link>
<description>${xml(`News from ${title}`)}</description>
<atom:link href="${xml(`${site}/news.rss${search}`)}" rel="self" type="application/rss+xml"/>
${items.join('')}</channel>
</rss>
`;
}
