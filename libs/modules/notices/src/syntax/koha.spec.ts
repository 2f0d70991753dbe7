import { compileTemplate, SafeHtml } from '.';
import noticeCases from './testing/notices.json';
import { compiled, ENVIRONMENT, rendererOf } from './testing/render';

const borrower = {
  title: 'Ms',
  firstname: 'Hester',
  surname: 'Pike & Co',
  othernames: null,
  cardnumber: '2901',
  dateofbirth: null,
  dateexpiry: '2028-12-01',
  debarred: '9999-12-31',
};
const biblio = { title: 'The Salt Almanac /', subtitle: 'tides | moons', author: 'Who, Me?' };
const checkout = {
  date_due: '2027-03-09 23:59:00',
  issuedate: '2027-02-09 14:05:00',
  item: { biblio },
};
const row = (barcode: string) => ({ items: { barcode }, issues: checkout });
const data = {
  variables: {
    borrower,
    biblio,
    checkout,
    checkouts: [checkout, checkout],
    debits: [{ amountoutstanding: '0.10' }, { amountoutstanding: '0.20' }],
    debit: { debit_type_code: 'NEW_CARD', status: null },
    credit: { credit_type_code: 'PAYMENT', credit_type: { description: 'Paid' }, status: 'VOID' },
    note: '<b onclick="x">a</b> <p>b & c</p><script>x</script>',
    news: new SafeHtml('<p>Seeds &amp; bulbs</p>'),
  },
  tables: {
    borrowers: borrower,
    biblio,
    issues: checkout,
    'borrower-attribute': { DEPT: 'Maths' },
  },
  repeat: { item: [row('391'), row('392')] },
  substitute: { count: 2 },
};
const render = rendererOf('KOHA', data);

const answers = (cases: string[][], settings = {}) =>
  it.each(cases)('%s', (source, text) =>
    expect(render(source, settings)).toEqual({ text, warnings: [] }),
  );

describe('the answers of Koha 19.06', () => {
  it.each(noticeCases)('$about', ({ template, isHtml, dateformat, expected, ...data }) => {
    expect(render(template, { data, isHtml, dateformat }).text).toBe(expected);
  });
});

describe('tags', () => {
  answers([
    [
      '<<today>>, <<today | dateonly>>, [% today %]',
      '03/04/2027 14:05, 03/04/2027, 2027-03-04 14:05',
    ],
    ['<<count>> [% count %] <<OPACBaseURL>>', '2 2 https://opac.example'],
    ['<<LibrarianFirstname>><<LibrarianEmailaddress>>', 'Lena'],
    ['<<borrower-attribute:DEPT>><<borrower-attribute:TEAM>>', 'Maths'],
    ['<<borrowers.debarred>>', '9999-12-31'],
    ['<<biblio.author>>', 'Who, Me?'],
    ['<<issues.date_due>>, <<issues.date_due | dateonly>>', '03/09/2027 23:59, 03/09/2027'],
    ['[<<borrowers.dateofbirth | dateonly>>]', '[]'],
    ['<item><<barcode>></item>;<item>(<<items.barcode>>)</item>', '391\n392;(391)\n(392)'],
    ['<overdue><<biblio.author>></overdue>', 'Who, Me?'],
    ['<<<borrowers.cardnumber>>>', '<2901>'],
  ]);

  it('repeats the first line that only an order can fill', () => {
    const orders = {
      tables: { aqbooksellers: { name: 'Vellum' } },
      repeat: { order: [{ aqorders: { quantity: 1 } }, { aqorders: { quantity: 4 } }] },
    };
    expect(
      render('To <<aqbooksellers.name>>\n* <<aqorders.quantity>> x\nEnd', { data: orders }).text,
    ).toBe('To Vellum\n* 1 x\n* 4 x\nEnd');
    expect(render('<order><<aqorders.quantity>></order>', { data: orders }).text).toBe('1\n4');
  });
});

