import sanitizeHtml from 'sanitize-html';

const LAYOUT_ATTRIBUTES =
  `id class style title lang dir role align valign width height bgcolor color border
  cellpadding cellspacing colspan rowspan span scope nowrap size face type start`.split(/\s+/);

// Notices are laid out as e-mail was twenty years ago, so the old tags and attributes stay.
const OPTIONS: sanitizeHtml.IOptions = {
  allowedTags: [
    ...sanitizeHtml.defaults.allowedTags,
    ...'img style center font big tt strike del ins'.split(' '),
  ],
  // This only silences a warning about <style>, which can run no script.
  allowVulnerableTags: true,
  allowedAttributes: { '*': LAYOUT_ATTRIBUTES, a: ['href', 'name'], img: ['src', 'alt'] },
  allowedSchemes: ['http', 'https', 'mailto', 'tel'],
  allowedSchemesByTag: { img: ['http', 'https', 'data'] },
  nonTextTags: ['script', 'textarea', 'option', 'title', 'noscript', 'iframe', 'xmp'],
  parseStyleAttributes: false,
  // Otherwise the text after <style/> is decoded, and then written out as markup.
  parser: { recognizeSelfClosing: true },
  transformTags: { body: 'div' },
};

/** Leaves the layout, and takes out scripts, forms, frames and event handlers. */
export function sanitiseNoticeHtml(html: string): string {
  // A browser ends a style at </style/> too, and would read the rest of its text as markup.
  return sanitizeHtml(html, OPTIONS).replace(/<\/style(?!>)/gi, '<\\/style');
}

/** What a template's author should know will not reach the reader. */
export function htmlWarnings(html: string, isPrinted: boolean): string[] {
  const warnings = [];
  if (/<script\b/i.test(html)) warnings.push('Scripts are left out.');
  if (/<link\b|@import\b/i.test(html)) {
    warnings.push('A linked stylesheet is left out. Put its rules in NoticeCSS or SlipCSS.');
  }
  if (/<img\b[^<>]{0,500}\bsrc\s*=\s*["']?(https?:)?\/\//i.test(html)) {
    warnings.push(
      isPrinted
        ? "A picture from another site can't be printed. Embed it as a data: address."
        : "A picture from another site isn't shown in the preview. The e-mail will have it.",
    );
  }
  return warnings;
}
