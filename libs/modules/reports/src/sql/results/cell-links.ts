import { Field, Int, ObjectType } from '@nestjs/graphql';
import { Parser } from 'htmlparser2';
import type { Cell } from '../running/report-columns';
import { MARKUP } from '../syntax/parse-report';

@ObjectType({ description: 'A link that a report builds, as a stretch of the text of a cell.' })
export class ReportLink {
  @Field(() => Int, { description: "The cell's index in the row." })
  column!: number;

  @Field(() => Int, { description: 'Where its words begin, in UTF-16 units.' })
  start!: number;

  @Field(() => Int, { description: 'Where they end.' })
  end!: number;

  @Field({ description: 'An http, https or mailto address, or a path on this site.' })
  url!: string;
}

/** Koha's pages that reports link to, each with the parameter that it takes and our page for it. */
const KOHA_PAGES: [page: RegExp, parameter: string, target: string][] = [
  [/^circ\/circulation/, 'borrowernumber', '/staff/circulation/check-out?patron='],
  [/^(members|circ|tools)\//, 'borrowernumber', '/staff/patrons/'],
  [/^(catalogue|cataloguing|reserve|circ)\//, 'biblionumber', '/staff/catalog/records/'],
  [/^reports\/guided_reports/, 'reports', '/staff/reports/'],
  [/^reports\/guided_reports/, 'id', '/staff/reports/'],
];

const OWN_LINE = /^(div|h\d|hr|li|p|tr)$/;

const SITE = 'http://carrel.invalid';

/** Null for what is no web address, and for a page of Koha's that has no counterpart. */
export function safeUrl(href: string): string | null {
  const url = URL.canParse(href, SITE) ? new URL(href, SITE) : null;
  if (!url || !/^(https?|mailto):$/.test(url.protocol)) return null;
  if (url.origin !== SITE) return url.href;
  const page = /^\/cgi-bin\/koha\/(.*)/.exec(url.pathname)?.[1];
  if (page === undefined || /^(opac-|tools\/page\.pl)/.test(page))
    return url.pathname.replace(/^\/+/, '/') + url.search + url.hash;
  for (const [pattern, parameter, target] of KOHA_PAGES) {
    const id = parseInt(url.searchParams.get(parameter) ?? '');
    if (pattern.test(page) && id) return target + id;
  }
  return null;
}

/** No markup ever reaches a page: a cell becomes plain text, and its links become data beside it. */
export function withoutMarkup(cells: Cell[]): { cells: Cell[]; links: ReportLink[] } {
  const links: ReportLink[] = [];
  const plain = cells.map((cell, column) => {
    if (typeof cell !== 'string' || !MARKUP.test(cell)) return cell;
    let text = '';
    let open: { start: number; url: string | null } | null = null;
    new Parser({
      onopentag: (name, { href }) => {
        if (name === 'br' || (OWN_LINE.test(name) && /[^\n]$/.test(text))) text += '\n';
        if (name === 'a') open = { start: text.length, url: href ? safeUrl(href) : null };
      },
      ontext: (words) => (text += words),
      onclosetag: (name) => {
        if (name !== 'a') return;
        if (open?.url && text.length > open.start)
          links.push({ column, start: open.start, end: text.length, url: open.url });
        open = null;
      },
    }).end(cell);
    return text;
  });
  return { cells: plain, links };
}
