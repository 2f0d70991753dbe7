import { canonicalRecord, controlValue, dataFields, recordErrors, subfieldValues } from '.';
import { AWKWARD, book, field } from './testing/files';

it('finds fields and subfields in the order of the record', () => {
  expect(dataFields(AWKWARD, '245', '650').map(({ tag }) => tag)).toEqual(['650', '245', '650']);
  expect(dataFields(AWKWARD)).toHaveLength(5);
  expect(subfieldValues(dataFields(AWKWARD)[0], 'az')).toEqual([' Łódź ', 'Two  spaces', '']);
  expect(['FMT', '001', '245'].map((tag) => controlValue(AWKWARD, tag))).toEqual(['BK', '', null]);
});

it('gives an edited record the form that it has when read', () => {
  const edited = { ...book('Cafe\u0301'), leader: '01234nam  0000123   0000' };
  expect(canonicalRecord(edited)).toEqual(book('Café'));
});

describe('recordErrors', () => {
  const only = (...fields) => ({ fields });

  it('accepts local tags, empty subfields and any script', () => {
    expect(recordErrors(AWKWARD)).toEqual([]);
  });

  it.each([
    [{ leader: 'nam' }, 'leader', /24 characters, and has 3/],
    [{ leader: 'é'.repeat(24) }, 'leader', /plain letters/],
    [only(), 'fields', /no fields/],
    [only(field('24', '10', 'aT')), 'fields.0.tag', /"24"/],
    [only(field('008', '10', 'aT')), 'fields.0.tag', /control field/],
    [only({ tag: '245', value: 'T' }), 'fields.0.tag', /must have indicators/],
    [only(field('CAT', '  ')), 'fields.0.subfields', /needs a subfield/],
    [only({ ...field('245', '10', 'aT'), ind2: '' }), 'fields.0.ind2', /indicator/],
    [only(field('245', '10', 'aT', 'éT')), 'fields.0.subfields.1.code', /"é"/],
    [only(field('245', '10', 'a\x1f')), 'fields.0.subfields.0.value', /U\+001F/],
    [only({ tag: '001', value: '\ud800' }), 'fields.0.value', /U\+D800/],
    [book(`a${'\u0301'.repeat(31)}`), 'fields.1.subfields.0.value', /more than 30 accents/],
    [only(...Array(10_001).fill(field('500', '  '))), 'fields', /10,001 fields.*10,000/],
    [book('x'.repeat(1_000_000)), 'fields', /characters, and the limit is 1,000,000/],
  ])('%#: names the place and the cause', (change, path, message) => {
    expect(recordErrors({ ...book('T'), ...change })).toEqual([
      { path, message: expect.stringMatching(message) },
    ]);
  });
});
