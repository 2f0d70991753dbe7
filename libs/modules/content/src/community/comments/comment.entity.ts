import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('title_comment')
@ObjectType({ description: "A patron's comment on a record, as a moderator sees it." })
export class Comment {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies this wording. An edit gets a new id.' })
  id!: number;

  @Column()
  recordId!: number;

  @Column()
  patronId!: number;

  @Column('text')
  @Field({ description: 'Plain text.' })
  text!: string;

  @Column()
  @Field({ description: 'Whether the public sees it.' })
  isApproved!: boolean;

  @Column('datetime')
  @Field({ description: 'When it was written or last edited.' })
  writtenAt!: Date;
}
