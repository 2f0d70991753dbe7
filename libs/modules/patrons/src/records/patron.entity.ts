import { DateScalar } from '@carrel/core';
import type { Type } from '@nestjs/common';
import { Field, ID, Int, ObjectType, type ReturnTypeFuncValue } from '@nestjs/graphql';
import { Column, type ColumnType, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { FieldKind, PATRON_FIELDS, type PatronDetails, type PatronField } from './patron-fields';

const TYPES: Partial<Record<FieldKind, [ColumnType, ReturnTypeFuncValue]>> = {
  [FieldKind.DATE]: ['date', DateScalar],
  [FieldKind.FLAG]: ['boolean', Boolean],
  [FieldKind.NUMBER]: ['int', Int],
};

/** Gives a class one GraphQL field for each of a patron's plain fields. */
export function addDetailFields(target: Type, isNullable: (field: PatronField) => boolean): void {
  for (const field of PATRON_FIELDS) {
    const type = field.choiceSet?.graphqlEnum ?? TYPES[field.kind]?.[1] ?? String;
    const description = `${field.label}. Files call it \`${field.koha}\`.`;
    Field(() => type, { nullable: isNullable(field), description })(target.prototype, field.name);
  }
}

function storedDetails(): Type<PatronDetails> {
  @ObjectType({ isAbstract: true })
  class Details {}
  const isNullable = ({ blank, kind }: PatronField): boolean =>
    blank === undefined && kind !== FieldKind.LIBRARY && kind !== FieldKind.CATEGORY;
  addDetailFields(Details, isNullable);
  for (const field of PATRON_FIELDS) {
    const type = TYPES[field.kind]?.[0] ?? 'varchar';
    Column({ type, nullable: isNullable(field) })(Details.prototype, field.name);
  }
  return Details as Type<PatronDetails>;
}

/** For reading. Every write goes through PatronWriter, which also audits and indexes it. */
@Entity('patron')
@ObjectType({ description: 'A member of the library. Staff are patrons with permissions.' })
export class Patron extends storedDetails() {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: "The patron's number, which Koha calls `borrowernumber`." })
  id!: number;

  @Column('datetime')
  @Field({ description: 'When the record last changed.' })
  updatedAt!: Date;
}
