import { Field, InputType, registerEnumType } from '@nestjs/graphql';

export enum RecordMatching {
  STANDARD = 'STANDARD',
  KOHA_ID = 'KOHA_ID',
  NONE = 'NONE',
}
registerEnumType(RecordMatching, {
  name: 'RecordMatching',
  description: 'How a record of a file is recognised in the catalogue.',
  valuesMap: {
    STANDARD: { description: 'By being the same throughout, else by 001 with 003, else by ISBN.' },
    KOHA_ID: { description: "By the record's number in 999 $c, else as STANDARD does." },
    NONE: { description: 'Not at all: every record is added.' },
  },
});

@InputType('CatalogImportInput', { description: 'How to import a MARC file.' })
export class CatalogImportSettings {
  @Field(() => RecordMatching, { nullable: true, description: 'STANDARD, if left out.' })
  match?: RecordMatching | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Replaces the records and items that match, which are otherwise left as they are.',
  })
  overwrite?: boolean | null;

  @Field(() => String, {
    nullable: true,
    description: 'For items whose library is missing or unknown.',
  })
  defaultLibraryCode?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'For items whose type is missing or unknown.',
  })
  defaultItemTypeCode?: string | null;
}
