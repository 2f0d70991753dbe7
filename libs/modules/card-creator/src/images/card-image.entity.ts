import { Field, ID, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** The table's `bytes` are left out, so that no list or log entry carries them. */
@Entity('card_image')
@ObjectType({ description: 'A logo or another picture for card layouts.' })
export class CardImage {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the image.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'Its name, which no other image has.' })
  name!: string;

  @Column()
  @Field(() => Int, { description: 'In pixels.' })
  width!: number;

  @Column()
  @Field(() => Int, { description: 'In pixels.' })
  height!: number;

  @Column()
  mediaType!: string;
}
