import { inject, Injectable } from '@angular/core';
import { type IconName, Session } from '@carrel/web';

/** The side bar, the Tools page, the Administration page, or the home page's quick actions. */
export type Place = 'main' | 'tools' | 'admin' | 'quick';

export interface Destination {
  places: Place[];
  label: string;
  icon: IconName;
  link: string;
  /** The link is a file on the server, not a page of the console. */
  isDownload?: boolean;
  /** It is shown to those who hold any of these. */
  permissions?: string[];
  /** It is shown to those who may go to something in that place. */
  leadsTo?: Place;
  group?: string;
  description?: string;
}

const PATRONS = $localize`Patrons`;
const CATALOGUE = $localize`Catalogue`;
const LENDING = $localize`Lending`;
const NOTICES = $localize`Notices`;
const OPAC = $localize`Public catalogue`;
const CASH = $localize`Cash`;
const SYSTEM = $localize`Reports and the server`;
const BASICS = $localize`The library`;

/** Everywhere that staff can go. A module adds its pages here. */
const DESTINATIONS: Destination[] = [
  { places: ['main'], label: $localize`Home`, icon: 'home', link: '/' },
  {
    places: ['main'],
    label: $localize`Circulation`,
    icon: 'barcode',
    link: '/circulation',
    permissions: ['circulate.circulate_remaining_permissions'],
  },
  {
    places: ['main'],
    label: PATRONS,
    icon: 'group',
    link: '/patrons',
    permissions: ['borrowers.list_borrowers'],
  },
  { places: ['main'], label: CATALOGUE, icon: 'menuBook', link: '/catalog' },
  {
    places: ['main'],
    label: $localize`Reports`,
    icon: 'table',
    link: '/reports',
    permissions: ['reports.execute_reports'],
  },
  { places: ['main'], label: $localize`Tools`, icon: 'handyman', link: '/tools', leadsTo: 'tools' },
  {
    places: ['quick'],
    label: $localize`New patron`,
    description: $localize`Register someone at the desk.`,
    icon: 'personAdd',
    link: '/patrons/new',
    permissions: ['borrowers.edit_borrowers'],
  },
  {
    places: ['tools', 'quick'],
    group: PATRONS,
    label: $localize`Import patrons`,
    description: $localize`Add or update patrons from a CSV or Excel file, with a preview first.`,
    icon: 'uploadFile',
    link: '/patrons/import',
    permissions: ['tools.import_patrons'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Export patrons`,
    description: $localize`Download every patron as a CSV file that can be imported again.`,
    icon: 'download',
    link: '/patrons/export.csv',
    isDownload: true,
    permissions: ['borrowers.list_borrowers'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Patron lists`,
    description: $localize`Keep groups of patrons, and send them to the bulk tools.`,
    icon: 'list',
    link: '/patrons/lists',
    permissions: ['tools.manage_patron_lists'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Modify patrons`,
    description: $localize`Change many patrons at once, with a preview first.`,
    icon: 'editNote',
    link: '/patrons/modify',
    permissions: ['tools.edit_patrons'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Delete patrons`,
    description: $localize`Move patrons to the bin, restore them, or erase them for good.`,
    icon: 'personRemove',
    link: '/patrons/delete',
    permissions: ['tools.delete_anonymize_patrons'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Anonymise history`,
    description: $localize`Forget who borrowed what, and keep the counts.`,
    icon: 'visibilityOff',
    link: '/patrons/anonymise',
    permissions: ['tools.delete_anonymize_patrons'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Upload photos`,
    description: $localize`Add one photo, or a whole zip of them.`,
    icon: 'photoCamera',
    link: '/patrons/photos',
    permissions: ['tools.batch_upload_patron_images'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Patron cards`,
    description: $localize`Design a card by eye, and print sheets that line up and scan.`,
    icon: 'badge',
    link: '/cards',
    permissions: ['tools.label_creator'],
  },
  {
    places: ['tools'],
    group: PATRONS,
    label: $localize`Clubs`,
    description: $localize`Run book clubs and reading programmes, and place holds for them.`,
    icon: 'diversity3',
    link: '/clubs',
    permissions: ['clubs.edit_clubs', 'clubs.edit_templates'],
  },
  {
    places: ['tools'],
    group: NOTICES,
    label: $localize`Notices and slips`,
    description: $localize`Edit what patrons are sent and handed, with a live preview.`,
    icon: 'description',
    link: '/notices/templates',
    permissions: ['tools.edit_notices'],
  },
  {
    places: ['tools'],
    group: NOTICES,
    label: $localize`Overdue triggers`,
    description: $localize`Set when overdue notices go out, and see who gets what.`,
    icon: 'notifications',
    link: '/notices/overdue',
    permissions: ['tools.edit_notice_status_triggers'],
  },
  {
    places: ['tools'],
    group: NOTICES,
    label: $localize`Outbox`,
    description: $localize`Read, resend and print the messages to patrons.`,
    icon: 'outbox',
    link: '/notices/outbox',
    permissions: ['tools.edit_notices'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`News`,
    description: $localize`Post to the public catalogue, the console and slips.`,
    icon: 'campaign',
    link: '/content/news',
    permissions: ['tools.edit_additional_contents'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`HTML customisations`,
    description: $localize`Put your own text and links in set places.`,
    icon: 'dashboardCustomize',
    link: '/content/customisations',
    permissions: ['tools.edit_additional_contents'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`Pages`,
    description: $localize`Write pages of your own, for patrons or staff.`,
    icon: 'article',
    link: '/content/pages',
    permissions: ['tools.edit_additional_contents'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`Quotes`,
    description: $localize`Keep the quotes of the day, or import a file of them.`,
    icon: 'formatQuote',
    link: '/content/quotes',
    permissions: ['tools.edit_quotes'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`Upload`,
    description: $localize`Keep files to link to, and attach them to records.`,
    icon: 'uploadFile',
    link: '/content/files',
    permissions: ['tools.upload_general_files'],
  },
  {
    places: ['tools'],
    group: CATALOGUE,
    label: $localize`Import MARC`,
    description: $localize`Add or update records and items from a MARC file, with a preview first.`,
    icon: 'uploadFile',
    link: '/catalog/import',
    permissions: ['tools.stage_marc_import'],
  },
  {
    places: ['tools'],
    group: CATALOGUE,
    label: $localize`Export MARC`,
    description: $localize`Download records with their items, as ISO 2709 or MARCXML.`,
    icon: 'download',
    link: '/catalog/export',
    permissions: ['tools.export_catalog'],
  },
  {
    places: ['tools'],
    group: LENDING,
    label: $localize`Calendar`,
    description: $localize`Set the days on which each library is closed.`,
    icon: 'calendarToday',
    link: '/calendar',
    permissions: ['tools.edit_calendar'],
  },
  {
    places: ['tools'],
    group: LENDING,
    label: $localize`Extend due dates`,
    description: $localize`Give many loans longer at once, with a preview first.`,
    icon: 'schedule',
    link: '/circulation/extend',
    permissions: ['tools.batch_extend_due_dates'],
  },
  {
    places: ['tools'],
    group: LENDING,
    label: $localize`Notes on loans`,
    description: $localize`Read what patrons have written about their loans.`,
    icon: 'editNote',
    link: '/circulation/notes',
    permissions: ['circulate.manage_checkout_notes'],
  },
  {
    places: ['tools'],
    group: LENDING,
    label: $localize`Rotating collections`,
    description: $localize`Send groups of items from library to library.`,
    icon: 'localShipping',
    link: '/circulation/collections',
    permissions: ['tools.rotating_collections'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`Comments`,
    description: $localize`Approve or delete what patrons write about titles.`,
    icon: 'chat',
    link: '/community/comments',
    permissions: ['tools.moderate_comments'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`Tags`,
    description: $localize`Approve or reject the terms that patrons give titles.`,
    icon: 'sell',
    link: '/community/tags',
    permissions: ['tools.moderate_tags'],
  },
  {
    places: ['tools'],
    group: OPAC,
    label: $localize`Problem reports`,
    description: $localize`Work through the problems that patrons report.`,
    icon: 'flag',
    link: '/community/problems',
    permissions: ['problem_reports.manage_problem_reports'],
  },
  {
    places: ['tools'],
    group: CASH,
    label: $localize`Point of sale`,
    description: $localize`Sell listed items to anyone.`,
    icon: 'pointOfSale',
    link: '/cash/sale',
    permissions: ['cash_management.takepayment'],
  },
  {
    places: ['tools'],
    group: CASH,
    label: $localize`Cash summary`,
    description: $localize`See what each register holds and has taken, and cash up.`,
    icon: 'payments',
    link: '/cash',
    permissions: ['cash_management.view_registers'],
  },
  {
    places: ['tools'],
    group: SYSTEM,
    label: $localize`CSV profiles`,
    description: $localize`Choose the columns of downloaded carts, lists and lost items.`,
    icon: 'download',
    link: '/csv-profiles',
    permissions: ['tools.manage_csv_profiles'],
  },
  {
    places: ['tools'],
    group: SYSTEM,
    label: $localize`Log viewer`,
    description: $localize`See who changed what, with the fields before and after.`,
    icon: 'history',
    link: '/log',
    permissions: ['tools.view_system_logs'],
  },
  {
    places: ['tools'],
    group: SYSTEM,
    label: $localize`Tool plugins`,
    description: $localize`Configure and run the tools that packages add.`,
    icon: 'code',
    link: '/plugins',
    permissions: ['plugins.tool'],
  },
  {
    places: ['tools'],
    group: SYSTEM,
    label: $localize`Task scheduler`,
    description: $localize`Mail reports and import patrons by the clock, and see the nightly jobs.`,
    icon: 'schedule',
    link: '/scheduler',
    permissions: ['tools.schedule_tasks'],
  },
  {
    places: ['tools'],
    group: SYSTEM,
    label: $localize`Access files`,
    description: $localize`Download from the folders that the server shares.`,
    icon: 'download',
    link: '/server-files',
    permissions: ['tools.access_files'],
  },
  {
    places: ['main', 'tools'],
    group: $localize`Bulk changes`,
    label: $localize`Batches`,
    description: $localize`See what each bulk change did, row by row, and undo it.`,
    icon: 'stacks',
    link: '/batches',
    // The permission of every tool that makes batches.
    permissions: [
      'tools.stage_marc_import',
      'tools.import_patrons',
      'tools.edit_patrons',
      'tools.delete_anonymize_patrons',
      'tools.batch_upload_patron_images',
      'clubs.edit_clubs',
      'tools.edit_calendar',
      'tools.batch_extend_due_dates',
      'tools.rotating_collections',
    ],
  },
  {
    places: ['main'],
    label: $localize`Administration`,
    icon: 'settings',
    link: '/admin',
    leadsTo: 'admin',
  },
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
];

@Injectable({ providedIn: 'root' })
export class Navigation {
  private readonly session = inject(Session);

  /** The destinations in a place to which the viewer may go. */
  in(place: Place): Destination[] {
    return DESTINATIONS.filter(
      ({ places, permissions, leadsTo }) =>
        places.includes(place) &&
        (permissions?.some((name) => this.session.may(name)) ?? true) &&
        (!leadsTo || this.in(leadsTo).length > 0),
    );
  }

  offers(link: string): boolean {
    return this.in('main').some((destination) => destination.link === link);
  }
}