describe('tags and Template Toolkit together', () => {
  answers([
    [`[% biblio.author.replace('[?]', '"') | html %]`, 'Who, Me&quot;'],
    ['[% IF count > 1 %]<<count>> items[% ELSE %]<<nothing>>[% END %]', '2 items'],
    ['<item>[% IF count %]#[% END %]<<items.barcode>></item>', '#391\n#392'],
    ["[% card = '<<borrowers.cardnumber>>'; card %]", '2901'],
    ["[% '<<borrowers.cardnumber>>' == '2901' ? 'filled' : 'literal' %]", 'literal'],
    [
      '[% biblio.title %]|[%- biblio.title %]|[% checkout.item.biblio.title %]',
      'The Salt Almanac |The Salt Almanac /|The Salt Almanac /',
    ],
    [
      '[% biblio.title -%]\n|[% biblio.title | upper # loud %]',
      'The Salt Almanac |THE SALT ALMANAC ',
    ],
    [
      '[% checkouts.count %][% checkouts.count() %][% checkouts.size %] [% debits.total_outstanding %]',
      '222 0.3',
    ],
  ]);

  it.each(['[% 6 * 7 %]', '<<borrowers.cardnumber>>', '<item>x</item>', '{{count}}', '----'])(
    'never reads the name %s as a template',
    (firstname) => {
      const odd = {
        ...data,
        variables: { firstname },
        tables: { borrowers: { ...borrower, firstname } },
      };
      expect(render('[% firstname %] <<borrowers.firstname>>', { data: odd }).text).toBe(
        `${firstname} ${firstname}`,
      );
    },
  );
});

describe('dates', () => {
  answers([
    ['[% checkout.issuedate | $KohaDates %]', '02/09/2027'],
    ['[% checkout.date_due | $KohaDates with_hours => 1 %]', '03/09/2027 23:59'],
    ['[% checkout.date_due | $KohaDates as_due_date = 1 %]', '03/09/2027'],
    [
      '[% checkout.issuedate | $KohaDates as_due_date => 1, dateformat => "dmydot" %]',
      '09.02.2027 14:05',
    ],
    [
      '[% checkout.issuedate | $KohaDates dateformat => "rfc3339" with_hours => 1 %]',
      '2027-02-09T14:05:00-05:00',
    ],
    ['[% "2027-01-31" | $KohaDates add_months => 1 subtract_days => 1 %]', '02/27/2027'],
    ['[% "2027-03-05T01:00:00Z" | $KohaDates %]', '03/04/2027'],
    ['[% borrower.dateofbirth | $KohaDates %][% "2027-02-30" | $KohaDates %]', '2027-02-30'],
    [
      '[% checkout.date_due.strftime("%e %B", "de_DE") %] [% borrower.title.strftime("%Y") %]',
      ' 9 März Ms',
    ],
    [
      '[% d = KohaDates.datetime_from_string; CALL d.add(days => 28); d.dmy("."); " "; d | $KohaDates %]',
      '01.04.2027 04/01/2027',
    ],
    [
      '[% KohaDates.output_preference(str => today, dateonly => 1) %] [% KohaDates.tz %]',
      '03/04/2027 America/New_York',
    ],
  ]);
  answers(
    [
      [
        '<<issues.issuedate>> [% "2027-01-02 00:10" | $KohaDates with_hours => 1 %]',
        '09/02/2027 02:05 PM 02/01/2027 12:10 AM',
      ],
    ],
    { dateformat: 'metric', timeFormat: '12hr' },
  );
});

describe('prices', () => {
  it.each([
    ['US', 'USD', '1234.5', '', '1,234.50'],
    ['US', 'USD', '', '', '0.00'],
    ['US', 'USD', '2.675', '', '2.68'],
    ['US', 'USD', '-0.001', '', '0.00'],
    ['US', 'GBP', '-3.500000', 'with_symbol => 1', '-£3.50'],
    ['FR', 'EUR', '1234.5', 'with_symbol => 1', '1 234,50 €'],
    ['FR', 'EUR', '1', 'with_symbol => 1, p_cs_precedes => 1', '€1,00'],
    ['CH', 'CHF', '1234567.5', 'with_symbol => 1', "CHF 1'234'567.50"],
    ['FR', 'EUR', '1234.5', 'on_editing => 1', '1234.50'],
  ])('%s %s %s %s', (currencyFormat, currency, amount, args, expected) => {
    expect(
      render(`[% USE Price; '${amount}' | $Price ${args} %]`, { currencyFormat, currency }).text,
    ).toBe(expected);
  });
});

