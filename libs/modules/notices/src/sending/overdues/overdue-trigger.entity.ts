import { Field, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Transport } from '../../writing';

@ObjectType({ description: 'What happens once a loan is this late.' })
@InputType('OverdueLevelInput', { description: 'What happens once a loan is this late.' })
export class OverdueLevel {
  @Field(() => Int, { description: 'Days after the due date, from 1.' })
  delay!: number;

  @Field(() => String, {
    nullable: true,
    description: 'The code of a circulation notice. Null if the level only restricts.',
  })
  letterCode!: string | null;

  @Field(() => [Transport], { description: 'How the notice goes.' })
  transports!: Transport[];

  @Field({ description: 'Whether the patron is restricted.' })
  restricts!: boolean;
}

@Entity('overdue_trigger')
@ObjectType({ description: 'The overdue levels for a library, patron category and item type.' })
export class OverdueTrigger {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the trigger.' })
  id!: number;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: 'The lending library. Null for all.' })
  libraryCode!: string | null;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: "The patron's category. Null for all." })
  categoryCode!: string | null;

  @Column('varchar', { nullable: true })
  @Field(() => String, { nullable: true, description: "The item's type. Null for all." })
  itemTypeCode!: string | null;

  @Column('simple-json')
  @Field(() => [OverdueLevel], {
    description: 'By rising delay. With none, its loans get no overdue notices.',
  })
  levels!: OverdueLevel[];
}
