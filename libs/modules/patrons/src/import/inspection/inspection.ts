import { ChoiceType } from '@carrel/admin';
import { Payload } from '@carrel/core';
import type { DateOrder } from '@carrel/tabular';
import { Field, Int, ObjectType, registerEnumType } from '@nestjs/graphql';
import { ColumnBasis } from '../columns/map-columns';
import { DateOrders } from '../import-settings';

registerEnumType(ColumnBasis, {
  name: 'ColumnBasis',
  description: 'Why a column has its target, or has none.',
  valuesMap: {
    NAMED: { description: "Its header is the target's own name." },
    SUGGESTED: { description: 'Its header is a common name for the target.' },
    CHOSEN: { description: 'The caller said so.' },
    BOOKKEEPING: { description: 'It is known, and holds no patron data.' },
    UNKNOWN: { description: 'Its header is not known, or another column fills its target.' },
  },
});

@ObjectType('PatronImportTarget', {
  description: 'Something that a column of a patron file can fill.',
})
export class TargetType {
  @Field({ description: "Koha's column name, or attribute:CODE." })
  name!: string;

  @Field({ description: 'Its name on screen.' })
  label!: string;

  @Field({ description: 'The heading under which it is listed.' })
  group!: string;

  @Field({ description: 'Whether it takes dates.' })
  isDate!: boolean;

  @Field({ description: 'Whether a new patron must have it.' })
  isRequired!: boolean;

  @Field({ description: 'Whether rows can be matched on it.' })
  isUnique!: boolean;

  @Field(() => [ChoiceType], { description: 'The values that it takes. Empty if it takes any.' })
  choices!: ChoiceType[];
}

@ObjectType('PatronImportValue', {
  description: 'A value found in a column whose target has choices.',
})
export class FoundValue {
  @Field({ description: 'As the file has it.' })
  text!: string;

  @Field(() => Int, { description: 'In how many of the inspected rows.' })
  count!: number;

  @Field({ description: 'Whether it is understood as it stands, without a mapping.' })
  isKnown!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The choice whose label it is, if it is not known.',
  })
  suggestion!: string | null;
}

@ObjectType('PatronImportColumn', { description: 'One column of a patron file.' })
export class InspectedColumn {
  @Field({ description: 'As the file has it. A blank or repeated one is numbered.' })
  header!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The name of its target. Null if it is left out.',
  })
  target!: string | null;

  @Field(() => ColumnBasis, { description: 'Why it has that target.' })
  basis!: ColumnBasis;

  @Field({ description: 'Whether it may hold passwords. Such a column gives no samples.' })
  isSecret!: boolean;

  @Field(() => [String], { description: 'Its first few different values.' })
  samples!: string[];

  @Field(() => [FoundValue], {
    description: 'Up to 200 different values, if its target has choices.',
  })
  values!: FoundValue[];
}

@ObjectType('PatronImportInspection', {
  description: 'What was detected in the first rows of a patron file.',
})
export class Inspection {
  @Field({ description: 'Whether it is an .xlsx workbook rather than text.' })
  isWorkbook!: boolean;

  @Field(() => String, { nullable: true, description: 'The encoding of a text file.' })
  encoding!: string | null;

  @Field({ description: 'Whether the encoding is a guess that a person should check.' })
  encodingGuessed!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'The character between the cells of a text file.',
  })
  delimiter!: string | null;

  @Field(() => Int, { description: 'The line that the header is on.' })
  headerLine!: number;

  @Field(() => String, { nullable: true, description: 'The sheet that is read.' })
  sheet!: string | null;

  @Field(() => [String], { description: "All of a workbook's sheets." })
  sheets!: string[];

  @Field(() => Int, { description: 'How many rows were inspected.' })
  rowCount!: number;

  @Field({ description: 'Whether the file has further rows. The preview reads them all.' })
  hasMoreRows!: boolean;

  @Field(() => DateOrders, {
    nullable: true,
    description: 'Null if no date depends on it, or if it must be chosen.',
  })
  dateOrder!: DateOrder | null;

  @Field(() => String, {
    nullable: true,
    description: 'What settled the date order, or why it must be chosen.',
  })
  dateNote!: string | null;

  @Field({ description: 'Whether a preview is refused until `dateOrder` is given.' })
  needsDateOrder!: boolean;

  @Field(() => [String], { description: 'What a person should check.' })
  warnings!: string[];

  @Field(() => [InspectedColumn], { description: 'The columns, from left to right.' })
  columns!: InspectedColumn[];
}

@ObjectType('PatronImportInspectionPayload', {
  description: "An inspection, or why the file can't be read.",
})
export class InspectionPayload extends Payload {
  @Field(() => Inspection, { nullable: true, description: "Null if the file can't be read." })
  inspection!: Inspection | null;
}
