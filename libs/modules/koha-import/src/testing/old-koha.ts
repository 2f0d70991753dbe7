import { kohaMarc, type KohaTables } from '@carrel/testing';
import { hashSync } from 'bcrypt';
import { createHash } from 'node:crypto';
import { OLD_ACQUISITIONS } from './koha-acquisitions';

export const DUMPED_ON = '2027-02-28';

/** One red pixel. */
export const PICTURE = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC',
  'base64',
);

const LAYOUT = `<opt page_side="F" units="AGATE">
  <barcode print="1" type="CODE39" llx="4" lly="4" text_print="1" />
  <images name="image_1" Dx="20" Tx="30" Ty="20"><data_source image_name="logo" image_source="creator_images" /></images>
  <text>&lt;surname&gt; at &lt;branchcode&gt;</text>
  <text font="HB" font_size="12" llx="1" lly="21" text_alignment="L" />
</opt>`;

type Row = KohaTables[string][number];

export const patron = (borrowernumber: number, surname: string, more: Row = {}): Row => ({
  ...{ borrowernumber, surname, cardnumber: `C${borrowernumber}`, userid: surname.toLowerCase() },
  ...{ branchcode: 'QUAY', categorycode: 'AD', email: `p${borrowernumber}@example.org`, ...more },
});

export const item = (itemnumber: number, more: Row = {}): Row => ({
  ...{ itemnumber, biblionumber: 1, barcode: `B${itemnumber}`, itype: 'BOOK' },
  ...{ homebranch: 'QUAY', holdingbranch: 'QUAY', ...more },
});

export const loan = (
  id: number,
  patronId: number,
  itemId: number,
  due: string,
  more: Row = {},
): Row => ({
  ...{ issue_id: id, borrowernumber: patronId, itemnumber: itemId, branchcode: 'QUAY' },
  ...{ issuedate: '2027-01-10 10:00:00', date_due: `${due} 23:59:00`, ...more },
});

export const line = (
  id: number,
  patronId: number | null,
  amount: string,
  open: string,
  more: Row,
): Row => ({
  ...{ accountlines_id: id, borrowernumber: patronId, amount, amountoutstanding: open },
  ...{ date: '2027-02-19', timestamp: '2027-02-28 07:00:00', ...more },
});

export const preferences = (values: Record<string, string>): Row[] =>
  Object.entries(values).map(([variable, value]) => ({ variable, value }));

export const BASICS: KohaTables = {
  branches: [
    { branchcode: 'QUAY', branchname: 'Quayside', branchemail: 'quay@example.org' },
    { branchcode: 'HILL', branchname: 'Hilltop' },
  ],
  categories: [{ categorycode: 'AD', description: 'Adult', overduenoticerequired: 1 }],
  itemtypes: [{ itemtype: 'BOOK', description: 'Book' }],
  biblio: [{ biblionumber: 1, title: 'Tides' }],
  biblio_metadata: [{ biblionumber: 1, metadata: kohaMarc('Tides') }],
  borrowers: [patron(1, 'Ashby')],
  items: [item(1)],
  systempreferences: preferences({ Version: '19.0600020', LibraryName: '<b>Harbour</b>' }),
};

