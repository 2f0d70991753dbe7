import { Field, ObjectType, registerEnumType } from '@nestjs/graphql';

export enum ContentKind {
  NEWS = 'NEWS',
  BLOCK = 'BLOCK',
  PAGE = 'PAGE',
}
registerEnumType(ContentKind, {
  name: 'ContentKind',
  description: 'What an entry is.',
  valuesMap: { BLOCK: { description: 'An HTML customisation: a part of one of the pages.' } },
});

export type Audience = 'opac' | 'staff';

@ObjectType({ description: 'A place where an entry can be shown.' })
export class ContentLocation {
  @Field({ description: "Koha's name for it." })
  value!: string;

  @Field({ description: 'Its name on screen.' })
  label!: string;

  @Field({ description: 'Where that is.' })
  description!: string;
}

const OPAC_BLOCKS: Record<string, string> = {
  opacheader: 'At the top of every page of the public catalogue.',
  opaccredits: 'At the bottom of every page of the public catalogue.',
  OpacMainUserBlock: 'In the middle of the home page.',
  OpacNav: "In the left column of the home page, and before the tabs of a patron's account.",
  OpacNavBottom: "Below OpacNav, and after the tabs of a patron's account.",
  OpacNavRight: 'In the right column of the home page.',
  OpacCustomSearch: 'In place of the search box.',
  OpacMoreSearches: 'After the links under the search box.',
  OpacLoginInstructions: 'Under the sign-in form.',
  OpacLibraryInfo: 'With its library, on the Libraries page and in holdings. Anyone can read it.',
  OpacMaintenanceNotice: 'In place of the usual message while OpacMaintenance is on.',
  OpacMySummaryNote: "Above the summary of a patron's account.",
  OPACResultsSidebar: 'Below the facets of search results.',
  OpacSuppressionMessage: 'On the page of a record that OpacSuppression hides.',
  PatronSelfRegistrationAdditionalInstructions: 'After someone has registered.',
  ArticleRequestsDisclaimerText: 'To be accepted before an article request.',
  CatalogConcernHelp: 'Below the form for a concern about a record, here and in the console.',
  CatalogConcernTemplate: 'The plain text with which a concern starts, here and in the console.',
  OpacSuggestionInstructions: 'In place of the text above the form for a purchase suggestion.',
  SCOMainUserBlock: 'In the middle of the self check-out screen.',
  SelfCheckHelpMessage: 'Above the help of the self check-out screen.',
  SelfCheckInMainUserBlock: 'In the middle of the self check-in screen.',
};

const STAFF_BLOCKS: Record<string, string> = {
  StaffCataloguingHome: "At the bottom of the console's Catalogue page.",
  StaffListsHome: "At the bottom of the console's Lists page.",
  StaffPatronsHome: "At the bottom of the console's Patrons page.",
  StaffPOSHome: 'At the bottom of the point of sale.',
  StaffAcquisitionsHome: 'At the bottom of the Acquisitions page.',
  StaffAuthoritiesHome: "At the bottom of the console's Headings page.",
  StaffSerialsHome: 'At the bottom of the Serials page.',
};

const INTERFACES: ContentLocation[] = [
  { value: 'staff_and_opac', label: 'Console and public catalogue', description: 'For everyone.' },
  { value: 'staff_only', label: 'Console', description: 'For staff alone.' },
  { value: 'opac_only', label: 'Public catalogue', description: 'For patrons and visitors.' },
];

export const LOCATIONS: Record<ContentKind, ContentLocation[]> = {
  NEWS: [...INTERFACES, { value: 'slip', label: 'Slip', description: 'On the slip of all loans.' }],
  PAGE: INTERFACES,
  BLOCK: Object.entries({ ...OPAC_BLOCKS, ...STAFF_BLOCKS }).map(([value, description]) => ({
    value,
    label: value,
    description,
  })),
};

/** The locations of a kind of entry that an audience sees. */
export function locationsFor(audience: Audience, kind: ContentKind): string[] {
  if (kind !== ContentKind.BLOCK) return ['staff_and_opac', `${audience}_only`];
  return Object.keys(audience === 'opac' ? OPAC_BLOCKS : STAFF_BLOCKS);
}
