import type { Paragraph } from '@carrel/card-creator';
import { Parser } from 'htmlparser2';
import type { NoticeBody } from '../writing/documents/html-document';

interface Look extends Pick<Paragraph, 'size' | 'alignment'> {
  isBold: boolean;
  isItalic: boolean;
  isHidden: boolean;
}

const PLAIN: Look = {
  size: 11,
  alignment: 'start',
  isBold: false,
  isItalic: false,
  isHidden: false,
};
const HEADING_SIZES: Record<string, number | undefined> = { h1: 20, h2: 16, h3: 13 };
const BLOCK = /^(p|div|h[1-6]|li|tr|hr|center|blockquote|address|table|ul|ol)$/;

function lookInside(outer: Look, tag: string, { align, style }: Record<string, string>): Look {
  const asked = tag === 'center' ? tag : (/text-align:\s*(\w+)/.exec(style ?? '')?.[1] ?? align);
  return {
    size: HEADING_SIZES[tag] ?? outer.size,
    alignment: asked === 'center' || asked === 'right' ? asked : outer.alignment,
    isBold: outer.isBold || /^(b|strong|th|h[1-6])$/.test(tag),
    isItalic: outer.isItalic || /^(i|em)$/.test(tag),
    isHidden: outer.isHidden || /^(style|script|title)$/.test(tag),
  };
}

/** What a PDF keeps of a notice: its words, lines, headings, emphasis and alignment. */
export function paragraphsOf({ body, isHtml }: NoticeBody): Paragraph[] {
  if (!isHtml)
    return [{ ...PLAIN, phrases: [{ ...PLAIN, text: body.trim().replace(/[\t\r]/g, ' ') }] }];
  const paragraphs: Paragraph[] = [];
  const looks = [PLAIN];
  let open: Paragraph | null = null;
  const add = (given: string): void => {
    const { size, alignment, isBold, isItalic, isHidden } = looks[looks.length - 1];
    const followsSpace = /[ \n]$/.test(open?.phrases.at(-1)?.text ?? ' ');
    const text = followsSpace ? given.replace(/^ /, '') : given;
    if (!text || isHidden) return;
    if (!open) paragraphs.push((open = { size, alignment, phrases: [] }));
    const last = open.phrases.at(-1);
    // The parser gives each entity by itself, and O'Brien must stay one word.
    if (last?.isBold === isBold && last.isItalic === isItalic) last.text += text;
    else open.phrases.push({ text, isBold, isItalic });
  };
  const parser = new Parser({
    onopentag(tag, attributes) {
      looks.push(lookInside(looks[looks.length - 1], tag, attributes));
      if (BLOCK.test(tag)) open = null;
      if (tag === 'br') add('\n');
      if (tag === 'li') add('• ');
      if (tag === 'td' || tag === 'th') add(' ');
    },
    ontext: (text) => add(text.replace(/[ \t\r\n]+/g, ' ')),
    onclosetag(tag) {
      if (looks.length > 1) looks.pop();
      if (BLOCK.test(tag)) open = null;
    },
  });
  parser.end(body);
  return paragraphs;
}
