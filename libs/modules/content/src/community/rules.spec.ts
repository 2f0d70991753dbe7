import { DEFAULT_LEADER } from '@carrel/marc';
import { reviewerName } from './comments/reviewer-name';
import { bibtexOf } from './downloads/bibtex';
import { citationOf } from './downloads/citation';
import { iso2709Of } from './downloads/iso2709';
import { publicMarc } from './downloads/public-marc';
import { risOf } from './downloads/ris';
import { termsIn } from './tags/terms';

/** "245 a Title|b Subtitle", with an optional first indicator after the tag, as in "541/1". */
function field(text) {
  const [, tag, ind1 = ' ', rest] = /^(\w{3})(?:\/(.))? (.*)$/s.exec(text);
  return {
    tag,
    ind1,
    ind2: ' ',
    subfields: rest.split('|').map((part) => ({ code: part[0], value: part.slice(2) })),
  };
}
const marcOf = (...texts) => ({ leader: DEFAULT_LEADER, fields: texts.map(field) });

it.each([
  ['none', null],
  ['first', 'Ada'],
  ['surname', 'Écrin'],
  ['firstandinitial', 'Ada É.'],
  ['full', 'Ada Écrin'],
  ['username', 'ada'],
])('names a writer under ShowReviewer %s', (style, name) => {
  expect(
    reviewerName(style, { firstName: 'Ada', surname: 'Écrin', username: 'ada', cardNumber: '7' }),
  ).toBe(name);
});

it('never publishes a card number as a username', () => {
  expect(
    reviewerName('username', { firstName: null, surname: 'X', username: '77', cardNumber: '77' }),
  ).toBeNull();
});

it.each([
  [' book   club,cosy;; C++ ', ['book club', 'cosy', 'C++']],
  ['a\u202eb\u0000', ['ab']],
  [' , ', 'REQUIRED'],
  ['good, ???', 'INVALID'],
  ['x'.repeat(51), 'TOO_LONG'],
  ['x,'.repeat(21), 'TOO_MANY'],
])('reads the tags in %j', (typed, expected) => {
  const terms = termsIn(typed, 'text');
  expect(terms.ok ? terms.value : terms.errors[0].code).toEqual(expected);
});

it.each([
  ['952 a CPL|o FIC|p 123|v 9.50|g 8|x Mouldy|e Vendor|z Signed', ['952 a CPL|o FIC|z Signed']],
  ['952 a CPL|0 1', []],
  ['856 u https://example.org|x Password is owl', ['856 u https://example.org']],
  ['650 a Owls|x Folklore', ['650 a Owls|x Folklore']],
  ['541 a A shy donor', []],
  ['561/1 a From the old abbey', ['561/1 a From the old abbey']],
  ['590 a Local note', []],
  ['949 p 12.00', []],
])('shows the public of %s only %j', (given, shown) => {
  expect(publicMarc(marcOf(given))).toEqual(marcOf(...shown));
});

describe('downloads', () => {
  const title = {
    id: 7,
    title: 'Salt & {pepper : 100%',
    publicationYear: 1999,
    publisher: 'Quill',
    edition: null,
    isbns: ['9780306406157'],
    subjects: ['Salt', 'Pepper'],
    summary: null,
  };
  const marc = marcOf(
    '100 a Smith, J. R.,|d 1950-',
    '260 a Leeds\n:',
    '700 a Other, Ann.|t Her book',
    '710 a Salt and Sons.',
  );
  const citation = citationOf({ title, marc });

  it('writes RIS', () => {
    expect(risOf(citation).split('\r\n')).toEqual([
      'TY  - BOOK',
      'ID  - 7',
      'TI  - Salt & {pepper : 100%',
      'AU  - Smith, J. R.',
      'AU  - Salt and Sons',
      'PY  - 1999',
      'CY  - Leeds',
      'PB  - Quill',
      'SN  - 9780306406157',
      'KW  - Salt',
      'KW  - Pepper',
      'ER  - ',
      '',
      '',
    ]);
  });

  it('writes BibTeX whose braces balance', () => {
    expect(bibtexOf(citation)).toContain(
      '@book{record7,\n  author = {Smith, J. R. and {Salt and Sons}},\n  title = {Salt \\& \\textbraceleft{}pepper : 100\\%},\n',
    );
  });

  it('leaves out the items of a record that is too large for ISO 2709', () => {
    const items = Array.from({ length: 200 }, () => `952 z ${'x'.repeat(900)}`);
    const text = iso2709Of({ title, marc: marcOf('245 a Journal', ...items) }).toString();
    expect(text).toContain('Journal');
    expect(text).not.toContain('xxx');
  });
});
