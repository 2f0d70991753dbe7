import { type NoticeKind, NoticeTopic } from '../templates/notice-kinds';

/** Something that the editor can insert, in both syntaxes. */
export interface GuideField {
  group: string;
  label: string;
  handlebars: string;
  koha: string;
}

type Column = [label: string, column: string, helper?: string];

const PATRON: Column[] = [
  ['First name', 'firstname'],
  ['Surname', 'surname'],
  ['Preferred name', 'preferred_name'],
  ['Salutation', 'title'],
  ['Initials', 'initials'],
  ['Other names', 'othernames'],
  ['Card number', 'cardnumber'],
  ['Username', 'userid'],
  ['Card expiry date', 'dateexpiry', 'date'],
  ['E-mail', 'email'],
  ['Phone', 'phone'],
  ['Street number', 'streetnumber'],
  ['Address', 'address'],
  ['Address line 2', 'address2'],
  ['City', 'city'],
  ['State', 'state'],
  ['Postcode', 'zipcode'],
];
const LIBRARY: Column[] = [
  ['Name', 'branchname'],
  ['Address', 'branchaddress1'],
  ['Address line 2', 'branchaddress2'],
  ['City', 'branchcity'],
  ['Postcode', 'branchzip'],
  ['Phone', 'branchphone'],
  ['E-mail', 'branchemail'],
  ['Web address', 'branchurl'],
];
const RECORD: Column[] = [
  ['Title', 'title'],
  ['Author', 'author'],
];
const ITEM: Column[] = [
  ['Barcode', 'barcode'],
  ['Call number', 'itemcallnumber'],
  ['Copy number', 'copynumber'],
  ['Replacement price', 'replacementprice', 'money'],
];
const LOAN: Column[] = [
  ['Due date', 'date_due', 'dueDate'],
  ['Checkout date', 'issuedate', 'date'],
  ['Renewals so far', 'renewals_count'],
  ["Patron's note", 'note'],
];
const RETURN: Column = ['Return date', 'returndate', 'dateTime'];
const HOLD: Column[] = [
  ['Date placed', 'reservedate', 'date'],
  ['Waiting since', 'waitingdate', 'date'],
  ['Last day to collect', 'expirationdate', 'date'],
  ['Note', 'reservenotes'],
];
const RECALL: Column[] = [
  ['Date placed', 'created_date', 'date'],
  ['Waiting since', 'waiting_date', 'date'],
  ['Last day to collect', 'expiration_date', 'date'],
  ['Note', 'notes'],
];

const ARTICLE: Column[] = [
  ['Title of the article', 'title'],
  ['Author of the article', 'author'],
  ['Volume', 'volume'],
  ['Issue', 'issue'],
  ['Date', 'date'],
  ['Pages', 'pages'],
  ['Chapters', 'chapters'],
  ['Format', 'format'],
  ["Patron's note", 'patron_notes'],
  ['Links to the scan', 'urls'],
  ['Why it was cancelled', 'cancellation_reason'],
];

const LINE: Column[] = [
  ['Number', 'accountlines_id'],
  ['Date', 'date', 'dateTime'],
  ['Description', 'description'],
  ['Payment type', 'payment_type_name'],
];

function fields(group: string, path: string, table: string, columns: Column[]): GuideField[] {
  return columns.map(([label, column, helper]) => ({
    group,
    label,
    handlebars: `{{${helper ? `${helper} ` : ''}${path}${column}}}`,
    koha: `<<${table}.${column}${helper === 'dueDate' ? ' | dateonly' : ''}>>`,
  }));
}

const field = (group: string, label: string, handlebars: string, koha: string): GuideField => ({
  group,
  label,
  handlebars,
  koha,
});

const GENERAL = [
  field('General', "Today's date", '{{date today}}', '<<today | dateonly>>'),
  field('General', 'Date and time', '{{dateTime today}}', '<<today>>'),
  field('General', 'Catalogue address', '{{preference "OPACBaseURL"}}', '<<OPACBaseURL>>'),
];

