import { OptionalText } from '@carrel/core';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export const MAX_CODE_LENGTH = 20;
export const MAX_NAME_LENGTH = 100;

@Entity('notice')
@ObjectType({
  description:
    'A notice or slip of one library, or of all. It has a template for each transport and language.',
})
export class Notice {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the notice.' })
  id!: number;

  @Column({ length: 20 })
  @Field({ description: 'One of `noticeModules`, such as circulation.' })
  module!: string;

  @Column({ length: MAX_CODE_LENGTH })
  @Field({ description: 'What events and overdue triggers call it. At most 20 characters.' })
  code!: string;

  @OptionalText('The library. Null for all that have none of their own.', 10)
  libraryCode!: string | null;

  /** The library's code, or empty. */
  @Column({ length: 10 })
  scope!: string;

  @Column({ length: MAX_NAME_LENGTH })
  @Field({ description: 'What staff call it.' })
  name!: string;

  @Column('datetime')
  @Field({ description: 'When it or one of its templates last changed.' })
  updatedAt!: Date;
}