/** An invented library in the schema of 2019, with the flaws that twenty years leave. */
export const OLD_KOHA: KohaTables = {
  ...BASICS,
  ...OLD_ACQUISITIONS,
  systempreferences: preferences({
    ...{
      Version: '19.0600020',
      LibraryName: '<b>Harbour</b>',
      dateformat: 'metric',
      timeout: '1d',
    },
    ...{ reviewson: '0', finesCalendar: 'ignoreCalendar', useDaysMode: 'Sideways' },
    ...{ OpacNav: '<p>Tide tables</p>', OpacMainUserBlock: 'Welcome to Koha...\n<hr>' },
  }),
  currency: [{ currency: 'Euro', isocode: 'EUR', active: 1 }],
  borrowers: [
    patron(1, 'Ashby', {
      password: hashSync('old secret', 4),
      flags: 6,
      dateofbirth: '0000-00-00',
    }),
    patron(2, 'Admin', {
      password: createHash('md5').update('older secret').digest('base64').slice(0, 22),
      ...{ branchcode: 'quay', guarantorid: 1, debarred: '9999-12-31' },
    }),
    patron(3, 'Cole', { cardnumber: 'c1', categorycode: 'GONE', password: '!', guarantorid: 77 }),
    patron(4, 'Dunn', { cardnumber: '', city: 'x'.repeat(300) }),
  ],
  deletedborrowers: [patron(9, 'Binned'), patron(0, 'Nought')],
  user_permissions: [{ borrowernumber: 1, module_bit: 13, code: 'edit_news' }],
  borrower_attribute_types: [{ code: 'TEAM', description: 'Team' }],
  borrower_attributes: [
    { id: 1, borrowernumber: 1, code: 'team', attribute: 'Red' },
    { id: 2, borrowernumber: 77, code: 'TEAM', attribute: 'Blue' },
  ],
  patronimage: [{ borrowernumber: 1, imagefile: PICTURE }],
  patron_lists: [{ patron_list_id: 4, name: 'Twice', owner: 1 }],
  patron_list_patrons: [1, 2, 3].map((id) => ({
    ...{ patron_list_patron_id: id, patron_list_id: 4, borrowernumber: Math.min(id, 2) },
  })),
  biblio: [1, 2, 3].map((biblionumber) => ({ biblionumber, title: `Title ${biblionumber}` })),
  biblio_metadata: [
    { biblionumber: 1, metadata: kohaMarc('Tides :</subfield><subfield code="b">a year /') },
    {
      biblionumber: 2,
      metadata: kohaMarc('Salt & \x1bpepper&#27;', '<datafield tag="500" ind1=" "'),
    },
  ],
  items: [
    item(1, { issues: 5, datelastseen: '2027-01-10' }),
    item(2, { barcode: 'B1', itype: null, biblionumber: 2 }),
    item(3, { barcode: null, biblionumber: 55, homebranch: 'SHUT' }),
    item(4),
    item(5, { itemlost: 1 }),
  ],
  deleteditems: [item(40)],
  issuingrules: [
    {
      ...{ branchcode: '*', categorycode: '*', itemtype: '*', issuelength: 14, lengthunit: 'days' },
      ...{ fine: '0.250000', chargeperiod: 1, renewalsallowed: 2 },
    },
  ],
  circulation_rules: [{ id: 1, categorycode: 'AD', rule_name: 'maxissueqty', rule_value: '7' }],
  issues: [
    loan(1, 1, 1, '2027-02-18', { renewals: 1 }),
    loan(2, 8, 2, '2027-03-20'),
    loan(3, 0, 99, '2027-03-20'),
    loan(4, 3, 5, '2027-02-18'),
  ],
  old_issues: [
    loan(1, 2, 1, '2026-06-01', {
      issuedate: '2026-05-01 10:00:00',
      returndate: '2026-05-30 11:00:00',
      branchcode: null,
    }),
  ],
  reserves: [
    { reserve_id: 1, borrowernumber: 2, biblionumber: 1, branchcode: 'HILL', priority: 1 },
    {
      ...{ reserve_id: 2, borrowernumber: 3, biblionumber: 1, branchcode: 'QUAY', itemnumber: 4 },
      ...{ found: 'W', waitingdate: '2027-02-27' },
    },
  ],
  article_requests: [
    {
      id: 1,
      borrowernumber: 1,
      biblionumber: 1,
      branchcode: 'QUAY',
      pages: '4',
      status: 'PENDING',
    },
    {
      id: 2,
      borrowernumber: 77,
      biblionumber: 1,
      branchcode: 'QUAY',
      pages: '5',
      status: 'PENDING',
    },
  ],
  branchtransfers: [1, 2].map((id) => ({
    ...{ branchtransfer_id: id, itemnumber: 3, frombranch: 'QUAY', tobranch: 'HILL' },
    datesent: `2027-02-0${id} 09:00:00`,
  })),
  accountlines: [
    line(1, 1, '2.50', '1.00', { accounttype: 'FU', itemnumber: 1 }),
    line(2, 1, '-1.00', '0.00', { accounttype: 'Pay' }),
    line(3, 1, '0.50', '0.00', { accounttype: 'W' }),
    line(4, 2, '3.00', '3.00', { accounttype: 'Copie', itemnumber: 1 }),
    line(5, 2, '-2.00', '2.00', { accounttype: 'Pay' }),
    line(6, 3, '1.00', '-0.40', { accounttype: 'M' }),
    line(7, 77, '4.00', '4.00', { accounttype: 'L' }),
  ],
  account_offsets: [{ id: 1, credit_id: 2, debit_id: 1, type: 'Payment', amount: '-1.00' }],
  repeatable_holidays: [{ id: 1, branchcode: 'HILL', weekday: 0, day: null, month: null }],
  special_holidays: [1, 2, 31].map((day) => ({
    id: day,
    branchcode: 'HILL',
    day,
    month: 4,
    year: 2027,
  })),
  overduerules: [
    {
      ...{ overduerules_id: 1, branchcode: '', categorycode: 'AD' },
      ...{ delay1: 7, letter1: 'ODUE', delay2: 14, letter2: 'ODUE2', delay3: 60, letter3: 'BILL' },
    },
  ],
  letter: Object.entries({
    ODUE: 'First: <item><<biblio.title>></item>',
    ODUE2: 'Second, <<borrowers.surname>>: <item><<items.barcode>></item>',
    CHECKIN: '[% IF returned %]',
    ACCOUNT_CREDIT:
      '<p>[% patron.surname %] paid [% FOREACH a IN accounts %][% a.amount | $Price %][% END %], and owes [% total | $Price %]</p>',
    CHECKOUT: 'Enjoy <<courses.name>>',
  }).map(([code, content]) => ({
    ...{ module: 'circulation', code, branchcode: '', title: code, content },
    message_transport_type: 'email',
  })),
  message_queue: [
    {
      ...{ message_id: 1, borrowernumber: 1, letter_code: 'ODUE', content: 'Old news' },
      ...{ message_transport_type: 'email', status: 'pending' },
    },
  ],
  creator_images: [{ image_id: 1, image_name: 'logo', imagefile: PICTURE }],
  creator_layouts: [
    { layout_id: 1, layout_name: 'Card', layout_xml: LAYOUT, creator: 'Patroncards' },
    { layout_id: 2, layout_name: 'Spine', creator: 'Labels' },
  ],
  creator_templates: [
    {
      ...{ template_id: 1, template_code: 'Sheet', units: 'AGATE', cols: 2, rows: 5 },
      ...{ page_width: 119, page_height: 154, label_width: 49, label_height: 28 },
    },
  ],
  creator_batches: [{ label_id: 1, batch_id: 3, borrower_number: 1, creator: 'Patroncards' }],
  opac_news: [
    { idnew: 1, title: 'Till training', content: 'At nine.', lang: 'koha' },
    { idnew: 2, title: 'Side', content: 'Left', lang: 'OpacNavRight_en' },
    { idnew: 3, title: 'Côté', content: 'Gauche', lang: 'OpacNavRight_fr-FR' },
  ],
  saved_sql: [
    {
      id: 1,
      report_name: 'Titles',
      savedsql: 'SELECT title, subtitle FROM biblio WHERE biblionumber = 1',
    },
    { id: 2, report_name: 'Courses', savedsql: 'SELECT * FROM courses' },
  ],
  action_logs: [
    {
      ...{ action_id: 1, user: 1, module: 'CIRCULATION', action: 'ISSUE', object: 2, info: '1' },
      timestamp: '2026-05-01 10:00:00',
    },
  ],
  courses: [{ course_id: 1 }],
};
