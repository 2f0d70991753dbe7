import { Field, ID, InputType, registerEnumType } from '@nestjs/graphql';
import { ITEM, RECORD } from '../../catalog-log';

export const MAX_SELECTED = 500_000;

export enum CatalogCodeKind {
  BARCODE = 'BARCODE',
  ITEM_ID = 'ITEM_ID',
  RECORD_ID = 'RECORD_ID',
}
registerEnumType(CatalogCodeKind, {
  name: 'CatalogCodeKind',
  description: 'What the codes in a file or a scan box are.',
  valuesMap: {
    BARCODE: { description: "An item's barcode. To a tool on records, it stands for its record." },
    ITEM_ID: { description: 'For tools on items only.' },
    RECORD_ID: { description: 'For tools on records only.' },
  },
});

@InputType('CatalogSelectionInput', {
  description:
    'Some items or records. Give exactly one of `codes`, `uploadId` and `reportResultId`.',
})
export class CatalogSelection {
  @Field(() => [String], { nullable: true, description: 'As typed or scanned.' })
  codes?: string[] | null;

  @Field(() => ID, {
    nullable: true,
    description: 'A text, CSV or .xlsx file with one code to a line.',
  })
  uploadId?: string | null;

  @Field(() => CatalogCodeKind, {
    nullable: true,
    description:
      'What `codes` or the file hold. Unless given, barcodes for items and ids for records.',
  })
  codeKind?: CatalogCodeKind | null;

  @Field(() => ID, {
    nullable: true,
    description:
      "Those in a report's result: items by `itemnumber` or `barcode`, records by `biblionumber`.",
  })
  reportResultId?: string | null;
}

export type CatalogSubject = typeof ITEM | typeof RECORD;

/** The kinds of code that name each subject. The first is assumed. */
export const KINDS_OF: Record<CatalogSubject, CatalogCodeKind[]> = {
  [ITEM]: [CatalogCodeKind.BARCODE, CatalogCodeKind.ITEM_ID],
  [RECORD]: [CatalogCodeKind.RECORD_ID, CatalogCodeKind.BARCODE],
};

/** `column` is Koha's name, and `aliases` are what else a file may call it. */
export const CODES: Record<CatalogCodeKind, { noun: string; column: string; aliases: string[] }> = {
  BARCODE: { noun: 'barcode', column: 'barcode', aliases: ['item barcode'] },
  ITEM_ID: { noun: 'item number', column: 'itemnumber', aliases: ['item id'] },
  RECORD_ID: {
    noun: 'record number',
    column: 'biblionumber',
    aliases: ['record number', 'record id'],
  },
};

export interface GivenCode {
  line: number;
  code: string;
}

export interface GivenCodes {
  kind: CatalogCodeKind;
  codes: GivenCode[];
  notes: string[];
}
