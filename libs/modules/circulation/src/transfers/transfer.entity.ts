import { Field, ID, ObjectType, registerEnumType } from '@nestjs/graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export enum TransferReason {
  MANUAL = 'MANUAL',
  HOLD = 'HOLD',
  RECALL = 'RECALL',
  RETURN_HOME = 'RETURN_HOME',
  ROTATION = 'ROTATION',
}
registerEnumType(TransferReason, { name: 'TransferReason', description: 'Why an item travels.' });

@Entity('transfer')
@ObjectType({
  description: "An item's journey from one library to another. Checking it in there ends it.",
})
export class Transfer {
  @PrimaryGeneratedColumn()
  @Field(() => ID, { description: 'Identifies the transfer.' })
  id!: number;

  @Column()
  itemId!: number;

  @Column()
  fromLibraryCode!: string;

  @Column()
  toLibraryCode!: string;

  @Column('varchar')
  @Field(() => TransferReason, { description: 'Why the item travels.' })
  reason!: TransferReason;

  @Column('datetime')
  @Field({ description: 'When it was sent.' })
  sentAt!: Date;

  @Column('datetime', { nullable: true })
  @Field(() => Date, { nullable: true, description: 'When it arrived.' })
  arrivedAt!: Date | null;

  @Column('datetime', { nullable: true })
  @Field(() => Date, {
    nullable: true,
    description: 'When it was cancelled, or the item turned up elsewhere.',
  })
  cancelledAt!: Date | null;
}
