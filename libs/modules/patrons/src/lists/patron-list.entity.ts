import { Flag } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('patron_list')
@ObjectType({ description: 'A named group of patrons, for bulk tools and reports.' })
export class PatronList {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the list.' })
  id!: number;

  @Column({ length: 255 })
  @Field({ description: 'Its name.' })
  name!: string;

  @Flag('Whether everyone who manages lists sees it, and may add and remove patrons.')
  isShared!: boolean;

  @Column('int', { nullable: true })
  ownerId!: number | null;
}
