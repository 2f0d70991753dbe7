export { SafeHtml, TemplateError, type TemplateProblem } from '@carrel/template-toolkit';
export { WRITTEN_AS_OF } from './as-of';
export { compileTemplate } from './compile-template';
export type {
  Compilation,
  CompiledTemplate,
  CurrencyFormat,
  DateFormat,
  Rendered,
  RenderedDigest,
  RenderOptions,
  TemplateData,
  TemplateEnvironment,
  TemplateObject,
  TemplateSyntax,
  TemplateTables,
  TemplateValue,
  TimeFormat,
} from './template';
