import { aLibrary, STAFF_PASSWORD, TODAY } from '@carrel/testing';

let library;
beforeAll(async () => (library = await aLibrary()));
afterAll(() => library.close());

const HEADER = 'cardnumber,surname,branchcode,categorycode';
let cards = 0;

/** Imports one new patron with the extra cells, and gives their row and what was stored. */
async function importOne(columns, cells, input = {}) {
  const card = `N${++cards}`;
  const batch = await library.admin.imports(
    `${HEADER},${columns}\n${card},Quarto,CPL,PT,${cells}\n`,
    input,
  );
  const [row] = await library.admin.readsRows(batch);
  return { row, batch, patron: (await library.exported())[card] };
}

describe('a new patron', () => {
  it("is enrolled today for the category's period, and can't sign in", async () => {
    const { patron } = await importOne('city', '');
    expect(patron).toMatchObject({
      dateenrolled: TODAY,
      dateexpiry: '2028-03-01',
      city: '',
      privacy: '1',
    });
    expect((await library.visitor().signsIn(patron.userid, '')).viewer).toBeNull();
  });

  it.each([
    ['dateenrolled', '2024-02-29', { dateexpiry: '2025-02-28' }],
    ['dateofbirth', '1/2/2008', { dateofbirth: '2008-01-02' }],
    ['dateofbirth', '25/12/2008', { dateofbirth: '2008-12-25' }],
    ['dateofbirth', '2 Jan 2008', { dateofbirth: '2008-01-02' }],
    ['dateofbirth', '39449', { dateofbirth: '2008-01-02' }],
    ['city', '  Midway  ', { city: 'Midway' }],
    ['address', '"1 Spine St\nFlat 2"', { address: '1 Spine St\nFlat 2' }],
    ['firstname', "Zoë 📚 \\ O'x", { firstname: "Zoë 📚 \\ O'x" }],
    [
      'sex,lost,privacy,lang',
      'female,Yes,0,default',
      { sex: 'F', lost: '1', privacy: '0', lang: '' },
    ],
    [
      'patron_attributes',
      '"INSTID:1,TEAM:Cubs,""TEAM:White, Sox"""',
      { patron_attributes: 'INSTID:1,TEAM:Cubs,"TEAM:White, Sox"' },
    ],
    ['patron_attributes', '"dept : a:b, heard:web"', { patron_attributes: 'DEPT:a:b,HEARD:WEB' }],
    ['Department,TEAM', 'Law,Owls', { patron_attributes: 'DEPT:Law,TEAM:Owls' }],
    [
      'debarred,debarredcomment',
      '01/02/2040,Noisy',
      { debarred: '2040-01-02', debarredcomment: 'Noisy' },
    ],
    ['guarantorid,relationship', '1,aunt', { guarantor_id: '1', guarantor_relationship: 'aunt' }],
  ])('reads %s = %s', async (columns, cells, stored) => {
    expect((await importOne(columns, cells)).patron).toMatchObject(stored);
  });

  it.each([
    ['dateofbirth', '2008-02-30', /2008-02-30/],
    ['dateofbirth', '2008-12-01x', /2008-12-01x/],
    ['dateofbirth', '2090-01-01', /in the future/],
    ['dateexpiry', 'soon', /soon/],
    ['email', 'not-an-email', /not an e-mail address/],
    ['password', 'a', /at least 8 characters/],
    ['userid', 'ADMIN', /belongs to another patron/],
    ['sex', 'Q', /not one of F, M/],
    ['lost', 'perhaps', /neither yes/],
    ['zipcode', '1'.repeat(26), /limit is 25/],
    ['debarred', 'never', /never/],
    ['guarantor_id', '9999', /no patron number 9999/],
    ['patron_attributes', '"DEPT:Law, Tax"', /"Tax" is not written as CODE:value/],
    ['patron_attributes', '"DEPT:Law,NOPE:x"', /no attribute type with the code "NOPE"/],
    ['patron_attributes', '"DEPT:Law,DEPT:Tax"', /takes one value/],
    ['patron_attributes', 'HEARD:radio', /not one of the values/],
  ])('fails with line, column and cause for %s = %s', async (column, cell, cause) => {
    const { row, patron } = await importOne(column, cell);
    expect(row).toMatchObject({
      line: 2,
      outcome: 'FAILED',
      problems: [{ column, message: expect.stringMatching(cause) }],
    });
    expect(patron).toBeUndefined();
  });

  it('fails alone, and every bad row is explained', async () => {
    const bad = [
      ',Folio,CPL,PT',
      'B2,,CPL,PT',
      `${'9'.repeat(40)},Folio,CPL,PT`,
      'B4,Folio,XYZ,PT',
      'B5,Folio,CPL,',
      '2.9E+13,Folio,CPL,PT',
      'B7,Folio,CPL,PT,surplus',
    ];
    const batch = await library.admin.imports(
      [HEADER, ...bad, 'B8,Folio, c p l ,pt', ',,,', ''].join('\r\n'),
    );
    const rows = await library.admin.readsRows(batch);
    expect(batch).toMatchObject({ totalRows: 8, counts: { created: 1, failed: 7 } });
    expect(
      rows.map(({ line, problems }) => [line, ...problems.map(({ column }) => column)]),
    ).toEqual([
      [2, 'cardnumber'],
      [3, 'surname'],
      [4, 'cardnumber'],
      [5, 'branchcode'],
      [6, 'categorycode'],
      [7, 'cardnumber'],
      [8, null],
      [9],
    ]);
    expect(rows[5].reason).toMatch(/spreadsheet.*2\.9E\+13/);
    expect((await library.exported()).B8).toMatchObject({ branchcode: 'CPL', categorycode: 'PT' });
  });

  it('gets a username from their name, numbered when it is taken here or later in the file', async () => {
    await library.patron({ username: 'Ada.Ash' });
    const names = [
      "U1,O'Dwyer Núñez,Mary Ann,",
      'U2,Ash,Ada,',
      'U3,Ash,Ada,',
      'U4,Ash,,',
      'U5,Ветрова,Алина,',
      'U6,Other,,ada.ash1',
    ];
    const file = ['cardnumber,surname,firstname,userid', ...names].join('\n');
    await library.admin.imports(file, {
      defaults: [
        { target: 'branchcode', value: 'CPL' },
        { target: 'categorycode', value: 'PT' },
      ],
    });
    const patrons = await library.exported();
    expect(['U1', 'U2', 'U3', 'U4', 'U5', 'U6'].map((card) => patrons[card].userid)).toEqual([
      'maryann.odwyernunez',
      'ada.ash2',
      'ada.ash3',
      'ash',
      'алина.ветрова',
      'ada.ash1',
    ]);
  });

  it('is refused a card, username or unique attribute that an earlier line or a patron has', async () => {
    await library.patron({ attributes: [{ code: 'INSTID', values: ['held'] }] });
    const rows = [
      'D1,A,CPL,PT,d1,INSTID:d1',
      'd1,B,CPL,PT,d2,',
      'D3,C,CPL,PT,D1,',
      'D4,D,CPL,PT,d4,INSTID:D1',
      'D5,E,CPL,PT,d5,INSTID:HELD',
    ];
    const batch = await library.admin.imports(
      [`${HEADER},userid,patron_attributes`, ...rows].join('\n'),
      { overwrite: true },
    );
    expect((await library.admin.readsRows(batch)).map(({ reason }) => reason)).toEqual([
      'A new patron.',
      'Card number "d1" is already on line 2.',
      'Username "D1" is already on line 2.',
      'Attribute INSTID "D1" is already on line 2.',
      expect.stringMatching(/^Attribute INSTID "HELD" belongs to another patron/),
    ]);
  });

  it('takes a default for a blank cell or an absent column, but not over a value', async () => {
    const defaults = [
      { target: 'city', value: 'Midway' },
      { target: 'state', value: 'North' },
      { target: 'country', value: 'Nowhere' },
    ];
    const { patron } = await importOne('city,state', ',South', { defaults });
    expect(patron).toMatchObject({ city: 'Midway', state: 'South', country: 'Nowhere' });
  });

  it("gets a card number's plain digits where a spreadsheet dressed them up, or a warning if that is unsure", async () => {
    const rows = ['"41,000,001"', '41000002.0', '41.000.003'].map((card) => `${card},A,CPL,PT,1.0`);
    const batch = await library.admin.imports([`${HEADER},lost`, ...rows].join('\n'));
    expect(
      (await library.admin.readsRows(batch)).map(({ label, problems }) => [label, problems.length]),
    ).toEqual([
      ['A (41000001)', 0],
      ['A (41000002)', 0],
      ['A (41.000.003)', 1],
    ]);
  });

  it("takes an attribute's default only where the row has no value of that type", async () => {
    const defaults = [
      { target: 'DEPT', value: 'Maths' },
      { target: 'TEAM', value: 'Owls' },
    ];
    const { patron } = await importOne('patron_attributes', 'DEPT:Law', { defaults });
    expect(patron.patron_attributes).toBe('DEPT:Law,TEAM:Owls');
  });

  it('gets a free username where only the database takes two names for one', async () => {
    const rows = ['はな', 'ばな', 'ハナ', 'محمّد', 'محمد'].map(
      (surname, index) => `K${index},${surname},CPL,PT`,
    );
    expect((await library.admin.imports([HEADER, ...rows].join('\n'))).counts.created).toBe(5);
  });

  it('needs the fields of BorrowerMandatoryField', async () => {
    await library.sets('BorrowerMandatoryField', 'surname|email');
    const { row } = await importOne('city', 'Midway');
    await library.sets('BorrowerMandatoryField', 'surname');
    expect(row.problems).toEqual([{ column: 'email', message: 'E-mail is required.' }]);
  });

  it('is imported with a warning when a restriction has no date', async () => {
    const { row, patron } = await importOne('debarred,debarredcomment', ',Noisy');
    expect(row).toMatchObject({ outcome: 'CREATED', problems: [{ column: 'debarred' }] });
    expect(patron.debarred).toBe('');
  });

  it('signs in with the password from the file, be it plain or a hash', async () => {
    const plain = await importOne('password', STAFF_PASSWORD);
    const [{ hash }] = await library.sql(
      'SELECT password_hash AS hash FROM patron WHERE card_number = ?',
      [plain.patron.cardnumber],
    );
    const hashed = await importOne('password', hash.replace('$2b$', '$2y$'));
    expect(hash).toMatch(/^\$2b\$10\$/);
    for (const { patron } of [plain, hashed]) {
      expect(
        (await library.visitor().signsIn(patron.userid, STAFF_PASSWORD)).viewer,
      ).not.toBeNull();
    }
  });
});

