import { Field, ID, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('club_enrolment')
@ObjectType({
  description: "A patron's membership of a club. A cancelled one is kept, with its answers.",
})
export class ClubEnrolment {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the enrolment.' })
  id!: number;

  @Column()
  clubId!: number;

  @Column()
  patronId!: number;

  /** Where it was made. */
  @Column('varchar', { nullable: true })
  libraryCode!: string | null;

  @Column('datetime')
  @Field({ description: 'When it was made.' })
  enrolledAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'Null while the patron is a member.' })
  cancelledAt!: Date | null;
}
