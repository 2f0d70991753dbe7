import sanitizeHtml, { type Attributes, type Tag } from 'sanitize-html';
import { scopedCss } from './scoped-css';

const words = (text: string): string[] => text.split(/\s+/);

const TAGS = [
  ...sanitizeHtml.defaults.allowedTags.filter((tag) => tag !== 'main'),
  ...words(`img picture audio video source track style details summary center font big tt strike
    del ins form fieldset legend label input textarea select optgroup option button`),
];

const EVERYWHERE = words(`id class style title lang dir role hidden align valign width height
  bgcolor color border aria-* data-*`);
const CONTROL = words('name value required disabled readonly placeholder minlength maxlength');

// A form or image has no `name`: it would take the place of the property of `document` so named.
const ATTRIBUTES: Record<string, string[]> = {
  '*': EVERYWHERE,
  a: words('href name target rel download hreflang'),
  img: words('src alt loading hspace vspace'),
  audio: words('src controls loop preload'),
  video: words('src controls loop muted poster preload'),
  source: words('src type'),
  track: words('src kind srclang label'),
  table: words('cellpadding cellspacing summary'),
  td: words('colspan rowspan headers nowrap colwidth'),
  th: words('colspan rowspan headers nowrap colwidth scope abbr'),
  col: ['span'],
  colgroup: ['span'],
  ol: words('start type reversed'),
  ul: ['type'],
  font: words('face size'),
  time: ['datetime'],
  details: ['open'],
  form: words('action method target enctype accept-charset autocomplete'),
  label: ['for'],
  input: [...CONTROL, ...words('type checked min max step size pattern multiple autocomplete')],
  textarea: [...CONTROL, 'rows', 'cols'],
  select: [...CONTROL, 'multiple', 'size'],
  optgroup: ['label'],
  option: words('value selected disabled label'),
  button: words('type name value disabled'),
};

/** sanitize-html passes their text on unread, and a browser may end them sooner than it does. */
const RAW_TEXT = /(<(style|textarea)\b[^>]*>)([^]*?)<\/\2>/g;

const UNSEEN_TAGS = words('html head body meta title main');
const LEFT_OUT = {
  script:
    'Scripts and handlers such as onclick are left out. Script belongs in OPACUserJS or IntranetUserJS.',
  frame: 'Frames and embedded objects are left out. Link to them instead.',
  form: 'A form that is posted needs an action that starts with https: or mailto:, so this one will not be sent.',
  password: 'Password fields are left out.',
  css: 'A <style> element is left out, since its braces or quotes do not pair up.',
};

export interface Sanitised {
  html: string;
  /** What its author should know will not reach the reader. */
  warnings: string[];
}

/** Keeps tables, images, styling and plain forms, and takes out whatever could run. */
export function sanitised(source: string): Sanitised {
  const warnings = new Set<string>();
  const leaveOut = (why: string, tagName: string): Tag => {
    warnings.add(why);
    return { tagName, attribs: {} };
  };
  const html = sanitizeHtml(source, {
    allowedTags: TAGS,
    // This only silences a warning about <style>, which can run no script.
    allowVulnerableTags: true,
    allowedAttributes: ATTRIBUTES,
    allowedSchemes: ['http', 'https', 'mailto', 'tel'],
    allowedSchemesByTag: { img: ['https', 'data'] },
    allowedSchemesAppliedToAttributes: ['href', 'src', 'action', 'poster'],
    nonTextTags: words('script title noscript iframe xmp svg math template'),
    parseStyleAttributes: false,
    // Otherwise the text after <style/> or <textarea/> is decoded, and then written out as markup.
    parser: { recognizeSelfClosing: true },
    onOpenTag: (tag, attributes) => warningsOf(tag, attributes).forEach((it) => warnings.add(it)),
    transformTags: {
      img: overHttps,
      audio: overHttps,
      video: overHttps,
      source: overHttps,
      style: (tagName) => ({ tagName, attribs: {} }),
      form: (tagName, attribs) =>
        maySubmit(attribs) ? { tagName, attribs } : leaveOut(LEFT_OUT.form, 'div'),
      // A browser would fill in the reader's library password.
      input: (tagName, attribs) =>
        /password/i.test(`${attribs['type']} ${attribs['autocomplete']}`)
          ? leaveOut(LEFT_OUT.password, 'wbr')
          : { tagName, attribs },
    },
  }).replace(RAW_TEXT, (_, start: string, tag: string, text: string) => {
    if (tag === 'textarea') return `${start}${text.replaceAll('<', '&lt;')}</textarea>`;
    const scoped = scopedCss(text);
    if (!scoped) warnings.add(LEFT_OUT.css);
    return scoped ? `<style>${scoped}</style>` : '';
  });
  return { html, warnings: [...warnings] };
}

export const sanitiseContent = (source: string): string => sanitised(source).html;

/** As browsers do on a secure page. The page's policy allows no other. */
function overHttps(tagName: string, attribs: Attributes): Tag {
  const src = attribs['src']?.replace(/^\s*(http:)?\/\//i, 'https://');
  return { tagName, attribs: src ? { ...attribs, src } : attribs };
}

/** A search form may lead into Carrel. A posted one may not, as it would act in the reader's name. */
function maySubmit({ action = '', method = 'get' }: Attributes): boolean {
  if (/^(https:\/\/|mailto:)/i.test(action)) return true;
  return method.toLowerCase() === 'get' && !/^\s*[a-z]+:/i.test(action);
}

function warningsOf(tag: string, attributes: Attributes): string[] {
  const runs = Object.entries(attributes).some(
    ([name, value]) => name.startsWith('on') || /^\s*javascript:/i.test(value),
  );
  if (runs || tag === 'script') return [LEFT_OUT.script];
  if (['iframe', 'object', 'embed'].includes(tag)) return [LEFT_OUT.frame];
  if (tag === 'img' && !('alt' in attributes))
    return ['A picture has no alt text, so people who use a screen reader will miss it.'];
  return TAGS.includes(tag) || UNSEEN_TAGS.includes(tag) ? [] : [`<${tag}> is left out.`];
}
