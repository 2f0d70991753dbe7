import { sanitiseNoticeHtml } from './sanitise';

export interface NoticeBody {
  body: string;
  isHtml: boolean;
}

// Whoever opens the document, it runs nothing and asks no other host for anything.
const PRINT_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; font-src data:";

const PRINT_CSS = `html { color: #000; background: #fff; }
body { font: 11pt/1.4 system-ui, sans-serif; overflow-wrap: break-word; }
.plain { white-space: pre-wrap; }
.notice + .notice { break-before: page; }`;

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** CSS has an escape of its own for the one mark that could end the element. */
const styleElement = (css: string): string =>
  css ? `<style>${css.replaceAll('<', '\\3c ')}</style>` : '';

const htmlOf = ({ body, isHtml }: NoticeBody): string =>
  isHtml ? sanitiseNoticeHtml(body) : `<div class="plain">${escapeHtml(body)}</div>`;

const documentOf = (head: string, body: string): string =>
  `<!doctype html>\n<html><head><meta charset="utf-8">${head}</head>\n${body}</html>\n`;

/** One page for each body. The ids are those that stylesheets written for Koha expect. */
export function printableDocument(
  bodies: NoticeBody[],
  { title, css, isSlip }: { title: string; css: string; isSlip: boolean },
): string {
  const policy = `<meta http-equiv="Content-Security-Policy" content="${PRINT_POLICY}">`;
  const head = `${policy}<title>${escapeHtml(title)}</title>${styleElement(PRINT_CSS)}${styleElement(css)}`;
  const pages = bodies
    .map((each) => `<div class="notice message">${htmlOf(each)}</div>`)
    .join('\n');
  return documentOf(
    head,
    isSlip
      ? `<body id="circ_printslip"><div id="receipt">${pages}</div></body>`
      : `<body>${pages}</body>`,
  );
}

export function emailDocument(html: string, css: string): string {
  return documentOf(styleElement(css), `<body>${sanitiseNoticeHtml(html)}</body>`);
}
