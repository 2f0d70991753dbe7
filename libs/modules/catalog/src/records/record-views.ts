import { type KohaView, localDay, localTime, nullColumns } from '@carrel/core';

/** Where the records are, or the deleted ones. */
interface Source {
  prefix: string;
  table: string;
  changedAt: string;
  /** The column with 245$a, which spares nearly every report a look into the MARC. */
  titleProper?: string;
  /** Gives SQL about `marcxml` the record's own. */
  onMarc(sql: string): string;
  loans: string;
}

const PRESENT: Source = {
  prefix: '',
  table: 'record',
  changedAt: 'updated_at',
  titleProper: 'title_proper',
  // A subquery, so that a report that does not ask for the column never reads the MARC.
  onMarc: (sql) => `(SELECT ${sql} FROM record_marc WHERE record_id = record.id)`,
  loans:
    'SELECT COUNT(*) FROM item JOIN loan ON loan.item_id = item.id WHERE item.record_id = record.id',
};

const DELETED: Source = {
  prefix: 'deleted',
  table: 'deleted_record',
  changedAt: 'deleted_at',
  onMarc: (sql) => sql,
  loans: `SELECT COUNT(*) FROM deleted_item JOIN circulation_statistic ON item_id = deleted_item.id
    WHERE record_id = deleted_record.id AND type = 'CHECKOUT'`,
};

/** A subfield of the first such field. ExtractValue leaves entities as they are written. */
function subfieldText(tags: string[], code: string): string {
  const tagTest = tags.map((tag) => `@tag="${tag}"`).join(' or ');
  const raw = `ExtractValue(marcxml, '/record/datafield[${tagTest}][1]/subfield[@code="${code}"]')`;
  return `NULLIF(REPLACE(REPLACE(REPLACE(${raw}, '&lt;', '<'), '&gt;', '>'), '&amp;', '&'), '')`;
}

/** Koha's MARC has the record's number in 999$c and $d. */
const MARC_WITH_NUMBER = `REPLACE(marcxml, '</record>', CONCAT(
  '  <datafield tag="999" ind1=" " ind2=" "><subfield code="c">', id,
  '</subfield><subfield code="d">', id, '</subfield></datafield></record>'))`;

function viewsOf({ prefix, table, changedAt, titleProper, onMarc, loans }: Source): KohaView[] {
  const subfield = (tags: string[], code: string): string => onMarc(subfieldText(tags, code));
  const shared = { biblionumber: 'id', timestamp: localTime(changedAt) };
  return [
    {
      name: `${prefix}biblio`,
      from: table,
      columns: {
        ...shared,
        frameworkcode: "''",
        author: 'author',
        title: `COALESCE(${titleProper ?? subfield(['245'], 'a')}, title)`,
        subtitle: subfield(['245'], 'b'),
        part_number: subfield(['245'], 'n'),
        part_name: subfield(['245'], 'p'),
        medium: subfield(['245'], 'h'),
        unititle: subfield(['240'], 'a'),
        notes: subfield(['500'], 'a'),
        serial: `(${subfield(['942'], 's')} <=> '1')`,
        seriestitle: subfield(['440', '490'], 'a'),
        copyrightdate: 'publication_year',
        datecreated: localDay('created_at'),
        abstract: 'summary',
        opac_suppressed: 'is_suppressed',
        // Koha has no such column: the title with its subtitle and part, and no closing mark.
        full_title: 'title',
      },
    },
    {
      name: `${prefix}biblioitems`,
      from: table,
      columns: {
        biblioitemnumber: 'id',
        ...shared,
        volume: subfield(['440', '490'], 'v'),
        itemtype: subfield(['942'], 'c'),
        isbn: "NULLIF(REPLACE(isbns, '\\n', ' | '), '')",
        issn: subfield(['022'], 'a'),
        ean: subfield(['024'], 'a'),
        publicationyear: 'publication_year',
        publishercode: 'publisher',
        volumedesc: subfield(['362'], 'a'),
        editionstatement: 'edition',
        editionresponsibility: subfield(['250'], 'b'),
        illus: subfield(['300'], 'b'),
        pages: subfield(['300'], 'a'),
        size: subfield(['300'], 'c'),
        place: subfield(['260', '264'], 'a'),
        lccn: subfield(['010'], 'a'),
        url: subfield(['856'], 'u'),
        cn_source: subfield(['942'], '2'),
        cn_class: subfield(['942'], 'h'),
        cn_item: subfield(['942'], 'i'),
        cn_suffix: subfield(['942'], 'm'),
        cn_sort: subfield(['942'], '6'),
        agerestriction: subfield(['521'], 'a'),
        totalissues: `(${loans})`,
        ...nullColumns('number volumedate collectiontitle collectionissn collectionvolume notes'),
      },
    },
    {
      name: `${prefix}biblio_metadata`,
      from: table,
      columns: {
        id: 'id',
        ...shared,
        format: "'marcxml'",
        schema: "'MARC21'",
        metadata: onMarc(MARC_WITH_NUMBER),
        ...nullColumns('record_source_id'),
      },
    },
  ];
}

export const RECORD_VIEWS = [PRESENT, DELETED].flatMap(viewsOf);
