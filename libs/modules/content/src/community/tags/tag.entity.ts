import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum TagState {
  PENDING = 'PENDING',
  APPROVED = 'APPROVED',
  REJECTED = 'REJECTED',
}
registerEnumType(TagState, {
  name: 'TagState',
  description: 'What has been decided about a term, for every title.',
  valuesMap: {
    PENDING: { description: 'Only those who used it see it.' },
    APPROVED: { description: 'The public sees it.' },
    REJECTED: { description: 'It is hidden, and nobody can use it again.' },
  },
});

@Entity('tag')
@ObjectType({ description: 'A term with which patrons tag titles, as a moderator sees it.' })
export class Tag {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the term.' })
  id!: number;

  @Column()
  @Field({ description: 'As it was first spelled. Case and accents make no other term.' })
  term!: string;

  @Column('varchar')
  @Field(() => TagState, { description: 'What has been decided about it.' })
  state!: TagState;

  @Column('int', { nullable: true })
  reviewerId!: number | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it was approved or rejected.' })
  reviewedAt!: Date | null;
}
