import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';

@Entity('rotating_collection')
@ObjectType({ description: 'Items that move from library to library together.' })
export class RotatingCollection {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the collection.' })
  id!: number;

  @Column({ length: 100 })
  @Field({ description: 'Its name.' })
  title!: string;

  @OptionalText('What it holds.', 2000)
  description!: string | null;

  @Column('varchar', { nullable: true })
  libraryCode!: string | null;
}

@Entity('rotating_collection_item')
@ObjectType({ description: "An item's place in a rotating collection. An item is in one at most." })
export class RotatingCollectionItem {
  @PrimaryColumn()
  itemId!: number;

  @Column()
  collectionId!: number;

  @Column('datetime')
  @Field({ description: 'When it was added.' })
  addedAt!: Date;
}
