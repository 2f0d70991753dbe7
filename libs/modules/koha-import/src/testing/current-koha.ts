import { kohaMarc, type KohaTables } from '@carrel/testing';
import { BASICS, item, line, loan, patron, preferences } from './old-koha';
import { CURRENT_ACQUISITIONS } from './koha-acquisitions';

const rules = (scope: object, values: Record<string, string>): KohaTables[string] =>
  Object.entries(values).map(([rule_name, rule_value]) => ({ ...scope, rule_name, rule_value }));

const inTill = (date: string): object => ({ register_id: 1, payment_type: 'CASH', date });

/** An invented library in the schema of 2026. */
export const CURRENT_KOHA: KohaTables = {
  ...BASICS,
  ...CURRENT_ACQUISITIONS,
  systempreferences: preferences({
    Version: '26.0500000',
    QuoteOfTheDay: 'intranet,opac',
    UseRecalls: '1',
    ArticleRequestsMandatoryFields: 'title,pages',
    TrackLastPatronActivityTriggers: 'login,check_out',
  }),
  borrowers: [
    patron(1, 'Ashby', { pronouns: 'she/her', protected: 1 }),
    patron(2, 'Birch', { auth_method: 'two-factor', secret: 'sealed' }),
  ],
  borrower_relationships: [{ id: 5, guarantor_id: 1, guarantee_id: 2, relationship: 'mother' }],
  borrower_debarments: [{ borrower_debarment_id: 3, borrowernumber: 2, type: 'SUSPENSION' }],
  items: [item(1), item(2)],
  circulation_rules: [
    ...rules({}, { issuelength: '21', fine: '0.10', chargeperiod: '1', maxissueqty: '' }),
    ...rules({}, { overdue_1_delay: '5', overdue_1_notice: 'ODUE', overdue_1_mtt: 'email,print' }),
    ...rules({ categorycode: 'AD' }, { fine: '0.50', overdue_1_restrict: '1' }),
    ...rules({ itemtype: 'BOOK' }, { issuelength: '7' }),
    ...rules({}, { recall_due_date_interval: '3' }),
  ].map((rule, index) => ({ id: index + 1, ...rule })),
  issues: [loan(1, 1, 1, '2027-03-02', { renewals_count: 2 })],
  old_issues: [loan(2, 1, 2, '2027-01-20', { returndate: '2027-01-30 12:00:00' })],
  reserves: [
    {
      reserve_id: 1,
      borrowernumber: 2,
      biblionumber: 1,
      branchcode: 'QUAY',
      itemnumber: 2,
      found: 'P',
    },
  ],
  old_reserves: [{ reserve_id: 2, biblionumber: 1, branchcode: 'QUAY', found: 'F' }],
  recalls: [
    { recall_id: 4, patron_id: 2, biblio_id: 1, pickup_library_id: 'QUAY', status: 'overdue' },
    {
      ...{ recall_id: 5, patron_id: 1, biblio_id: 1, pickup_library_id: 'HILL', item_id: 2 },
      ...{ status: 'fulfilled', completed_date: '2027-01-05 10:00:00', item_level: 1 },
    },
  ],
  article_requests: [
    {
      ...{ id: 3, borrowernumber: 1, biblionumber: 1, branchcode: 'QUAY', title: 'Neap tides' },
      ...{ status: 'COMPLETED', format: 'SCAN', urls: 'https://scans.example/3', toc_request: 1 },
    },
  ],
  action_logs: [
    { action_id: 1, user: 2, module: 'HOLDS', action: 'CREATE', object: 2, interface: 'opac' },
    { action_id: 2, user: 1, module: 'RECALLS', action: 'CREATE', info: 'Item 1 for patron 2' },
  ],
  message_queue: [
    { message_id: 1, content: 'Ashby has Tides', message_transport_type: 'email', status: 'sent' },
  ],
  branchtransfers: [
    {
      ...{ branchtransfer_id: 1, itemnumber: 2, frombranch: 'QUAY', tobranch: 'HILL' },
      ...{ daterequested: '2027-02-01 09:00:00', datesent: null, reason: 'Reserve' },
    },
  ],
  message_attributes: [{ message_attribute_id: 2, message_name: 'Advance_Notice' }],
  borrower_message_preferences: [
    {
      borrower_message_preference_id: 1,
      borrowernumber: 1,
      message_attribute_id: 2,
      days_in_advance: 3,
    },
    {
      borrower_message_preference_id: 2,
      categorycode: 'AD',
      message_attribute_id: 2,
      days_in_advance: 3,
    },
  ],
  borrower_message_transport_preferences: [1, 2].map((id) => ({
    ...{ borrower_message_preference_id: id, message_transport_type: 'email' },
  })),
  account_debit_types: [
    { code: 'BAG', description: 'Tote bag', can_be_sold: 1, default_amount: '3.00' },
  ],
  cash_registers: [{ id: 1, name: 'Desk', branch: 'QUAY', starting_float: '20.00' }],
  cash_register_actions: [
    {
      ...{ id: 6, code: 'CASHUP', register_id: 1, manager_id: 1, amount: '8.00' },
      timestamp: '2027-02-10 17:00:00',
    },
  ],
  accountlines: [
    line(1, null, '3', '0', { debit_type_code: 'BAG' }),
    line(2, null, '-3', '0', { credit_type_code: 'PURCHASE', ...inTill('2027-02-09 10:00:00') }),
    line(3, 1, '5', '0', { debit_type_code: 'OVERDUE', old_issue_id: 2, status: 'REFUNDED' }),
    line(4, 1, '-5', '0', { credit_type_code: 'PAYMENT', ...inTill('2027-02-10 10:00:00') }),
    line(5, 1, '-2', '0', { credit_type_code: 'REFUND' }),
    line(6, 1, '2', '0', { debit_type_code: 'PAYOUT', ...inTill('2027-02-11 10:00:00') }),
    line(7, 2, '-1', '-1', { credit_type_code: 'REFUND' }),
    line(8, 2, '-4', '-4', { credit_type_code: 'PAYMENT', ...inTill('2027-02-12 10:00:00') }),
    line(9, 2, '-6', '0', { credit_type_code: 'PAYMENT', status: 'VOID' }),
    line(10, 2, '6', '0', { debit_type_code: 'VOID' }),
  ],
  account_offsets: [
    { id: 1, debit_id: 1, credit_id: 2, type: 'APPLY', amount: '-3' },
    { id: 2, debit_id: 3, credit_id: null, type: 'OVERDUE_INCREASE', amount: '4' },
    { id: 3, debit_id: 3, credit_id: 4, type: 'APPLY', amount: '-5' },
    { id: 4, debit_id: 6, credit_id: 5, type: 'APPLY', amount: '-2' },
    { id: 5, debit_id: 3, credit_id: 5, type: 'APPLY', amount: '0' },
    { id: 6, debit_id: 10, credit_id: 9, type: 'APPLY', amount: '-6' },
  ],
  library_weekly_closures: [{ library_id: 'QUAY', weekday: 0, title: 'Sunday' }],
  library_repeating_closures: [{ library_id: 'QUAY', day: 29, month: 2, title: 'Leap day' }],
  library_single_closures: [{ library_id: 'QUAY', date: '2027-03-03', title: 'Stocktaking' }],
  library_closure_exceptions: [{ library_id: 'QUAY', date: '2027-03-07', title: 'Fair' }],
  additional_contents: [
    { id: 7, category: 'pages', code: 'hours', location: 'opac_only', published_on: '2027-01-01' },
    { id: 8, category: 'html_customizations', code: 'hello', location: 'IntranetmainUserblock' },
  ],
  additional_contents_localizations: [
    { id: 1, additional_content_id: 7, lang: 'default', title: 'Hours', content: 'Nine to five' },
    { id: 2, additional_content_id: 7, lang: 'fr-FR', title: 'Heures', content: 'De neuf heures' },
    { id: 3, additional_content_id: 8, lang: 'default', title: 'Hello', content: 'Good morning' },
  ],
  club_templates: [{ id: 1, name: 'Readers' }],
  club_template_fields: [{ id: 1, club_template_id: 1, name: 'Room' }],
  club_template_enrollment_fields: [{ id: 1, club_template_id: 1, name: 'Age' }],
  clubs: [{ id: 2, club_template_id: 1, name: 'Mondays' }],
  club_fields: [{ id: 1, club_id: 2, club_template_field_id: 1, value: 'Attic' }],
  virtualshelves: [{ shelfnumber: 3, shelfname: 'Sea', owner: 1, public: 1 }],
  virtualshelfcontents: [{ shelfnumber: 3, biblionumber: 1 }],
  tags_all: [{ tag_id: 1, borrowernumber: 1, biblionumber: 1, term: 'salty' }],
  reviews: [{ reviewid: 1, borrowernumber: 1, biblionumber: 1, review: 'Wet.', approved: 1 }],
  biblio_metadata: [
    {
      biblionumber: 1,
      metadata: kohaMarc(
        'Tides',
        '<datafield tag="650" ind1=" " ind2="0"><subfield code="a">Sea.</subfield></datafield>',
      ),
    },
  ],
  discharges: [{ discharge_id: 4, borrower: 2, needed: '2027-02-20 10:00:00', validated: null }],
  tickets: [
    {
      id: 5,
      reporter_id: 2,
      biblio_id: 1,
      title: 'Year',
      body: 'Wrong',
      resolver_id: 1,
      resolved_date: '2027-02-21 10:00:00',
    },
  ],
  ticket_updates: [{ id: 6, ticket_id: 5, user_id: 1, public: 1, message: 'Mended' }],
  export_format: [{ export_format_id: 2, profile: 'Short', content: '245$a', encoding: 'utf8' }],
};
