import { DateScalar, type LocalDate } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('patron_restriction')
@ObjectType({ description: 'A bar on borrowing, for a time or until it is lifted.' })
export class PatronRestriction {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the restriction.' })
  id!: number;

  @Column()
  patronId!: number;

  @Column()
  @Field({ description: 'What placed it. MANUAL is by hand or by an import.' })
  type!: string;

  @Column('date', { nullable: true })
  @Field(() => DateScalar, { nullable: true, description: 'Its last day. Null if it has no end.' })
  expiresOn!: LocalDate | null;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'Why, for staff to read.' })
  comment!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was placed.' })
  createdAt!: Date;
}
