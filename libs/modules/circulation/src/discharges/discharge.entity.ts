import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('discharge')
@ObjectType({ description: 'A statement that a patron owes nothing, or their request for one.' })
export class Discharge {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the discharge.' })
  id!: number;

  @Column()
  patronId!: number;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'Null if staff made it unasked.' })
  requestedAt!: Date | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'Null while the request waits.' })
  grantedAt!: Date | null;
}