describe('the flags column', () => {
  it('grants nothing unless that is switched on, and says so', async () => {
    const { row, patron } = await importOne('flags', '1');
    expect(patron.flags).toBe('');
    expect(row.problems).toMatchObject([
      { column: 'flags', message: expect.stringMatching(/not switched on/) },
    ]);
  });

  it('grants only what the person importing holds', async () => {
    const maya = await library.person({ may: ['tools', 'permissions'] });
    const batch = await maya.imports(`${HEADER},flags\nF1,A,CPL,S,1\nF2,B,CPL,S,8196\n`, {
      importPermissions: true,
    });
    expect(await maya.readsRows(batch)).toMatchObject([
      { reason: expect.stringMatching(/superlibrarian, which you don't hold/) },
      { outcome: 'CREATED' },
    ]);
    expect((await library.exported()).F2.flags).toBe('8196');
  });
});

it("has a home for every column of the template, and for Koha's of 2019", async () => {
  const template = (await library.admin.downloads('/patrons/template.csv')).trim().split(',');
  const koha = `cardnumber,surname,firstname,title,othernames,initials,streetnumber,streettype,address,address2,city,state,zipcode,country,email,phone,mobile,fax,emailpro,phonepro,B_streetnumber,B_streettype,B_address,B_address2,B_city,B_state,B_zipcode,B_country,B_email,B_phone,dateofbirth,branchcode,categorycode,dateenrolled,dateexpiry,date_renewed,gonenoaddress,lost,debarred,debarredcomment,contactname,contactfirstname,contacttitle,borrowernotes,relationship,sex,password,flags,userid,opacnote,contactnote,sort1,sort2,altcontactfirstname,altcontactsurname,altcontactaddress1,altcontactaddress2,altcontactaddress3,altcontactstate,altcontactzipcode,altcontactcountry,altcontactphone,smsalertnumber,sms_provider_id,privacy,privacy_guarantor_checkouts,checkprevcheckout,lastseen,lang,patron_attributes`;
  expect(template).toEqual(expect.arrayContaining(koha.split(',')));

  const special = {
    branchcode: 'MPL',
    categorycode: 'J',
    sex: 'O',
    lang: 'fr-CA',
    privacy: '2',
    checkprevcheckout: 'yes',
    primary_contact_method: 'mobile',
    autorenew_checkouts: '0',
    flags: '4',
    patron_attributes: 'DEPT:Law',
  };
  const valueOf = (name, index) => {
    if (name in special) return special[name];
    if (/date|lastseen|^debarred$/.test(name))
      return `${1950 + index}-01-02`.replace(/^20[2-9]/, '201');
    if (/email/.test(name)) return `n${index}@example.org`;
    return /^(gone|lost|protected|privacy_|sms_provider|guarantor_id)/.test(name)
      ? '1'
      : `v${index}`;
  };
  // Reversed, since cells go by their headers and never by their places.
  const values = template
    .filter((name) => name !== 'password')
    .map((name, index) => [name, valueOf(name, index)])
    .reverse();
  await library.admin.imports(
    [0, 1].map((side) => values.map((pair) => pair[side]).join(',')).join('\n'),
    { importPermissions: true },
  );
  expect((await library.exported()).v0).toEqual(Object.fromEntries(values));
});
