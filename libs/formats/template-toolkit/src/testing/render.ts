import { parseTemplate, renderTemplate } from '..';

export const NOW = new Date('2027-03-04T14:05:06Z');

export function render(source: string, data = {}, settings = {}) {
  return renderTemplate(parseTemplate(source), data, { now: NOW, ...settings });
}

/** The line and message of the error that reading or running the template ends in. */
export function failureOf(source: string, data = {}) {
  try {
    return `no error, but ${render(source, data).slice(0, 50)}`;
  } catch (error) {
    if (error.name !== 'TemplateError') throw error;
    return `${error.line}: ${error.message}`;
  }
}
