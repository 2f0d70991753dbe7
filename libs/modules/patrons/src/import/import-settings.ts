import type { DateOrder } from '@carrel/tabular';
import { Field, InputType, Int, ObjectType, registerEnumType } from '@nestjs/graphql';

export const DateOrders = { DAY_FIRST: 'dmy', MONTH_FIRST: 'mdy' } as const;
registerEnumType(DateOrders, { name: 'DateOrder', description: 'How 01/02/2008 is read.' });

@InputType('ColumnMappingInput', { description: 'What one column of a file fills.' })
@ObjectType('ColumnMapping', { description: 'What one column of a file fills.' })
export class ColumnChoice {
  @Field({ description: "The column's header. Case and spacing are ignored." })
  header!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The name of a target. Null leaves the column out.',
  })
  target!: string | null;
}

@InputType('ValueMappingInput', {
  description: 'A value to replace, such as "Undergraduate" with "ST".',
})
@ObjectType('ValueMapping', {
  description: 'A value to replace, such as "Undergraduate" with "ST".',
})
export class ValueChoice {
  @Field({ description: 'The name of a target.' })
  target!: string;

  @Field({ description: 'What the file has. Case and accents are ignored.' })
  from!: string;

  @Field({ description: 'What to read instead.' })
  to!: string;
}

@InputType('PatronImportDefaultInput', {
  description: 'A value for blank cells and absent columns.',
})
export class DefaultValue {
  @Field({ description: 'The name of a target.' })
  target!: string;

  @Field({ description: 'Written as a cell would be.' })
  value!: string;
}

@InputType('PatronImportInput', {
  description: 'How to read a patron file, and what to do with its rows.',
})
export class ImportSettings {
  @Field(() => String, { nullable: true, description: 'Corrects the detected encoding.' })
  encoding?: string | null;

  @Field(() => String, { nullable: true, description: 'Corrects the detected delimiter.' })
  delimiter?: string | null;

  @Field(() => Int, { nullable: true, description: 'Corrects the detected line of the header.' })
  headerLine?: number | null;

  @Field(() => String, { nullable: true, description: "Chooses a workbook's sheet." })
  sheet?: string | null;

  @Field(() => DateOrders, {
    nullable: true,
    description: 'Settles the order. Dates that disagree fail.',
  })
  dateOrder?: DateOrder | null;

  @Field(() => [ColumnChoice], {
    nullable: true,
    description: 'Columns not listed go by their headers.',
  })
  columns?: ColumnChoice[] | null;

  @Field(() => [ValueChoice], { nullable: true, description: 'Values to replace.' })
  values?: ValueChoice[] | null;

  @Field(() => [DefaultValue], {
    nullable: true,
    description: 'They apply to patrons who are overwritten too.',
  })
  defaults?: DefaultValue[] | null;

  @Field(() => String, {
    nullable: true,
    description:
      'The target by which a row finds its patron: cardnumber (the default), userid or a unique attribute.',
  })
  match?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Changes the patrons that rows find, rather than skip them.',
  })
  overwrite?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'A blank cell keeps the old value, rather than clear it.',
  })
  keepOnBlank?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Also removes the attribute types that a row does not name, if the file has patron_attributes.',
  })
  replaceAllAttributes?: boolean | null;

  @Field(() => [String], {
    nullable: true,
    description: 'Targets that are never changed on existing patrons.',
  })
  preserve?: string[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Renews the patrons that rows find, counting from today.',
  })
  renewExpiry?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Lets the file replace existing patrons' passwords.",
  })
  overwritePasswords?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Lets `flags` set permissions, among those that the caller holds.',
  })
  importPermissions?: boolean | null;
}
