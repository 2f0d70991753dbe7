import { OptionalText } from '@carrel/core';
import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

const LINES = {
  to: (values: string[]) => values.join('\n'),
  from: (text: string | null) => (text ? text.split('\n') : []),
};

/** What lists show of a record. It is derived from the MARC, which `record_marc` holds. */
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

  /** The title without its leading article. */
  @Column()
  sortTitle!: string;

  @OptionalText('The publisher, from field 264 or 260.')
  publisher!: string | null;

  @Column('int', { nullable: true })
  @Field(() => Int, { nullable: true, description: 'The year of publication.' })
  publicationYear!: number | null;

  @OptionalText('The edition, from field 250.')
  edition!: string | null;

  @Column('text', { transformer: LINES })
  @Field(() => [String], { description: 'The first 20 ISBNs, without hyphens.' })
  isbns!: string[];

  @Column('text', { transformer: LINES })
  @Field(() => [String], { description: 'The first 20 subject headings.' })
  subjects!: string[];

  @OptionalText('The summary from field 520, up to 2,000 characters.', 2000)
  summary!: string | null;

  @Column()
  @Field({ description: 'Whether 942$n hides it from the public under `OpacSuppression`.' })
  isSuppressed!: boolean;

  @Column()
  @Field({ description: 'Differs whenever the MARC does. `recordUpdate` asks for it.' })
  version!: string;
}
