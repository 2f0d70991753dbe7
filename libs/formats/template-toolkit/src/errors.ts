export interface TemplateProblem {
  /** Counted from 1. */
  line: number;
  message: string;
}

/** A template can't be read, or can't be finished. A template's own TRY never catches it. */
export class TemplateError extends Error implements TemplateProblem {
  override readonly name = 'TemplateError';

  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}
