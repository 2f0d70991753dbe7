import { checkSourceLength } from '../budget';
import { DirectiveParser } from './directive-parser';
import { tokenise } from './lexer';
import { splitTags, type TagRewriter } from './split-tags';
import type { Template } from './syntax-tree';
import { TokenStream } from './token-stream';

/** Throws a `TemplateError` at the first thing that can't be read. */
export function parseTemplate(source: string, rewriteTag?: TagRewriter): Template {
  checkSourceLength(source);
  return new DirectiveParser(new TokenStream(tokenise(splitTags(source, rewriteTag)))).template();
}
