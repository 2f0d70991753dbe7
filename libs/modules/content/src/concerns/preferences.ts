import {
  isEmailAddress,
  ok,
  type Preference,
  quoted,
  refuse,
  textPreference,
  workflowPreference,
} from '@carrel/core';

export const CATALOG_CONCERNS = workflowPreference({
  name: 'CatalogConcerns',
  group: 'Catalogue',
  description: 'Let staff report a concern about a record.',
});

export const OPAC_CATALOG_CONCERNS = workflowPreference({
  name: 'OpacCatalogConcerns',
  group: 'Public catalogue',
  description: 'Let patrons report a concern about a record.',
});

export const CATALOGER_EMAILS: Preference<string[]> = {
  ...textPreference(
    {
      name: 'CatalogerEmails',
      group: 'Catalogue',
      description: 'The e-mail addresses, parted by commas, that are told of each new concern.',
    },
    { initial: '', maxLength: 1000 },
  ),
  parse(text) {
    const addresses = text.split(/[\s,;]+/).filter(Boolean);
    const wrong = addresses.find((address) => !isEmailAddress(address));
    if (wrong) return refuse('INVALID', `${quoted(wrong)} is not an e-mail address.`);
    return addresses.length > 20 ? refuse('TOO_MANY', 'Give at most 20 addresses.') : ok(addresses);
  },
};
