import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('deleted_patron')
@ObjectType({
  description: 'A patron in the bin, who can be restored whole until they are erased.',
})
export class DeletedPatron {
  @PrimaryColumn()
  @Field(() => ID, { description: "The patron's number, which they get back when restored." })
  id!: number;

  @OptionalText('Their card number. Another patron may hold it by now.')
  cardNumber!: string | null;

  @OptionalText('Their surname.')
  surname!: string | null;

  @OptionalText('Their first name.')
  firstName!: string | null;

  @Column()
  @Field({ description: 'The code of their home library.' })
  libraryCode!: string;

  @Column()
  @Field({ description: 'The code of their category.' })
  categoryCode!: string;

  @Column('datetime')
  @Field({ description: 'When they were deleted.' })
  deletedAt!: Date;

  @Column('int', { nullable: true })
  @Field(() => ID, { nullable: true, description: 'The batch that deleted them.' })
  batchId!: number | null;
}