describe('plugins and includes', () =>
  answers([
    [
      '[% USE Branches; Branches.GetName("MPL"); Branches.GetName("X"); Branches.GetURL("MPL") %]',
      'Midway & Districthttps://midway.example',
    ],
    [
      '[% Branches.GetLoggedInBranchname; b.branchcode FOREACH b IN Branches.all %]',
      'CentervilleCPLMPL',
    ],
    [
      '[% Koha.Preference("OpacBaseUrl"); Koha.MultivaluePreference("Columns").1; Koha.CSVDelimiter %]',
      'https://opac.exampleb,',
    ],
    [
      '[% ItemTypes.GetDescription("LP"); "|"; ItemTypes.GetDescription("LP", 1); ItemTypes.Get.count %]',
      'Large print|Book->Large print2',
    ],
    [
      '[% a = AuthorisedValues; a.GetByCode("LOC", "CH"); a.GetByCode("LOC", "CH", 1); a.GetByCode("LOC", "X") %]',
      'ChildrenKidsX',
    ],
    [
      '[% AuthorisedValues.GetDescriptionByKohaField(kohafield => "items.location", authorised_value => "CH") %]',
      'Children',
    ],
    [
      '[% n = AdditionalContents.get(category => "news", location => ["slip"], library => "MPL"); c.title FOREACH c IN n.content %]',
      'AllMidway',
    ],
    [
      '[% AdditionalContents.get(location => "slip", library => "CPL").content.count; AdditionalContents.get(location => "x") %]',
      '1',
    ],
    ["[% INCLUDE 'patron-title.inc' patron => borrower %]", 'Ms Hester Pike & Co (2901)'],
    [
      "[% PROCESS 'patron-title.inc' no_title = 1 no_cardnumber = 1 invert_name = 1 %]",
      'Pike & Co, Hester',
    ],
    [
      "[% INCLUDE 'biblio-title.inc' biblio = checkout.item.biblio link = 0 %]",
      'The Salt Almanac / tides moons',
    ],
    [
      "[% PROCESS 'accounts.inc'; PROCESS 'html_helpers.inc'; PROCESS account_type_description account = debit %]",
      'New card',
    ],
    [
      '[% PROCESS account_type_description account = credit; PROCESS credit_type_description credit_type = credit.credit_type %]',
      'Paid (Void)Paid',
    ],
    ['[% news %] [% note | scrub_html %]', 'Seeds & bulbs a b & c'],
  ]));

describe('HTML', () => {
  const once = 'Pike &amp; Co';
  answers(
    [
      [
        '<p><<borrowers.surname>> [% borrower.surname %] [% borrower.surname | html %]</p>',
        `<p>${once} ${once} ${once}</p>`,
      ],
      [
        '[% USE raw; borrower.surname | $raw %] [% news | $raw %][% news %]',
        `${once} ${'<p>Seeds &amp; bulbs</p>'.repeat(2)}`,
      ],
      ['[% FILTER html %]<<borrowers.surname>>[% END %]', once],
      ['[% Branches.GetName("MPL") | html %]', 'Midway &amp; District'],
      ["[% INCLUDE 'patron-title.inc' | html %]", `Ms Hester ${once} (2901)`],
      ['[% USE HtmlScrubber; note | scrub_html type => "comment" %]', '<b>a</b> b &amp; c'],
      ['[% AdditionalContents.get(id => 1).content.0.content %]', '<b>Hi</b>'],
    ],
    { isHtml: true },
  );

  it('makes a subject one line of plain text', () => {
    const odd = { tables: { borrowers: { surname: 'A & B\r\nBcc: c' } } };
    expect(render('<<surname>>\n', { data: odd, isHtml: true, isSubject: true }).text).toBe(
      'A & B Bcc: c',
    );
  });
});

