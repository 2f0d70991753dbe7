import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('record')
@ObjectType({ description: 'A MARC 21 bibliographic record.' })
export class CatalogRecord {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: "The record's number, which Koha calls `biblionumber`." })
  id!: number;

  @Column()
  @Field({ description: 'The title, from field 245.' })
  title!: string;

  @OptionalText('The main author.')
  author!: string | null;
}
