import { type KohaView, nullColumns } from '@carrel/core';

/** A subfield of the first such field. ExtractValue leaves entities as they are written. */
function subfield(tags: string[], code: string): string {
  const tagTest = tags.map((tag) => `@tag="${tag}"`).join(' or ');
  const raw = `ExtractValue(marcxml, '/record/datafield[${tagTest}][1]/subfield[@code="${code}"]')`;
  const text = `REPLACE(REPLACE(REPLACE(${raw}, '&lt;', '<'), '&gt;', '>'), '&amp;', '&')`;
  // A subquery, so that a report that does not ask for the column never reads the MARC.
  return `(SELECT NULLIF(${text}, '') FROM record_marc WHERE record_id = record.id)`;
}

const ofLoans = (value: string): string =>
  `(SELECT ${value} FROM loan WHERE loan.item_id = item.id)`;

/** Koha's item prices have two decimals, and a notice prints them as they are. */
const inCents = (column: string): string => `CAST(${column} AS DECIMAL(18, 2))`;

export const CATALOG_VIEWS: KohaView[] = [
  {
    name: 'biblio',
    from: 'record',
    columns: {
      biblionumber: 'id',
      frameworkcode: "''",
      author: 'author',
      title: 'title',
      medium: subfield(['245'], 'h'),
      unititle: subfield(['240'], 'a'),
      notes: subfield(['500'], 'a'),
      seriestitle: subfield(['440', '490'], 'a'),
      copyrightdate: 'publication_year',
      timestamp: 'updated_at',
      datecreated: 'DATE(created_at)',
      abstract: 'summary',
      // `title` has the subtitle and the part in it, and a notice must not print them twice.
      ...nullColumns('subtitle part_number part_name serial'),
    },
  },
  {
    name: 'biblioitems',
    from: 'record',
    columns: {
      biblioitemnumber: 'id',
      biblionumber: 'id',
      volume: subfield(['440', '490'], 'v'),
      itemtype: subfield(['942'], 'c'),
      isbn: "NULLIF(REPLACE(isbns, '\\n', ' | '), '')",
      issn: subfield(['022'], 'a'),
      ean: subfield(['024'], 'a'),
      publicationyear: 'publication_year',
      publishercode: 'publisher',
      editionstatement: 'edition',
      timestamp: 'updated_at',
      illus: subfield(['300'], 'b'),
      pages: subfield(['300'], 'a'),
      size: subfield(['300'], 'c'),
      place: subfield(['260', '264'], 'a'),
      lccn: subfield(['010'], 'a'),
      url: subfield(['856'], 'u'),
      agerestriction: subfield(['521'], 'a'),
      totalissues:
        '(SELECT COUNT(*) FROM item JOIN loan ON loan.item_id = item.id WHERE item.record_id = record.id)',
      ...nullColumns(`number volumedate volumedesc collectiontitle collectionissn collectionvolume
        editionresponsibility notes cn_source cn_class cn_item cn_suffix cn_sort`),
    },
  },
  {
    name: 'biblio_metadata',
    from: 'record_marc',
    columns: {
      id: 'record_id',
      biblionumber: 'record_id',
      format: "'marcxml'",
      schema: "'MARC21'",
      metadata: 'marcxml',
      timestamp: '(SELECT updated_at FROM record WHERE record.id = record_id)',
    },
  },
  {
    name: 'items',
    from: 'item',
    columns: {
      itemnumber: 'id',
      biblionumber: 'record_id',
      biblioitemnumber: 'record_id',
      barcode: 'barcode',
      dateaccessioned: 'acquired_on',
      homebranch: 'home_library_code',
      price: inCents('acquisition_price'),
      replacementprice: inCents('price'),
      datelastborrowed: ofLoans('DATE(MAX(checked_out_at))'),
      notforloan: 'not_for_loan_state',
      damaged: 'damaged_state',
      itemlost: 'lost_state',
      withdrawn: 'withdrawn_state',
      itemcallnumber: 'call_number',
      issues: ofLoans('COUNT(*)'),
      renewals: ofLoans('SUM(loan.renewals)'),
      itemnotes: 'public_note',
      itemnotes_nonpublic: 'staff_note',
      holdingbranch: 'current_library_code',
      location: 'location',
      permanent_location: 'location',
      onloan: '(SELECT DATE(due_at) FROM loan WHERE open_item_id = item.id)',
      cn_sort: 'call_number',
      ccode: 'collection_code',
      uri: 'url',
      itype: 'item_type_code',
      enumchron: 'enumeration',
      copynumber: 'copy_number',
      ...nullColumns(`booksellerid replacementpricedate datelastseen stack damaged_on itemlost_on withdrawn_on
        coded_location_qualifier reserves restricted paidfor timestamp cn_source materials
        more_subfields_xml stocknumber new_status`),
    },
  },
  {
    name: 'itemtypes',
    from: 'item_type',
    columns: {
      itemtype: 'code',
      description: 'name',
      defaultreplacecost: 'default_price',
      notforloan: 'is_not_for_loan',
      hideinopac: '0',
      ...nullColumns(`rentalcharge rentalcharge_daily rentalcharge_hourly processfee imageurl summary
        checkinmsg checkinmsgtype sip_media_type searchcategory`),
    },
  },
];
