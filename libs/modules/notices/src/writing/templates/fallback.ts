import { codeKey } from '@carrel/core';

export const DEFAULT_LANGUAGE = 'default';

export interface TemplateScope {
  /** Null for all libraries. */
  libraryCode: string | null;
  language: string;
}

/** Older systems write fr_CA for fr-CA. */
export const languageKey = (language: string): string =>
  language.toLowerCase().replaceAll('_', '-');

/**
 * Koha's order, in which language outranks library: the library's own in the language, all
 * libraries' in the language, the library's own default, all libraries' default.
 */
export function applicableTemplate<T extends TemplateScope>(
  templates: readonly T[],
  wanted: TemplateScope,
): T | null {
  for (const language of [languageKey(wanted.language), DEFAULT_LANGUAGE]) {
    for (const library of [codeKey(wanted.libraryCode ?? ''), '']) {
      const found = templates.find(
        (each) =>
          languageKey(each.language) === language && codeKey(each.libraryCode ?? '') === library,
      );
      if (found) return found;
    }
  }
  return null;
}
