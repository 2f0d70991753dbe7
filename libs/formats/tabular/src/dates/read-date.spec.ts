import { DateOrderEvidence, readDate } from '..';

describe('readDate', () => {
  it.each([
    ...['2008-01-02', '2008/1/2', '2008.01.02', '20080102', ' 2008-1-2 ', '2008-01-02Z'],
    ...['2008-01-02T23:30:00.000-05:00', '2008-01-02 9:05', '2008-01-02+01:00', '20080102T101500Z'],
    ...[
      '2 Jan 2008',
      'January 2nd, 2008',
      '02-JAN-2008',
      '02JAN2008',
      '2008-Jan-02',
      'Jan. 2, 2008',
    ],
    ...[
      'Wednesday, the 2nd of January 2008',
      'Wed, 02 Jan 2008 10:00:00 GMT',
      'Wed Jan 2 10:00:00 2008',
    ],
    ...[
      'mer. 2 janv. 2008',
      '2. Januar 2008',
      '2 de enero de 2008',
      '2 gennaio 2008',
      '2 januari 2008',
    ],
    ...['quarta-feira, 2 de janeiro de 2008', '39449', '39449.0', '39449.5', '39449,9999999'],
  ])('reads %j in either order', (text) => {
    expect(readDate(text, 'dmy')).toEqual({ ok: true, date: '2008-01-02' });
    expect(readDate(text, 'mdy')).toEqual({ ok: true, date: '2008-01-02' });
  });

  it.each([
    ['01/02/2008', 'dmy', '2008-02-01'],
    ['01/02/2008', 'mdy', '2008-01-02'],
    ['1-2-2008', 'dmy', '2008-02-01'],
    ['1. 2. 2008', 'dmy', '2008-02-01'],
    ['1 2 2008', 'mdy', '2008-01-02'],
    ['Wed 1/2/2008 12:00:00 AM', 'mdy', '2008-01-02'],
    ['Mar 4 2008', 'dmy', '2008-03-04'],
    ['mar 4 mar 2008', 'dmy', '2008-03-04'],
    ['1er août 2008', 'mdy', '2008-08-01'],
    ['3 MÄRZ 2008', 'mdy', '2008-03-03'],
    ['3 Sept 2008', 'mdy', '2008-09-03'],
    ['2000-02-29', 'dmy', '2000-02-29'],
    ['9999-12-31', 'dmy', '9999-12-31'],
  ] as const)('reads %s as %s', (text, order, date) => {
    expect(readDate(text, order)).toEqual({ ok: true, date });
  });

  it.each([
    ['25/12/2008', /day first, but .* month first.*2008-12-25/],
    ['2008-02-30', /29 days/],
    ['1900-02-29', /28 days/],
    ['2008-13-01', /no month 13/],
    ['31 April 2008', /30 days/],
    ['0000-00-00', /leave the cell blank/],
    ['2008-12-01x', /after the date/],
    ['2008-12-01 25:00', /after the date/],
    ['2008', /only a year/],
    ['01/02/08', /century.*four digits/],
    ['2-Jan-08', /century/],
    ['1799-12-31', /before 1800/],
    ['01022008', /eight digits/],
    ['########', /Widen/],
    ['2 jui 2008', /not a date/],
    ['January 2008', /not a date/],
    ['soon', /not a date/],
    ['', /not a date/],
  ])('refuses %j', (text, cause) => {
    expect(readDate(text, 'mdy')).toEqual({ ok: false, message: expect.stringMatching(cause) });
  });
});

describe('DateOrderEvidence', () => {
  function evidenceOf(...texts: string[]) {
    const evidence = new DateOrderEvidence();
    texts.forEach((text, index) => evidence.add(text, index + 1));
    return { ...evidence };
  }

  it('keeps the first date of each kind', () => {
    expect(
      evidenceOf('1/2/2008', '25.12.2008 10:00', '12/25/2008', '3/4/2008', '13/1/2008'),
    ).toEqual({
      ambiguous: { line: 1, text: '1/2/2008' },
      dmy: { line: 2, text: '25.12.2008 10:00' },
      mdy: { line: 3, text: '12/25/2008' },
    });
  });

  it('learns nothing from dates that are impossible or leave no doubt', () => {
    const texts = ['31/02/2008', '25/12/08', '5/5/2008', '2008-01-02', '25 Dec 2008', '39449', ''];
    expect(evidenceOf(...texts)).toEqual({ dmy: null, mdy: null, ambiguous: null });
  });
});
