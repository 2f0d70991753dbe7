import type { Destination } from './destination';

const PATRONS = $localize`Patrons`;
const CATALOGUE = $localize`Catalogue`;
const LENDING = $localize`Lending`;
const CASH = $localize`Cash`;
const BASICS = $localize`The library`;
const OTHER_SYSTEMS = $localize`Other systems`;

/** The Administration page. */
export const ADMINISTRATION: Destination[] = [
  {
    places: ['admin', 'quick'],
    group: BASICS,
    label: $localize`Preferences`,
    description: $localize`The library's name, dates, sign-in rules and logs.`,
    icon: 'tune',
    link: '/admin/preferences',
    permissions: ['parameters.manage_sysprefs'],
  },
  {
    places: ['admin'],
    group: BASICS,
    label: $localize`Move from Koha`,
    description: $localize`Bring a Koha library into an empty Carrel, or read the report.`,
    icon: 'uploadFile',
    link: '/move-from-koha',
    permissions: ['superlibrarian'],
  },
  {
    places: ['admin'],
    group: BASICS,
    label: $localize`Libraries`,
    description: $localize`The branches, with their addresses and contact details.`,
    icon: 'accountBalance',
    link: '/admin/libraries',
    permissions: ['parameters.manage_libraries'],
  },
  {
    places: ['admin'],
    group: BASICS,
    label: $localize`Authorised values`,
    description: $localize`The lists from which staff choose a field's value.`,
    icon: 'list',
    link: '/admin/authorised-values',
    permissions: ['parameters.manage_auth_values'],
  },
  {
    places: ['admin'],
    group: PATRONS,
    label: $localize`Patron categories`,
    description: $localize`Groups of patrons, and how long their memberships run.`,
    icon: 'category',
    link: '/admin/patron-categories',
    permissions: ['parameters.manage_patron_categories'],
  },
  {
    places: ['admin'],
    group: PATRONS,
    label: $localize`Patron attribute types`,
    description: $localize`Your own fields on patron records, such as a student number.`,
    icon: 'label',
    link: '/admin/attribute-types',
    permissions: ['parameters.manage_patron_attributes'],
  },
  {
    places: ['admin'],
    group: CATALOGUE,
    label: $localize`Item types`,
    description: $localize`Books, DVDs and the like, for which circulation rules are set.`,
    icon: 'menuBook',
    link: '/admin/item-types',
    permissions: ['parameters.manage_itemtypes'],
  },
  {
    places: ['admin'],
    group: LENDING,
    label: $localize`Circulation rules`,
    description: $localize`Loan lengths, limits, renewals, holds and fines.`,
    icon: 'tune',
    link: '/admin/circulation-rules',
    permissions: ['parameters.manage_circ_rules'],
  },
  {
    places: ['admin'],
    group: CASH,
    label: $localize`Cash registers`,
    description: $localize`The tills of each library, with their floats.`,
    icon: 'pointOfSale',
    link: '/admin/cash-registers',
    permissions: ['parameters.manage_cash_registers'],
  },
  {
    places: ['admin'],
    group: CASH,
    label: $localize`Charges and credits`,
    description: $localize`The types of charge and credit, and the items for sale.`,
    icon: 'receiptLong',
    link: '/admin/account-types',
    permissions: ['parameters.manage_accounts'],
  },
  {
    places: ['admin'],
    group: CASH,
    label: $localize`Payment types`,
    description: $localize`Cash, cards and the other ways to pay.`,
    icon: 'payments',
    link: '/admin/payment-types',
    permissions: ['parameters.manage_accounts'],
  },
  {
    places: ['admin'],
    group: OTHER_SYSTEMS,
    label: $localize`API tokens`,
    description: $localize`Let another system in, with chosen permissions and libraries.`,
    icon: 'key',
    link: '/integrations/tokens',
    permissions: ['superlibrarian'],
  },
  {
    places: ['admin'],
    group: OTHER_SYSTEMS,
    label: $localize`Webhooks`,
    description: $localize`Tell another system what has changed, and see what it was sent.`,
    icon: 'send',
    link: '/integrations/webhooks',
    permissions: ['superlibrarian'],
  },
];
