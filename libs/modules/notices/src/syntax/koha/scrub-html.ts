import {
  asData,
  asMarkup,
  Exception,
  type Filter,
  keyOf,
  own,
  splitArguments,
  unmarked,
} from '@carrel/template-toolkit';
import sanitizeHtml from 'sanitize-html';
import { wordsOf } from '../look-ups';

const COMMENT_TAGS = ['br', 'b', 'i', 'em', 'big', 'small', 'strong'];
const ALLOWED_TAGS: Record<string, string[]> = {
  default: [],
  comment: COMMENT_TAGS,
  note: [...COMMENT_TAGS, 'u', 'hr', 'span', 'div', 'p', 'ol', 'ul', 'li', 'dl', 'dt', 'dd'],
};

/** The one way in which a template lets data be markup: a few harmless tags, without attributes. */
export const scrubHtml: Filter = (text, args, { isHtml, budget }) => {
  const type = keyOf(splitArguments(args)[1].get('type')) || 'default';
  const allowedTags = own(ALLOWED_TAGS, type);
  if (!allowedTags)
    throw new Exception('undef', `scrub_html has no type "${type}". Use default, comment or note.`);
  budget.step(text.length);
  const clean = sanitizeHtml(unmarked(text), { allowedTags, allowedAttributes: {} });
  return isHtml ? asMarkup(asData(clean)) : asData(wordsOf(clean));
};
