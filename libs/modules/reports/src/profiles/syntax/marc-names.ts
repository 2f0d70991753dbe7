type Names = Record<string, string | undefined>;

const CLASS: Names = { a: 'Classification number', b: 'Item number' };
const PERSON: Names = {
  a: 'Personal name',
  b: 'Numeration',
  c: 'Titles and other words associated with a name',
  d: 'Dates associated with a name',
  e: 'Relator term',
  q: 'Fuller form of name',
};
const BODY: Names = {
  a: 'Corporate name or jurisdiction name as entry element',
  b: 'Subordinate unit',
};
const PARTS: Names = {
  b: 'Remainder of title',
  h: 'Medium',
  n: 'Number of part/section of a work',
  p: 'Name of part/section of a work',
};
const UNIFORM: Names = { a: 'Uniform title', l: 'Language of a work' };
const SUBDIVISIONS: Names = {
  v: 'Form subdivision',
  x: 'General subdivision',
  y: 'Chronological subdivision',
  z: 'Geographic subdivision',
  2: 'Source of heading or term',
};
const VOLUME: Names = { v: 'Volume/sequential designation' };

/** The common fields and subfields, as the MARC 21 standard names them, and Koha's local ones. */
const FIELDS: Record<string, [name: string, subfields?: Names] | undefined> = {
  '000': ['Leader'],
  '001': ['Control number'],
  '003': ['Control number identifier'],
  '005': ['Date and time of latest transaction'],
  '007': ['Physical description fixed field--general information'],
  '008': ['Fixed-length data elements--general information'],
  '010': ['Library of Congress control number', { a: 'LC control number' }],
  '020': [
    'International Standard Book Number',
    {
      a: 'International Standard Book Number',
      c: 'Terms of availability',
      q: 'Qualifying information',
      z: 'Canceled/invalid ISBN',
    },
  ],
  '022': ['International Standard Serial Number', { a: 'International Standard Serial Number' }],
  '024': ['Other standard identifier', { a: 'Standard number or code' }],
  '035': ['System control number', { a: 'System control number' }],
  '040': ['Cataloging source', { a: 'Original cataloging agency', c: 'Transcribing agency' }],
  '041': ['Language code', { a: 'Language code of text/sound track or separate title' }],
  '050': ['Library of Congress call number', CLASS],
  '082': ['Dewey Decimal classification number', CLASS],
  '100': ['Main entry--personal name', PERSON],
  '110': ['Main entry--corporate name', BODY],
  '111': ['Main entry--meeting name', { a: 'Meeting name or jurisdiction name as entry element' }],
  '130': ['Main entry--uniform title', UNIFORM],
  '210': ['Abbreviated title', { a: 'Abbreviated title' }],
  '240': ['Uniform title', UNIFORM],
  '245': ['Title statement', { ...PARTS, a: 'Title', c: 'Statement of responsibility, etc.' }],
  '246': ['Varying form of title', { ...PARTS, a: 'Title proper/short title' }],
  '250': ['Edition statement', { a: 'Edition statement' }],
  '260': [
    'Publication, distribution, etc. (imprint)',
    {
      a: 'Place of publication, distribution, etc.',
      b: 'Name of publisher, distributor, etc.',
      c: 'Date of publication, distribution, etc.',
    },
  ],
  '264': [
    'Production, publication, distribution, manufacture, and copyright notice',
    {
      a: 'Place of production, publication, distribution, manufacture',
      b: 'Name of producer, publisher, distributor, manufacturer',
      c: 'Date of production, publication, distribution, manufacture, or copyright notice',
    },
  ],
  '300': [
    'Physical description',
    { a: 'Extent', b: 'Other physical details', c: 'Dimensions', e: 'Accompanying material' },
  ],
  '336': ['Content type', { a: 'Content type term' }],
  '337': ['Media type', { a: 'Media type term' }],
  '338': ['Carrier type', { a: 'Carrier type term' }],
  '490': ['Series statement', { ...VOLUME, a: 'Series statement' }],
  '500': ['General note', { a: 'General note' }],
  '504': ['Bibliography, etc. note', { a: 'Bibliography, etc. note' }],
  '505': ['Formatted contents note', { a: 'Formatted contents note' }],
  '520': ['Summary, etc.', { a: 'Summary, etc.' }],
  '521': ['Target audience note', { a: 'Target audience note' }],
  '546': ['Language note', { a: 'Language note' }],
  '600': ['Subject added entry--personal name', { ...SUBDIVISIONS, ...PERSON }],
  '610': ['Subject added entry--corporate name', { ...SUBDIVISIONS, ...BODY }],
  '650': [
    'Subject added entry--topical term',
    { ...SUBDIVISIONS, a: 'Topical term or geographic name entry element' },
  ],
  '651': ['Subject added entry--geographic name', { ...SUBDIVISIONS, a: 'Geographic name' }],
  '655': ['Index term--genre/form', { ...SUBDIVISIONS, a: 'Genre/form data or focus term' }],
  '700': ['Added entry--personal name', PERSON],
  '710': ['Added entry--corporate name', BODY],
  '830': ['Series added entry--uniform title', { ...UNIFORM, ...VOLUME }],
  '856': [
    'Electronic location and access',
    { u: 'Uniform Resource Identifier', y: 'Link text', z: 'Public note' },
  ],
  '942': ['Local elements', { c: 'Item type', n: 'Hidden from the public' }],
  '952': [
    'Items',
    {
      0: 'Withdrawn',
      1: 'Lost',
      4: 'Damaged',
      7: 'Not for loan',
      8: 'Collection',
      9: 'Item number',
      a: 'Home library',
      b: 'Current library',
      c: 'Shelving location',
      d: 'Date acquired',
      g: 'Price paid',
      h: 'Volume or issue',
      o: 'Call number',
      p: 'Barcode',
      t: 'Copy number',
      u: 'Web address',
      v: 'Replacement price',
      x: 'Staff note',
      y: 'Item type',
      z: 'Public note',
    },
  ],
  '999': ['Record numbers', { c: 'Record number', d: 'Record number' }],
};

/** A column's default header. A whole field's is in capitals, as in Koha. Without a name, it is the tag. */
export function marcName(tag: string, code?: string): string {
  const [name = tag, subfields = {}] = FIELDS[tag] ?? [];
  return code ? (subfields[code] ?? `${tag}$${code}`) : name.toUpperCase();
}
