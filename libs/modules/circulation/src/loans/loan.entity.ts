import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('loan')
@ObjectType({ description: 'An item lent to a patron, now or in the past.' })
export class Loan {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the loan.' })
  id!: number;

  @Column('int', { nullable: true })
  patronId!: number | null;

  @Column('int', { nullable: true })
  itemId!: number | null;

  @Column()
  libraryCode!: string;

  @Column('datetime')
  @Field({ description: 'When it began.' })
  checkedOutAt!: Date;

  @Column('datetime')
  @Field({ description: 'When it is due. A day loan is due at 23:59, library time.' })
  dueAt!: Date;

  @Column()
  @Field({ description: 'Whether the time of day matters.' })
  isHourly!: boolean;

  @Column()
  @Field(() => Int, { description: 'How often it has been renewed.' })
  renewals!: number;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was returned, or given up as lost.' })
  endedAt!: Date | null;

  @Column()
  @Field({ description: 'Whether it ended with the item marked lost.' })
  wasLost!: boolean;

  /** What the borrower told the library. It and the next two are null together. */
  @Column('varchar', { nullable: true })
  note!: string | null;

  @Column('datetime', { nullable: true })
  notedAt!: Date | null;

  @Column('boolean', { nullable: true })
  isNoteSeen!: boolean | null;
}
