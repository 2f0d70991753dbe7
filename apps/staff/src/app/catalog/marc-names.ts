type Names = Record<string, string | undefined>;

const CLASS: Names = { a: $localize`Classification number`, b: $localize`Item number` };
const PERSON: Names = {
  a: $localize`Personal name`,
  c: $localize`Titles`,
  d: $localize`Dates`,
  e: $localize`Relator term`,
  q: $localize`Fuller form of name`,
};
const BODY: Names = {
  a: $localize`Corporate name`,
  b: $localize`Subordinate unit`,
  e: $localize`Relator term`,
};
const TITLE: Names = {
  a: $localize`Title`,
  b: $localize`Remainder of title`,
  c: $localize`Statement of responsibility`,
  h: $localize`Medium`,
  l: $localize`Language`,
  n: $localize`Number of part`,
  p: $localize`Name of part`,
};
const IMPRINT: Names = { a: $localize`Place`, b: $localize`Publisher`, c: $localize`Date` };
const TERM: Names = { a: $localize`Term`, b: $localize`Code` };
const SERIES: Names = { a: $localize`Series`, v: $localize`Volume`, x: $localize`ISSN` };
const NOTE: Names = { a: $localize`Note` };
const SUBJECT: Names = {
  a: $localize`Term`,
  v: $localize`Form subdivision`,
  x: $localize`General subdivision`,
  y: $localize`Chronological subdivision`,
  z: $localize`Geographic subdivision`,
};
const ANYWHERE: Names = {
  0: $localize`Authority record number`,
  2: $localize`Source`,
  6: $localize`Linkage`,
};

/** The common tags of MARC 21, with their subfields. Any other tag works too, without a name. */
const TAGS: Record<string, [name: string, subfields: Names] | undefined> = {
  '001': [$localize`Control number`, {}],
  '003': [$localize`Control number identifier`, {}],
  '005': [$localize`Date and time of latest transaction`, {}],
  '007': [$localize`Physical description fixed field`, {}],
  '008': [$localize`Fixed-length data elements`, {}],
  '010': [$localize`Library of Congress control number`, { a: $localize`LC control number` }],
  '020': [
    $localize`ISBN`,
    {
      a: $localize`ISBN`,
      c: $localize`Terms of availability`,
      q: $localize`Qualifying information`,
      z: $localize`Cancelled or invalid ISBN`,
    },
  ],
  '022': [$localize`ISSN`, { a: $localize`ISSN` }],
  '024': [$localize`Other standard identifier`, { a: $localize`Standard number or code` }],
  '035': [$localize`System control number`, { a: $localize`System control number` }],
  '040': [
    $localize`Cataloguing source`,
    {
      a: $localize`Original cataloguing agency`,
      b: $localize`Language of cataloguing`,
      c: $localize`Transcribing agency`,
      d: $localize`Modifying agency`,
      e: $localize`Description conventions`,
    },
  ],
  '041': [
    $localize`Language code`,
    { a: $localize`Language of text`, h: $localize`Language of original` },
  ],
  '050': [$localize`Library of Congress call number`, CLASS],
  '082': [$localize`Dewey Decimal classification number`, CLASS],
  '100': [$localize`Main entry: personal name`, PERSON],
  '110': [$localize`Main entry: corporate name`, BODY],
  '111': [$localize`Main entry: meeting name`, { a: $localize`Meeting name` }],
  '130': [$localize`Main entry: uniform title`, TITLE],
  '240': [$localize`Uniform title`, TITLE],
  '245': [$localize`Title statement`, TITLE],
  '246': [$localize`Varying form of title`, TITLE],
  '250': [$localize`Edition statement`, { a: $localize`Edition statement` }],
  '260': [$localize`Publication and distribution`, IMPRINT],
  '264': [$localize`Production and publication`, IMPRINT],
  '300': [
    $localize`Physical description`,
    {
      a: $localize`Extent`,
      b: $localize`Other physical details`,
      c: $localize`Dimensions`,
      e: $localize`Accompanying material`,
    },
  ],
  '336': [$localize`Content type`, TERM],
  '337': [$localize`Media type`, TERM],
  '338': [$localize`Carrier type`, TERM],
  '490': [$localize`Series statement`, SERIES],
  '500': [$localize`General note`, NOTE],
  '504': [$localize`Bibliography note`, NOTE],
  '505': [$localize`Formatted contents note`, NOTE],
  '520': [$localize`Summary`, { a: $localize`Summary` }],
  '521': [$localize`Target audience note`, NOTE],
  '546': [$localize`Language note`, NOTE],
  '600': [$localize`Subject: personal name`, { ...SUBJECT, ...PERSON }],
  '610': [$localize`Subject: corporate name`, { ...SUBJECT, ...BODY }],
  '650': [$localize`Subject: topical term`, SUBJECT],
  '651': [$localize`Subject: geographic name`, SUBJECT],
  '655': [$localize`Index term: genre or form`, SUBJECT],
  '700': [$localize`Added entry: personal name`, PERSON],
  '710': [$localize`Added entry: corporate name`, BODY],
  '830': [$localize`Series added entry: uniform title`, SERIES],
  '856': [
    $localize`Electronic location and access`,
    { u: $localize`URI`, y: $localize`Link text`, z: $localize`Public note` },
  ],
  '880': [$localize`Alternate graphic representation`, {}],
  '942': [$localize`Koha elements`, { c: $localize`Item type` }],
};

export const TAG_CHOICES = Object.keys(TAGS)
  .sort()
  .map((tag) => ({ tag, name: tagName(tag) }));

export function tagName(tag: string): string {
  return TAGS[tag]?.[0] ?? '';
}

export function subfieldName(tag: string, code: string): string {
  return TAGS[tag]?.[1][code] ?? ANYWHERE[code] ?? '';
}
