import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('title_list')
@ObjectType({ description: 'A saved list of titles. Its owner is not shown.' })
export class TitleList {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the list.' })
  id!: number;

  @Column()
  patronId!: number;

  @Column()
  @Field({ description: 'Its name.' })
  name!: string;

  @Column()
  @Field({ description: 'Whether anyone may read it. A private list is hidden from staff too.' })
  isPublic!: boolean;

  @Column('datetime')
  createdAt!: Date;

  @Column('datetime')
  @Field({ description: 'When it, or what is on it, last changed.' })
  updatedAt!: Date;
}
