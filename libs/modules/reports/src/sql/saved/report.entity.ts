import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('report')
@ObjectType({ description: "A saved SQL report on the views that bear Koha's names." })
export class Report {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the report.' })
  id!: number;

  @Column({ length: 255 })
  @Field({ description: 'What staff call it.' })
  name!: string;

  @OptionalText('The heading under which it is filed.', 80)
  groupName!: string | null;

  @OptionalText('What it shows, and how to use it.', 10_000)
  notes!: string | null;

  @Column({ name: 'sql_text' })
  @Field({ description: "One SELECT, which may hold Koha's `<<Label>>` prompts." })
  sql!: string;

  @Column('int', { nullable: true })
  authorId!: number | null;

  @Column('datetime', { default: () => 'CURRENT_TIMESTAMP(3)' })
  @Field({ description: 'When it was made.' })
  createdAt!: Date;

  @Column('datetime', { default: () => 'CURRENT_TIMESTAMP(3)' })
  @Field({ description: 'When it was last changed.' })
  updatedAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it last ran.' })
  lastRunAt!: Date | null;
}