describe('what the editor is told', () => {
  it('warns once of each unknown name, by line', () => {
    const source = `A<<unknown1>>B<<borrowers.shoesize>>C
[% FOREACH c IN checkouts; c.item.titel; END; reserve.notes %]
[% total = total + 1; borrower.othernames.length; borrower.extra.defined %][% Koha.Preference('SMTPPassword') %]
<item>`;
    const { text, warnings } = render(source);
    expect(text).toBe('ABC\n\n\n<item>');
    expect(
      warnings.map(({ line, message }) => `${line} ${/"(.*)"|<item>/.exec(message)?.[0]}`),
    ).toEqual([
      '1 "<<unknown1>>"',
      '1 "<<borrowers.shoesize>>"',
      '2 "c.item.titel"',
      '2 "reserve"',
      '3 "SMTPPassword"',
      '4 <item>',
    ]);
  });

  it('gives problems and errors their line', () => {
    expect(compileTemplate('<<a.b>>\n[% IF x %]', 'KOHA')).toEqual({
      ok: false,
      problems: [{ line: 2, message: 'This IF has no END.' }],
    });
    expect(() => render('\n[% note | scrub_html type => "all" %]')).toThrow(
      expect.objectContaining({ line: 2 }),
    );
  });

  it('bounds repeat blocks', () => {
    const many = { repeat: { item: Array(3000).fill({}) } };
    expect(() => render(`<item>${'x'.repeat(1000)}</item>`, { data: many })).toThrow(
      /2,000,000 characters/,
    );
  });

  it('lists the names that a loader must supply', () => {
    const { names } = compiled(
      `<item><<items.barcode>></item><<items.content>>[% "$hold.biblio"; PROCESS account_type_description %]`,
      'KOHA',
    );
    expect([...names]).toEqual(
      expect.arrayContaining([
        'item',
        'items',
        'barcode',
        'items.content',
        'hold',
        'biblio',
        'debit_type',
      ]),
    );
    expect(names.has('borrower')).toBe(false);
  });
});

describe('digests', () => {
  const options = { isHtml: false, environment: ENVIRONMENT };
  const titled = { variables: { title: 'A\n----\nB' } };

  it.each([
    [
      '[% n = 1 %]Head\n----\n[% n %] [% title %]\n----\r\nFoot\n----',
      ['Head\n', '1 A\n----\nB\n', 'Foot\n----'],
    ],
    ['Head\n--------\n----\nRow', ['Head\n--------\n', 'Row', '']],
    ['[% title %]', ['', 'A\n----\nB', '']],
  ])('cuts %j', (source, [head, row, foot]) => {
    expect(compiled(source, 'KOHA').renderDigest(titled, options)).toEqual({
      head,
      row,
      foot,
      warnings: [],
    });
  });

  it('leaves the dashes of an ordinary notice', () => {
    expect(render('A\n----\nB').text).toBe('A\n----\nB');
  });
});

it.each([
  ['[% USE Asset; USE To; USE Categories %]a[% Categories.GetName("PT") %]', 'a'],
  ['[% all = loans; WHILE (it = all.next); it.n; END; WHILE (it = all.next); it.n; END %]', '1212'],
  ['[% WHILE (it = loans.next); it.n; END %]', '12'],
  [
    `[% now = KohaDates.datetime_from_string; due = KohaDates.datetime_from_string('2027-02-20 23:59:00');
       late = now.delta_days(due); late.in_units('days') %] [% late.weeks %] [% late.days %]`,
    '12 1 5',
  ],
  [
    "[% now = KohaDates.datetime_from_string; now.truncate(to => 'month') %]",
    '2027-03-01T00:00:00',
  ],
])('runs what libraries write for Koha: %s', (source, text) => {
  const data = { variables: { loans: [{ n: 1 }, { n: 2 }] } };
  expect(rendererOf('KOHA', data)(source).text).toBe(text);
});

it('warns of a tag that is never closed', () => {
  expect(rendererOf('KOHA')('[% 1 %]\n[% IF x')).toEqual({
    text: '1\n[% IF x',
    warnings: [{ line: 2, message: expect.stringContaining('has no %]') }],
  });
});
