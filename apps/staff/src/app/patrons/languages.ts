import type { Choice } from '@carrel/web';

const COMMON =
  'am ar bn ca cs cy da de el en en-GB es eu fa fi fil fr fr-CA ga gu he hi hr ht hu hy id is it ja ' +
  'ko mi ms nb nl pa pl pt pt-BR ro ru sk so sq sr sv sw ta th tr uk ur vi zh-Hans zh-Hant';

export function languageName(code: string, locale: string): string {
  try {
    return (
      new Intl.DisplayNames(locale, { type: 'language', languageDisplay: 'standard' }).of(code) ??
      code
    );
  } catch {
    // Older systems write codes such as en_GB, which the browser refuses.
    return code;
  }
}

export function commonLanguages(locale: string): Choice[] {
  return COMMON.split(' ')
    .map((value) => ({ value, label: languageName(value, locale) }))
    .sort((a, b) => a.label.localeCompare(b.label, locale));
}
