import { Flag, OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Usage } from './usages';

const SPELLINGS = 'A tab is `\\t`, a new line `\\n` and a space `\\s`.';

@Entity('csv_profile')
@ObjectType({ description: 'The columns, separators and encoding of a CSV export.' })
export class CsvProfile {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the profile.' })
  id!: number;

  @Column({ length: 255 })
  @Field({ description: 'Its name in menus. No two profiles share one.' })
  name!: string;

  @OptionalText('What it holds. Patrons read this in the public catalogue.', 1000)
  description!: string | null;

  @Column('varchar', { name: 'used_for' })
  @Field(() => Usage, { description: 'What it exports.' })
  usage!: Usage;

  @Column({ length: 20_000 })
  @Field({ description: 'Its columns, separated by pipes, such as `Title=245$a|100$a`.' })
  content!: string;

  @Column()
  @Field({ description: 'Between columns: one of `,` `;` `|` `#` `:` `\\t` `\\n`.' })
  csvSeparator!: string;

  @Column({ length: 10 })
  @Field({ description: `Between repeated MARC fields. ${SPELLINGS}` })
  fieldSeparator!: string;

  @Column({ length: 10 })
  @Field({ description: `Between MARC subfields. ${SPELLINGS}` })
  subfieldSeparator!: string;

  @Column()
  @Field({ description: "The file's encoding: a name from `csvProfileEncodings`." })
  encoding!: string;

  @Flag('Whether the public catalogue leaves it out of its Download menus.')
  isStaffOnly!: boolean;
}

/** All that decides what a file holds. */
export type Layout = Omit<CsvProfile, 'id' | 'name' | 'description' | 'isStaffOnly'>;

/** Koha's defaults. */
export const DEFAULT_LAYOUT: Omit<Layout, 'content'> = {
  usage: Usage.RECORDS,
  csvSeparator: ',',
  fieldSeparator: '#',
  subfieldSeparator: '|',
  encoding: 'utf-8',
};