const BALANCE = field(
  'Patron',
  'Amount owed',
  '{{money borrower.account.balance}}',
  '[% USE Price %][% borrower.account.balance | $Price with_symbol => 1 %]',
);

const price = (value: string): string => `[% USE Price %][% ${value} | $Price %]`;

const PAYMENT = [
  field('Payment', 'Amount', '{{money (abs credit.amount)}}', price('credit.amount * -1')),
  field('Payment', 'Tendered', '{{money tendered}}', price('tendered')),
  field('Payment', 'Change', '{{money change}}', price('change')),
  field(
    'Payment',
    'List of what it paid',
    '{{#each offsets}}\n{{debit.debit_type.description}}: {{money (abs amount)}}\n{{/each}}\n',
    `[% FOREACH offset IN offsets %][% offset.debit.debit_type.description %]: ${price('offset.amount * -1')}\n[% END %]`,
  ),
];

function listFields({ loans, splitsOverdues }: NoticeKind): GuideField[] {
  const list = (label: string, name: string, block: string): GuideField =>
    field(
      'Loans',
      label,
      `{{#each ${name}}}\n{{item.biblio.full_title}}, due {{dueDate date_due}}\n{{/each}}\n`,
      `<${block}><<biblio.title>>, due <<issues.date_due | dateonly>></${block}>\n`,
    );
  const overdues = list('List of overdue loans', 'overdues', splitsOverdues ? 'overdue' : 'item');
  const isOfReturns = loans === 'RETURNED_TODAY';
  const others = isOfReturns
    ? list('List of returns', 'old_checkouts', 'item')
    : list('List of loans', 'checkouts', loans === 'TIMELY' ? 'item' : 'checkedout');
  const inside = 'Inside a list';
  return [
    field('Loans', 'Number of loans', '{{count}}', '<<count>>'),
    ...(splitsOverdues ? [others, overdues] : [loans === 'OVERDUE' ? overdues : others]),
    ...fields(inside, 'item.biblio.', 'biblio', RECORD),
    ...fields(inside, 'item.', 'items', ITEM),
    ...fields(inside, '', 'issues', isOfReturns ? [...LOAN, RETURN] : LOAN),
    field(inside, 'Fine so far', '{{money fine}}', '<<items.fine>>'),
  ];
}

/** The fields that most templates of this kind want. The manual says how to reach the rest. */
export function fieldGuide(kind: NoticeKind): GuideField[] {
  const item = [
    ...fields('Item', 'biblio.', 'biblio', RECORD),
    ...fields('Item', 'item.', 'items', ITEM),
  ];
  const loan = fields(
    'Loan',
    'checkout.',
    'issues',
    kind.loans === 'RETURNED' ? [...LOAN, RETURN] : LOAN,
  );
  const own: Record<NoticeTopic, GuideField[]> = {
    PATRON: [],
    LOAN: [...item, ...loan],
    LOANS: listFields(kind),
    HOLD: [...item, ...fields('Hold', 'hold.', 'reserves', HOLD)],
    RECALL: [...item, ...fields('Recall', 'recall.', 'recalls', RECALL)],
    ARTICLE_REQUEST: [
      ...item,
      ...fields('Article request', 'article_request.', 'article_requests', ARTICLE),
    ],
    TRANSFER: item,
    CREDIT: [...fields('Payment', 'credit.', 'credits', LINE), ...PAYMENT],
    DEBIT: fields('Charge', 'debit.', 'debits', [...LINE, ['Amount', 'amount', 'money']]),
  };
  const isOfPatron = kind.topic !== NoticeTopic.TRANSFER;
  return [
    ...Object.entries(kind.values ?? {}).map(([name, { label, handlebars, koha }]) =>
      field('This notice', label, handlebars ?? `{{${name}}}`, koha ?? `<<${name}>>`),
    ),
    ...own[kind.topic],
    ...(isOfPatron ? [...fields('Patron', 'borrower.', 'borrowers', PATRON), BALANCE] : []),
    ...fields(isOfPatron ? 'Library' : 'Destination', 'branch.', 'branches', LIBRARY),
    ...GENERAL,
  ];
}
