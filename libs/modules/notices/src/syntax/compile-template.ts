import {
  asData,
  checkSourceLength,
  splitAtDividers,
  TemplateError,
  toHtml,
  unmarked,
} from '@carrel/template-toolkit';
import { environmentFor } from './as-of';
import { compileHandlebars } from './handlebars/compile-handlebars';
import { compileKoha } from './koha/compile-koha';
import type {
  Compilation,
  CompiledTemplate,
  Program,
  RenderOptions,
  TemplateData,
  TemplateSyntax,
} from './template';

export function compileTemplate(source: string, syntax: TemplateSyntax): Compilation {
  try {
    checkSourceLength(source);
    const compile = syntax === 'KOHA' ? compileKoha : compileHandlebars;
    return { ok: true, template: templateOf(compile(asData(source))) };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { ok: false, problems: [{ line: error.line, message: error.message }] };
  }
}

function templateOf({ names, run }: Program): CompiledTemplate {
  return {
    names,
    render(data, options) {
      const { text, warnings } = run(data, settled(data, options));
      return { text: finish(text, options), warnings };
    },
    renderDigest(data, options) {
      const { text, warnings } = run(data, settled(data, options));
      const parts = splitAtDividers(text, 3).map((part) => finish(part, options));
      const [head, row, foot = ''] = parts.length === 1 ? ['', parts[0]] : parts;
      return { head, row, foot, warnings };
    },
  };
}

function settled(data: TemplateData, options: RenderOptions): RenderOptions {
  const { isHtml, isSubject, environment } = options;
  return {
    isHtml: isHtml && !isSubject,
    isSubject,
    environment: environmentFor(data, environment),
  };
}

function finish(text: string, { isHtml, isSubject }: RenderOptions): string {
  // A line break in a subject would start another mail header.
  if (isSubject)
    return unmarked(text)
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
  return isHtml ? toHtml(text) : unmarked(text);
}
