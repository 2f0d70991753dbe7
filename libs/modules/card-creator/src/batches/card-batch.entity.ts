import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('card_batch')
@ObjectType({ description: 'A named set of patrons whose cards are printed together.' })
export class CardBatch {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the card batch.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'Its name.' })
  name!: string;

  @Column('datetime')
  @Field(() => Date, { description: 'When it was made.' })
  createdAt!: Date;
}
