/** A visit that starts at an address with ?language= stays in that language. */
export const LANGUAGES = {
  language: new URLSearchParams(location.search).get('language'),
  browserLanguage: navigator.language,
};
